#include "device/board_view.h"

#include "widgets/led_view.h"

#define LOOK_MS 20
/* A still picture reaches the board's LEDs well within this many looks of its delivery. */
#define SETTLING_LOOKS 6
/* A stream is not reported frame by frame, so a change of its tone is looked for this long. */
#define STREAM_LOOKS 150

struct _DwBoardView {
    GtkBox parent;
    GtkLabel *title;
    DwLedView *board_view;
    GtkLabel *note;

    DwBoard *board;
    GtkLabel *status;
    guint look_timer;
    int looks_left;
};

G_DEFINE_FINAL_TYPE(DwBoardView, dw_board_view, GTK_TYPE_BOX)

static gboolean look_at_board(gpointer data)
{
    DwBoardView *self = data;
    DwTransmitter *transmitter = dw_board_transmitter(self->board);
    g_autoptr(DwImage) image = dw_transmitter_look(transmitter);

    dw_led_view_show(self->board_view, image,
                     image ? dw_transmitter_virtual_kind(transmitter)->colours : DW_COLOURS_RGB);
    if (image && gtk_widget_get_mapped(data) &&
        (dw_board_is_moving(self->board) || dw_board_phase(self->board) == DW_SENDER_SENDING ||
         self->looks_left-- > 0))
        return G_SOURCE_CONTINUE;
    self->look_timer = 0;
    return G_SOURCE_REMOVE;
}

static void follow_board(DwBoardView *self)
{
    g_autofree char *name = dw_board_name(self->board);
    g_autofree char *status = dw_board_status(self->board);
    g_autofree char *virtual_name = g_strdup_printf(_("%s (virtual)"), name);
    const DwSign *sign = dw_sign_choice_sign(dw_board_signs(self->board));

    gtk_label_set_label(
        self->title,
        dw_board_is_virtual(self->board) && g_strcmp0(name, sign->name) == 0 ? virtual_name : name);
    gtk_label_set_label(self->status, status);
    dw_set_css_class(self->status, "error", dw_board_phase(self->board) >= DW_SENDER_RETRYING);
    dw_set_notice(self->note, dw_board_is_virtual(self->board)
                                  ? NULL
                                  : _("A real sign cannot be seen from here"));
    self->looks_left = dw_transmitter_state(dw_board_transmitter(self->board))->is_streaming
                           ? STREAM_LOOKS
                           : SETTLING_LOOKS;
    if (self->look_timer == 0)
        self->look_timer = g_timeout_add(LOOK_MS, look_at_board, self);
}

static void dw_board_view_dispose(GObject *object)
{
    g_clear_handle_id(&DW_BOARD_VIEW(object)->look_timer, g_source_remove);
    G_OBJECT_CLASS(dw_board_view_parent_class)->dispose(object);
}

static void dw_board_view_class_init(DwBoardViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_board_view_dispose;
    g_type_ensure(DW_TYPE_LED_VIEW);
    DW_TEMPLATE(class, "device/board_view.ui");
    DW_BIND(class, DwBoardView, title);
    DW_BIND(class, DwBoardView, board_view);
    DW_BIND(class, DwBoardView, note);
}

static void dw_board_view_init(DwBoardView *self)
{
    dw_init_template(self);
    dw_set_accessible_name(self->board_view, _("What the sign shows"));
}

void dw_board_view_attach(DwBoardView *self, DwBoard *board, GtkLabel *status)
{
    self->board = board;
    self->status = status;
    DW_FOLLOW(board, "changed", follow_board, self);
    g_signal_connect(self, "map", G_CALLBACK(follow_board), NULL);
    follow_board(self);
}
