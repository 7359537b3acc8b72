/* Running a script file, with LOAD and SAVE on real files. */
#pragma once

#include "formats/format.h"
#include "script/session.h"

/* Pictures are fitted to the session's canvas, in its style. */
DwReadOptions dw_script_read_options(const DwSession *session);
/* What a script's IMPORT, LOAD and SAVE do; the window has its own. */
DwDocument *dw_script_read(DwSession *session, const char *path, GError **error);
bool dw_script_load(DwSession *session, const char *path, GError **error);
bool dw_script_save(DwSession *session, const char *path, GError **error);

/* What a rehearsal for a real run asks of the board. */
typedef struct {
    /* Whether the board would take the document, or with `mode_only` its mode. */
    bool (*try_board)(const DwDocument *document, bool mode_only, gpointer data, GError **error);
    gpointer data;
    /* Set by the rehearsal: whether a real run would do more than draw. */
    bool has_effects;
} DwRealRun;

/*
 * Runs a script without touching a file or a board, and returns what it drew. With `real_run`,
 * which may be NULL, it also fails where a file could not be written or the board would refuse.
 */
DwDocument *dw_script_rehearse(const DwSource *source, DwRealRun *real_run, GError **error);

/* A session on the canvas that the source's options ask for. */
DwSession *dw_script_session_new(const DwSource *source, const DwSessionHost *host,
                                 gpointer host_data);
