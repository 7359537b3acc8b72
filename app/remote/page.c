#include "remote/page.h"

#include "web-resources.h"

#define WORDS_GROUP "Page"

typedef struct {
    GKeyFile *words;
    const char *language;
    const char *viewer_name;
} Filling;

static const char *const languages[] = {"en", "th", NULL};

static GBytes *file_named(const char *name)
{
    g_autofree char *path = g_strconcat("/web", name, NULL);

    return g_resource_lookup_data(dw_web_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static int language_index(const char *tag)
{
    g_autofree char *language = g_strndup(tag, strcspn(tag, "-_"));

    return dw_name_index(languages, language);
}

/* The viewer's own, which need not be the recorder's, so gettext is no help. */
static const char *choose_language(SoupServerMessage *message)
{
    g_autofree char *asked = dw_request_parameter(message, "lang");
    const char *header = soup_message_headers_get_list(
        soup_server_message_get_request_headers(message), "Accept-Language");
    GSList *accepted = header ? soup_header_parse_quality_list(header, NULL) : NULL;
    int index = asked ? language_index(asked) : -1;

    for (GSList *tag = accepted; tag && index < 0; tag = tag->next)
        index = language_index(tag->data);
    soup_header_free_list(accepted);
    return languages[MAX(index, 0)];
}

static gboolean fill_in(const GMatchInfo *match, GString *page, gpointer data)
{
    const Filling *filling = data;
    g_autofree char *key = g_match_info_fetch(match, 1);
    g_autofree char *words =
        g_key_file_get_locale_string(filling->words, WORDS_GROUP, key, filling->language, NULL);
    g_autofree char *markup = g_markup_escape_text(words ? words : filling->viewer_name, -1);

    g_string_append(page, markup);
    return FALSE;
}

static GBytes *render(SoupServerMessage *message, const char *viewer_name)
{
    g_autoptr(GBytes) template = file_named("/page.html");
    g_autoptr(GBytes) words = file_named("/words.ini");
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_autoptr(GRegex) gap = g_regex_new("\\{\\{([a-z-]+)\\}\\}", 0, 0, NULL);

    g_key_file_load_from_bytes(keys, words, G_KEY_FILE_KEEP_TRANSLATIONS, NULL);

    char *page =
        g_regex_replace_eval(gap, g_bytes_get_data(template, NULL), -1, 0, 0, fill_in,
                             &(Filling){keys, choose_language(message), viewer_name}, NULL);
    return g_bytes_new_take(page, strlen(page));
}

bool dw_page_send(SoupServerMessage *message, const char *path, const char *viewer_name)
{
    static const char *const files[][2] = {
        {"/", "text/html; charset=utf-8"},
        {"/page.css", "text/css; charset=utf-8"},
        {"/page.js", "text/javascript; charset=utf-8"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
        if (g_str_equal(path, files[i][0])) {
            g_autoptr(GBytes) body = i == 0 ? render(message, viewer_name) : file_named(path);
            dw_answer(message, files[i][1], body);
            return true;
        }
    return false;
}
