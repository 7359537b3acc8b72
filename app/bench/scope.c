#include "bench/scope.h"

#include <math.h>

/* Enough to catch each peak of the fastest wave. */
#define SAMPLES_A_COLUMN 64
/* The share of the screen's height that measured values take. */
#define FILL 0.9
#define DIVISIONS 8
#define DOT_ROWS 6

const char *const dw_wave_names[] = {"sine", "square", "triangle", "sawtooth", "bars", NULL};
const char *const dw_colour_names[] = {"red",     "green", "yellow", "blue",
                                       "magenta", "cyan",  "white",  NULL};
const uint8_t dw_trace_colours[DW_MAX_TRACES] = {VGA_RED | VGA_GREEN, VGA_GREEN | VGA_BLUE,
                                                 VGA_RED | VGA_BLUE};

/* Heights run from -1 at the bottom to 1 at the top; what lies beyond runs along the edge. */
typedef struct {
    DwScreen *screen;
    uint8_t colour;
    bool has_begun;
    double x;
    double height;
    /* The rows that the column under way covers so far. */
    int top;
    int bottom;
} Pen;

static int row_of(double height)
{
    return (int)lround((1 - CLAMP(height, -1, 1)) * (VGA_ROWS - 1) / 2);
}

static int column_of(double x)
{
    return MIN((int)x, VGA_COLUMNS - 1);
}

static void reach(Pen *pen, double height)
{
    int row = row_of(height);

    pen->top = MIN(pen->top, row);
    pen->bottom = MAX(pen->bottom, row);
}

static void fill_column(Pen *pen, int column)
{
    for (int row = pen->top; pen->has_begun && row <= pen->bottom; row++)
        pen->screen->cells[row][column] |= pen->colour;
}

/* Both columns get the row at which the line crosses between them, so the trace is unbroken. */
static void line_to(Pen *pen, double x, double height)
{
    if (!pen->has_begun)
        *pen = (Pen){pen->screen, pen->colour, true, x, height, row_of(height), row_of(height)};
    for (int column = column_of(pen->x); column < column_of(x); column++) {
        double crossing =
            pen->height + (height - pen->height) * (column + 1 - pen->x) / (x - pen->x);
        reach(pen, crossing);
        fill_column(pen, column);
        pen->top = pen->bottom = row_of(crossing);
    }
    reach(pen, height);
    pen->x = x;
    pen->height = height;
}

static double wave_at(DwWaveShape shape, double phase)
{
    switch (shape) {
    case DW_WAVE_SQUARE:
        return phase < 0.5 ? 1 : -1;
    case DW_WAVE_TRIANGLE:
        return 1 - 4 * fabs(fmod(phase + 0.25, 1) - 0.5);
    case DW_WAVE_SAWTOOTH:
        return 2 * phase - 1;
    default:
        return sin(2 * G_PI * phase);
    }
}

static void plot_bars(DwScreen *screen)
{
    /* A test card's order: by falling brightness. */
    static const uint8_t bars[] = {7, 3, 6, 2, 5, 1, 4, 0};

    for (int row = 0; row < VGA_ROWS; row++)
        for (int column = 0; column < VGA_COLUMNS; column++)
            screen->cells[row][column] = bars[column * G_N_ELEMENTS(bars) / VGA_COLUMNS];
}

void dw_screen_plot_wave(DwScreen *screen, const DwWave *wave)
{
    Pen pen = {screen, .colour = wave->colour};

    if (wave->shape == DW_WAVE_BARS) {
        plot_bars(screen);
        return;
    }
    for (int i = 0; i < VGA_COLUMNS * SAMPLES_A_COLUMN; i++) {
        double x = (double)i / SAMPLES_A_COLUMN;
        line_to(&pen, x,
                (wave->offset +
                 wave->amplitude * wave_at(wave->shape, fmod(x * wave->cycles / VGA_COLUMNS, 1))) /
                    100);
    }
    fill_column(&pen, column_of(pen.x));
}

static void plot_values(Pen *pen, const GArray *values, const DwSpan *span)
{
    /* In halves, since the whole span may overflow. */
    double half = span->highest / 2 - span->lowest / 2;
    double middle = span->lowest / 2 + span->highest / 2;

    for (guint i = 0; i < values->len; i++) {
        double value = g_array_index(values, double, i);
        if (!isnan(value))
            line_to(pen, (double)i * VGA_COLUMNS / MAX(values->len - 1, 1),
                    half > 0 ? FILL * ((value - middle) / half) : 0);
    }
    if (values->len == 1)
        line_to(pen, VGA_COLUMNS, pen->height);
    fill_column(pen, column_of(pen->x));
}

bool dw_screen_plot_columns(DwScreen *screen, const DwCsvColumn *const *columns,
                            const uint8_t *colours, int count, DwSpan *span, GError **error)
{
    *span = (DwSpan){INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        if (columns[i]->fault)
            return dw_fail(error, DW_ERROR_INVALID, "%s", columns[i]->fault);
        for (guint row = 0; row < columns[i]->values->len; row++) {
            double value = g_array_index(columns[i]->values, double, row);
            span->lowest = value < span->lowest ? value : span->lowest;
            span->highest = value > span->highest ? value : span->highest;
        }
    }
    for (int i = 0; i < count; i++)
        plot_values(&(Pen){screen, .colour = colours[i]}, columns[i]->values, span);
    return true;
}

int dw_usual_columns(const GPtrArray *columns, const DwCsvColumn **chosen)
{
    int count = 0;

    chosen[0] = columns->pdata[0];
    for (guint i = 0; i < columns->len && count < DW_MAX_TRACES; i++)
        if (!((DwCsvColumn *)columns->pdata[i])->is_aside)
            chosen[count++] = columns->pdata[i];
    return MAX(count, 1);
}

void dw_screen_add_graticule(DwScreen *screen)
{
    uint8_t colour = memchr(screen->cells, VGA_BLUE, sizeof screen->cells) ? VGA_GREEN : VGA_BLUE;

    for (int row = 0; row < VGA_ROWS; row++)
        for (int column = 0; column < VGA_COLUMNS; column++) {
            bool is_level = row % (VGA_ROWS / DIVISIONS) == 0 || row == VGA_ROWS - 1;
            /* A cell is five pixels wide, so upright lines are dotted to look as faint. */
            bool is_upright =
                (column % (VGA_COLUMNS / DIVISIONS) == 0 || column == VGA_COLUMNS - 1) &&
                row % DOT_ROWS == 0;
            if ((is_level || is_upright) && screen->cells[row][column] == 0)
                screen->cells[row][column] = colour;
        }
}

double dw_span_a_division(const DwSpan *span)
{
    return (span->highest / DIVISIONS - span->lowest / DIVISIONS) / FILL;
}

static void draw_screen(cairo_t *cairo, gconstpointer subject)
{
    const DwScreen *screen = subject;
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, VGA_COLUMNS * VGA_CELL_PIXELS, VGA_ROWS);

    for (int row = 0; row < VGA_ROWS; row++) {
        uint32_t *pixels = (uint32_t *)(cairo_image_surface_get_data(surface) +
                                        row * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < VGA_COLUMNS * VGA_CELL_PIXELS; x++) {
            uint8_t cell = screen->cells[row][x / VGA_CELL_PIXELS];
            pixels[x] = (cell & VGA_RED ? 0xFF0000 : 0) | (cell & VGA_GREEN ? 0xFF00 : 0) |
                        (cell & VGA_BLUE ? 0xFF : 0);
        }
    }
    cairo_surface_mark_dirty(surface);
    cairo_set_source_surface(cairo, surface, 0, 0);
    cairo_paint(cairo);
    cairo_surface_destroy(surface);
}

DwSketch dw_screen_sketch(const DwScreen *screen)
{
    return (DwSketch){VGA_COLUMNS * VGA_CELL_PIXELS, VGA_ROWS, draw_screen, screen};
}

/* Both fill a payload from these cells on, and return how many cells it holds. */
static int pack_runs(const uint8_t *cells, int left, uint8_t *payload, int *size)
{
    int taken = 0;

    for (*size = 0; *size < VGA_PAYLOAD_BYTES && taken < left;) {
        int run = 1;
        while (run < VGA_LONGEST_RUN && taken + run < left && cells[taken + run] == cells[taken])
            run++;
        payload[(*size)++] = (run - 1) << 3 | cells[taken];
        taken += run;
    }
    return taken;
}

static int pack_planes(const uint8_t *cells, int left, uint8_t *payload, int *size)
{
    int taken = MIN(left / 8, VGA_PAYLOAD_BYTES / 3) * 8;

    *size = taken / 8 * 3;
    memset(payload, 0, *size);
    for (int i = 0; i < taken; i++)
        for (int plane = 0; plane < 3; plane++)
            payload[i / 8 * 3 + plane] |= (cells[i] >> plane & 1) << (7 - i % 8);
    return taken;
}

DwRequestBatch *dw_screen_batch(const DwScreen *screen)
{
    DwRequestBatch *batch = dw_request_batch_new(&dw_link_vga);
    const uint8_t *cells = (const uint8_t *)screen->cells;

    dw_request_batch_add(batch, VGA_BEGIN, 0, NULL, 0);
    for (int done = 0; done < VGA_CELLS;) {
        uint8_t payloads[2][VGA_PAYLOAD_BYTES];
        int sizes[2];
        int in_runs = pack_runs(cells + done, VGA_CELLS - done, payloads[0], &sizes[0]);
        int in_planes = pack_planes(cells + done, VGA_CELLS - done, payloads[1], &sizes[1]);
        bool by_planes = in_planes > in_runs;

        dw_request_batch_add(batch, by_planes ? VGA_PLANES : VGA_RUNS, 0, payloads[by_planes],
                             sizes[by_planes]);
        done += MAX(in_runs, in_planes);
    }
    dw_request_batch_add(batch, VGA_COMMIT, 0, NULL, 0);
    return batch;
}
