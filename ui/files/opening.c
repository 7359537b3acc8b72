/* The ways in which a window gets another document. Files are read before the old one is given up.
 */
#include "base/files.h"
#include "files/files_private.h"
#include "files/import_dialog.h"
#include "files/recent.h"
#include "formats/script_file.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

typedef struct {
    DwFiles *files;
    /* One of these three says where the document comes from. */
    char *path;
    char *name;
    DwDraft *draft;
    /* A picture goes into the open document. */
    bool imports;
    bool is_work;
    int frame;

    GBytes *picture;
    DwDocument *document;
    const DwFormat *format;
} Opening;

static Opening *opening_new(Opening opening)
{
    return g_memdup2(&opening, sizeof opening);
}

static void opening_free(Opening *opening)
{
    g_free(opening->path);
    g_free(opening->name);
    g_clear_pointer(&opening->draft, dw_draft_free);
    g_clear_pointer(&opening->picture, g_bytes_unref);
    g_clear_pointer(&opening->document, dw_document_free);
    g_free(opening);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Opening, opening_free)

static void adopt(DwFiles *self, bool proceed, gpointer data)
{
    g_autoptr(Opening) opening = data;
    const DwDocument *saved = opening->is_work ? NULL : opening->document;

    if (!proceed)
        return;
    /* A new, blank document suits whichever page is open. */
    bool is_blank = !opening->path && !opening->name && !opening->is_work;
    dw_editor_replace(self->editor, dw_document_copy(opening->document));
    if (opening->path)
        dw_files_note_file(self, saved, opening->path, opening->format);
    else
        dw_files_note_no_file(self, saved, opening->name);
    if (!is_blank)
        gtk_widget_activate_action(GTK_WIDGET(self->window), "win.page", "s",
                                   opening->document->messages ? "marquee" : "editor");
    if (opening->frame > 0 && opening->frame < dw_document_frame_count(opening->document))
        dw_editor_run(self->editor, "GOTOFRAME %d", opening->frame + 1);
}

static bool read_file(gpointer data, GCancellable *cancellable, GError **error)
{
    Opening *opening = data;
    g_autoptr(GBytes) bytes = dw_file_read(opening->path, error);

    if (bytes && dw_bytes_are_picture(bytes))
        opening->picture = g_steal_pointer(&bytes);
    else if (bytes)
        opening->document = dw_read_bytes(bytes, opening->path, NULL, &opening->format, error);
    return (opening->picture || opening->document) &&
           !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void on_read(gpointer data, const GError *error)
{
    g_autoptr(Opening) opening = data;
    DwFiles *self = opening->files;

    if (error && !dw_error_is_cancellation(error))
        dw_show_error(self->window, _("Cannot Open the File"), error->message);
    else if (!error && opening->picture)
        dw_import_dialog_show(self->window, self, self->editor, opening->picture, opening->path,
                              !opening->imports);
    else if (!error)
        dw_files_ask_about_unsaved(self, adopt, g_steal_pointer(&opening));
}

static void open_path(DwFiles *self, const char *path, bool imports, int frame)
{
    if (strrchr(path, '.') &&
        dw_name_index((const char *[]){".csv", ".tsv", NULL}, strrchr(path, '.')) >= 0) {
        gtk_widget_activate_action(GTK_WIDGET(self->window), "win.plot", "^ay", path);
        return;
    }

    Opening *opening =
        opening_new((Opening){self, g_strdup(path), .imports = imports, .frame = frame});

    dw_job_start((DwJob){read_file, on_read, opening}, self->window, _("Opening…"), NULL);
}

static void open_location(DwFiles *self, GFile *file, bool imports)
{
    if (g_file_peek_path(file))
        open_path(self, g_file_peek_path(file), imports, 0);
    else
        dw_show_error(self->window, _("Cannot Open the File"),
                      _("Save it on this computer first."));
}

void dw_files_open(DwFiles *self, const char *path)
{
    open_path(self, path, false, 0);
}

void dw_files_open_location(DwFiles *self, GFile *file)
{
    open_location(self, file, false);
}

void dw_files_drop(DwFiles *self, GFile *file)
{
    open_location(self, file, true);
}

static void on_chosen_to_open(const char *path, gpointer self)
{
    if (path)
        open_path(self, path, false, 0);
}

static void on_chosen_to_import(const char *path, gpointer self)
{
    if (path)
        open_path(self, path, true, 0);
}

void dw_files_choose_and_open(DwFiles *self)
{
    dw_choose_file_to_open(self->window, _("Open"), self->path, false, on_chosen_to_open, self);
}

void dw_files_choose_and_import(DwFiles *self)
{
    dw_choose_file_to_open(self->window, _("Import Picture"), self->path, true, on_chosen_to_import,
                           self);
}

void dw_files_start(DwFiles *self, DwDocument *document, const char *name, bool is_work)
{
    dw_files_ask_about_unsaved(self, adopt,
                               opening_new((Opening){self, .name = g_strdup(name),
                                                     .is_work = is_work, .document = document}));
}

void dw_files_open_example(DwFiles *self, const char *name)
{
    const char *title = NULL;
    DwDocument *document = dw_example_read(name, &title);

    if (document)
        dw_files_start(self, document, title, false);
}

void dw_files_resume(DwFiles *self)
{
    g_autofree char *path = NULL;

    g_settings_get(self->settings, "last-file", "^ay", &path);
    if (g_settings_get_boolean(self->settings, "reopen") &&
        g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        open_path(self, path, false, g_settings_get_int(self->settings, "last-frame"));
    } else if (!g_settings_get_boolean(self->settings, "welcomed")) {
        g_settings_set_boolean(self->settings, "welcomed", TRUE);
        dw_files_open_example(self, "welcome");
        gtk_widget_activate_action(GTK_WIDGET(self->window), "win.send-if-virtual", NULL);
    }
}

static bool read_draft(gpointer data, GCancellable *cancellable, GError **error)
{
    Opening *opening = data;

    opening->document = dw_draft_read(opening->draft, &opening->path, error);
    return opening->document != NULL;
}

static void on_draft_read(gpointer data, const GError *error)
{
    g_autoptr(Opening) opening = data;
    DwFiles *self = opening->files;

    if (error) {
        g_autofree char *kept = dw_draft_set_aside(opening->draft);
        g_autofree char *label = g_filename_display_name(kept);
        g_autofree char *message =
            g_strdup_printf(_("%s\n\nIt is kept as %s"), error->message, label);
        dw_show_error(self->window, _("Cannot Recover a Draft"), message);
        return;
    }

    DwDraft *draft = g_steal_pointer(&opening->draft);
    opening->format = opening->path ? dw_format_for_name(opening->path) : NULL;
    adopt(self, true, g_steal_pointer(&opening));
    dw_autosave_adopt(self->autosave, draft);
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.notice", "s",
                               _("Dotwright did not close properly. Your unsaved work is back."));
}

void dw_files_recover(DwFiles *self, DwDraft *draft)
{
    dw_job_start((DwJob){read_draft, on_draft_read,
                         opening_new((Opening){self, .draft = draft, .is_work = true})},
                 self->window, _("Recovering Your Work…"), NULL);
}

bool dw_files_load_command(DwFiles *self, const char *path, GError **error)
{
    if (!path || !*path) {
        dw_files_choose_and_open(self);
        return true;
    }

    DwReadOptions options = dw_script_read_options(dw_editor_session(self->editor));
    /* To a command line, "-" would mean standard input. */
    g_autoptr(Opening) opening =
        opening_new((Opening){self, .path = g_canonicalize_filename(path, NULL)});
    opening->document = dw_read_file(opening->path, &options, &opening->format, error);
    if (!opening->document)
        return false;
    if (opening->format->is_picture) {
        opening->name = g_filename_display_basename(path);
        g_clear_pointer(&opening->path, g_free);
    }
    dw_files_ask_about_unsaved(self, adopt, g_steal_pointer(&opening));
    return true;
}
