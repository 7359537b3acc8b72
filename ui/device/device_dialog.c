#include "device/device_dialog.h"

#include "link/serial_list.h"
#include "picture/export_style.h"
#include "script/command.h"
#include "settings.h"
#include "virtual/virtual_port.h"
#include "widgets/job.h"

#define MOST_PROTOCOLS 16

struct _DwDeviceDialog {
    AdwWindow parent;
    AdwComboRow *port;
    GtkStringList *port_titles;
    GtkWidget *path;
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
    GSettings *settings;
    /* Of DwPortInfo, the virtual panel first. The list on show ends with a row for other paths. */
    GPtrArray *ports;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwDeviceDialog, dw_device_dialog, ADW_TYPE_WINDOW)

typedef struct {
    DwDeviceDialog *dialog;
    GPtrArray *found;
} Search;

static const char *protocol_names[MOST_PROTOCOLS] = {"auto"};

static void refresh(DwDeviceDialog *self)
{
    guint port = adw_combo_row_get_selected(self->port);
    guint protocol = adw_combo_row_get_selected(self->protocol);
    DwSenderPhase phase = dw_board_phase(self->board);
    g_autofree char *status = dw_board_status(self->board);

    gtk_widget_set_visible(self->path, port == self->ports->len);
    gtk_widget_set_visible(GTK_WIDGET(self->protocol), port > 0);
    gtk_widget_set_visible(self->baud_row, port > 0);
    gtk_widget_set_visible(self->wiring,
                           port > 0 && protocol > 0 &&
                               dw_drivers[protocol - 1]->streaming == DW_STREAM_ALWAYS);
    gtk_widget_set_visible(self->stop, port > 0 && phase != DW_SENDER_IDLE);
    gtk_label_set_label(self->status, status);
    dw_set_css_class(self->status, "error", phase >= DW_SENDER_RETRYING);
}

static void show_ports(DwDeviceDialog *self, const GPtrArray *found)
{
    g_autofree char *chosen = g_settings_get_string(self->settings, "port");

    self->is_refreshing = true;
    g_ptr_array_set_size(self->ports, 0);
    dw_port_list_add(self->ports, DW_VIRTUAL_PANEL, _("Virtual panel or sign"));
    for (guint i = 0; found && i < found->len; i++) {
        const DwPortInfo *info = found->pdata[i];
        g_autofree char *name = g_path_get_basename(info->path);
        g_autofree char *title = g_strdup_printf("%s: %s", name, info->description);
        dw_port_list_add(self->ports, info->path, title);
    }

    guint selected = self->ports->len;
    gtk_string_list_splice(self->port_titles, 0,
                           g_list_model_get_n_items(G_LIST_MODEL(self->port_titles)), NULL);
    for (guint i = 0; i < self->ports->len; i++) {
        const DwPortInfo *info = self->ports->pdata[i];
        gtk_string_list_append(self->port_titles, info->description);
        if (g_str_equal(info->path, chosen))
            selected = i;
    }
    gtk_string_list_append(self->port_titles, _("Another device…"));
    adw_combo_row_set_selected(self->port, selected);
    if (selected == self->ports->len)
        gtk_editable_set_text(GTK_EDITABLE(self->path), chosen);
    self->is_refreshing = false;
    refresh(self);
}

static bool search_ports(gpointer search, GCancellable *cancellable, GError **error)
{
    ((Search *)search)->found = dw_serial_list();
    return true;
}

static void on_ports_found(gpointer data, const GError *error)
{
    g_autofree Search *search = data;

    if (gtk_widget_get_visible(GTK_WIDGET(search->dialog)))
        show_ports(search->dialog, search->found);
    g_ptr_array_unref(search->found);
    g_object_unref(search->dialog);
}

static void list_ports(DwDeviceDialog *self)
{
    Search *search = g_new0(Search, 1);

    search->dialog = g_object_ref(self);
    dw_job_start((DwJob){search_ports, on_ports_found, search}, NULL, NULL, NULL);
}

static void use_port(DwDeviceDialog *self, const char *path)
{
    g_autofree char *old = g_settings_get_string(self->settings, "port");

    if (*path && !g_str_equal(path, old))
        g_settings_set_string(self->settings, "port", path);
}

static void on_path_typed(DwDeviceDialog *self)
{
    g_autofree char *path = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->path))));

    if (gtk_widget_get_visible(self->path))
        use_port(self, path);
}

static void on_port_chosen(DwDeviceDialog *self)
{
    guint chosen = adw_combo_row_get_selected(self->port);

    if (!self->board || self->is_refreshing)
        return;
    refresh(self);
    if (chosen < self->ports->len)
        use_port(self, ((DwPortInfo *)self->ports->pdata[chosen])->path);
    else
        on_path_typed(self);
}

static void on_mode_chosen(DwDeviceDialog *self)
{
    guint mode = adw_combo_row_get_selected(self->mode);

    if (!self->board || mode == dw_editor_document(self->editor)->motion.mode)
        return;
    dw_editor_run(self->editor, "DISPLAY %s", dw_display_words[mode]);
    /* The command itself spares a board that this window has not used yet. */
    if (dw_board_phase(self->board) == DW_SENDER_IDLE)
        dw_board_send_mode(self->board);
}

static void on_stop(DwDeviceDialog *self)
{
    dw_board_stop(self->board);
}

static void on_send(DwDeviceDialog *self)
{
    on_path_typed(self);
    dw_editor_run(self->editor, "SENDDATA");
}

static gboolean dw_device_dialog_close_request(GtkWindow *window)
{
    on_path_typed(DW_DEVICE_DIALOG(window));
    return GTK_WINDOW_CLASS(dw_device_dialog_parent_class)->close_request(window);
}

static void dw_device_dialog_finalize(GObject *object)
{
    g_ptr_array_unref(DW_DEVICE_DIALOG(object)->ports);
    G_OBJECT_CLASS(dw_device_dialog_parent_class)->finalize(object);
}

static void dw_device_dialog_class_init(DwDeviceDialogClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_device_dialog_finalize;
    GTK_WINDOW_CLASS(class)->close_request = dw_device_dialog_close_request;
    dw_close_on_escape(class);
    DW_TEMPLATE(class, "device/device_dialog.ui");
    DW_BIND(class, DwDeviceDialog, port);
    DW_BIND(class, DwDeviceDialog, port_titles);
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
    DW_CALLBACK(class, on_port_chosen);
    DW_CALLBACK(class, list_ports);
    DW_CALLBACK(class, on_path_typed);
    DW_CALLBACK(class, on_mode_chosen);
    DW_CALLBACK(class, on_stop);
    DW_CALLBACK(class, on_send);
}

static void dw_device_dialog_init(DwDeviceDialog *self)
{
    g_autoptr(GtkStringList) protocols = gtk_string_list_new((const char *[]){_("Find out"), NULL});
    g_autoptr(GListModel) modes = dw_mode_list_new();

    dw_init_template(self);
    self->ports = dw_port_list_new();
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

    adw_combo_row_set_selected(self->mode, dw_editor_document(editor)->motion.mode);
    gtk_widget_set_visible(GTK_WIDGET(self->mode), !dw_board_takes_messages(board));
    dw_settings_bind_choice(settings, "protocol", self->protocol, protocol_names);
    dw_settings_bind_choice(settings, "corner", self->corner, dw_corner_names);
    dw_settings_bind_choice(settings, "order", self->order, dw_order_names);
    g_settings_bind(settings, "baud", self->baud, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "serpentine", self->serpentine, "active", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "brightness", self->brightness, "value", G_SETTINGS_BIND_DEFAULT);
    self->board = board;
    self->editor = editor;
    self->settings = settings;
    DW_FOLLOW(board, "changed", refresh, self);
    show_ports(self, NULL);
    gtk_window_present(GTK_WINDOW(self));
    list_ports(self);
}
