/* A document's frames as a table in source code, which the writers of each language share. */
#pragma once

#include "formats/format.h"
#include "formats/packing.h"

#define DW_LONGEST_TABLE_NAME 40

typedef struct {
    /* With room for what makes it distinct. */
    char small[DW_LONGEST_TABLE_NAME + 12];
    char capitals[DW_LONGEST_TABLE_NAME + 12];
} DwTableName;

typedef struct {
    const DwDocument *document;
    DwPackedLayout layout;
    int frames;
    /* From the letters and digits of the file's name. */
    DwTableName name;
} DwPackedTable;

bool dw_packed_table_init(DwPackedTable *table, const DwDocument *document, DwPacking packing,
                          const char *path, GError **error);
void dw_packed_table_clear(DwPackedTable *table);
/* The same, unless other files' names would give it too. */
DwTableName dw_table_distinct_name(const char *path);

/* A new text with the first line, between the language's comment marks. */
GString *dw_packed_table_start(const DwPackedTable *table, const char *open, const char *close);
/* In hex, with this many bytes to a number. */
void dw_packed_table_print_frame(const DwPackedTable *table, GString *text, int frame,
                                 int number_bytes, const char *line_start, const char *line_end);
void dw_packed_table_print_durations(const DwPackedTable *table, GString *text);
/* Each line is `before`, the prefixed name, `between` and the value. */
void dw_packed_table_print_constants(const DwPackedTable *table, GString *text, const char *before,
                                     const char *between);

/* The names of those constants. Ends with NULL. */
extern const char *const dw_table_constants[];

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwPackedTable, dw_packed_table_clear)
