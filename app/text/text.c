#include "text/text.h"

#include "draw/transform.h"

#define SLICE_COLUMNS 6
/* A rainbow goes round once in this many times the line's height. */
#define RAINBOW_HEIGHTS 6
/* An outline or shadow reaches this far past the ink. */
#define DECORATION 2

typedef enum {
    SURROUND,
    SHADOW,
    INK,
} Coat;

static void placed_clear(gpointer data)
{
    DwPlacedLetter *letter = data;

    dw_glyph_clear(&letter->glyph);
    g_clear_pointer(&letter->surround, dw_bitmap_unref);
}

DwText *dw_text_new(int width, int height)
{
    DwText *text = g_new(DwText, 1);

    *text = (DwText){width, height, .missing = g_string_new(NULL),
                     .placed = g_array_new(FALSE, FALSE, sizeof(DwPlacedLetter)),
                     .mode = DW_COLOURS_RGB};
    g_array_set_clear_func(text->placed, placed_clear);
    return text;
}

DwText *dw_text_new_for_picture(DwImage *picture)
{
    DwText *text = dw_text_new(picture->width, picture->height);

    text->widest = SLICE_COLUMNS;
    for (int x = 0; x < picture->width; x += SLICE_COLUMNS) {
        g_autoptr(DwImage) slice =
            dw_image_crop(picture, (DwBox){x, 0, x + SLICE_COLUMNS - 1, picture->height - 1});
        DwPlacedLetter letter = {
            {dw_bitmap_from_image(slice), x, 0, SLICE_COLUMNS, dw_image_ref(slice)},
            .pen = x,
            .order = x / SLICE_COLUMNS};
        g_array_append_val(text->placed, letter);
    }
    return text;
}

void dw_text_free(DwText *text)
{
    g_array_unref(text->placed);
    g_string_free(text->missing, TRUE);
    g_free(text);
}

/* The first letter that starts at or after this column. */
static guint find_letter(const DwText *text, int column)
{
    guint low = 0;

    for (guint high = text->placed->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(text->placed, DwPlacedLetter, middle).glyph.left < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static DwColour fill_at(const DwText *text, const DwPlacedLetter *letter, int x, int y)
{
    int rows = MAX(letter->line_rows, 2);
    DwColour colour;

    if (text->look.fill == DW_FILL_RAINBOW)
        return dw_colour_wheel(text->mode, (double)x / (RAINBOW_HEIGHTS * rows));
    colour = dw_colour_blend(text->colour, text->look.second_colour,
                             text->look.fill == DW_FILL_DOWN
                                 ? (double)(y - letter->line_top) / (rows - 1)
                                 : (double)x / MAX(text->width - 2, 1));
    colour = dw_colour_in(text->mode, colour);
    return dw_colour_is_lit(colour) ? colour : text->colour;
}

/* The part of the image that the text's rows cover. */
static DwBox room_for(const DwText *text, const DwImage *image, int y)
{
    return (DwBox){0, MAX(y, 0), image->width - 1, MIN(y + text->height, image->height) - 1};
}

static void stamp(const DwBitmap *ink, DwColour colour, DwImage *image, DwBox room, int left,
                  int top)
{
    int right = MIN(left + ink->width, image->width);

    for (int row = MAX(top, (int)room.top); row < top + ink->height && row <= room.bottom; row++)
        for (int column = MAX(left, 0); column < right; column++)
            if (DW_DOT(ink, column - left, row - top))
                DW_DOT(image, column, row) = colour;
}

static void paint_ink(const DwText *text, const DwPlacedLetter *letter, DwImage *image, DwBox room,
                      int x, int y)
{
    const DwGlyph *glyph = &letter->glyph;
    int left = x + glyph->left;
    int top = y + glyph->top;
    int right = MIN(left + glyph->dots->width, image->width);

    if (!glyph->picture && (letter->colour != DW_CLEAR || text->look.fill == DW_FILL_PLAIN)) {
        stamp(glyph->dots, letter->colour != DW_CLEAR ? letter->colour : text->colour, image, room,
              left, top);
        return;
    }
    for (int row = MAX(top, (int)room.top); row < top + glyph->dots->height && row <= room.bottom;
         row++)
        for (int column = MAX(left, 0); column < right; column++) {
            if (!DW_DOT(glyph->dots, column - left, row - top))
                continue;
            DW_DOT(image, column, row) =
                !glyph->picture ? fill_at(text, letter, column - x, row - y)
                : text->mode == DW_COLOURS_MONO
                    ? text->colour
                    : dw_colour_in(text->mode, DW_DOT(glyph->picture, column - left, row - top));
        }
}

static void paint_coat(const DwText *text, const DwPlacedLetter *letter, Coat coat, DwImage *image,
                       DwBox room, int x, int y)
{
    const DwGlyph *glyph = &letter->glyph;
    /* With an outline, the shadow is the outline's. */
    bool is_outlined = text->look.outline != DW_CLEAR && letter->surround;

    if (coat == INK)
        paint_ink(text, letter, image, room, x, y);
    else if (coat == SHADOW)
        stamp(is_outlined ? letter->surround : glyph->dots, text->look.shadow, image, room,
              x + glyph->left + !is_outlined, y + glyph->top + !is_outlined);
    else if (letter->surround)
        stamp(letter->surround, is_outlined ? text->look.outline : DW_BLACK, image, room,
              x + glyph->left - 1, y + glyph->top - 1);
}

void dw_text_paint_moved(const DwText *text, DwImage *image, int x, int y, DwLetterMover mover,
                         gconstpointer data)
{
    guint start = find_letter(text, -x - text->widest - DECORATION);
    guint end = find_letter(text, image->width - x + DECORATION);
    DwBox room =
        mover ? (DwBox){0, 0, image->width - 1, image->height - 1} : room_for(text, image, y);
    bool is_outlined = text->look.outline != DW_CLEAR;
    const Coat coats[] = {is_outlined ? SHADOW : SURROUND, is_outlined ? SURROUND : SHADOW, INK};

    for (size_t coat = 0; coat < G_N_ELEMENTS(coats); coat++)
        for (guint i = start; i < end && (coats[coat] != SHADOW || text->look.shadow); i++) {
            const DwPlacedLetter *letter = &g_array_index(text->placed, DwPlacedLetter, i);
            DwLetterMove move = mover ? mover(letter, data) : (DwLetterMove){0};
            if (letter->glyph.dots && !move.is_hidden)
                paint_coat(text, letter, coats[coat], image, room, x + move.x, y + move.y);
        }
}

void dw_text_paint(const DwText *text, DwImage *image, int x, int y)
{
    dw_text_paint_moved(text, image, x, y, NULL, NULL);
}

bool dw_text_letters_in(const DwText *text, DwBox box, int *first, int *last)
{
    guint end = find_letter(text, (int)box.right + text->widest + 1);

    *first = INT_MAX;
    *last = -1;
    for (guint i = find_letter(text, (int)box.left - text->widest); i < end; i++) {
        const DwPlacedLetter *letter = &g_array_index(text->placed, DwPlacedLetter, i);
        bool is_in_rows =
            text->height <= box.bottom - box.top + 1 ||
            (letter->line_top <= box.bottom && letter->line_top + letter->line_rows > box.top);
        if (is_in_rows && letter->pen <= box.right &&
            letter->pen + letter->glyph.advance > box.left) {
            *first = MIN(*first, letter->order);
            *last = MAX(*last, letter->order);
        }
    }
    return *last >= 0;
}

DwImage *dw_text_dots(const DwText *text)
{
    DwImage *dots = dw_image_new(text->width, text->height);

    dw_text_paint(text, dots, 0, 0);
    return dots;
}
