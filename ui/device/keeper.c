/* Starting and stopping a player take a while, so one errand at a time runs on a thread. */
#include "device/keeper.h"

#include "base/files.h"
#include "formats/format.h"
#include "player/edition.h"
#include "player/file_watch.h"
#include "player/handover.h"
#include "widgets/job.h"

#include <glib/gstdio.h>

#define SETTLE_MS 20
/* A larger document would hold up the main loop. */
#define MOST_RECALLED_BYTES ((size_t)8 * 1024 * 1024)
/* A player that is killed writes nothing, so its lock is looked at. */
#define LOOK_SECONDS 2

typedef struct {
    DwKeeper *keeper;
    DwSign sign;
    /* Either of the first two, or the last alone. */
    DwContent *content;
    bool starts;
    bool stops;
    DwBrokerSettings *broker;

    char *mark;
    DwDocument *returned;
} Errand;

struct _DwKeeper {
    GObject parent;
    DwSignChoice *signs;
    DwBrokerSettings *broker;
    /* The sign that the rest is about; interned, or NULL. */
    const char *name;
    bool is_on;
    DwPlayerStatus *status;
    char *problem;
    DwContent *left;
    char *left_mark;
    char *tried_mark;

    Errand *running;
    Errand *next;
    DwFileWatch *watch;
    guint look_timer;
};

G_DEFINE_FINAL_TYPE(DwKeeper, dw_keeper, G_TYPE_OBJECT)

static guint changed_signal;
static guint returned_signal;

static void errand_free(Errand *errand)
{
    g_clear_pointer(&errand->content, dw_content_unref);
    g_clear_pointer(&errand->broker, dw_broker_settings_free);
    g_clear_pointer(&errand->returned, dw_document_free);
    g_free(errand->mark);
    g_free(errand);
}

static bool leave_content(Errand *errand, GError **error)
{
    g_autoptr(DwDocument) document = dw_document_copy(dw_content_document(errand->content));

    if (!dw_content_show(errand->content))
        g_clear_pointer(&document->messages, g_ptr_array_unref);

    g_autoptr(GBytes) bytes = dw_edition_bytes_of(document, &errand->sign, error);
    errand->mark = bytes ? dw_document_mark(bytes) : NULL;
    return bytes && dw_handover_leave(errand->sign.name, bytes, error);
}

static bool run_errand(gpointer data, GCancellable *cancellable, GError **error)
{
    Errand *errand = data;

    if (errand->stops) {
        g_autofree char *path = dw_handover_path(errand->sign.name, DW_HANDOVER_DOCUMENT);
        errand->returned = dw_read_file(path, NULL, NULL, NULL);
        return dw_handover_stop(errand->sign.name, error);
    }
    return (!errand->content || leave_content(errand, error)) &&
           (!errand->starts || dw_handover_start(errand->sign.name, errand->broker, error));
}

static void on_status_file(gpointer self)
{
    dw_keeper_look(self);
}

static gboolean on_look_timer(gpointer self)
{
    dw_keeper_look(self);
    return G_SOURCE_CONTINUE;
}

static void watch_player(DwKeeper *self, bool watches)
{
    if (watches == (self->watch != NULL))
        return;
    g_clear_pointer(&self->watch, dw_file_watch_free);
    g_clear_handle_id(&self->look_timer, g_source_remove);
    if (!watches)
        return;

    g_autofree char *path = dw_handover_path(self->name, DW_HANDOVER_STATUS);
    self->watch = dw_file_watch_new(path, SETTLE_MS, on_status_file, self);
    self->look_timer = g_timeout_add_seconds(LOOK_SECONDS, on_look_timer, self);
}

/* What an earlier window, or the command line, has left. */
static void learn_content(DwKeeper *self)
{
    const char *mark = self->status && !self->running ? self->status->document : NULL;
    g_autofree char *path = mark ? dw_handover_path(self->name, DW_HANDOVER_DOCUMENT) : NULL;
    GStatBuf file;

    if (!mark || g_strcmp0(mark, self->left_mark) == 0 || g_strcmp0(mark, self->tried_mark) == 0)
        return;
    dw_set_text(&self->tried_mark, mark);

    g_autoptr(GBytes) bytes =
        g_stat(path, &file) == 0 && (size_t)file.st_size <= MOST_RECALLED_BYTES
            ? dw_file_read(path, NULL, NULL)
            : NULL;
    g_autofree char *its_mark = bytes ? dw_document_mark(bytes) : NULL;
    g_autoptr(DwDocument) document =
        g_strcmp0(its_mark, mark) == 0 ? dw_read_bytes(bytes, path, NULL, NULL, NULL) : NULL;
    if (!document)
        return;
    g_clear_pointer(&self->left, dw_content_unref);
    self->left = dw_content_new(document, dw_sign_choice_sign(self->signs), NULL, NULL);
    dw_set_text(&self->left_mark, mark);
}

/* While an errand is under way, the switch stays as the user has set it. */
void dw_keeper_look(DwKeeper *self)
{
    bool is_playing = self->name && dw_handover_is_playing(self->name);
    bool was_on = self->is_on;

    if (!self->running) {
        self->is_on =
            is_playing || (self->name && dw_handover_returns(self->name) != DW_RETURNS_NEVER);
        watch_player(self, self->is_on);
    }
    if (was_on && !self->is_on)
        dw_set_text(&self->problem, _("The player in the background has stopped"));
    g_clear_pointer(&self->status, dw_player_status_free);
    self->status = is_playing && self->is_on ? dw_handover_status(self->name) : NULL;
    learn_content(self);
    if (was_on || self->is_on)
        g_signal_emit(self, changed_signal, 0);
}

static void start_next(DwKeeper *self);

static void on_errand_done(gpointer data, const GError *error)
{
    Errand *errand = data;
    g_autoptr(DwKeeper) self = errand->keeper;
    bool is_current = errand->sign.name == self->name;

    self->running = NULL;
    if (is_current && !error && errand->content) {
        g_clear_pointer(&self->left, dw_content_unref);
        self->left = dw_content_ref(errand->content);
        dw_set_text(&self->left_mark, errand->mark);
    }
    start_next(self);
    dw_keeper_look(self);
    if (is_current)
        dw_set_text(&self->problem, error ? error->message : NULL);
    if (is_current && !error && errand->returned && !self->is_on)
        g_signal_emit(self, returned_signal, 0, errand->returned);
    errand_free(errand);
    g_signal_emit(self, changed_signal, 0);
}

static void start_next(DwKeeper *self)
{
    if (self->running || !self->next)
        return;
    self->running = g_steal_pointer(&self->next);
    self->running->keeper = g_object_ref(self);
    dw_job_start((DwJob){run_errand, on_errand_done, self->running}, NULL, NULL, NULL);
}

/* It takes the place of one that waits, and inherits what that one had still to do. */
static void send_errand(DwKeeper *self, DwContent *content, bool starts, bool stops)
{
    Errand *waiting = self->next;
    bool inherits = waiting && !stops && waiting->sign.name == self->name;
    DwContent *newest = content ? content : inherits ? waiting->content : NULL;
    Errand errand = {.sign = *dw_sign_choice_sign(self->signs),
                     newest ? dw_content_ref(newest) : NULL,
                     starts || (inherits && waiting->starts),
                     stops,
                     self->broker ? dw_broker_settings_copy(self->broker) : NULL};

    g_clear_pointer(&self->next, errand_free);
    self->next = g_memdup2(&errand, sizeof errand);
    self->is_on = !stops;
    g_clear_pointer(&self->problem, g_free);
    g_clear_pointer(&self->status, dw_player_status_free);
    start_next(self);
    g_signal_emit(self, changed_signal, 0);
}

void dw_keeper_leave(DwKeeper *self, DwContent *content)
{
    g_return_if_fail(DW_IS_KEEPER(self) && self->name && content);

    send_errand(self, content,
                !self->is_on || (!self->running && !dw_handover_is_playing(self->name)), false);
}

void dw_keeper_set_broker(DwKeeper *self, const DwBrokerSettings *broker, bool restarts)
{
    bool changes = broker || self->broker;

    g_clear_pointer(&self->broker, dw_broker_settings_free);
    self->broker = broker ? dw_broker_settings_copy(broker) : NULL;
    if (restarts && changes && self->is_on)
        send_errand(self, NULL, true, false);
}

void dw_keeper_recall(DwKeeper *self)
{
    if (self->is_on)
        send_errand(self, NULL, false, true);
}

void dw_keeper_dismiss(DwKeeper *self)
{
    g_autoptr(GError) error = NULL;

    dw_keeper_look(self);
    g_clear_pointer(&self->problem, g_free);
    if (self->running)
        dw_keeper_recall(self);
    if (!self->is_on)
        return;
    self->is_on = false;
    dw_handover_stop(self->name, &error);
    dw_keeper_look(self);
    dw_set_text(&self->problem,
                error ? error->message : _("This window has taken the sign back from the player"));
    g_signal_emit(self, changed_signal, 0);
}

bool dw_keeper_is_on(DwKeeper *self)
{
    return self->is_on;
}

const DwPlayerStatus *dw_keeper_status(DwKeeper *self)
{
    return self->running ? NULL : self->status;
}

const char *dw_keeper_problem(DwKeeper *self)
{
    return self->problem;
}

const DwContent *dw_keeper_content(DwKeeper *self)
{
    const DwPlayerStatus *status = dw_keeper_status(self);

    return status && g_strcmp0(status->document, self->left_mark) == 0 ? self->left : NULL;
}

/* A player whose sign has been renamed or removed could never be reached again, so it is stopped.
 */
static void follow_choice(DwKeeper *self)
{
    const char *name = dw_sign_choice_sign(self->signs)->name;

    if (name == self->name)
        return;

    bool is_orphan = self->is_on && !dw_sign_choice_find(self->signs, self->name);
    if (is_orphan)
        dw_handover_stop(self->name, NULL);
    dw_set_text(&self->problem, is_orphan ? _("The player in the background has stopped") : NULL);
    watch_player(self, false);
    self->name = name;
    self->is_on = false;
    g_clear_pointer(&self->left, dw_content_unref);
    g_clear_pointer(&self->left_mark, g_free);
    g_clear_pointer(&self->tried_mark, g_free);
    dw_keeper_look(self);
    g_signal_emit(self, changed_signal, 0);
}

static void dw_keeper_finalize(GObject *object)
{
    DwKeeper *self = DW_KEEPER(object);

    watch_player(self, false);
    g_object_unref(self->signs);
    g_clear_pointer(&self->broker, dw_broker_settings_free);
    g_clear_pointer(&self->status, dw_player_status_free);
    g_clear_pointer(&self->left, dw_content_unref);
    g_free(self->left_mark);
    g_free(self->tried_mark);
    g_free(self->problem);
    G_OBJECT_CLASS(dw_keeper_parent_class)->finalize(object);
}

static void dw_keeper_class_init(DwKeeperClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_keeper_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    returned_signal = g_signal_new("returned", DW_TYPE_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void dw_keeper_init(DwKeeper *self)
{
}

DwKeeper *dw_keeper_new(DwSignChoice *signs)
{
    DwKeeper *self = g_object_new(DW_TYPE_KEEPER, NULL);

    self->signs = g_object_ref(signs);
    DW_FOLLOW(signs, "changed", follow_choice, self);
    follow_choice(self);
    return self;
}
