#include "capture/probe.h"

#include <math.h>

#define GREYS_A_STEP (DW_CODING_STEP * 255.0 / (255 - CAMERA_BLACK))
/* The flicker rises by no more than this at a time, so that only steady noise is learnt. */
#define FLICKER_CREEP 0.04
#define FLICKER_JUMP 0.12
#define MOST_FLICKER 0.9
/* With more flicker than this, noise reaches two steps. */
#define HEAVY_FLICKER 0.45
/* In steps. */
#define TOLERATED_BIAS 0.11
/* A changed thing may reach this far from the sample that hit it. */
#define REACH 8
/* Faint changes are summed over squares of this many samples. */
#define PATCH 4
#define NOT_COMPARED INT8_MAX

typedef struct {
    /* The probe less the picture. */
    int8_t steps[DW_PROBE_SIDE][DW_PROBE_SIDE];
    /* Their mean and mean square, without the large ones that are plainly no noise. */
    double bias;
    double flicker;
} Comparison;

void dw_tiles_fill(DwTiles *tiles)
{
    memset(tiles, 0xFF, sizeof *tiles);
}

int dw_probe_left(const DwProbe *probe, int row)
{
    return probe->is_staggered ? (probe->left + row / 2 + row % 2 * 2) % DW_PROBE_PITCH
                               : probe->left;
}

static void compare(const DwProbe *probe, const DwShot *picture, const DwFieldLines *lines,
                    Comparison *result)
{
    int sum = 0;
    int squares = 0;
    int count = 0;

    for (int row = 0, y = probe->top; row < DW_PROBE_SIDE; row++, y += DW_PROBE_PITCH)
        for (int column = 0, x = dw_probe_left(probe, row); column < DW_PROBE_SIDE;
             column++, x += DW_PROBE_PITCH) {
            int steps =
                (int)lround((probe->greys[row][column] - picture->rows[y][x]) / GREYS_A_STEP);
            bool is_real = (probe->is_whole || row % 2 == probe->first_row) && y < lines->count &&
                           x < lines->widths[y];

            result->steps[row][column] = is_real ? steps : NOT_COMPARED;
            if (is_real && ABS(steps) <= 2) {
                sum += steps;
                squares += steps * steps;
                count++;
            }
        }
    result->bias = (double)sum / MAX(count, 1);
    result->flicker = (double)squares / MAX(count, 1);
}

static bool exceeds(const Comparison *comparison, int row, int column, int tolerance)
{
    if (MIN(row, column) < 0 || MAX(row, column) >= DW_PROBE_SIDE)
        return false;

    int steps = (int)comparison->steps[row][column];
    return steps != NOT_COMPARED && ABS(steps) > tolerance;
}

/* Noise seldom strikes two neighbours, or one very hard. */
static bool has_changed(const Comparison *comparison, int row, int column, int tolerance)
{
    int struck = 0;

    if (!exceeds(comparison, row, column, tolerance))
        return false;
    for (int i = 0; i < 15; i++)
        struck += exceeds(comparison, row + i / 3 - 2, column + i % 3 - 1, tolerance);
    return struck >= 2 || exceeds(comparison, row, column, tolerance + 1);
}

/* Noise flips samples both ways, and a shadow one way. */
static bool has_faded(const Comparison *comparison, int top, int left, double flicker)
{
    int sum = 0;
    int count = 0;

    for (int i = 0; i < PATCH * PATCH; i++) {
        int steps = (int)comparison->steps[top + i / PATCH][left + i % PATCH];
        if (steps != NOT_COMPARED) {
            sum += CLAMP(steps, -1, 1);
            count++;
        }
    }
    return ABS(sum) > 2 + 3 * sqrt(count * flicker);
}

/* From the first sample to the last, each way. */
static void mark(DwTiles *tiles, int left, int top, int right, int bottom)
{
    for (int row = MAX(top, 0) / DW_TILE_HEIGHT;
         row <= MIN(bottom, DW_SHOT_SIDE - 1) / DW_TILE_HEIGHT; row++)
        for (int column = MAX(left, 0) / DW_TILE_WIDTH;
             column <= MIN(right, DW_SHOT_SIDE - 1) / DW_TILE_WIDTH; column++)
            tiles->rows[row] |= 1U << column;
}

DwChange dw_probe_find_changes(const DwProbe *probe, const DwShot *picture,
                               const DwFieldLines *lines, double *flicker, DwTiles *changed)
{
    Comparison comparison;
    int marked = 0;

    compare(probe, picture, lines, &comparison);
    *changed = (DwTiles){0};
    for (int row = 0; row < DW_PROBE_SIDE; row++)
        for (int column = 0; column < DW_PROBE_SIDE; column++) {
            int x = column * DW_PROBE_PITCH;
            int y = row * DW_PROBE_PITCH;
            int hit_x = x + dw_probe_left(probe, row);
            if (has_changed(&comparison, row, column, *flicker > HEAVY_FLICKER ? 2 : 1))
                mark(changed, hit_x - REACH, y + probe->top - REACH, hit_x + REACH,
                     y + probe->top + REACH);
            if (row % PATCH == 0 && column % PATCH == 0 &&
                has_faded(&comparison, row, column, *flicker))
                mark(changed, x, y, x + PATCH * DW_PROBE_PITCH - 1, y + PATCH * DW_PROBE_PITCH - 1);
        }
    for (int row = 0; row < DW_TILE_ROWS; row++)
        marked += __builtin_popcount(changed->rows[row]);

    bool is_everywhere = 3 * marked > 2 * DW_TILE_ROWS * DW_TILE_COLUMNS ||
                         comparison.flicker > *flicker + FLICKER_JUMP ||
                         fabs(comparison.bias) > TOLERATED_BIAS;
    /* Next to a change that is no noise, the flicker can only fall. */
    double creep = marked == 0 || is_everywhere ? FLICKER_CREEP : 0;
    *flicker = MIN(MIN(comparison.flicker, *flicker + creep), MOST_FLICKER);
    if (is_everywhere)
        dw_tiles_fill(changed);
    return is_everywhere ? DW_CHANGE_EVERYWHERE : marked > 0 ? DW_CHANGE_IN_PARTS : DW_CHANGE_NONE;
}

static uint8_t enlarged(const DwProbe *probe, int x, int y)
{
    int last = (DW_PROBE_SIDE - 1) * DW_PROBE_PITCH;
    int across = CLAMP(x - probe->left, 0, last);
    int down = CLAMP(y - probe->top, 0, last);
    int sum = 0;

    for (int corner = 0; corner < 4; corner++) {
        int column = across / DW_PROBE_PITCH + corner % 2;
        int row = down / DW_PROBE_PITCH + corner / 2;
        int weight = (DW_PROBE_PITCH - ABS(across - column * DW_PROBE_PITCH)) *
                     (DW_PROBE_PITCH - ABS(down - row * DW_PROBE_PITCH));
        if (weight > 0)
            sum += weight * probe->greys[row][column];
    }
    return sum / (DW_PROBE_PITCH * DW_PROBE_PITCH);
}

void dw_probe_paint(const DwProbe *probe, const DwTiles *tiles, DwShot *picture)
{
    for (int y = 0; y < DW_SHOT_SIDE; y++)
        for (int x = 0; tiles->rows[y / DW_TILE_HEIGHT] != 0 && x < DW_SHOT_SIDE; x++)
            if (tiles->rows[y / DW_TILE_HEIGHT] >> (x / DW_TILE_WIDTH) & 1)
                picture->rows[y][x] = enlarged(probe, x, y);
}
