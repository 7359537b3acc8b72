/* The one place where text files become UTF-8. */
#pragma once

#include "base/base.h"

/*
 * Reads UTF-8, UTF-16, UTF-32, TIS-620 and Windows-1252, with or without a byte-order mark, and any
 * line ends. The result has "\n" line ends. A doubtful guess goes into `notes`, after `label`; both
 * may be NULL.
 */
char *dw_text_decode(GBytes *bytes, const char *label, GString *notes, GError **error);

/* Walks a text's lines without copying them. Start with {.rest = text}. */
typedef struct {
    const char *rest;
    int number;
    /* The whole line, then its part without outer white space. */
    const char *line;
    const char *start;
    const char *end;
} DwLines;

bool dw_lines_next(DwLines *lines);
/* The column of a place in the current line, in characters from 1. */
int dw_lines_column(const DwLines *lines, const char *place);

/* These know the no-break and zero-width spaces that come with pasted text. */
const char *dw_skip_space(const char *start, const char *end);
const char *dw_trim_space(const char *start, const char *end);
bool dw_is_space(const char *place);

/* At most the first 40 characters, for quoting in a message. */
char *dw_excerpt(const char *start, const char *end);

/* A copy that cannot move a terminal's cursor or start a line: controls become \n, \x1b and so on.
 */
char *dw_escape_controls(const char *text);

/* What a device calls itself, as one short line of valid text. Nobody frees it. */
const char *dw_foreign_name(const char *bytes);
