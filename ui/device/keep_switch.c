#include "device/keep_switch.h"

#include "player/handover.h"

struct _DwKeepSwitch {
    GtkBox parent;
    GtkSwitch *keep;
    GtkLabel *keep_note;
    GtkWidget *open_kept;

    DwBoard *board;
    /* Why the last try at switching it on came to nothing. */
    char *refusal;
};

G_DEFINE_FINAL_TYPE(DwKeepSwitch, dw_keep_switch, GTK_TYPE_BOX)

static void refresh(DwKeepSwitch *self)
{
    DwKeeper *keeper = dw_transmitter_keeper(dw_board_transmitter(self->board));
    const char *name = dw_sign_choice_sign(dw_board_signs(self->board))->name;
    const char *problem = self->refusal ? self->refusal : dw_keeper_problem(keeper);
    g_autofree char *sentence = problem ? dw_sentence(problem) : NULL;

    gtk_switch_set_active(self->keep, dw_keeper_is_on(keeper));
    gtk_widget_set_visible(self->open_kept,
                           dw_board_differs_from_player(self->board) &&
                               !dw_board_owes_player(self->board) &&
                               GTK_IS_APPLICATION_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
    dw_set_css_class(self->keep_note, "warning", problem != NULL);
    dw_set_notice(self->keep_note, problem ? sentence
                                   : name && dw_keeper_status(keeper)
                                       ? dw_returns_describe(dw_handover_returns(name))
                                       : NULL);
}

static void follow_board(DwKeepSwitch *self)
{
    g_clear_pointer(&self->refusal, g_free);
    refresh(self);
}

static void on_switched(DwKeepSwitch *self)
{
    g_autoptr(GError) error = NULL;

    if (gtk_switch_get_active(self->keep) ==
        dw_keeper_is_on(dw_transmitter_keeper(dw_board_transmitter(self->board))))
        return;
    dw_board_keep(self->board, gtk_switch_get_active(self->keep), &error);
    dw_set_text(&self->refusal, error ? error->message : NULL);
    refresh(self);
}

static void dw_keep_switch_finalize(GObject *object)
{
    g_free(DW_KEEP_SWITCH(object)->refusal);
    G_OBJECT_CLASS(dw_keep_switch_parent_class)->finalize(object);
}

static void dw_keep_switch_class_init(DwKeepSwitchClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_keep_switch_finalize;
    DW_TEMPLATE(class, "device/keep_switch.ui");
    DW_BIND(class, DwKeepSwitch, keep);
    DW_BIND(class, DwKeepSwitch, keep_note);
    DW_BIND(class, DwKeepSwitch, open_kept);
    DW_CALLBACK(class, on_switched);
}

static void dw_keep_switch_init(DwKeepSwitch *self)
{
    dw_init_template(self);
    dw_set_accessible_name(self->keep, _("Keep playing after I close this"));
}

void dw_keep_switch_attach(DwKeepSwitch *self, DwBoard *board)
{
    self->board = board;
    DW_FOLLOW(board, "changed", follow_board, self);
    g_signal_connect(self, "map", G_CALLBACK(refresh), NULL);
    refresh(self);
}
