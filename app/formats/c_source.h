/* The tables of numbers in a C header or an Arduino sketch, found without compiling it. */
#pragma once

#include "base/base.h"

#define DW_MAX_C_BYTES ((size_t)128 * 1024 * 1024)

typedef struct {
    char *name;
    /* Of one number, by its type, or else by the largest. */
    int number_bytes;
    /* Of uint32_t. */
    GArray *numbers;
    /* The numbers within its first inner braces, and within the first inside those; or 0. */
    guint group;
    guint subgroup;
    /* From a "32x16" in a comment just before it; or 0. */
    int width;
    int height;
    /* Its closing brace is missing. */
    bool is_cut;
} DwCTable;

/* Of DwCTable: those that hold numbers alone. The caller frees it. */
GPtrArray *dw_c_tables(const char *text);
/* Whether there is a table, as far as a quick look can tell. */
bool dw_c_has_table(const char *text);
/*
 * A constant whose name ends with this word in any letter case, for choice one that starts as the
 * table's name does; or 0.
 */
int dw_c_constant(const char *text, const char *table, const char *word);
