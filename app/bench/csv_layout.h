/* How a CSV file is laid out: what parts its fields, where its numbers begin, and their names. */
#pragma once

#include "bench/csv_line.h"

typedef struct {
    char delimiter;
    /* The fields that most lines have numbers in. */
    uint64_t columns;
    /* If not, a quoted "1,000" is a thousand. */
    bool has_decimal_commas;
    /* Just before the first line of numbers. */
    DwLines data;
    /* It has no fields if there is none. */
    DwCsvLine header;
} DwCsvLayout;

/* False if the text has no numbers. */
bool dw_csv_layout_find(DwCsvLayout *layout, const char *text);
bool dw_csv_is_data(const DwCsvLayout *layout, const DwCsvLine *fields);
