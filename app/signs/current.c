#include "signs/current.h"

#include "panel/board.h"
#include "signs/modules.h"
#include "signs/tone.h"

#define PANEL_LIT_MA_A_STEP 23.2
/* As the original was measured. */
#define MARQUEE_ALL_LIT_MA 3000.0

static DwCurrent panel_current(const DwSign *sign, const DwImage *image)
{
    /* For one colour of one dot, by step. */
    static const double average_ma[] = {0, 1.28, 2.55, 3.83};
    int dots_by_level[DW_LEVELS] = {0};
    int steps_by_column[BOARD_COLUMNS] = {0};
    DwCurrent current = {0};

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            /* The top bits of a level's channels are its steps. */
            int red = DW_RED(DW_DOT(image, x, y)) >> 6;
            int green = DW_GREEN(DW_DOT(image, x, y)) >> 6;
            dots_by_level[DW_LEVEL(red, green)]++;
            steps_by_column[x % BOARD_COLUMNS] += red + green;
        }
    for (int level = 0; level < DW_LEVELS; level++)
        current.average_ma += dots_by_level[level] *
                              (average_ma[DW_LEVEL_RED(level)] + average_ma[DW_LEVEL_GREEN(level)]);
    for (int column = 0; column < BOARD_COLUMNS; column++)
        current.peak_ma = MAX(current.peak_ma, steps_by_column[column] * PANEL_LIT_MA_A_STEP);
    return current;
}

static DwCurrent marquee_current(const DwSign *sign, const DwImage *image)
{
    size_t area = dw_image_area(image);
    double lit = 0;

    for (size_t i = 0; i < area; i++)
        lit += dw_colour_is_lit(image->dots[i]);

    double ma = MARQUEE_ALL_LIT_MA * lit / (double)area;
    return (DwCurrent){ma, ma};
}

/* Every dot at the top level is a fully lit module. */
static DwCurrent module_current(const DwSign *sign, const DwImage *image)
{
    const DwSignKind *kind = dw_sign_kind(sign);
    double lit = 0;

    for (size_t i = 0, area = dw_image_area(image); i < area; i++)
        lit += (DW_RED(image->dots[i]) + DW_GREEN(image->dots[i])) / 510.0;

    double ma =
        kind->module_ma * lit / (kind->module_width * kind->module_height) * dw_module_duty(sign);
    return (DwCurrent){ma, ma};
}

static DwCurrent rgb_current(const DwSign *sign, const DwImage *image)
{
    double ma = dw_tone_of(sign, image).wanted_ma;

    return (DwCurrent){ma, ma};
}

DwCurrent dw_current_of(const DwSign *sign, const DwImage *image)
{
    static DwCurrent (*const models[DW_SIGN_KIND_COUNT])(const DwSign *, const DwImage *) = {
        [DW_SIGN_PANEL] = panel_current, [DW_SIGN_MARQUEE] = marquee_current,
        [DW_SIGN_MATRIX] = rgb_current,  [DW_SIGN_WLED] = rgb_current,
        [DW_SIGN_AWTRIX] = rgb_current,  [DW_SIGN_MAX7219] = module_current,
        [DW_SIGN_P10] = module_current,  [DW_SIGN_P10_RED_GREEN] = module_current,
        [DW_SIGN_WS2812] = rgb_current,
    };

    g_return_val_if_fail(models[sign->kind], (DwCurrent){0});

    return models[sign->kind](sign, image);
}
