#include "bench/csv_layout.h"

/* The numbers must begin within this many lines that are not empty. */
#define SURVEYED_LINES 500

static bool next_line(DwLines *lines)
{
    while (dw_lines_next(lines))
        if (lines->start != lines->end)
            return true;
    return false;
}

/* Scores the delimiter by the lines that it cuts alike. A tie goes to the later lines. */
static int survey(const char *text, char delimiter, uint64_t *columns)
{
    uint64_t shapes[SURVEYED_LINES];
    DwLines lines = {.rest = text};
    DwCsvLine fields;
    int best = 0;

    for (int count = 0; count < SURVEYED_LINES && next_line(&lines); count++) {
        dw_csv_line_cut(&fields, &lines, delimiter);
        shapes[count] = fields.count > 1 || delimiter == '\n' ? fields.numbers : 0;

        int alike = 0;
        for (int i = 0; shapes[count] != 0 && i <= count; i++)
            alike += shapes[i] == shapes[count];
        if (alike > 0 && alike >= best) {
            best = alike;
            *columns = shapes[count];
        }
    }
    return best;
}

bool dw_csv_is_data(const DwCsvLayout *layout, const DwCsvLine *fields)
{
    return (fields->numbers & layout->columns) != 0 && (fields->words & layout->columns) == 0;
}

static bool names_units(const DwCsvLayout *layout, const DwCsvLine *fields)
{
    for (int i = 0; i < fields->count; i++) {
        g_autofree char *name = g_strndup(fields->starts[i], fields->ends[i] - fields->starts[i]);
        if (layout->columns >> i & 1 &&
            !g_regex_match_simple(
                "^([(\\[].*[)\\]]|[mµun]?[sva]|sec(onds?)?|volts?|amp(ere)?s?|hz|sequence)?$", name,
                G_REGEX_CASELESS, 0))
            return false;
    }
    return true;
}

/* Whether the line has a name for each column, as a title does not. */
static bool can_be_header(const DwCsvLayout *layout, const DwCsvLine *fields)
{
    return fields->words != 0 &&
           (fields->count == DW_MAX_CSV_COLUMNS || layout->columns >> fields->count == 0);
}

/* A number among the titles is no data, so the next line with anything in it must have one too. */
static bool goes_on(const DwCsvLayout *layout, DwLines lines)
{
    DwCsvLine fields;

    while (next_line(&lines)) {
        dw_csv_line_cut(&fields, &lines, layout->delimiter);
        if (fields.numbers != 0 || fields.words != 0)
            return fields.numbers != 0;
    }
    return true;
}

static void find_start(DwCsvLayout *layout, const char *text)
{
    DwLines lines = {.rest = text};
    DwCsvLine fields;

    layout->header.count = 0;
    for (layout->data = lines; next_line(&lines); layout->data = lines) {
        dw_csv_line_cut(&fields, &lines, layout->delimiter);
        if (dw_csv_is_data(layout, &fields) && goes_on(layout, lines))
            return;
        if (fields.words != 0 && !(layout->header.count > 0 && names_units(layout, &fields)))
            layout->header = can_be_header(layout, &fields) ? fields : (DwCsvLine){0};
    }
}

/* Lines such as "1,5" hold one number or two. */
static bool is_one_column(const DwCsvLayout *as_two, const DwCsvLayout *as_one)
{
    DwLines lines = as_two->data;
    DwCsvLine fields;

    if (as_two->header.count > 0 || as_one->header.count > 0)
        return as_two->header.count == 0;
    for (int count = 0; count < SURVEYED_LINES && next_line(&lines); count++) {
        dw_csv_line_cut(&fields, &lines, ',');
        if (fields.count == 1 ||
            (fields.ends[1] - fields.starts[1] > 1 && fields.starts[1][0] == '0') ||
            g_str_has_prefix(fields.starts[0], "-0,"))
            return true;
    }
    return false;
}

static bool quotes_decimal_commas(const DwCsvLayout *layout)
{
    DwLines lines = layout->data;
    DwCsvLine fields;

    for (int count = 0; count < SURVEYED_LINES && next_line(&lines); count++) {
        dw_csv_line_cut(&fields, &lines, layout->delimiter);
        if (fields.decimal_commas != 0)
            return true;
    }
    return false;
}

bool dw_csv_layout_find(DwCsvLayout *layout, const char *text)
{
    /* A tie goes to the earlier, since a comma may be a decimal one beside any of them. */
    static const char delimiters[] = "\t;| ,";
    DwCsvLayout single = {.delimiter = '\n'};
    int single_score = survey(text, single.delimiter, &single.columns);
    int best = 0;

    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        uint64_t columns = 0;
        int score = survey(text, *delimiter, &columns);
        /* Cut at its spaces, "1, 2" would seem to have "1," and "2". */
        if (score > best || (score == best && score > 0 && *delimiter == ',' &&
                             layout->delimiter == ' ' && strstr(text, ", "))) {
            best = score;
            *layout = (DwCsvLayout){*delimiter, .columns = columns};
        }
    }
    if (single_score > 0)
        find_start(&single, text);
    if (best > 0)
        find_start(layout, text);
    if (best > 0 && layout->delimiter == ',' && single_score >= best
            ? is_one_column(layout, &single)
            : single_score > best)
        *layout = single;
    if (MAX(best, single_score) > 0)
        layout->has_decimal_commas = layout->delimiter != ',' || quotes_decimal_commas(layout);
    return MAX(best, single_score) > 0;
}
