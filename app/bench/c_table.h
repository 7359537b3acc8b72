/* Tables of bytes as C. Nothing that a user typed gets into them but as numbers. */
#pragma once

#include "base/base.h"

/* With the comment, and what the tables need. */
GString *dw_c_file_new(const char *comment);
/* With 0 rows it has one dimension. */
void dw_c_file_add_table(GString *file, const char *name, const uint8_t *bytes, int rows,
                         int columns);
