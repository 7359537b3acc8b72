/* Key files, as people edit them by hand. */
#pragma once

#include "base/files.h"

/* In any text encoding. A missing file is an empty one. Errors name it, and quote none of it. */
GKeyFile *dw_key_file_read(const char *path, GError **error);
/* It makes the folder, and only the owner can read the file. */
bool dw_key_file_write_private(GKeyFile *keys, const char *path, GError **error);

/* By a key in any letter case; NULL if there is none. The caller frees it. */
char *dw_key_get(GKeyFile *keys, const char *group, const char *key);
/* With NULL, it does nothing. */
void dw_key_set(GKeyFile *keys, const char *group, const char *key, const char *value);
