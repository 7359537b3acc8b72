#include "signs/survey.h"

#include "signs/properties.h"

/* Dim where many LEDs are lit, since the supply's rating may still be a guess. */
#define WHITE DW_RGB(255, 255, 255)
#define GREY DW_RGB(40, 40, 40)
#define FIRST_BYTE DW_RGB(60, 0, 0)
#define SECOND_BYTE DW_RGB(0, 60, 0)
#define MOST_COLOURED_LEDS 64

typedef struct {
    int first;
    int count;
} Run;

typedef struct {
    int leds;
    int in_tile;
    /* The shorter side of a tile, and the length of its first row or column. */
    int shorter_side;
    int in_line;
    int tiles_in_line;
} Counts;

typedef struct {
    const char *text;
    const char *property;
    /* The LEDs to light. Where they fall depends only on this property and the earlier ones. */
    Run (*run)(const Counts *counts);
    DwColour colour;
    const char *titles[2];
} Step;

static Run some_leds(const Counts *counts)
{
    return (Run){0, MOST_COLOURED_LEDS};
}

static Run first_tile(const Counts *counts)
{
    return (Run){0, counts->in_tile};
}

static Run two_tiles(const Counts *counts)
{
    return (Run){0, 2 * counts->in_tile};
}

static Run past_first_tile_line(const Counts *counts)
{
    return (Run){0, (counts->tiles_in_line + 1) * counts->in_tile};
}

static Run first_led(const Counts *counts)
{
    return (Run){0, 1};
}

static Run start_of_line(const Counts *counts)
{
    return (Run){0, counts->shorter_side};
}

static Run past_first_line(const Counts *counts)
{
    return (Run){0, MIN(counts->in_line + MAX(counts->in_line / 3, 1), counts->in_tile)};
}

static Run start_of_second_tile_line(const Counts *counts)
{
    return (Run){counts->tiles_in_line * counts->in_tile, MAX(counts->in_line / 2, 1)};
}

static const Step steps[] = {
    {N_("What colour is lit?"), "channels", some_leds, .colour = FIRST_BYTE},
    {N_("And what colour now?"), "channels", some_leds, .colour = SECOND_BYTE},
    {N_("Which panel is lit?"), "tile-corner", first_tile, .colour = GREY},
    {N_("Which two panels are lit?"),
     "tile-order",
     two_tiles,
     GREY,
     {N_("Side by side"), N_("One above the other")}},
    {N_("A whole line of panels is lit, and one more. Where is that one?"),
     "tile-serpentine",
     past_first_tile_line,
     GREY,
     {N_("Beside the first panel"), N_("At the line’s other end")}},
    {N_("Which corner is lit?"), "corner", first_led, .colour = WHITE},
    {N_("Which way does the line run?"),
     "order",
     start_of_line,
     GREY,
     {N_("Across"), N_("Up or down")}},
    {N_("Where is the short line?"),
     "serpentine",
     past_first_line,
     GREY,
     {N_("By the first LED"), N_("At the line’s other end")}},
    {N_("Where is the line now?"),
     "tile-turned",
     start_of_second_tile_line,
     GREY,
     {N_("As on the first panel"), N_("In the opposite corner")}},
};

static Counts counts_of(const DwSign *sign)
{
    const DwWiring *wiring = &sign->wiring;
    int width = sign->width / wiring->tile_columns;
    int height = sign->height / wiring->tile_rows;

    return (Counts){sign->width * sign->height, width * height, MIN(width, height),
                    wiring->leds.order == DW_BY_COLUMNS ? height : width,
                    wiring->tiles.order == DW_BY_COLUMNS ? wiring->tile_rows
                                                         : wiring->tile_columns};
}

static bool is_about_colour(const Step *step)
{
    return step->run == some_leds;
}

/* The brightest form of the colour that these bytes make. */
static DwColour colour_seen(const DwWiring *wiring, DwColour bytes)
{
    DwColour seen = DW_BLACK;

    for (int byte = 0; byte < 3; byte++)
        if (bytes >> (16 - 8 * byte) & 255)
            seen |= 255U << dw_wiring_channel_shift(wiring, byte);
    return seen;
}

/* While the wiring is unknown, a colour is shown as a plain patch. */
static DwImage *looks_on(const DwSign *sign, const Step *step, const DwImage *pattern)
{
    if (is_about_colour(step)) {
        DwImage *patch = dw_image_new(4, 4);
        for (size_t i = 0; i < dw_image_area(patch); i++)
            patch->dots[i] = colour_seen(&sign->wiring, step->colour);
        return patch;
    }

    DwImage *looks = dw_image_new(sign->width, sign->height);
    g_autofree int *chain = dw_wiring_chain(&sign->wiring, sign->width, sign->height);
    for (size_t led = 0; led < dw_image_area(pattern); led++)
        looks->dots[chain[led]] = pattern->dots[led] == DW_CLEAR ? DW_CLEAR : WHITE;
    return looks;
}

static const char *title_of(const Step *step, const DwSignProperty *property, int value,
                            DwColour seen)
{
    if (is_about_colour(step))
        return DW_RED(seen) ? _("Red") : DW_GREEN(seen) ? _("Green") : _("Blue");
    return _(step->titles[0] ? step->titles[value] : property->titles[value]);
}

static bool is_offered(const DwQuestion *question, const DwImage *looks)
{
    for (int i = 0; i < question->count; i++)
        if (dw_image_equal(question->answers[i].looks, looks))
            return true;
    return false;
}

static void pose(const DwSign *sign, const Step *step, DwQuestion *question)
{
    const DwSignProperty *property = dw_sign_property_find(step->property);
    Counts counts = counts_of(sign);
    Run run = step->run(&counts);

    *question =
        (DwQuestion){.text = _(step->text), .pattern = dw_image_new(sign->width, sign->height)};
    if (step->run == first_led && counts.in_tile < counts.leds)
        question->text = _("One LED is lit. In which corner of its panel?");
    for (int led = run.first; led < MIN(run.first + run.count, counts.leds); led++)
        question->pattern->dots[led] = step->colour;
    for (int value = 0; property->names ? property->names[value] != NULL : value < 2; value++) {
        DwSign tried = *sign;
        /* In a single row or column, each tile must count as a line for every second one to turn.
         */
        if (tried.wiring.tile_columns == 1 || tried.wiring.tile_rows == 1)
            tried.wiring.tiles.order = tried.wiring.tile_columns == 1 ? DW_BY_ROWS : DW_BY_COLUMNS;
        dw_sign_set(&tried, property,
                    property->names ? property->names[value]
                    : value         ? "true"
                                    : "false",
                    NULL);
        /* The first byte's colour is known by the second question. */
        if (step->colour == SECOND_BYTE &&
            colour_seen(&tried.wiring, FIRST_BYTE) != colour_seen(&sign->wiring, FIRST_BYTE))
            continue;

        g_autoptr(DwImage) looks = looks_on(&tried, step, question->pattern);
        if (!is_offered(question, looks))
            question->answers[question->count++] = (DwAnswer){
                title_of(step, property, value, looks->dots[0]), dw_image_ref(looks), tried.wiring};
    }
}

bool dw_survey_ask(const DwSign *sign, int *step, DwQuestion *question)
{
    g_return_val_if_fail(sign->width > 0 && dw_sign_check(sign, NULL), false);

    for (; *step < (int)G_N_ELEMENTS(steps); ++*step) {
        pose(sign, &steps[*step], question);
        if (question->count > 1)
            return true;
        dw_question_clear(question);
    }
    return false;
}

void dw_question_clear(DwQuestion *question)
{
    g_clear_pointer(&question->pattern, dw_image_unref);
    for (; question->count > 0; question->count--)
        dw_image_unref(question->answers[question->count - 1].looks);
}

DwImage *dw_test_pattern(DwRaster raster)
{
    DwImage *image = dw_image_new(raster.width, raster.height);

    for (int i = 0; i < MIN(raster.width, raster.height); i++)
        DW_DOT(image, i, i) = dw_message_colour_in(raster.colours, DW_RGB(0, 0, 255));
    for (int x = 1; x < raster.width; x++)
        DW_DOT(image, x, 0) = dw_message_colour_in(raster.colours, DW_RGB(255, 0, 0));
    for (int y = 1; y < raster.height; y++)
        DW_DOT(image, 0, y) = dw_message_colour_in(raster.colours, DW_RGB(0, 255, 0));
    return image;
}
