/* What every part of the library needs: GLib, translation and the error domain. */
#pragma once

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <stdbool.h>
#include <stdint.h>

#define DW_ERROR (dw_error_quark())
GQuark dw_error_quark(void);

typedef enum {
    DW_ERROR_INVALID,
    DW_ERROR_LIMIT,
    DW_ERROR_USAGE,
    DW_ERROR_FILE,
    /* The board cannot show this content, though the line is sound. */
    DW_ERROR_UNSUITED,
    /* The adapter cannot run at this baud rate. */
    DW_ERROR_BAUD,
    /* An Arduino has other firmware than its sign needs. */
    DW_ERROR_FIRMWARE,
    /* From here on, faults of the line, which may pass. */
    DW_ERROR_PORT_MISSING,
    DW_ERROR_PORT_DENIED,
    DW_ERROR_PORT_BUSY,
    DW_ERROR_PORT_LOST,
    DW_ERROR_NO_ANSWER,
    DW_ERROR_BOARD_RESTARTED,
} DwErrorCode;

/* Sets the error and gives false, for `return dw_fail(...)`. */
#define dw_fail(error, code, ...) (g_set_error(error, DW_ERROR, code, __VA_ARGS__), false)

/* Sets up the locale and translations; call first in main(). */
void dw_init(void);

/* The first of these paths, from the program's own folder, that exists; or NULL. Ends with NULL. */
char *dw_find_beside_program(const char *const *paths);

/* Frees `*text`, and puts a copy of `value` in its place. */
void dw_set_text(char **text, const char *value);
/* Nobody frees it, and equal texts are the same pointer. */
const char *dw_intern_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Adds a line about what was guessed, dropped or changed. `notes` may be NULL. */
void dw_note(GString *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* In any letter case, and with "colour" and "centre" spelt either way. */
bool dw_is_same_name(const char *typed, size_t length, const char *name);
/* A copy with those two words spelt the other way. */
char *dw_respell(const char *name);
/* The place of `name` in a NULL-ended list, as dw_is_same_name() compares; or -1. */
int dw_name_index(const char *const *names, const char *name);
/* Anything but a whole number within the bounds is a usage error. */
bool dw_whole_parse(const char *text, int64_t least, int64_t most, int64_t *number, GError **error);
/* WIDTHxHEIGHT, each from 1 to `most`. Anything else is a usage error. */
bool dw_size_parse(const char *text, int most, int *width, int *height, GError **error);

/* As dw_name_index(), but a miss is a usage error that lists the names. */
bool dw_parse_name(const char *const *names, const char *name, int *index, GError **error);
