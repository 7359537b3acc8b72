#include "text/bdf_repair.h"

#include "base/decode.h"

static bool starts_with(const DwLines *lines, const char *keyword)
{
    return dw_is_same_name(lines->start, strcspn(lines->start, " \t\n"), keyword);
}

static void add_line(GString *text, const DwLines *lines)
{
    const char *place = lines->start;

    for (; place < lines->end && !g_ascii_isspace(*place); place++)
        g_string_append_c(text, g_ascii_toupper(*place));
    g_string_append_c(g_string_append_len(text, place, lines->end - place), '\n');
}

GBytes *dw_bdf_repair(GBytes *bytes)
{
    g_autofree char *text = dw_text_decode(bytes, NULL, NULL, NULL);
    g_autoptr(GString) head = g_string_new(NULL);
    g_autoptr(GString) glyphs = g_string_new(NULL);
    bool is_in_glyph = false;
    int count = 0;

    for (DwLines lines = {.rest = text}; text && dw_lines_next(&lines);) {
        if (lines.start == lines.end || starts_with(&lines, "COMMENT") ||
            starts_with(&lines, "CHARS") || starts_with(&lines, "ENDFONT"))
            continue;
        if (head->len == 0 && !starts_with(&lines, "STARTFONT"))
            return NULL;
        count += starts_with(&lines, "STARTCHAR");
        is_in_glyph = count > 0 && !starts_with(&lines, "ENDCHAR");
        add_line(count > 0 ? glyphs : head, &lines);
    }
    if (count == 0 || is_in_glyph)
        return NULL;
    g_string_append_printf(head, "CHARS %d\n%sENDFONT\n", count, glyphs->str);
    return g_string_free_to_bytes(g_steal_pointer(&head));
}
