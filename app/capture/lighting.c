#include "capture/lighting.h"

#include <math.h>

/* Of the grey: itself, one, its square, and its products with x and y, for uneven light. */
#define TERMS 5
/* Every third cell is plenty for a fit, and 3 does not divide a row. */
#define FIT_STRIDE 3
#define MOST_POINTS (DW_CELLS * DW_CELLS / FIT_STRIDE + 1)
#define FEWEST_POINTS 16
#define ROUNDS 3
#define CLIPPED_BELOW 2
#define CLIPPED_ABOVE 253
/* Less than this, and the view is covered, not dimmed. */
#define LEAST_GAIN 0.15F
#define MOST_GAIN (1 / LEAST_GAIN)

typedef struct {
    int count;
    float terms[MOST_POINTS][TERMS];
    float wanted[MOST_POINTS];
    float misses[MOST_POINTS];
} Points;

void dw_cells_of(const DwShot *shot, DwCells *cells)
{
    for (int row = 0; row < DW_CELLS; row++) {
        const uint8_t(*lines)[DW_SHOT_SIDE] = shot->rows + row * DW_CELL_SIZE;
        uint16_t sums[DW_SHOT_SIDE];
        uint8_t lows[DW_SHOT_SIDE];
        uint8_t highs[DW_SHOT_SIDE];

        for (int x = 0; x < DW_SHOT_SIDE; x++) {
            uint8_t a = lines[0][x], b = lines[1][x], c = lines[2][x], d = lines[3][x];
            sums[x] = a + b + c + d;
            lows[x] = MIN(MIN(a, b), MIN(c, d));
            highs[x] = MAX(MAX(a, b), MAX(c, d));
        }
        /* Without its darkest and brightest sample, a cell does not feel a speck. */
        for (int x = 0; x < DW_SHOT_SIDE; x += DW_CELL_SIZE) {
            int low = MIN(MIN(lows[x], lows[x + 1]), MIN(lows[x + 2], lows[x + 3]));
            int high = MAX(MAX(highs[x], highs[x + 1]), MAX(highs[x + 2], highs[x + 3]));
            cells->greys[row][x / DW_CELL_SIZE] =
                (float)(sums[x] + sums[x + 1] + sums[x + 2] + sums[x + 3] - low - high) / 14;
        }
    }
}

static float select_place(float *values, int count, int place)
{
    for (int low = 0, high = count - 1; low < high;) {
        float pivot = values[place];
        int left = low;
        int right = high;

        while (left <= right) {
            while (left < high && values[left] < pivot)
                left++;
            while (right > low && values[right] > pivot)
                right--;
            if (left <= right) {
                float held = values[left];
                values[left++] = values[right];
                values[right--] = held;
            }
        }
        if (right < place)
            low = left;
        if (left > place)
            high = right;
    }
    return values[place];
}

float dw_median(float *values, int count)
{
    return count > 0 ? select_place(values, count, count / 2) : 0;
}

static void fill_terms(float *terms, float grey, int cell)
{
    int row = cell / DW_CELLS;

    terms[0] = grey;
    terms[1] = 128;
    terms[2] = grey * (grey - 255) / 64;
    terms[3] = grey * ((float)(cell % DW_CELLS) / DW_CELLS - 0.5F);
    terms[4] = grey * ((float)row / DW_CELLS - 0.5F);
}

static float apply(const float *weights, const float *terms)
{
    return weights[0] * terms[0] + weights[1] * terms[1] + weights[2] * terms[2] +
           weights[3] * terms[3] + weights[4] * terms[4];
}

/* Leaves each point's miss in `misses`, and returns their median. */
static float judge(Points *points, const float *weights)
{
    float sorted[MOST_POINTS];

    for (int i = 0; i < points->count; i++)
        sorted[i] = points->misses[i] = fabsf(points->wanted[i] - apply(weights, points->terms[i]));
    return dw_median(sorted, points->count);
}

/* The line through the middles of the darker and the brighter half, which a figure cannot pull far.
 */
static void guess_line(const Points *points, float *weights)
{
    float before[2][MOST_POINTS];
    float after[2][MOST_POINTS];
    int counts[2] = {0};
    float mean = 0;

    for (int i = 0; i < points->count; i++)
        mean += points->terms[i][0] / points->count;
    for (int i = 0; i < points->count; i++) {
        int half = points->terms[i][0] > mean;
        before[half][counts[half]] = points->terms[i][0];
        after[half][counts[half]++] = points->wanted[i];
    }

    int major = counts[1] > counts[0];
    float from = dw_median(before[major], counts[major]);
    float to = dw_median(after[major], counts[major]);
    float span = dw_median(before[!major], counts[!major]) - from;
    /* A small minority may be the very figure that has moved. */
    float gain = 5 * counts[!major] > points->count && fabsf(span) > 8
                     ? (dw_median(after[!major], counts[!major]) - to) / span
                     : 1;
    weights[0] = CLAMP(gain, LEAST_GAIN, MOST_GAIN);
    weights[1] = (to - weights[0] * from) / 128;
}

/* Least squares for the points that miss by less than `limit`, held gently to the old weights. */
static void refine(const Points *points, float limit, float *weights)
{
    static const double holds[TERMS] = {200, 1, 4000, 4000, 4000};
    double sums[TERMS][TERMS + 1] = {0};

    for (int i = 0; i < points->count; i++) {
        const float *terms = points->terms[i];
        if (points->misses[i] > limit)
            continue;
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column < TERMS; column++)
                sums[row][column] += terms[row] * terms[column];
            sums[row][TERMS] += terms[row] * points->wanted[i];
        }
    }
    for (int row = 0; row < TERMS; row++) {
        sums[row][row] += holds[row];
        sums[row][TERMS] += holds[row] * weights[row];
    }
    for (int pivot = 0; pivot < TERMS; pivot++)
        for (int row = 0; row < TERMS; row++) {
            double factor = row == pivot ? 0 : sums[row][pivot] / sums[pivot][pivot];
            for (int column = pivot; column <= TERMS; column++)
                sums[row][column] -= factor * sums[pivot][column];
        }

    double gain = sums[0][TERMS] / sums[0][0];
    for (int row = 0; gain >= LEAST_GAIN && gain <= MOST_GAIN && row < TERMS; row++)
        weights[row] = (float)(sums[row][TERMS] / sums[row][row]);
}

static float fit(Points *points, float *weights)
{
    float line[TERMS] = {0};
    float miss = judge(points, weights);

    /* Most of the picture is as it was. */
    if (miss < 0.5F || points->count < FEWEST_POINTS)
        return miss;
    guess_line(points, line);
    if (judge(points, line) < miss)
        memcpy(weights, line, sizeof line);
    for (int round = 0; round < ROUNDS; round++)
        refine(points, 4 * judge(points, weights) + 3, weights);
    return judge(points, weights);
}

float dw_relight(const DwCells *before, const DwCells *after, const DwMask *mask, DwCells *relit)
{
    g_autofree Points *points = g_new(Points, 1);
    float weights[TERMS] = {1};

    points->count = 0;
    for (int cell = 0; cell < DW_CELLS * DW_CELLS; cell += FIT_STRIDE) {
        int y = cell / DW_CELLS;
        int x = cell % DW_CELLS;
        float old = before->greys[y][x];
        float new = after->greys[y][x];
        if (!mask->ignored[y][x] && MIN(old, new) > CLIPPED_BELOW &&
            MAX(old, new) < CLIPPED_ABOVE) {
            fill_terms(points->terms[points->count], old, cell);
            points->wanted[points->count++] = new;
        }
    }

    float noise = fit(points, weights);
    for (int cell = 0; cell < DW_CELLS * DW_CELLS; cell++) {
        float terms[TERMS];
        fill_terms(terms, before->greys[cell / DW_CELLS][cell % DW_CELLS], cell);

        float grey = apply(weights, terms);
        relit->greys[cell / DW_CELLS][cell % DW_CELLS] = CLAMP(grey, 0, 255);
    }
    return noise;
}
