#include "text/layout.h"

#include "text/glyph_changes.h"

#define MOST_DOTS ((int64_t)64 * 1024 * 1024)

DwBox dw_text_look_margins(const DwTextLook *look)
{
    int outline = look->outline != DW_CLEAR;
    int shadow = look->shadow != DW_CLEAR;

    return (DwBox){outline, outline, outline + shadow, outline + shadow};
}

/* Unicode's rule L2: from the highest level down, reverse each run at that level or above. */
static void order_visually(const DwLetter *letters, int *order, int count)
{
    int highest = 0;

    for (int i = 0; i < count; i++)
        highest = MAX(highest, letters[order[i]].level);
    for (int level = highest; level > 0; level--)
        for (int start = 0, end = 0; start < count; start = ++end) {
            while (end < count && letters[order[end]].level >= level)
                end++;
            for (int i = start, j = end - 1; i < j; i++, j--) {
                int swapped = order[i];
                order[i] = order[j];
                order[j] = swapped;
            }
        }
}

static DwBitmap *make_surround(const DwBitmap *ink, const DwTextStyle *style)
{
    DwBitmap *surround = dw_ink_spread(ink);

    /* With one colour, lit dots inside a letter would be taken for parts of it. */
    if (style->mode == DW_COLOURS_MONO)
        dw_bitmap_fill(surround, (DwBox){0, 0, surround->width - 1, surround->height - 1}, true);
    return surround;
}

/* `made` has each ink's surround, since a long text has few different letters. */
static void add_surrounds(DwText *text, const DwTextStyle *style)
{
    g_autoptr(GHashTable) made =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)dw_bitmap_unref);

    for (guint i = 0; i < text->placed->len; i++) {
        DwPlacedLetter *letter = &g_array_index(text->placed, DwPlacedLetter, i);
        DwBitmap *ink = letter->glyph.dots;
        if (ink && !g_hash_table_contains(made, ink))
            g_hash_table_insert(made, ink, make_surround(ink, style));
        letter->surround = ink ? dw_bitmap_ref(g_hash_table_lookup(made, ink)) : NULL;
    }
}

static void move_letters(DwText *text, guint start, guint end, int by)
{
    for (guint i = start; i < end; i++) {
        g_array_index(text->placed, DwPlacedLetter, i).glyph.left += by;
        g_array_index(text->placed, DwPlacedLetter, i).pen += by;
    }
}

/* Adds the line's letters to the text from column 0, and returns its width. */
static int place_line(DwText *text, const DwLetters *all, DwLine line, bool is_trimmed)
{
    const DwLetter *letters = (const DwLetter *)all->letters->data;
    int count = line.end - line.start;
    g_autofree int *order = g_new0(int, count + 1);
    guint first = text->placed->len;
    DwBox ink = {INT_MAX, INT_MAX, INT_MIN, INT_MIN};
    int pen = 0;

    for (int i = 0; i < count; i++)
        order[i] = line.start + i;
    order_visually(letters, order, count);
    g_array_set_size(text->placed, first + count);
    for (int i = 0; i < count; i++) {
        const DwLetter *letter = &letters[order[i]];
        DwPlacedLetter placed = {dw_glyph_share(&letter->glyph), .colour = letter->colour,
                                 .pen = pen, .order = order[i]};
        placed.glyph.left += pen;
        placed.glyph.top += line.baseline;
        pen += placed.glyph.advance;
        text->widest = MAX(text->widest, placed.glyph.advance + ABS(letter->glyph.left));
        if (placed.glyph.dots) {
            DwBox box = dw_glyph_box(&placed.glyph);
            ink = (DwBox){MIN(ink.left, box.left), MIN(ink.top, box.top), MAX(ink.right, box.right),
                          MAX(ink.bottom, box.bottom)};
            text->widest = MAX(text->widest, placed.glyph.dots->width);
        }
        g_array_index(text->placed, DwPlacedLetter, first + i) = placed;
    }
    if (ink.left > ink.right)
        return MAX(is_trimmed ? 0 : pen, 1);

    text->is_cut_off |= ink.top < 0 || ink.bottom >= text->height;
    for (guint i = first; i < text->placed->len; i++) {
        g_array_index(text->placed, DwPlacedLetter, i).line_top = (int)ink.top;
        g_array_index(text->placed, DwPlacedLetter, i).line_rows = (int)(ink.bottom - ink.top + 1);
    }

    DwBox margins = dw_text_look_margins(&text->look);
    int left = (int)(ink.left - margins.left);
    int right = (int)(ink.right + margins.right + 1);
    left = is_trimmed ? left : MIN(left, 0);
    right = is_trimmed ? right : MAX(right, MAX(pen, 1));
    move_letters(text, first, text->placed->len, -left);
    return right - left;
}

static int compare_lefts(gconstpointer first, gconstpointer second)
{
    return ((const DwPlacedLetter *)first)->glyph.left -
           ((const DwPlacedLetter *)second)->glyph.left;
}

DwText *dw_text_set_lines(const DwLetters *letters, const DwTextStyle *style, const DwLine *lines,
                          int count, DwAlign align, int height, bool is_trimmed)
{
    DwText *text = dw_text_new(1, height);
    g_autofree int *widths = g_new0(int, count + 1);
    g_autofree guint *starts = g_new0(guint, count + 1);

    text->is_right_to_left = letters->is_right_to_left;
    text->mode = style->mode;
    text->colour = style->colour;
    text->look = style->look;
    for (int i = 0; i < count; i++) {
        widths[i] = place_line(text, letters, lines[i], is_trimmed);
        starts[i + 1] = text->placed->len;
        text->width = MAX(text->width, widths[i]);
    }
    for (int i = 0; i < count; i++)
        move_letters(text, starts[i], starts[i + 1], (text->width - widths[i]) * (int)align / 2);
    if (style->look.outline != DW_CLEAR || style->clears_ground)
        add_surrounds(text, style);
    for (guint i = 1; i < text->placed->len; i++)
        if (compare_lefts(&g_array_index(text->placed, DwPlacedLetter, i - 1),
                          &g_array_index(text->placed, DwPlacedLetter, i)) > 0) {
            g_array_sort(text->placed, compare_lefts);
            break;
        }
    return text;
}

bool dw_text_check_dots(int64_t dots, GError **error)
{
    return dots <= MOST_DOTS ||
           dw_fail(error, DW_ERROR_LIMIT, _("the text is too long for letters of this size"));
}

DwText *dw_text_render(const char *text, const DwTextStyle *style, GError **error)
{
    g_autoptr(DwLetters) letters = dw_letters_new(text, style, false);
    DwLine line = {0, (int)letters->letters->len, letters->headroom};
    int height = style->rows > 0 ? style->rows : MAX(line.baseline - line.baseline / 2, 1);

    for (guint i = 0; style->rows == 0 && i < letters->letters->len; i++) {
        const DwGlyph *glyph = &g_array_index(letters->letters, DwLetter, i).glyph;
        height = MAX(height, glyph->dots ? line.baseline + glyph->top + glyph->dots->height : 0);
    }

    g_autoptr(DwText) set =
        dw_text_set_lines(letters, style, &line, 1, DW_ALIGN_LEFT, height, false);
    g_string_assign(set->missing, letters->missing->str);
    return dw_text_check_dots((int64_t)set->width * height, error) ? g_steal_pointer(&set) : NULL;
}
