#include "capture/lines.h"

#include <math.h>

#define LONGEST_SYNC 128
#define FEWEST_SYNCS 32
/* How far two lines' lengths may differ. */
#define JITTER 4
#define MOST_LOST_AT_START 4
/* Noise on a flat field stays within this of its mean, but for a share of strays. */
#define FLAT_GREYS 16
#define STRAYS_ONE_IN 4000

typedef struct {
    const DwDarkRun *runs;
    int count;
    int usual_length;
    int usual_sync;
} Field;

/* From one sync to the next that was found. */
typedef struct {
    /* -1 if there is none. */
    int run;
    int lines;
    double length;
} Leap;

static int size_of(const DwDarkRun *run)
{
    return run->end - run->start;
}

/* The next run that ends an ordinary line later, or -1. */
static int follower_of(const Field *field, int run)
{
    for (int next = run + 1; next < field->count; next++) {
        int length = field->runs[next].end - field->runs[run].end;
        if (length >= DW_SHORTEST_LINE)
            return length <= DW_LONGEST_LINE ? next : -1;
    }
    return -1;
}

static int median_of(const int *histogram, int total)
{
    int value = 0;

    for (int seen = histogram[0]; 2 * seen < total;)
        seen += histogram[++value];
    return value;
}

static bool find_usual(Field *field)
{
    int lengths[DW_LONGEST_LINE + 1] = {0};
    int syncs[LONGEST_SYNC + 1] = {0};
    int total = 0;

    for (int i = 0; i < field->count; i++) {
        int next = follower_of(field, i);
        if (next >= 0 && size_of(&field->runs[i]) <= LONGEST_SYNC) {
            lengths[field->runs[next].end - field->runs[i].end]++;
            syncs[size_of(&field->runs[i])]++;
            total++;
        }
    }
    field->usual_length = median_of(lengths, total);
    field->usual_sync = median_of(syncs, total);
    return total >= FEWEST_SYNCS / 2;
}

/* The field's start may have cut the first one short. */
static bool looks_like_sync(const Field *field, int run)
{
    return 2 * size_of(&field->runs[run]) >= field->usual_sync || field->runs[run].start == 0;
}

static Leap leap_from(const Field *field, int from, double length)
{
    Leap best = {-1, 0, length};
    double least_cost = G_MAXDOUBLE;

    for (int run = from + 1; run < field->count; run++) {
        int distance = field->runs[run].end - field->runs[from].end;
        int lines = (int)(distance / length + 0.5);
        if (best.run >= 0 && lines > best.lines)
            break;
        if (distance < DW_SHORTEST_LINE)
            continue;

        /* Far from where it is due, a sync counts only if the lines go on from it. */
        double miss = fabs(distance - lines * length);
        bool fits = looks_like_sync(field, run)
                        ? miss <= JITTER + 2 * lines || follower_of(field, run) >= 0
                        : miss <= JITTER;
        double cost = miss + 2 * MIN(ABS(size_of(&field->runs[run]) - field->usual_sync), JITTER);
        if (fits && cost < least_cost) {
            least_cost = cost;
            best = (Leap){run, lines, (double)distance / lines};
        }
    }
    return best;
}

/* The first run from which two leaps agree, or -1. */
static int find_first_sync(const Field *field)
{
    for (int run = 0; run < field->count && field->runs[run].end < DW_FIELD_BYTES / 2; run++) {
        if (!looks_like_sync(field, run))
            continue;

        Leap first = leap_from(field, run, field->usual_length);
        if (first.run < 0)
            return -1;
        Leap second = leap_from(field, first.run, field->usual_length);
        if (second.run >= 0 && first.lines <= MOST_LOST_AT_START + 1 &&
            fabs(first.length - second.length) <= JITTER)
            return run;
    }
    return -1;
}

static void add_line(DwFieldLines *lines, int start, int end)
{
    if (lines->count == DW_SHOT_SIDE)
        return;
    lines->starts[lines->count] = start;
    lines->widths[lines->count++] = CLAMP(end - start, 1, DW_SHOT_SIDE);
}

static void add_leap(DwFieldLines *lines, const Field *field, int from, const Leap *leap)
{
    int first = field->runs[from].end;
    int limit = field->runs[leap->run].start;

    for (int i = 0; i < leap->lines; i++) {
        int bridged_end = first + (int)lround((i + 1) * leap->length) - field->usual_sync;
        add_line(lines, first + (int)lround(i * leap->length),
                 i + 1 == leap->lines ? limit : MIN(bridged_end, limit));
    }
}

/* The lines after the last sync, up to the field's end or the blanking that it ends in. */
static void add_tail(DwFieldLines *lines, const Field *field, int from, double length)
{
    const DwDarkRun *last = &field->runs[field->count - 1];
    int limit = last->end == DW_FIELD_BYTES ? last->start : DW_FIELD_BYTES;
    int width = (int)lround(length) - field->usual_sync;

    for (int i = 0, start = field->runs[from].end; start < limit;
         start = field->runs[from].end + (int)lround(++i * length)) {
        bool is_last = start + width + JITTER >= limit;
        add_line(lines, start, is_last ? limit : start + width);
        if (!is_last)
            continue;
        lines->last_is_cut =
            lines->starts[lines->count - 1] == start && start + width - JITTER > DW_FIELD_BYTES;
        break;
    }
}

static bool follow_syncs(DwFieldLines *lines, Field *field)
{
    int run = find_usual(field) ? find_first_sync(field) : -1;
    double length = field->usual_length;
    int found = 0;
    int alike = 0;

    if (run < 0)
        return false;
    for (Leap leap; (leap = leap_from(field, run, length)).run >= 0; run = leap.run) {
        add_leap(lines, field, run, &leap);
        length = (length + CLAMP(leap.length, DW_SHORTEST_LINE, DW_LONGEST_LINE)) / 2;
        found++;
        alike +=
            ABS(size_of(&field->runs[leap.run]) - field->usual_sync) <= 2 + field->usual_sync / 8;
    }
    add_tail(lines, field, run, length);
    /* A dark thing in a straight picture has an edge in every row too, but no even width. */
    return alike >= FEWEST_SYNCS && 3 * alike >= 2 * found;
}

void dw_field_lines_find(DwFieldLines *lines, const GArray *runs)
{
    g_autofree DwDarkRun *joined = g_new(DwDarkRun, runs->len + 1);
    Field field = {.runs = joined};

    /* A lone bright sample in a sync is noise too. */
    for (guint i = 0; i < runs->len; i++) {
        DwDarkRun run = g_array_index(runs, DwDarkRun, i);
        if (field.count > 0 && joined[field.count - 1].end + 1 == run.start)
            joined[field.count - 1].end = run.end;
        else
            joined[field.count++] = run;
    }

    *lines = (DwFieldLines){0};
    lines->has_syncs = follow_syncs(lines, &field);
    if (lines->has_syncs)
        return;
    *lines = (DwFieldLines){0};
    for (int start = 0; start < DW_FIELD_BYTES; start += DW_SHOT_SIDE)
        add_line(lines, start, start + DW_SHOT_SIDE);
}

void dw_field_lines_pad(const DwFieldLines *lines, DwShot *shot)
{
    for (int y = 0; y < lines->count; y++) {
        int width = lines->widths[y];
        if (lines->last_is_cut && y == lines->count - 1)
            memcpy(shot->rows[y] + width, shot->rows[y - 1] + width, DW_SHOT_SIDE - width);
        else
            memset(shot->rows[y] + width, shot->rows[y][width - 1], DW_SHOT_SIDE - width);
    }
    shot->missing_rows = DW_SHOT_SIDE - lines->count + lines->last_is_cut;
    for (int y = lines->count; y < DW_SHOT_SIDE; y++)
        memcpy(shot->rows[y], shot->rows[lines->count - 1], DW_SHOT_SIDE);
}

uint8_t dw_sample_grey(uint8_t sample)
{
    unsigned span = 255 - CAMERA_BLACK;

    return ((MAX(sample, CAMERA_BLACK) - CAMERA_BLACK) * 255U + span / 2) / span;
}

bool dw_greys_are_flat(const uint8_t *greys, int count)
{
    int sum = 0;
    int strays = 0;

    for (int i = 0; i < count; i++)
        sum += greys[i];
    for (int i = 0, mean = sum / count; i < count && strays <= count / STRAYS_ONE_IN; i++)
        strays += ABS(greys[i] - mean) > FLAT_GREYS;
    return strays <= count / STRAYS_ONE_IN;
}

static GArray *find_runs(const uint8_t *field)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(DwDarkRun));

    /* No sync is so short that it fits between two of these steps. */
    for (int at = 0; at < DW_FIELD_BYTES; at += CAMERA_SHORTEST_SYNC) {
        if (field[at] >= CAMERA_BLACK)
            continue;

        DwDarkRun run = {at - (at > 0 && field[at - 1] < CAMERA_BLACK), at};
        while (run.end < DW_FIELD_BYTES && field[run.end] < CAMERA_BLACK)
            run.end++;
        if (size_of(&run) >= CAMERA_SHORTEST_SYNC)
            g_array_append_val(runs, run);
        at = run.end;
    }
    return runs;
}

DwShot *dw_field_repair(const uint8_t *field)
{
    /* Noise round the black level would look like syncs. */
    if (dw_greys_are_flat(field, DW_FIELD_BYTES))
        return NULL;

    g_autoptr(GArray) runs = find_runs(field);
    g_autoptr(DwShot) shot = dw_shot_new();
    DwFieldLines lines;
    uint8_t greys[256];

    for (int sample = 0; sample < 256; sample++)
        greys[sample] = dw_sample_grey(sample);
    dw_field_lines_find(&lines, runs);
    for (int y = 0; y < lines.count; y++)
        for (int x = 0, width = lines.widths[y]; x < width; x++)
            shot->rows[y][x] = greys[field[lines.starts[y] + x]];
    dw_field_lines_pad(&lines, shot);
    return lines.has_syncs || !dw_greys_are_flat((const uint8_t *)shot->rows, DW_SHOT_AREA)
               ? g_steal_pointer(&shot)
               : NULL;
}
