/* From a document's text to json-c's values, in bounded memory. */
#include "formats/dotw.h"

/*
 * json-c takes about 100 bytes for a value, 350 for a list and 700 for an object. These are what
 * the largest document has of each, with room for members that we do not know.
 */
#define MOST_VALUES 3000000
#define MOST_LISTS (DW_MAX_FRAMES * (DW_MAX_LAYERS + 1) + 100000)
#define MOST_OBJECTS (DW_MAX_FRAMES + 100000)
#define CHUNK_BYTES (1 << 20)

/* From a quote, or the slash of a comment, which json-c takes too, to just past its end. */
static const char *skip_inert(const char *place)
{
    char opener = *place++;

    if (opener == '/' && *place == '*')
        return strstr(place + 1, "*/") ? strstr(place + 1, "*/") + 2 : strchr(place, '\0');
    if (opener == '/')
        return strchrnul(place, '\n');
    while (*place && *place != opener)
        place += *place == '\\' && place[1] ? 2 : 1;
    return place + (*place != '\0');
}

static bool fits(const char *text)
{
    size_t values = 0;
    size_t lists = 0;
    size_t objects = 0;

    while (*text && values <= MOST_VALUES && lists <= MOST_LISTS && objects <= MOST_OBJECTS) {
        values += *text == ',';
        lists += *text == '[';
        objects += *text == '{';
        text = *text == '"' || *text == '\'' || *text == '/' ? skip_inert(text) : text + 1;
    }
    return *text == '\0';
}

static size_t line_at(const char *text, size_t offset)
{
    size_t line = 1;

    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n';
    return line;
}

json_object *dw_dotw_parse(const char *text, GCancellable *cancellable, GError **error)
{
    size_t length = strlen(text);

    if (length > MOST_OBJECTS && !fits(text)) {
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("the file holds more than a document can, whose limit is %d frames"),
                    DW_MAX_FRAMES);
        return NULL;
    }

    json_tokener *tokener = json_tokener_new();
    enum json_tokener_error problem = json_tokener_continue;
    g_autoptr(json_object) root = NULL;
    size_t end = 0;

    /* The closing zero goes in too, as the sign that no more is to come. */
    while (problem == json_tokener_continue && end <= length &&
           !g_cancellable_is_cancelled(cancellable)) {
        size_t size = MIN(length + 1 - end, CHUNK_BYTES);

        root = json_tokener_parse_ex(tokener, text + end, (int)size);
        problem = json_tokener_get_error(tokener);
        end += problem == json_tokener_continue ? size : json_tokener_get_parse_end(tokener);
    }
    json_tokener_free(tokener);
    end = MIN(end, length);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (problem == json_tokener_success && end + strspn(text + end, " \t\n") == length)
        return root ? g_steal_pointer(&root) : json_object_new_object();
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("line %zu: the document is damaged (%s)"),
                line_at(text, end),
                json_tokener_error_desc(problem == json_tokener_success
                                            ? json_tokener_error_parse_unexpected
                                            : problem));
    return NULL;
}
