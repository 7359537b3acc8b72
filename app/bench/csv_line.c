#include "bench/csv_line.h"

#include "bench/number.h"

static bool means_missing(const char *start, const char *end)
{
    static const char *const words[] = {"",     "-",  "nan", "-nan", "inf", "+inf",
                                        "-inf", "na", "n/a", "#n/a", "null"};

    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (strlen(words[i]) == (size_t)(end - start) &&
            g_ascii_strncasecmp(start, words[i], end - start) == 0)
            return true;
    return false;
}

static void note_comma(DwCsvLine *fields, int place, const char *start, const char *end)
{
    const char *comma = memchr(start, ',', end - start);

    if (!comma || memchr(start, '.', end - start) || memchr(comma + 1, ',', end - comma - 1))
        return;

    double size = ABS(fields->values[place]);
    *(end - comma == 4 && size >= 1 && size < 1000 ? &fields->may_be_thousands
                                                   : &fields->decimal_commas) |= (uint64_t)1
                                                                                 << place;
}

static void add_field(DwCsvLine *fields, const char *start, const char *end)
{
    int place = fields->count++;
    bool is_number = dw_number_scan(start, end, &fields->values[place]);

    if (!is_number) {
        start = dw_skip_space(start, end);
        end = dw_trim_space(start, end);
        if (end - start >= 2 && *start == '"' && end[-1] == '"') {
            start = dw_skip_space(start + 1, end - 1);
            end = dw_trim_space(start, end - 1);
        }
        is_number =
            dw_number_scan(start, end - (end > start && end[-1] == '%'), &fields->values[place]);
        if (is_number)
            note_comma(fields, place, start, end);
    }
    fields->starts[place] = start;
    fields->ends[place] = end;
    fields->numbers |= (uint64_t)is_number << place;
    fields->words |= (uint64_t)(!is_number && !means_missing(start, end)) << place;
}

void dw_csv_line_cut(DwCsvLine *fields, const DwLines *line, char delimiter)
{
    /* A leading tab is an empty field, not space. */
    const char *start = delimiter == '\t' ? line->line : line->start;
    bool in_quotes = false;

    /* As gnuplot's headers have it. */
    start += *start == '#';
    fields->count = 0;
    fields->numbers = fields->words = fields->may_be_thousands = fields->decimal_commas = 0;
    for (const char *at = start; at <= line->end && fields->count < DW_MAX_CSV_COLUMNS; at++) {
        if (at < line->end && (*at != delimiter || in_quotes)) {
            in_quotes ^= *at == '"';
            continue;
        }
        if (at > start || delimiter != ' ')
            add_field(fields, start, at);
        start = at + 1;
    }
}
