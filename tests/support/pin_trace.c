#include "support/pin_trace.h"

#include "support/support.h"
#include "support/vcd.h"
#include "virtual/panel_model.h"

#define BURN_LIMIT_US 1100
#define LONGEST_SCAN_US 10100

typedef struct {
    PinTrace *trace;
    DwPanelModel model;
    double now;
    double lit_since;
    int next_column;
    Scan scan;
} Reader;

static void end_column(Reader *reader)
{
    double lit = reader->now - reader->lit_since;

    g_assert_cmpfloat(lit, <=, BURN_LIMIT_US);
    reader->scan.lit += lit;
    reader->scan.longest = MAX(reader->scan.longest, lit);
    if (reader->next_column == 16) {
        g_array_append_val(reader->trace->scans, reader->scan);
        reader->scan.image = NULL;
        reader->next_column = 0;
    }
}

static void set_columns(Reader *reader, uint8_t value)
{
    if (reader->model.columns != 0xFF)
        end_column(reader);
    reader->model.columns = value;
    if (value == 0xFF)
        return;

    g_assert_cmpint(value, ==, reader->next_column);
    if (reader->next_column++ == 0)
        reader->scan = (Scan){.start = reader->now, .image = dw_image_new(32, 32)};
    reader->lit_since = reader->now;
    dw_panel_model_expose(&reader->model, reader->scan.image);
}

static void take_change(Reader *reader, int address, uint8_t value)
{
    if (address == VCD_P1) {
        set_columns(reader, value);
        return;
    }
    if (address == 0xE0E2 && value != 0xFF)
        g_assert_cmpint(reader->model.columns, ==, 0xFF);
    dw_panel_model_write_bus(&reader->model, (uint16_t)address, value);
}

static void clear_scan(gpointer scan)
{
    g_clear_pointer(&((Scan *)scan)->image, dw_image_unref);
}

PinTrace *pin_trace_read(const char *vcd_path, int64_t end)
{
    Reader reader = {.trace = g_new0(PinTrace, 1)};
    g_autoptr(GArray) changes = vcd_read(vcd_path, 0);

    dw_panel_model_reset(&reader.model);
    reader.trace->scans = g_array_new(FALSE, FALSE, sizeof(Scan));
    g_array_set_clear_func(reader.trace->scans, clear_scan);
    for (guint i = 0; i < changes->len; i++) {
        const VcdChange *change = &g_array_index(changes, VcdChange, i);
        reader.now = change->us;
        take_change(&reader, change->address, change->value);
    }

    if (reader.model.columns != 0xFF)
        g_assert_cmpfloat((double)end - reader.lit_since, <=, BURN_LIMIT_US);
    clear_scan(&reader.scan);
    return reader.trace;
}

void pin_trace_free(PinTrace *trace)
{
    g_array_unref(trace->scans);
    g_free(trace);
}

DwImage *pin_trace_image_at(const PinTrace *trace, int64_t time)
{
    for (guint i = trace->scans->len; i-- > 0;) {
        const Scan *scan = &g_array_index(trace->scans, Scan, i);
        if (scan->start <= (double)time && (double)time < scan->start + LONGEST_SCAN_US)
            return dw_image_ref(scan->image);
    }
    return dw_image_new(32, 32);
}

int64_t pin_trace_find(const PinTrace *trace, const DwImage *image, int64_t from)
{
    for (guint i = 0; i < trace->scans->len; i++) {
        const Scan *scan = &g_array_index(trace->scans, Scan, i);
        if (scan->start >= (double)from && dw_image_equal(scan->image, image))
            return (int64_t)scan->start + 1;
    }
    g_error("The picture never appears after %" G_GINT64_FORMAT " µs", from);
}

ScanFigures pin_trace_measure(const PinTrace *trace, int64_t from, int64_t to)
{
    ScanFigures figures = {0};
    double total = 0;
    int count = 0;

    for (guint i = 0; i + 1 < trace->scans->len; i++) {
        const Scan *scan = &g_array_index(trace->scans, Scan, i);
        double period = scan[1].start - scan->start;
        if (scan->start < (double)from || scan->start >= (double)to)
            continue;
        count++;
        total += period;
        figures.lit_share += scan->lit;
        figures.longest_lit = MAX(figures.longest_lit, scan->longest);
        figures.column_share = MAX(figures.column_share, scan->longest / period);
        figures.longest_period = MAX(figures.longest_period, period);
    }
    g_assert_cmpint(count, >, 0);
    figures.refresh_hz = count * 1e6 / total;
    figures.lit_share /= total;
    return figures;
}
