/* One line of a CSV file, cut into fields. */
#pragma once

#include "base/decode.h"

#define DW_MAX_CSV_COLUMNS 64

/* Each mask has a bit for each field. Further fields are left out. */
typedef struct {
    int count;
    uint64_t numbers;
    /* Neither a number, nor empty, nor a word for a missing one. */
    uint64_t words;
    /* Quoted numbers with one comma and no point: those such as 1,000, and those such as 1,5 or
     * 0,125. */
    uint64_t may_be_thousands;
    uint64_t decimal_commas;
    double values[DW_MAX_CSV_COLUMNS];
    /* Without quotes and outer space. */
    const char *starts[DW_MAX_CSV_COLUMNS];
    const char *ends[DW_MAX_CSV_COLUMNS];
} DwCsvLine;

/* A space as the delimiter stands for any run of them, and '\n' for none. */
void dw_csv_line_cut(DwCsvLine *fields, const DwLines *line, char delimiter);
