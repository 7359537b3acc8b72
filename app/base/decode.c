#include "base/decode.h"

#define DOS_END_OF_FILE 0x1A
#define EXCERPT_LENGTH 40

static const struct {
    const char *mark;
    size_t length;
    const char *encoding;
} byte_order_marks[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},     {"\xEF\xBB\xBF", 3, "UTF-8"},
};

/* In UTF-16 the high bytes of Latin and Thai text are 0x00 and 0x0E, which 8-bit text lacks. */
static const char *guess_wide_encoding(const char *data, size_t size)
{
    size_t high[2] = {0, 0};
    size_t sample = MIN(size, 4096);

    for (size_t i = 0; i < sample; i++)
        high[i % 2] += data[i] == 0x00 || data[i] == 0x0E;
    if (size % 2 != 0 || MAX(high[0], high[1]) * 4 <= sample)
        return NULL;
    return high[1] >= high[0] ? "UTF-16LE" : "UTF-16BE";
}

static const char *find_encoding(const char *data, size_t size)
{
    for (size_t i = 0; i < G_N_ELEMENTS(byte_order_marks); i++)
        if (size >= byte_order_marks[i].length &&
            memcmp(data, byte_order_marks[i].mark, byte_order_marks[i].length) == 0)
            return byte_order_marks[i].encoding;

    const char *wide = guess_wide_encoding(data, size);
    if (wide)
        return wide;
    /* Windows' superset of TIS-620. */
    return g_utf8_validate_len(data, size, NULL) ? "UTF-8" : "CP874";
}

/* Works in place. False if the text holds control characters, as binary files do. */
static bool tidy(char *text, size_t size)
{
    char *to = text;

    while (size > 0 && (text[size - 1] == DOS_END_OF_FILE || text[size - 1] == '\0'))
        size--;
    for (size_t i = 0; i < size; i++) {
        char character = text[i];
        if (character == '\r') {
            size_t after = i + strspn(text + i, "\r");
            /* A file that was converted twice has CR CR LF. */
            size_t breaks = text[after] == '\n' ? 0 : after - i;
            memset(to, '\n', breaks);
            to += breaks;
            i = after - 1;
        } else if ((uint8_t)character < ' ' && !g_ascii_isspace(character)) {
            return false;
        } else if (to == text && g_str_has_prefix(text + i, "\xEF\xBB\xBF")) {
            i += 2;
        } else {
            *to++ = character;
        }
    }
    *to = '\0';
    return true;
}

char *dw_text_decode(GBytes *bytes, GError **error)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *text = NULL;

    if (size == 0)
        return g_strdup("");

    const char *encoding = find_encoding(data, size);
    if (!g_str_equal(encoding, "UTF-8"))
        text = g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &size, NULL);
    else if (g_utf8_validate_len(data, size, NULL))
        text = g_strndup(data, size);

    if (text && tidy(text, size))
        return g_steal_pointer(&text);
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                _("this is not text in UTF-8, UTF-16 or TIS-620; save it as UTF-8"));
    return NULL;
}

bool dw_is_space(const char *place)
{
    if ((uint8_t)*place < 0x80)
        return g_ascii_isspace(*place);
    gunichar character = g_utf8_get_char(place);
    return g_unichar_isspace(character) || character == 0x200B || character == 0xFEFF;
}

const char *dw_skip_space(const char *start, const char *end)
{
    while (start < end && dw_is_space(start))
        start = g_utf8_next_char(start);
    return start;
}

const char *dw_trim_space(const char *start, const char *end)
{
    while (end > start && dw_is_space(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    return end;
}

bool dw_lines_next(DwLines *lines)
{
    if (*lines->rest == '\0')
        return false;

    const char *end = strchrnul(lines->rest, '\n');
    lines->number++;
    lines->line = lines->rest;
    lines->start = dw_skip_space(lines->line, end);
    lines->end = dw_trim_space(lines->start, end);
    lines->rest = *end ? end + 1 : end;
    return true;
}

int dw_lines_column(const DwLines *lines, const char *place)
{
    return (int)g_utf8_pointer_to_offset(lines->line, place) + 1;
}

char *dw_excerpt(const char *start, const char *end)
{
    const char *cut = start;

    for (int i = 0; i < EXCERPT_LENGTH && cut < end; i++)
        cut = g_utf8_next_char(cut);
    return g_strdup_printf("%.*s%s", (int)(cut - start), start, cut < end ? "…" : "");
}

char *dw_escape_controls(const char *text)
{
    GString *escaped = g_string_new(NULL);

    while (*text) {
        gunichar character = g_utf8_get_char_validated(text, -1);
        bool is_valid = character < (gunichar)-2;
        const char *next = is_valid ? g_utf8_next_char(text) : text + 1;

        if (is_valid && !g_unichar_iscntrl(character))
            g_string_append_len(escaped, text, next - text);
        else if (*text == '\n' || *text == '\t')
            g_string_append(escaped, *text == '\n' ? "\\n" : "\\t");
        else
            for (; text < next; text++)
                g_string_append_printf(escaped, "\\x%02x", (uint8_t)*text);
        text = next;
    }
    return g_string_free(escaped, FALSE);
}
