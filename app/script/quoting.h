/* Where a text or a file's name begins and ends, as people type them. */
#pragma once

#include "base/decode.h"

/* A part of a line, with no outer white space. */
typedef struct {
    const char *start;
    const char *end;
} DwSlice;

/* Takes off straight quotes that enclose all of it, but not those of "Hi" and "Bye". */
DwSlice dw_unquote_text(DwSlice text);
/* Takes off quotes of any kind, and a comment or a semicolon that follows the name. */
DwSlice dw_unquote_file(DwSlice name);

/* Text, or a file's name, as an argument that reads back the same: quoted where it must be. */
char *dw_quote_text(const char *text);
char *dw_quote_file(const char *name);
