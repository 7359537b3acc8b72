/*
 * The session that a window edits. Every change goes through it as commands.
 *
 * Signals: "edited" when the document or the current frame differs, in mid-gesture too;
 * "changed" once anything has settled; "echo" (text, is_output) for the console's log;
 * "previewed" when the preview's time has been set;
 * "failed" (message) when a command that was not typed fails; and "rejected" (message, lines,
 * column) when a typed one does, with the lines from the bad one on.
 */
#pragma once

#include "script/session.h"

#define DW_TYPE_EDITOR (dw_editor_get_type())
G_DECLARE_FINAL_TYPE(DwEditor, dw_editor, DW, EDITOR, GObject)

DwEditor *dw_editor_new(const DwSessionHost *host, gpointer host_data);
/* For reading, and for the view; follow a change to that with dw_editor_announce(). */
DwSession *dw_editor_session(DwEditor *self);
const DwDocument *dw_editor_document(DwEditor *self);
void dw_editor_announce(DwEditor *self);
/* It counts as an edit for "edited", since the document now plays differently. */
void dw_editor_set_sign(DwEditor *self, const DwSign *sign);
/* The time that messages are previewed for, as a new reference. Setting NULL goes back to the
 * present. */
GDateTime *dw_editor_preview_time(DwEditor *self);
void dw_editor_set_preview_time(DwEditor *self, GDateTime *time);
/* Takes over the document, and forgets the undo history. */
void dw_editor_replace(DwEditor *self, DwDocument *document);

/* Ends any gesture, runs lines of commands as one undo step, and echoes them. */
bool dw_editor_run(DwEditor *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same for typed lines. They wait their turn behind a command that has not finished. */
void dw_editor_run_typed(DwEditor *self, const char *text);
bool dw_editor_is_typing(DwEditor *self);

/*
 * A typed command that needs a thread or an answer returns dw_editor_suspend() from the host, and
 * later, from the main loop, calls dw_editor_resume() with its outcome.
 */
bool dw_editor_suspend(GError **error);
void dw_editor_resume(DwEditor *self, const GError *error);
/* For IMPORT, whose line runs again with this picture on offer. */
void dw_editor_resume_import(DwEditor *self, DwDocument *picture);
/* The lines that wait were meant for a document that has gone, so they will not run. */
void dw_editor_abandon_typed(DwEditor *self);

void dw_editor_print(DwEditor *self, const char *text);
/* Lends IMPORT a picture that has been read already, until it is called with NULL. */
void dw_editor_offer_import(DwEditor *self, DwDocument *document);
DwDocument *dw_editor_offered_import(DwEditor *self);

/* All that runs during a gesture is one undo step, and is echoed at its end. */
void dw_editor_begin_gesture(DwEditor *self);
bool dw_editor_run_in_gesture(DwEditor *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes back what the gesture has run so far. */
void dw_editor_rewind_gesture(DwEditor *self);
void dw_editor_end_gesture(DwEditor *self);
bool dw_editor_in_gesture(DwEditor *self);
