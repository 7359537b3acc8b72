/* The columns of numbers in a CSV file, as oscilloscopes and spreadsheets save it. */
#pragma once

#include "base/base.h"

#define DW_MAX_CSV_VALUES 32000000

typedef struct {
    char *name;
    /* In the file, from 1. */
    int place;
    /* Of double, one for each row; NAN where it has none. */
    GArray *values;
    /* It is time or a count, or mostly empty, so it is plotted only on request. */
    bool is_aside;
    /* Names the first cell that holds a word instead, or is NULL. */
    char *fault;
} DwCsvColumn;

/* Of DwCsvColumn: at least one. Errors name the label. */
GPtrArray *dw_csv_parse(const char *text, const char *label, GError **error);
GPtrArray *dw_csv_read(const char *path, GString *notes, GError **error);
/* By its name in any letter case, or its place. A miss lists the names. */
const DwCsvColumn *dw_csv_find(const GPtrArray *columns, const char *name, GError **error);
