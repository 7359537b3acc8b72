#include "text/marks.h"

#include "text/glyph_changes.h"

/* What it costs to move a mark by a dot sideways or towards its letter, or to narrow it by one. */
#define SIDEWAYS_COST 2
#define INWARDS_COST 3
#define NARROWING_COST 3
#define MOST_NARROWING 3
#define MOST_RISE 2

/* A way to find room for marks. */
typedef struct {
    /* Rows that the letter gives up at its top. */
    int lowering;
    /* Columns by which marks may reach into the gap before the letter. */
    int overhang;
    /* Marks go above a stem or a tail, not beside it. */
    bool above_stem;
} Way;

static const Way ways[] = {{0, 0, false}, {1, 0, false}, {0, 1, false}, {1, 1, false},
                           {0, 0, true},  {1, 0, true},  {2, 1, false}, {2, 1, true}};

typedef enum {
    MARKS_CUT_OFF,
    MARKS_TOUCHING,
    MARKS_APART,
} Outcome;

/* The cluster so far, on an ink with room all round. */
typedef struct {
    DwBitmap *dots;
    int pen_x;
    int baseline;
    /* The rows and columns that marks should keep to; `right` is for those above. */
    DwBox room;
    int cell_right;
    /* The highest and lowest rows used so far, tall stems aside. */
    int top;
    int bottom;
    Outcome outcome;
} Stack;

static bool is_consonant(gunichar character)
{
    return character >= 0xE01 && character <= 0xE2E;
}

static bool is_tall_consonant(gunichar character)
{
    return character == 0xE1B || character == 0xE1D || character == 0xE1F || character == 0xE2C;
}

/* ญ and ฐ give up their lower part to a vowel below. */
static bool sheds_descender(gunichar character)
{
    return character == 0xE0D || character == 0xE10;
}

/* These stand above any vowel, in whichever order the two were typed. */
static bool is_tone(gunichar character)
{
    return character >= 0xE48 && character <= 0xE4C;
}

static bool hangs_below(const DwGlyph *mark)
{
    return mark->dots && 2 * mark->top + mark->dots->height > 0;
}

static DwBitmap *narrow(const DwBitmap *ink)
{
    g_autoptr(DwBitmap) turned = dw_bitmap_transpose(ink);
    g_autoptr(DwBitmap) shorter = dw_ink_shorten(turned);

    return shorter ? dw_bitmap_transpose(shorter) : NULL;
}

/* Whether the mark comes within `gap` dots of the ink so far; corners count. */
static bool collides(const Stack *stack, const DwBitmap *mark, int left, int top, int gap)
{
    for (int y = 0; y < mark->height; y++)
        for (int x = 0; x < mark->width; x++)
            for (int dy = -gap; dy <= gap && DW_DOT(mark, x, y); dy++)
                for (int dx = -gap; dx <= gap; dx++)
                    if (dw_bitmap_has(stack->dots, left + x + dx, top + y + dy))
                        return true;
    return false;
}

typedef struct {
    DwBitmap *dots;
    int left;
    int top;
    int cost;
} Spot;

static void try_shape(const Stack *stack, DwBitmap *dots, const Spot *natural, bool below, int gap,
                      Spot *best)
{
    int narrowed = natural->dots->width - dots->width;
    int top = below ? MIN(natural->top, (int)stack->room.bottom + 1 - dots->height)
                    : MAX(natural->top, (int)stack->room.top);
    int inwards = ABS(top - natural->top);
    int right = below ? stack->cell_right : (int)stack->room.right;

    /* A mark may sink beside the one under it, but must still stand out above it. */
    if (inwards > dots->height)
        return;
    for (int left = (int)stack->room.left; left + dots->width - 1 <= right; left++) {
        int cost = SIDEWAYS_COST * ABS(left - narrowed - natural->left) + INWARDS_COST * inwards +
                   NARROWING_COST * narrowed;
        if ((best->dots && cost >= best->cost) || collides(stack, dots, left, top, gap))
            continue;
        g_clear_pointer(&best->dots, dw_bitmap_unref);
        *best = (Spot){dw_bitmap_ref(dots), left, top, cost};
    }
}

static void put_mark(Stack *stack, const DwGlyph *mark, int base_advance)
{
    bool below = hangs_below(mark);
    /* Some fonts give a mark a cell of its own, and others draw it back over the last letter. */
    int left =
        stack->pen_x + mark->left + (mark->advance == 0 && mark->left < 0 ? base_advance : 0);
    Spot natural = {mark->dots, left,
                    below ? stack->bottom + 2 : stack->top - 1 - mark->dots->height, 0};
    Spot best = {0};

    /* Apart if it can be; else at least whole. */
    for (int gap = 1; gap >= 0 && !best.dots; gap--) {
        stack->outcome = MIN(stack->outcome, gap > 0 ? MARKS_APART : MARKS_TOUCHING);
        DwBitmap *shape = dw_bitmap_ref(mark->dots);
        for (int i = 0; shape && i <= MOST_NARROWING; i++) {
            g_autoptr(DwBitmap) tried = shape;
            try_shape(stack, tried, &natural, below, gap, &best);
            shape = i < MOST_NARROWING ? narrow(tried) : NULL;
        }
    }

    g_autoptr(DwBitmap) chosen = best.dots;
    const Spot *spot = chosen ? &best : &natural;
    if (!chosen)
        stack->outcome = MARKS_CUT_OFF;
    dw_bitmap_overlay(stack->dots, spot->dots, spot->left, spot->top);
    stack->top = MIN(stack->top, spot->top);
    stack->bottom = MAX(stack->bottom, spot->top + spot->dots->height - 1);
}

/* Marks sit just over a consonant's body, beside any tail; and all of them left of a tall stem. */
static void clear_stem(Stack *stack, DwFont *font, int lowered, bool is_tall)
{
    enum {
        BO_BAIMAI = 0xE1A
    };
    const DwGlyph *plain = dw_font_glyph(font, BO_BAIMAI);
    int body_top = plain && plain->dots ? stack->baseline + plain->top + lowered : stack->top;

    for (int y = stack->top; y < body_top && is_tall; y++)
        for (int x = (int)(stack->room.left + stack->cell_right) / 2; x <= stack->room.right + 1;
             x++)
            if (dw_bitmap_has(stack->dots, x, y))
                stack->room.right = x - 2;
    stack->top = MAX(stack->top, body_top);
}

/* Returns by how many rows the letter's top came down, or if negative, rose. */
static int put_base(Stack *stack, const DwGlyph *base, gunichar character, int rows_below, Way way)
{
    int height = base->dots->height;

    if (rows_below > 0 && sheds_descender(character))
        height = CLAMP(-base->top, 1, height);

    g_autoptr(DwBitmap) whole =
        dw_bitmap_crop(base->dots, (DwBox){0, 0, base->dots->width - 1, height - 1});
    int lowered = 0;

    for (DwBitmap *lower; lowered < way.lowering && (lower = dw_ink_shorten(whole)); lowered++) {
        dw_bitmap_unref(whole);
        whole = lower;
    }
    stack->top = stack->baseline + base->top + lowered;
    /* Where a mark below would have to touch the letter, the letter gives up a row, or rises. */
    int lacking =
        rows_below > 0 ? stack->top + whole->height + rows_below - (int)stack->room.bottom : 0;
    g_autoptr(DwBitmap) shorter = lacking > 0 ? dw_ink_shorten(whole) : NULL;
    const DwBitmap *dots = shorter ? shorter : whole;

    stack->top -= CLAMP(lacking - (shorter != NULL), 0, MOST_RISE);

    dw_bitmap_overlay(stack->dots, dots, stack->pen_x + base->left, stack->top);
    stack->bottom = stack->top + dots->height - 1;
    return stack->top - stack->baseline - base->top;
}

static DwGlyph *try_way(DwFont *font, const gunichar *characters, int count, int headroom,
                        int footroom, Way way, Outcome *outcome)
{
    const DwGlyph *base = dw_font_glyph(font, characters[0]);
    int margin = 2 * (font->ascent + font->descent) + base->advance;
    g_autoptr(DwBitmap) dots = dw_bitmap_new(base->advance + 2 * margin, 2 * margin);
    int rows_below = 0;
    int widest = base->advance;

    for (int i = 1; i < count; i++) {
        const DwGlyph *mark = dw_font_glyph(font, characters[i]);
        rows_below += hangs_below(mark) ? mark->dots->height : 0;
        widest = MAX(widest, mark->dots ? mark->dots->width + 1 : 0);
    }

    /* One column of the cell stays dark, on the side where the letter leaves it so. */
    int left = margin + base->advance - widest +
               (base->dots && base->left + base->dots->width >= base->advance && base->left > 0);
    int right = left + widest - 2;
    Stack stack = {
        dots,       margin,
        margin,     {left - way.overhang, margin - headroom, right, margin + footroom - 1},
        right,      margin - font->ascent / 2,
        margin - 1, MARKS_APART};
    int lowered = base->dots ? put_base(&stack, base, characters[0], rows_below, way) : 0;
    if (is_consonant(characters[0]) && !way.above_stem)
        clear_stem(&stack, font, lowered, is_tall_consonant(characters[0]));
    for (int tones = 0; tones < 2; tones++)
        for (int i = 1; i < count; i++)
            if (is_tone(characters[i]) == tones && dw_font_glyph(font, characters[i])->dots)
                put_mark(&stack, dw_font_glyph(font, characters[i]), base->advance);
    *outcome = stack.outcome;
    return dw_glyph_new(dots, -margin, -margin, base->advance);
}

DwGlyph *dw_stack_marks(DwFont *font, const gunichar *characters, int count, int headroom,
                        int footroom)
{
    DwGlyph *best = NULL;
    Outcome best_outcome = MARKS_CUT_OFF;

    for (size_t i = 0; i < G_N_ELEMENTS(ways) && best_outcome != MARKS_APART; i++) {
        Outcome outcome;
        g_autoptr(DwGlyph) glyph =
            try_way(font, characters, count, headroom, footroom, ways[i], &outcome);
        if (best && outcome <= best_outcome)
            continue;
        dw_glyph_free(best);
        best = g_steal_pointer(&glyph);
        best_outcome = outcome;
    }
    return best;
}
