#include "document/palette.h"

#include "base/decode.h"
#include "document/colour_text.h"

#include <string.h>

#define GPL_MAGIC "GIMP Palette"

const DwColour *dw_document_palette(const DwDocument *document, int *count)
{
    /* Colours that can be told apart on LEDs. */
    static const DwColour usual[] = {
        0xFF000000, 0xFFFFFFFF, 0xFFFF0000, 0xFFFF8000, 0xFFFFFF00, 0xFF80FF00,
        0xFF00FF00, 0xFF00FFFF, 0xFF0090FF, 0xFF0000FF, 0xFF9000FF, 0xFFFF00FF,
        0xFFFF70A0, 0xFFFFD0A0, 0xFF905020, 0xFF808080,
    };

    *count = document->palette ? (int)(g_bytes_get_size(document->palette) / sizeof(DwColour))
                               : (int)G_N_ELEMENTS(usual);
    return document->palette ? g_bytes_get_data(document->palette, NULL) : usual;
}

static bool check_count(size_t count, GError **error)
{
    return count <= DW_MAX_PALETTE_COLOURS ||
           dw_fail(error, DW_ERROR_LIMIT, _("a palette holds at most %d colours"),
                   DW_MAX_PALETTE_COLOURS);
}

bool dw_document_set_palette(DwDocument *document, const DwColour *colours, size_t count,
                             GError **error)
{
    if (document->colours != DW_COLOURS_RGB)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("only a document in full colour has a palette; COLORS RGB makes it one"));
    if (!check_count(count, error))
        return false;

    g_autoptr(GBytes) old = document->palette;
    document->palette = count > 0 ? g_bytes_new(colours, count * sizeof *colours) : NULL;
    return true;
}

static bool starts_with(const DwLines *lines, const char *word)
{
    return g_ascii_strncasecmp(lines->start, word, strlen(word)) == 0;
}

static bool is_gpl_remark(const DwLines *lines)
{
    return *lines->start == '#' || starts_with(lines, GPL_MAGIC) || starts_with(lines, "Name:") ||
           starts_with(lines, "Columns:") || starts_with(lines, "Channels:");
}

/* Three numbers. Aseprite's alpha and the colour's name may follow. */
static bool scan_gpl_line(const DwLines *lines, DwColour *colour)
{
    const char *place = lines->start;
    guint64 channels[3];

    for (int i = 0; i < 3; i++) {
        char *end;
        place = dw_skip_space(place, lines->end);
        if (place == lines->end || !g_ascii_isdigit(*place))
            return false;
        channels[i] = g_ascii_strtoull(place, &end, 10);
        if (channels[i] > 255 || (end < lines->end && !dw_is_space(end)))
            return false;
        place = end;
    }
    *colour = DW_RGB(channels[0], channels[1], channels[2]);
    return true;
}

static bool scan_hex_line(const DwLines *lines, DwColour *colour)
{
    const char *digits = lines->start + (*lines->start == '#');

    return lines->end - digits == 6 && dw_colour_scan_hex(digits, colour);
}

static bool parse_lines(DwLines *lines, GArray *colours, GError **error)
{
    bool is_gpl = false;

    while (dw_lines_next(lines)) {
        DwColour colour = DW_CLEAR;
        is_gpl |= colours->len == 0 && starts_with(lines, GPL_MAGIC);
        if (lines->start == lines->end || (is_gpl && is_gpl_remark(lines)))
            continue;
        if (!(is_gpl ? scan_gpl_line : scan_hex_line)(lines, &colour)) {
            g_autofree char *found = dw_excerpt(lines->start, lines->end);
            return dw_fail(error, DW_ERROR_INVALID,
                           is_gpl
                               ? _("“%s” is not three numbers from 0 to 255")
                               : _("“%s” is not six hex digits; a palette is a .gpl or .hex file"),
                           found);
        }
        g_array_append_val(colours, colour);
        if (!check_count(colours->len, error))
            return false;
    }
    return colours->len > 0 || dw_fail(error, DW_ERROR_INVALID, _("the palette has no colours"));
}

GArray *dw_palette_parse(const char *text, const char *label, GError **error)
{
    g_autoptr(GArray) colours = g_array_new(FALSE, FALSE, sizeof(DwColour));
    DwLines lines = {.rest = text};

    g_return_val_if_fail(text && label, NULL);

    if (parse_lines(&lines, colours, error))
        return g_steal_pointer(&colours);
    g_prefix_error(error, "%s:%d: ", label, MAX(lines.number, 1));
    return NULL;
}

char *dw_palette_to_gpl(const DwColour *colours, int count, const char *name)
{
    g_autofree char *one_line = dw_escape_controls(name);
    GString *text = g_string_new(NULL);

    g_string_printf(text, GPL_MAGIC "\nName: %s\n#\n", one_line);
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "%3d %3d %3d\t%s\n", DW_RED(colours[i]), DW_GREEN(colours[i]),
                               DW_BLUE(colours[i]), dw_colour_hex(colours[i]).text + 1);
    return g_string_free(text, FALSE);
}

char *dw_palette_to_hex(const DwColour *colours, int count)
{
    GString *text = g_string_new(NULL);

    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "%s\n", dw_colour_hex(colours[i]).text + 1);
    return g_string_free(text, FALSE);
}
