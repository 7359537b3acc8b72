#include "bench/csv.h"

#include "base/files.h"
#include "bench/csv_layout.h"

#include <math.h>

typedef struct {
    DwCsvLayout layout;
    const char *label;
    guint rows;
    int64_t total;
    GArray *values[DW_MAX_CSV_COLUMNS];
    guint numbers[DW_MAX_CSV_COLUMNS];
    guint words[DW_MAX_CSV_COLUMNS];
    char *faults[DW_MAX_CSV_COLUMNS];
    /* Words after the last line of data are a footer, so a fault counts only once more data has
     * come. */
    uint64_t standing_faults;
    uint64_t pending_faults;
} Reader;

static void column_free(gpointer data)
{
    DwCsvColumn *column = data;

    g_free(column->name);
    g_array_unref(column->values);
    g_free(column->fault);
    g_free(column);
}

static void fill_gap(Reader *reader, GArray *values)
{
    for (double missing = NAN; values->len < reader->rows; reader->total++)
        g_array_append_val(values, missing);
}

static void note_words(Reader *reader, const DwCsvLine *fields, int line_number)
{
    for (int i = 0; i < fields->count; i++) {
        if (!(fields->words >> i & 1))
            continue;
        reader->words[i]++;
        if (!reader->faults[i]) {
            g_autofree char *word = dw_excerpt(fields->starts[i], fields->ends[i]);
            reader->faults[i] =
                g_strdup_printf(_("%s:%d: “%s” is not a number"), reader->label, line_number, word);
        }
    }
    reader->pending_faults |= fields->words;
}

static void add_row(Reader *reader, const DwCsvLine *fields)
{
    for (int i = 0; i < fields->count && reader->total <= DW_MAX_CSV_VALUES; i++) {
        if (!(fields->numbers >> i & 1))
            continue;
        if (!reader->values[i])
            reader->values[i] = g_array_new(FALSE, FALSE, sizeof(double));
        fill_gap(reader, reader->values[i]);
        double value =
            fields->values[i] *
            (fields->may_be_thousands >> i & 1 && !reader->layout.has_decimal_commas ? 1000 : 1);
        g_array_append_val(reader->values[i], value);
        reader->numbers[i]++;
        reader->total++;
    }
    reader->rows++;
}

/* Returns the rows up to the last line of data. */
static guint read_rows(Reader *reader)
{
    DwLines lines = reader->layout.data;
    DwCsvLine fields;
    guint rows = 0;

    while (reader->total <= DW_MAX_CSV_VALUES && dw_lines_next(&lines)) {
        if (lines.start == lines.end || *lines.start == '#')
            continue;
        dw_csv_line_cut(&fields, &lines, reader->layout.delimiter);
        if (fields.words != 0)
            note_words(reader, &fields, lines.number);
        if (fields.numbers != 0)
            add_row(reader, &fields);
        if (dw_csv_is_data(&reader->layout, &fields)) {
            reader->standing_faults |= reader->pending_faults;
            rows = reader->rows;
        }
    }
    return rows;
}

static bool rises(const GArray *values)
{
    const double *all = (const double *)values->data;

    for (guint i = 1; i < values->len; i++)
        if (all[i] < all[i - 1])
            return false;
    return !(all[0] == all[values->len - 1]) || values->len == 1;
}

static char *name_of(const DwCsvLine *header, int index)
{
    if (index >= header->count || header->starts[index] == header->ends[index])
        return g_strdup_printf(_("Column %d"), index + 1);

    g_autofree char *typed =
        g_strndup(header->starts[index], header->ends[index] - header->starts[index]);
    GString *name = g_string_new(typed);
    g_string_replace(name, "\"\"", "\"", 0);
    return g_string_free(name, FALSE);
}

static GPtrArray *gather(Reader *reader, guint rows)
{
    GPtrArray *columns = g_ptr_array_new_with_free_func(column_free);
    DwCsvColumn *first = NULL;
    int full = 0;

    for (int i = 0; i < DW_MAX_CSV_COLUMNS; i++) {
        g_autoptr(GArray) values = reader->values[i];
        g_autofree char *fault = reader->faults[i];
        if (!values || rows == 0 ||
            (reader->numbers[i] <= reader->words[i] && !(reader->layout.columns >> i & 1)))
            continue;

        DwCsvColumn *column = g_new(DwCsvColumn, 1);
        reader->rows = rows;
        if (reader->total <= DW_MAX_CSV_VALUES)
            fill_gap(reader, values);
        *column = (DwCsvColumn){name_of(&reader->layout.header, i), i + 1,
                                g_array_set_size(g_steal_pointer(&values), rows),
                                2 * reader->numbers[i] < rows && !(reader->layout.columns >> i & 1),
                                reader->standing_faults >> i & 1 ? g_steal_pointer(&fault) : NULL};
        g_ptr_array_add(columns, column);
        if (!column->is_aside && full++ == 0)
            first = column;
    }
    /* Unless words came before it, as dates do. */
    if (full > 1 && (first->place == 1 || reader->words[0] < rows))
        first->is_aside = rises(first->values);
    return columns;
}

GPtrArray *dw_csv_parse(const char *text, const char *label, GError **error)
{
    Reader reader = {.label = label};
    guint rows = dw_csv_layout_find(&reader.layout, text) ? read_rows(&reader) : 0;
    g_autoptr(GPtrArray) columns = gather(&reader, reader.total <= DW_MAX_CSV_VALUES ? rows : 0);

    if (reader.total > DW_MAX_CSV_VALUES)
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("%s: the file has more than %d million values"), label,
                    DW_MAX_CSV_VALUES / 1000000);
    else if (columns->len == 0)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("%s: the file has no column of numbers"),
                    label);
    else
        return g_steal_pointer(&columns);
    return NULL;
}

GPtrArray *dw_csv_read(const char *path, GString *notes, GError **error)
{
    g_autofree char *text = dw_file_read_text(path, notes, error);
    g_autofree char *label = dw_file_label(path);

    return text ? dw_csv_parse(text, label, error) : NULL;
}

static char *folded(const char *name)
{
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(name, -1));
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_ALL);

    return g_utf8_casefold(normal, -1);
}

const DwCsvColumn *dw_csv_find(const GPtrArray *columns, const char *name, GError **error)
{
    g_autofree char *wanted = folded(name);
    g_autoptr(GString) names = g_string_new(NULL);
    const DwCsvColumn *by_place = NULL;

    for (guint i = 0; i < columns->len; i++) {
        const DwCsvColumn *column = columns->pdata[i];
        g_autofree char *own = folded(column->name);
        g_autofree char *place = g_strdup_printf("%d", column->place);
        if (g_str_equal(own, wanted))
            return column;
        if (g_str_equal(place, wanted))
            by_place = column;
        g_string_append_printf(names, "%s“%s”", i > 0 ? ", " : "", column->name);
    }

    g_autofree char *valid = g_utf8_make_valid(name, -1);
    if (!by_place)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("there is no column of numbers called “%s”; the file has: %s"), valid,
                    names->str);
    return by_place;
}
