/*
 * The saved signs, in one key file that the window and the command line share. A section that
 * cannot be read is reported, and stays in the file as it is; the other signs go on working.
 */
#pragma once

#include "signs/sign.h"

#define DW_MAX_SIGN_NAME 100

/* The caller frees it. */
char *dw_signs_path(void);
/* Of DwSign; the caller frees it. What is wrong with a section goes to `problems`, which may be
 * NULL. */
GArray *dw_signs_read(GString *problems, GError **error);
/* By its exact name, or else in any letter case. A miss lists the names. */
bool dw_signs_find(const char *name, DwSign *sign, GError **error);
/* It takes the place of the sign called `old_name`; or with NULL, of any that has its own name. */
bool dw_signs_save(const DwSign *sign, const char *old_name, GError **error);
bool dw_signs_remove(const char *name, GError **error);
