#include "files/autosave.h"

#include "widgets/dialogs.h"
#include "widgets/job.h"

/* With the time that writing takes, at most 3 s of work are at risk. */
#define DELAY_MS 2500

typedef struct {
    DwDocument *document;
    DwOrigin origin;
} Work;

struct DwAutosave {
    GtkWindow *window;
    DwDraft *draft;
    bool is_wanted;
    /* What has yet to be written, and what a thread is writing. A document may be NULL. */
    Work waiting;
    Work writing;
    guint timer;
    bool has_reported;
};

static void work_clear(Work *work)
{
    g_clear_pointer(&work->document, dw_document_free);
    dw_origin_clear(&work->origin);
}

static bool write_draft(gpointer data, GCancellable *cancellable, GError **error)
{
    DwAutosave *self = data;

    return dw_draft_write(self->draft, self->writing.document, &self->writing.origin, error);
}

static void proceed(DwAutosave *self);

static void on_written(gpointer data, const GError *error)
{
    DwAutosave *self = data;

    work_clear(&self->writing);
    if (error && !self->has_reported && self->is_wanted) {
        g_autofree char *message = g_strdup_printf(
            _("%s\n\nA crash would lose your changes, so save them yourself."), error->message);
        dw_show_error(self->window, _("Cannot Keep a Draft"), message);
    }
    self->has_reported = error != NULL;
    proceed(self);
}

static void proceed(DwAutosave *self)
{
    if (self->writing.document)
        return;
    if (!self->is_wanted) {
        dw_draft_discard(self->draft);
    } else if (self->waiting.document && self->timer == 0) {
        self->writing = self->waiting;
        self->waiting = (Work){0};
        dw_job_start((DwJob){write_draft, on_written, self}, NULL, NULL, NULL);
    }
}

static gboolean on_timer(gpointer data)
{
    DwAutosave *self = data;

    self->timer = 0;
    proceed(self);
    return G_SOURCE_REMOVE;
}

void dw_autosave_update(DwAutosave *autosave, const DwDocument *document, const char *path,
                        const char *checksum)
{
    work_clear(&autosave->waiting);
    autosave->is_wanted = document != NULL;
    if (!document) {
        g_clear_handle_id(&autosave->timer, g_source_remove);
        proceed(autosave);
        return;
    }
    autosave->waiting = (Work){dw_document_copy(document), {g_strdup(path), g_strdup(checksum)}};
    /* Later edits do not restart it, or steady drawing would never be kept. */
    if (autosave->timer == 0)
        autosave->timer = g_timeout_add(DELAY_MS, on_timer, autosave);
}

void dw_autosave_flush(DwAutosave *autosave)
{
    g_clear_handle_id(&autosave->timer, g_source_remove);
    proceed(autosave);
    while (autosave->writing.document)
        g_main_context_iteration(NULL, TRUE);
}

DwAutosave *dw_autosave_new(GtkWindow *window)
{
    DwAutosave *autosave = g_new0(DwAutosave, 1);

    autosave->window = window;
    autosave->draft = dw_draft_new();
    return autosave;
}

void dw_autosave_adopt(DwAutosave *autosave, DwDraft *draft)
{
    dw_draft_free(autosave->draft);
    autosave->draft = draft;
    autosave->is_wanted = true;
}

void dw_autosave_free(DwAutosave *autosave)
{
    g_clear_handle_id(&autosave->timer, g_source_remove);
    work_clear(&autosave->waiting);
    autosave->has_reported = true;
    while (autosave->writing.document)
        g_main_context_iteration(NULL, TRUE);
    dw_draft_free(autosave->draft);
    g_free(autosave);
}
