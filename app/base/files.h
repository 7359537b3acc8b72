/* Reading with a size limit, and writing that never leaves half a file. */
#pragma once

#include "base/decode.h"

#define DW_MAX_FILE_BYTES ((size_t)256 * 1024 * 1024)

/* The path "-" is standard input. Errors name the file. */
GBytes *dw_file_read(const char *path, GError **error);
/* The same, decoded by dw_text_decode(). */
char *dw_file_read_text(const char *path, GError **error);
/* After a failure or a crash the old file is still whole. Errors name the file. */
bool dw_file_write(const char *path, GBytes *bytes, GError **error);
bool dw_file_write_text(const char *path, const char *text, GError **error);
/* The same under a lock of the caller's: the temporary's name is fixed, so crashes leave one at
 * most. */
bool dw_file_write_through(const char *path, const char *temporary, int mode, GBytes *bytes,
                           GError **error);
/* The path as messages show it. */
char *dw_file_label(const char *path);
