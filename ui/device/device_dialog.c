#include "device/device_dialog.h"

#include "device/port_row.h"
#include "picture/export_style.h"
#include "script/command.h"
#include "session/settings.h"
#include "virtual/virtual_port.h"

#define MOST_PROTOCOLS 16

struct _DwDeviceDialog {
    AdwWindow parent;
    DwPortRow *port;
    AdwEntryRow *path;
    AdwComboRow *protocol;
    GtkWidget *baud_row;
    GtkSpinButton *baud;
    AdwComboRow *mode;
    GtkWidget *wiring;
    AdwComboRow *corner;
    AdwComboRow *order;
    GtkSwitch *serpentine;
    GtkSpinButton *brightness;
    GtkLabel *status;
    GtkWidget *stop;

    DwBoard *board;
    DwEditor *editor;
};

G_DEFINE_FINAL_TYPE(DwDeviceDialog, dw_device_dialog, ADW_TYPE_WINDOW)

static const char *protocol_names[MOST_PROTOCOLS] = {"auto"};

static void refresh(DwDeviceDialog *self)
{
    guint port = adw_combo_row_get_selected(ADW_COMBO_ROW(self->port));
    guint protocol = adw_combo_row_get_selected(self->protocol);
    DwSenderPhase phase = dw_board_phase(self->board);
    g_autofree char *status = dw_board_status(self->board);

    gtk_widget_set_visible(GTK_WIDGET(self->protocol), port > 0);
    gtk_widget_set_visible(self->baud_row, port > 0);
    gtk_widget_set_visible(self->wiring,
                           port > 0 && protocol > 0 &&
                               dw_drivers[protocol - 1]->streaming == DW_STREAM_ALWAYS);
    gtk_widget_set_visible(self->stop, port > 0 && dw_board_is_in_use(self->board));
    gtk_label_set_label(self->status, status);
    dw_set_css_class(self->status, "error", phase >= DW_SENDER_RETRYING);
}

static void on_mode_chosen(DwDeviceDialog *self)
{
    guint mode = adw_combo_row_get_selected(self->mode);

    if (!self->board)
        return;
    dw_editor_run(self->editor, "DISPLAY %s", dw_display_words[mode]);
    /* Unless it is typed, the command leaves the board alone. */
    dw_board_send_mode(self->board);
}

static void on_stop(DwDeviceDialog *self)
{
    dw_board_stop(self->board);
}

static void on_send(DwDeviceDialog *self)
{
    dw_port_row_commit(self->port);
    dw_editor_run(self->editor, "SENDDATA");
}

static gboolean dw_device_dialog_close_request(GtkWindow *window)
{
    dw_port_row_commit(DW_DEVICE_DIALOG(window)->port);
    return GTK_WINDOW_CLASS(dw_device_dialog_parent_class)->close_request(window);
}

static void dw_device_dialog_class_init(DwDeviceDialogClass *class)
{
    g_type_ensure(DW_TYPE_PORT_ROW);
    GTK_WINDOW_CLASS(class)->close_request = dw_device_dialog_close_request;
    dw_close_on_escape(class);
    DW_TEMPLATE(class, "device/device_dialog.ui");
    DW_BIND(class, DwDeviceDialog, port);
    DW_BIND(class, DwDeviceDialog, path);
    DW_BIND(class, DwDeviceDialog, protocol);
    DW_BIND(class, DwDeviceDialog, baud_row);
    DW_BIND(class, DwDeviceDialog, baud);
    DW_BIND(class, DwDeviceDialog, mode);
    DW_BIND(class, DwDeviceDialog, wiring);
    DW_BIND(class, DwDeviceDialog, corner);
    DW_BIND(class, DwDeviceDialog, order);
    DW_BIND(class, DwDeviceDialog, serpentine);
    DW_BIND(class, DwDeviceDialog, brightness);
    DW_BIND(class, DwDeviceDialog, status);
    DW_BIND(class, DwDeviceDialog, stop);
    DW_CALLBACK(class, on_mode_chosen);
    DW_CALLBACK(class, on_stop);
    DW_CALLBACK(class, on_send);
}

static void dw_device_dialog_init(DwDeviceDialog *self)
{
    g_autoptr(GtkStringList) protocols = gtk_string_list_new((const char *[]){_("Find out"), NULL});
    g_autoptr(GListModel) modes = dw_mode_list_new();

    dw_init_template(self);
    for (int i = 0; dw_drivers[i]; i++) {
        protocol_names[i + 1] = dw_drivers[i]->name;
        gtk_string_list_append(protocols, _(dw_drivers[i]->title));
    }
    adw_combo_row_set_model(self->protocol, G_LIST_MODEL(protocols));
    adw_combo_row_set_model(self->mode, modes);
}

void dw_device_dialog_show(GtkWindow *parent, DwBoard *board, DwEditor *editor, GSettings *settings)
{
    DwDeviceDialog *self = g_object_new(DW_TYPE_DEVICE_DIALOG, "transient-for", parent, NULL);

    adw_combo_row_set_selected(self->mode, dw_board_mode(board));
    gtk_widget_set_visible(GTK_WIDGET(self->mode), dw_board_takes_frames(board));
    dw_settings_bind_choice(settings, "protocol", self->protocol, protocol_names);
    dw_settings_bind_choice(settings, "corner", self->corner, dw_corner_names);
    dw_settings_bind_choice(settings, "order", self->order, dw_order_names);
    g_settings_bind(settings, "baud", self->baud, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "serpentine", self->serpentine, "active", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "brightness", self->brightness, "value", G_SETTINGS_BIND_DEFAULT);
    self->board = board;
    self->editor = editor;
    DW_FOLLOW(board, "changed", refresh, self);
    dw_port_row_attach(self->port, self->path, settings, "port", DW_VIRTUAL_PANEL,
                       _("Virtual boards"));
    DW_FOLLOW(self->port, "notify::selected", refresh, self);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
}
