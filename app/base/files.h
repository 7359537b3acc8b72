/* Reading with a size limit, and writing that never leaves half a file. */
#pragma once

#include "base/decode.h"

#define DW_MAX_FILE_BYTES ((size_t)256 * 1024 * 1024)

/* The path "-" is standard input. Errors name the file. */
GBytes *dw_file_read(const char *path, GCancellable *cancellable, GError **error);
/* The same, decoded by dw_text_decode(). */
char *dw_file_read_text(const char *path, GString *notes, GError **error);
/* Finds what would stop a write, as far as that can be known without writing. */
bool dw_file_check_writable(const char *path, GError **error);
/* After a failure or a crash the old file is still whole. A link is written through. Errors name
 * the file. */
bool dw_file_write(const char *path, GBytes *bytes, GError **error);
bool dw_file_write_text(const char *path, const char *text, GError **error);
/* The same under a lock of the caller's: the temporary's name is fixed, so crashes leave one at
 * most. */
bool dw_file_write_through(const char *path, const char *temporary_name, int mode, GBytes *bytes,
                           GError **error);
/* The same for a file of our own that only its owner may read. It makes the folder too. */
bool dw_file_write_private(const char *path, GBytes *bytes, GError **error);
/* The path as messages show it, on one line. */
char *dw_file_label(const char *path);
