#include "formats/row_text.h"

#include "document/colour_text.h"

#include <string.h>

#define CLEAR_TEXT "......."
#define RGB_TEXT_LENGTH 7

static void print_rgb(const DwColour *dots, int count, GString *text)
{
    for (int x = 0; x < count; x++) {
        if (x > 0)
            g_string_append_c(text, ' ');
        if (dots[x] == DW_CLEAR)
            g_string_append(text, CLEAR_TEXT);
        else
            g_string_append(text, dw_colour_hex(dots[x]).text);
    }
}

void dw_row_print(const DwImage *image, int y, DwColourMode colours, GString *text)
{
    size_t start = text->len;

    g_return_if_fail(y >= 0 && y < image->height);

    if (colours == DW_COLOURS_RGB) {
        print_rgb(&DW_DOT(image, 0, y), image->width, text);
        return;
    }
    g_string_set_size(text, start + (size_t)image->width);
    for (int x = 0; x < image->width; x++)
        text->str[start + (size_t)x] = "0123456789abcdef"[dw_nearest_level(DW_DOT(image, x, y))];
}

static bool scan_rgb_dot(const char **text, DwColour *dot)
{
    const char *start = *text + strspn(*text, " \t");
    size_t length =
        *start == '#' && dw_colour_scan_hex(start + 1, dot) ? RGB_TEXT_LENGTH : strspn(start, ".");

    if (length == 0 || g_ascii_isgraph(start[length]))
        return false;
    if (*start == '.')
        *dot = DW_CLEAR;
    *text = start + length;
    return true;
}

static int scan_levels(DwColour *dots, int count, const char *digits)
{
    DwColour levels[DW_LEVELS];
    int x = 0;

    for (int level = 0; level < DW_LEVELS; level++)
        levels[level] = dw_level_colour(level);
    /* A letter's low bits count from 1, and only letters have bit 6. */
    for (; x < count && g_ascii_isxdigit(digits[x]); x++)
        dots[x] = levels[(digits[x] & 15) + 9 * (digits[x] >> 6)];
    return x;
}

int dw_row_scan(DwImage *image, int y, DwColourMode colours, const char **text)
{
    int x = 0;

    g_return_val_if_fail(y >= 0 && y < image->height, 0);

    if (colours != DW_COLOURS_RGB) {
        x = scan_levels(&DW_DOT(image, 0, y), image->width, *text);
        *text += x;
        return x;
    }
    while (x < image->width && scan_rgb_dot(text, &DW_DOT(image, x, y)))
        x++;
    return x;
}

int dw_row_count_rgb(const char *start, const char *end)
{
    int count = 0;

    for (DwColour dot; start < end; count++)
        if (!scan_rgb_dot(&start, &dot))
            return 0;
    return count;
}
