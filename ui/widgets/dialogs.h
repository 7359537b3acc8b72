/* Messages, questions and file choosers. */
#pragma once

#include "formats/format.h"
#include "widgets/helpers.h"

/* The message is plain text. */
void dw_show_error(GtkWindow *parent, const char *heading, const char *message);
/* The same for a job's error, unless it was cancelled or `parent` is NULL. */
void dw_show_failure(GtkWindow *parent, const char *heading, const GError *error);
/* Shows a question in plain text. It emits "response::accept" if the user picks `verb`. */
GObject *dw_ask_before_harm(GtkWindow *parent, const char *heading, const char *body,
                            const char *verb);
/* A passing message, in the window that holds `widget`. */
void dw_show_toast(gpointer widget, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* What dw_note() has gathered, if anything, as a message that stays. */
void dw_show_notes(gpointer widget, const GString *notes);
/* To the clipboard, with a passing message. */
void dw_copy_text(gpointer widget, const char *text);

/* The path is NULL if the user cancels. */
typedef void (*DwPathChosen)(const char *path, gpointer data);

/* It starts in the folder of `neighbour`; if that is NULL, in the working folder. */
void dw_choose_file_to_open(GtkWindow *parent, const char *title, const char *neighbour,
                            bool only_pictures, DwPathChosen chosen, gpointer data);
/* Any file, or a folder. */
void dw_choose_path(GtkWindow *parent, const char *title, bool is_folder, DwPathChosen chosen,
                    gpointer data);
/* A file, straight into a setting. The key must last. */
void dw_choose_path_setting(GtkWindow *parent, const char *title, GSettings *settings,
                            const char *key);
/* A name that ends in no known extension gets the format's. `suggestion` is a name
 * or a path. */
void dw_choose_file_to_write(GtkWindow *parent, const char *title, const char *suggestion,
                             const DwFormat *format, DwPathChosen chosen, gpointer data);
