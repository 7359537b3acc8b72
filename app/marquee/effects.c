#include "marquee/effects.h"

#include "draw/gradient.h"
#include "panel/panel_protocol.h"

/* It divides both times of the panel's blink. */
#define BLINK_STEP_MS 20
#define BLINK_STEPS ((PANEL_DEFAULT_ON_MS + PANEL_DEFAULT_OFF_MS) / BLINK_STEP_MS)
#define BLINKS 2
#define STEPS_A_LETTER 2
#define COLUMNS_A_STEP 2
#define SLAT_COLUMNS 8
#define DISSOLVE_STEPS 16
#define FADE_STEPS 8

void dw_scene_put(const DwScene *scene, int x, int y, DwImage *image)
{
    dw_text_paint(scene->text, image, x, y);
}

static DwImage *at_rest(const DwScene *scene)
{
    DwImage *image = dw_image_new(scene->width, scene->height);

    dw_scene_put(scene, scene->x, 0, image);
    return image;
}

/* How far the text has come, of the effect's steps. Leaving, it goes back the same way. */
static int progress(const DwEffect *effect, const DwScene *scene, int step)
{
    return scene->is_leaving ? effect->count_steps(effect, scene) - step : step;
}

static int no_steps(const DwEffect *effect, const DwScene *scene)
{
    return 0;
}

static int blink_steps(const DwEffect *effect, const DwScene *scene)
{
    return BLINKS * BLINK_STEPS;
}

static void paint_blink(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    if (step % BLINK_STEPS * BLINK_STEP_MS < PANEL_DEFAULT_ON_MS)
        dw_scene_put(scene, scene->x, 0, image);
}

/* From just out of sight to rest, or the reverse. */
static int scroll_steps(const DwEffect *effect, const DwScene *scene)
{
    if (effect->dy != 0)
        return scene->height;
    return (effect->dx < 0) != scene->is_leaving ? scene->width - scene->x
                                                 : scene->x + scene->text->width;
}

static void paint_scroll(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    int moved = scene->is_leaving ? step : step - scroll_steps(effect, scene);

    dw_scene_put(scene, scene->x + effect->dx * moved, effect->dy * moved, image);
}

/* The letters that end at or before this column of the sign. */
static int letters_before(const DwScene *scene, int x)
{
    int low = 0;

    for (int high = (int)scene->text->stops->len; low < high;) {
        int middle = (low + high) / 2;
        if (g_array_index(scene->text->stops, int, middle) + scene->x <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int typewriter_turn(const DwScene *scene, int x, int y)
{
    return STEPS_A_LETTER * (letters_before(scene, x) - letters_before(scene, 0) + 1) - 1;
}

static int wipe_turn(const DwScene *scene, int x, int y)
{
    return x / COLUMNS_A_STEP;
}

static int open_turn(const DwScene *scene, int x, int y)
{
    return ABS(2 * x + 1 - scene->width) / 2;
}

static int close_turn(const DwScene *scene, int x, int y)
{
    return MIN(x, scene->width - 1 - x);
}

static int blinds_turn(const DwScene *scene, int x, int y)
{
    return x % SLAT_COLUMNS;
}

static int dissolve_turn(const DwScene *scene, int x, int y)
{
    guint32 mixed = (scene->seed + (guint32)(y * scene->width + x) + 1) * 0x9E3779B1U;

    mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
    return (int)((mixed ^ mixed >> 13) >> 8 & 0xFFFF) % DISSOLVE_STEPS;
}

static int dissolve_steps(const DwEffect *effect, const DwScene *scene)
{
    return DISSOLVE_STEPS;
}

/* For effects that go by columns: until the last of the text's has had its turn. */
static int column_steps(const DwEffect *effect, const DwScene *scene)
{
    int last = 0;

    for (int x = MAX(scene->x, 0); x < MIN(scene->x + scene->text->width, scene->width); x++)
        last = MAX(last, effect->dot_turn(scene, x, 0));
    return last + 1;
}

static void paint_uncovering(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    int done = progress(effect, scene, step);

    dw_scene_put(scene, scene->x, 0, image);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (DW_DOT(image, x, y) != DW_CLEAR && effect->dot_turn(scene, x, y) >= done)
                DW_DOT(image, x, y) = DW_CLEAR;
}

static int slice_steps(const DwEffect *effect, const DwScene *scene)
{
    return (scene->width + COLUMNS_A_STEP - 1) / COLUMNS_A_STEP;
}

/* Even rows come from the left, and odd ones from the right. */
static void paint_slice(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    g_autoptr(DwImage) whole = at_rest(scene);
    int away = (slice_steps(effect, scene) - progress(effect, scene, step)) * COLUMNS_A_STEP;

    for (int y = 0; y < image->height && away < image->width; y++)
        memcpy(&DW_DOT(image, y % 2 * away, y), &DW_DOT(whole, (1 - y % 2) * away, y),
               (image->width - away) * sizeof(DwColour));
}

static int grow_steps(const DwEffect *effect, const DwScene *scene)
{
    return scene->height;
}

/* The dot of a side of `size` that lands here when it is shrunk about its middle; or -1. */
static int unshrink(int place, int size, int done, int steps)
{
    int doubled = size + (2 * place + 1 - size) * steps / done;

    return doubled >= 0 && doubled < 2 * size ? doubled / 2 : -1;
}

static void paint_grow(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    g_autoptr(DwImage) whole = at_rest(scene);
    int done = progress(effect, scene, step);

    for (int y = 0; y < image->height && done > 0; y++)
        for (int x = 0; x < image->width; x++) {
            int from_x = unshrink(x, image->width, done, scene->height);
            int from_y = unshrink(y, image->height, done, scene->height);
            if (from_x >= 0 && from_y >= 0)
                DW_DOT(image, x, y) = DW_DOT(whole, from_x, from_y);
        }
}

static int fade_steps(const DwEffect *effect, const DwScene *scene)
{
    return FADE_STEPS;
}

/* With one colour there are no levels between, so the dots thin out instead. */
static void paint_fade(const DwEffect *effect, const DwScene *scene, int step, DwImage *image)
{
    double share = (double)progress(effect, scene, step) / FADE_STEPS;

    dw_scene_put(scene, scene->x, 0, image);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            DwColour *dot = &DW_DOT(image, x, y);
            if (scene->colours == DW_COLOURS_MONO)
                *dot = share > dw_dither_threshold(x, y) ? *dot : DW_CLEAR;
            else if (*dot != DW_CLEAR)
                *dot = dw_colour_in(scene->colours, dw_colour_blend(DW_BLACK, *dot, share));
        }
}

#define SCROLL(right, down) .count_steps = scroll_steps, paint_scroll, .dx = (right), .dy = (down)
#define UNCOVER(steps, turn) .count_steps = (steps), paint_uncovering, (turn)
#define OTHER(steps, painter) .count_steps = (steps), (painter)

#define EFFECTS(ROW)                                                                               \
    ROW("still", N_("Still"), OTHER(no_steps, NULL))                                               \
    ROW("blink", N_("Blink"), OTHER(blink_steps, paint_blink), .fixed_step_ms = BLINK_STEP_MS)     \
    ROW("shift-left", N_("Scroll Left"), SCROLL(-1, 0))                                            \
    ROW("shift-right", N_("Scroll Right"), SCROLL(1, 0))                                           \
    ROW("shift-up", N_("Scroll Up"), SCROLL(0, -1))                                                \
    ROW("shift-down", N_("Scroll Down"), SCROLL(0, 1))                                             \
    ROW("shift-up-left", N_("Scroll Up and Left"), SCROLL(-1, -1))                                 \
    ROW("shift-up-right", N_("Scroll Up and Right"), SCROLL(1, -1))                                \
    ROW("shift-down-left", N_("Scroll Down and Left"), SCROLL(-1, 1))                              \
    ROW("shift-down-right", N_("Scroll Down and Right"), SCROLL(1, 1))                             \
    ROW("typewriter", N_("Typewriter"), UNCOVER(column_steps, typewriter_turn))                    \
    ROW("wipe", N_("Wipe"), UNCOVER(column_steps, wipe_turn))                                      \
    ROW("open", N_("Open From the Centre"), UNCOVER(column_steps, open_turn))                      \
    ROW("close", N_("Close to the Centre"), UNCOVER(column_steps, close_turn))                     \
    ROW("blinds", N_("Blinds"), UNCOVER(column_steps, blinds_turn))                                \
    ROW("dissolve", N_("Dissolve"), UNCOVER(dissolve_steps, dissolve_turn))                        \
    ROW("slice", N_("Slice"), OTHER(slice_steps, paint_slice))                                     \
    ROW("grow", N_("Grow"), OTHER(grow_steps, paint_grow))                                         \
    ROW("fade", N_("Fade"), OTHER(fade_steps, paint_fade))

#define WHOLE_ROW(...) {__VA_ARGS__},
#define NAME_ONLY(name, ...) name,

const DwEffect dw_effects[] = {EFFECTS(WHOLE_ROW){0}};
const char *const dw_effect_names[] = {EFFECTS(NAME_ONLY) NULL};

const DwEffect *dw_effect_find(const char *name)
{
    return &dw_effects[MAX(dw_name_index(dw_effect_names, name), 0)];
}
