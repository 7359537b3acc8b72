#include "capture/motion.h"

#include <math.h>

#define CELL_COUNT (DW_CELLS * DW_CELLS)
/* Light that falls on a part of the room is evened out over patches of this many cells. */
#define PATCH 16
#define PATCHES (DW_CELLS / PATCH)
/* More noise than this is no noise: the whole view has changed. */
#define MOST_NOISE 3.0F
#define NOISE_MARGIN 3.0F
/* The shares of the lighting's change, and of an edge's height, that are forgiven. */
#define LIGHTING_SLACK 0.15F
#define EDGE_SLACK 0.04F

typedef struct {
    DwCells now;
    DwCells relit;
    float patches[PATCHES][PATCHES];
    bool changed[DW_CELLS][DW_CELLS];
} Work;

static void measure_patches(Work *work, const DwMask *mask)
{
    for (int patch = 0; patch < PATCHES * PATCHES; patch++) {
        float misses[PATCH * PATCH];
        int count = 0;

        for (int y = patch / PATCHES * PATCH, end = y + PATCH; y < end; y += 2)
            for (int x = patch % PATCHES * PATCH, right = x + PATCH; x < right; x += 2)
                if (!mask->ignored[y][x])
                    misses[count++] = work->now.greys[y][x] - work->relit.greys[y][x];
        /* In what a mask leaves of a patch, a figure could be the majority. */
        work->patches[patch / PATCHES][patch % PATCHES] =
            8 * count >= PATCH * PATCH ? dw_median(misses, count) : 0;
    }
}

static float local_light(const Work *work, int x, int y)
{
    float across = (x + 0.5F) / PATCH - 0.5F;
    float down = (y + 0.5F) / PATCH - 0.5F;
    int left = CLAMP((int)across, 0, PATCHES - 2);
    int top = CLAMP((int)down, 0, PATCHES - 2);
    float right_share = CLAMP(across - left, 0, 1);
    float lower_share = CLAMP(down - top, 0, 1);
    const float *upper = &work->patches[top][left];
    const float *lower = &work->patches[top + 1][left];

    return (upper[0] + (upper[1] - upper[0]) * right_share) * (1 - lower_share) +
           (lower[0] + (lower[1] - lower[0]) * right_share) * lower_share;
}

/* The lower of the two frames' edges here: a new edge is the very thing to notice. */
static float edge_height(const Work *work, int x, int y)
{
    const DwCells *frames[] = {&work->now, &work->relit};
    float heights[2];

    for (int i = 0; i < 2; i++) {
        const float(*greys)[DW_CELLS] = frames[i]->greys;
        heights[i] = fabsf(greys[y][MIN(x + 1, DW_CELLS - 1)] - greys[y][MAX(x - 1, 0)]) +
                     fabsf(greys[MIN(y + 1, DW_CELLS - 1)][x] - greys[MAX(y - 1, 0)][x]);
    }
    return MIN(heights[0], heights[1]);
}

static bool has_changed(const Work *work, float before, int x, int y, float threshold)
{
    float relit = work->relit.greys[y][x];
    float miss = work->now.greys[y][x] - relit;

    if (fabsf(miss) <= threshold)
        return false;

    /* What was clipped, wholly or in part, need not follow the light away from its rail. */
    float change = fabsf(relit - before);
    bool may_lag = miss * (relit - before) < 0 && (relit > before ? before : 255 - before) < change;
    threshold += (may_lag ? 1 : LIGHTING_SLACK) * change + EDGE_SLACK * edge_height(work, x, y);
    return fabsf(miss) > threshold && fabsf(miss - local_light(work, x, y)) > threshold;
}

/* Takes the group of touching cells out of `changed`, and returns its size and bounds. */
static int take_group(Work *work, int first, DwRegion *bounds)
{
    uint16_t queue[CELL_COUNT];
    int count = 1;
    int left = DW_CELLS, right = 0, top = DW_CELLS, bottom = 0;

    queue[0] = first;
    work->changed[first / DW_CELLS][first % DW_CELLS] = false;
    for (int done = 0; done < count; done++) {
        int x = queue[done] % DW_CELLS;
        int y = queue[done] / DW_CELLS;

        left = MIN(left, x);
        right = MAX(right, x + 1);
        top = MIN(top, y);
        bottom = MAX(bottom, y + 1);
        /* A thing that moves a little changes only its two flanks, so a gap of a cell is bridged.
         */
        for (int near_y = MAX(y - 2, 0); near_y <= MIN(y + 2, DW_CELLS - 1); near_y++)
            for (int near_x = MAX(x - 2, 0); near_x <= MIN(x + 2, DW_CELLS - 1); near_x++)
                if (work->changed[near_y][near_x]) {
                    work->changed[near_y][near_x] = false;
                    queue[count++] = near_y * DW_CELLS + near_x;
                }
    }
    *bounds = (DwRegion){left * DW_CELL_SIZE, top * DW_CELL_SIZE, (right - left) * DW_CELL_SIZE,
                         (bottom - top) * DW_CELL_SIZE};
    return count;
}

static DwRegion join(DwRegion first, DwRegion second)
{
    int x = MIN(first.x, second.x);
    int y = MIN(first.y, second.y);

    if (first.width == 0)
        return second;
    return (DwRegion){x, y, MAX(first.x + first.width, second.x + second.width) - x,
                      MAX(first.y + first.height, second.y + second.height) - y};
}

static DwRegion compare(Work *work, const DwCells *before, const DwMotionRules *rules, int rows)
{
    /* By sensitivity: the change of grey that counts, and the cells that must show it together. */
    static const uint8_t thresholds[] = {40, 32, 25, 19, 14, 12, 11, 10, 9, 8};
    static const uint8_t fewest_cells[] = {40, 20, 10, 5, 3, 3, 2, 2, 2, 1};
    int place = CLAMP(rules->sensitivity, DW_LEAST_SENSITIVITY, DW_MOST_SENSITIVITY) - 1;
    float noise = dw_relight(before, &work->now, &rules->mask, &work->relit);
    float threshold = thresholds[place] + NOISE_MARGIN * MIN(noise, MOST_NOISE);
    DwRegion motion = {0};

    measure_patches(work, &rules->mask);
    for (int y = 0; y < DW_CELLS; y++)
        for (int x = 0; x < DW_CELLS; x++)
            work->changed[y][x] = y < rows && !rules->mask.ignored[y][x] &&
                                  has_changed(work, before->greys[y][x], x, y, threshold);
    for (int cell = 0; cell < CELL_COUNT; cell++) {
        DwRegion bounds;
        if (work->changed[cell / DW_CELLS][cell % DW_CELLS] &&
            take_group(work, cell, &bounds) >= fewest_cells[place])
            motion = join(motion, bounds);
    }
    return motion;
}

void dw_motion_detect(DwMotionDetector *detector, const DwMotionRules *rules, DwShot *shot)
{
    g_autofree Work *work = g_new(Work, 1);

    /* Repeated rows would make much of a field that has one line more. */
    int rows = (DW_SHOT_SIDE - MAX(shot->missing_rows, detector->missing_rows)) / DW_CELL_SIZE;

    dw_cells_of(shot, &work->now);
    shot->motion =
        detector->has_previous ? compare(work, &detector->previous, rules, rows) : (DwRegion){0};
    detector->previous = work->now;
    detector->missing_rows = shot->missing_rows;
    detector->has_previous = true;
}

void dw_mask_from_shot(DwMask *mask, const DwShot *shot)
{
    DwCells cells;

    dw_cells_of(shot, &cells);
    for (int y = 0; y < DW_CELLS; y++)
        for (int x = 0; x < DW_CELLS; x++)
            mask->ignored[y][x] = cells.greys[y][x] >= 128;
}

char *dw_mask_to_text(const DwMask *mask)
{
    char *text = g_malloc0(CELL_COUNT / 4 + 1);
    int used = 0;

    for (int digit = 0; digit < CELL_COUNT / 4; digit++) {
        const bool *cells = &mask->ignored[digit * 4 / DW_CELLS][digit * 4 % DW_CELLS];
        text[digit] = "0123456789abcdef"[cells[0] << 3 | cells[1] << 2 | cells[2] << 1 | cells[3]];
        if (text[digit] != '0')
            used = digit + 1;
    }
    text[used] = '\0';
    return text;
}

void dw_mask_from_text(DwMask *mask, const char *text)
{
    *mask = (DwMask){0};
    for (int cell = 0; cell < CELL_COUNT && g_ascii_isxdigit(text[cell / 4]); cell++)
        mask->ignored[cell / DW_CELLS][cell % DW_CELLS] =
            g_ascii_xdigit_value(text[cell / 4]) >> (3 - cell % 4) & 1;
}
