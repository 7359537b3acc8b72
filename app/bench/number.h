/* Numbers as people and instruments write them, whatever the locale. */
#pragma once

#include "base/base.h"

/*
 * All of the text must be the number. Of a point and a comma the later is the decimal one, and one
 * that stands twice parts thousands, as a space or an apostrophe does.
 */
bool dw_number_scan(const char *start, const char *end, double *value);
/* Takes such as "16 MHz", "4k", "16,000,000" and "50%" too. The error is one of usage. */
bool dw_quantity_parse(const char *text, double *value, GError **error);
/* With a point, and up to this many significant digits. */
char *dw_number_text(double value, int digits);
