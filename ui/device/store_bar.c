#include "device/store_bar.h"

#include "arduino/store_image.h"
#include "device/installing.h"
#include "widgets/helpers.h"
#include "widgets/job.h"

/* Content is packed only once the user has paused for this long. */
#define PAUSE_MS 300

struct _DwStoreBar {
    GtkBox parent;
    GtkWidget *install;
    GtkWidget *memory;
    GtkLevelBar *bar;
    GtkLabel *share;

    DwBoard *board;
    guint timer;
    /* Of the measuring that counts, or NULL. */
    GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(DwStoreBar, dw_store_bar, GTK_TYPE_BOX)

typedef struct {
    DwStoreBar *bar;
    GCancellable *cancellable;
    DwSign sign;
    DwContent *content;
    size_t size;
} Measuring;

static const DwSign *chosen(DwStoreBar *self)
{
    return dw_sign_choice_sign(dw_board_signs(self->board));
}

static bool measure(gpointer data, GCancellable *cancellable, GError **error)
{
    Measuring *measuring = data;
    g_autoptr(GBytes) store =
        dw_store_image_new(&measuring->sign, measuring->content, NULL, cancellable, error);

    measuring->size = store ? g_bytes_get_size(store) : ARDUINO_STORE_BYTES;
    return store != NULL;
}

static void on_measured(gpointer data, const GError *error)
{
    g_autofree Measuring *measuring = data;
    g_autoptr(DwStoreBar) self = measuring->bar;
    g_autoptr(GCancellable) cancellable = measuring->cancellable;

    dw_content_unref(measuring->content);
    if (g_cancellable_is_cancelled(cancellable))
        return;

    g_autofree char *text = error ? dw_sentence(error->message)
                                  : g_strdup_printf(_("If stored, this fills %d %% of its memory"),
                                                    dw_store_percent(measuring->size));
    gtk_label_set_label(self->share, text);
    dw_set_css_class(self->share, "error", error);
    gtk_level_bar_set_value(self->bar, (double)measuring->size / ARDUINO_STORE_BYTES);
    gtk_widget_set_visible(self->memory, TRUE);
}

static gboolean start_measuring(gpointer data)
{
    DwStoreBar *self = data;
    DwOffer offer = dw_board_offer(self->board, NULL);
    g_autoptr(DwRequestBatch) batch = offer.batch;

    self->timer = 0;
    if (!offer.content) {
        gtk_widget_set_visible(self->memory, FALSE);
        return G_SOURCE_REMOVE;
    }
    self->cancellable = g_cancellable_new();

    Measuring measuring = {g_object_ref(self), g_object_ref(self->cancellable), *chosen(self),
                           .content = offer.content};
    dw_job_start((DwJob){measure, on_measured, g_memdup2(&measuring, sizeof measuring)}, NULL, NULL,
                 self->cancellable);
    return G_SOURCE_REMOVE;
}

static void stop_measuring(DwStoreBar *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
}

static void follow_content(DwStoreBar *self)
{
    stop_measuring(self);
    if (!dw_sign_is_on_arduino(chosen(self)))
        gtk_widget_set_visible(self->memory, FALSE);
    else if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->timer = g_timeout_add(PAUSE_MS, start_measuring, self);
}

static void follow_board(DwStoreBar *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), dw_board_can_store(self->board));
    gtk_widget_set_visible(self->install,
                           dw_transmitter_state(dw_board_transmitter(self->board))->lacks_firmware);
}

static void on_install(DwStoreBar *self)
{
    dw_install(dw_window_of(self), self->board, NULL, NULL);
}

static void dw_store_bar_dispose(GObject *object)
{
    stop_measuring(DW_STORE_BAR(object));
    G_OBJECT_CLASS(dw_store_bar_parent_class)->dispose(object);
}

static void dw_store_bar_class_init(DwStoreBarClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_store_bar_dispose;
    DW_TEMPLATE(class, "device/store_bar.ui");
    DW_BIND(class, DwStoreBar, install);
    DW_BIND(class, DwStoreBar, memory);
    DW_BIND(class, DwStoreBar, bar);
    DW_BIND(class, DwStoreBar, share);
    DW_CALLBACK(class, on_install);
}

static void dw_store_bar_init(DwStoreBar *self)
{
    dw_init_template(self);
    dw_mark_overload(self->bar);
}

void dw_store_bar_attach(DwStoreBar *self, DwBoard *board, DwEditor *editor)
{
    self->board = board;
    DW_FOLLOW(board, "changed", follow_board, self);
    DW_FOLLOW(dw_board_signs(board), "changed", follow_content, self);
    DW_FOLLOW(editor, "edited", follow_content, self);
    g_signal_connect(self, "map", G_CALLBACK(follow_content), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(stop_measuring), NULL);
    follow_board(self);
}
