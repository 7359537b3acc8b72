#include "capture/sidebar.h"

#include "capture/sharing.h"
#include "device/port_row.h"
#include "session/settings.h"
#include "virtual/virtual_port.h"
#include "widgets/dialogs.h"

struct _DwCaptureSidebar {
    GtkBox parent;
    DwPortRow *camera_port;
    AdwEntryRow *camera_path;
    GtkSwitch *exact;
    GtkScale *brightness;
    GtkScale *contrast;
    GtkScale *sensitivity;
    GtkToggleButton *masking;
    GtkSwitch *notify;
    AdwComboRow *recording;
    GtkSpinButton *keep;
    GtkSpinButton *megabytes;
    AdwActionRow *folder;
    DwSharing *sharing;

    DwWatch *watch;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(DwCaptureSidebar, dw_capture_sidebar, GTK_TYPE_BOX)

static void show_folder(DwCaptureSidebar *self)
{
    g_autofree char *label = g_filename_display_name(dw_watch_folder(self->watch));
    g_autofree char *markup = g_markup_escape_text(label, -1);

    adw_action_row_set_subtitle(self->folder, markup);
    dw_set_tooltip(self->folder, label);
}

static void on_confirmed(DwCaptureSidebar *self, const char *response, GObject *dialog)
{
    dw_watch_set_folder(self->watch, g_object_get_data(dialog, "folder"));
}

static void on_folder_chosen(const char *path, gpointer data)
{
    g_autoptr(DwCaptureSidebar) self = data;
    g_autoptr(GArray) frames = path ? dw_stored_list(path, false, NULL) : NULL;

    if (!path || !dw_window_of(self))
        return;
    if (!frames || frames->len == 0 || g_str_equal(path, dw_watch_folder(self->watch))) {
        dw_watch_set_folder(self->watch, path);
        return;
    }

    GObject *question = dw_ask_before_harm(
        dw_window_of(self), _("Record Over Its Frames?"),
        _("This folder holds a recording. Each new frame will replace its oldest. To look at it "
          "instead, use the folder button below the picture."),
        _("_Record Here"));
    g_object_set_data_full(question, "folder", g_strdup(path), g_free);
    DW_FOLLOW(question, "response::accept", on_confirmed, self);
}

static void choose_folder(DwCaptureSidebar *self)
{
    dw_choose_path(dw_window_of(self), _("Record Into"), true, on_folder_chosen,
                   g_object_ref(self));
}

static void clear_mask(DwCaptureSidebar *self)
{
    g_settings_set_string(self->settings, "motion-mask", "");
}

static void stop_masking(DwCaptureSidebar *self)
{
    if (self->settings && dw_window_of(self))
        gtk_toggle_button_set_active(self->masking, FALSE);
}

GtkToggleButton *dw_capture_sidebar_masking(DwCaptureSidebar *self)
{
    return self->masking;
}

static void dw_capture_sidebar_class_init(DwCaptureSidebarClass *class)
{
    g_type_ensure(DW_TYPE_PORT_ROW);
    g_type_ensure(DW_TYPE_SHARING);
    DW_TEMPLATE(class, "capture/sidebar.ui");
    DW_BIND(class, DwCaptureSidebar, camera_port);
    DW_BIND(class, DwCaptureSidebar, camera_path);
    DW_BIND(class, DwCaptureSidebar, exact);
    DW_BIND(class, DwCaptureSidebar, brightness);
    DW_BIND(class, DwCaptureSidebar, contrast);
    DW_BIND(class, DwCaptureSidebar, sensitivity);
    DW_BIND(class, DwCaptureSidebar, masking);
    DW_BIND(class, DwCaptureSidebar, notify);
    DW_BIND(class, DwCaptureSidebar, recording);
    DW_BIND(class, DwCaptureSidebar, keep);
    DW_BIND(class, DwCaptureSidebar, megabytes);
    DW_BIND(class, DwCaptureSidebar, folder);
    DW_BIND(class, DwCaptureSidebar, sharing);
    DW_CALLBACK(class, choose_folder);
    DW_CALLBACK(class, clear_mask);
    DW_CALLBACK(class, stop_masking);
}

static void dw_capture_sidebar_init(DwCaptureSidebar *self)
{
    dw_init_template(self);
    gtk_scale_add_mark(self->brightness, 0, GTK_POS_BOTTOM, NULL);
    gtk_scale_add_mark(self->contrast, 0, GTK_POS_BOTTOM, NULL);
}

void dw_capture_sidebar_attach(DwCaptureSidebar *self, DwWatch *watch, GSettings *settings)
{
    const DwBinding bindings[] = {
        {"camera-exact", self->exact, "active"},
        {"camera-brightness", gtk_range_get_adjustment(GTK_RANGE(self->brightness)), "value"},
        {"camera-contrast", gtk_range_get_adjustment(GTK_RANGE(self->contrast)), "value"},
        {"motion-sensitivity", gtk_range_get_adjustment(GTK_RANGE(self->sensitivity)), "value"},
        {"motion-notify", self->notify, "active"},
        {"record-frames", self->keep, "value"},
        {"record-megabytes", self->megabytes, "value"},
        {0},
    };

    self->watch = watch;
    self->settings = settings;
    dw_settings_bind_all(settings, bindings);
    dw_settings_bind_choice(settings, "record", self->recording, dw_recording_names);
    dw_sharing_attach(self->sharing, watch, settings);
    g_settings_bind(settings, "camera-port", self->camera_port, "port", G_SETTINGS_BIND_DEFAULT);
    dw_port_row_attach(self->camera_port, self->camera_path, DW_VIRTUAL_CAMERA,
                       _("Virtual camera"));
    DW_FOLLOW(settings, "changed", show_folder, self);
    show_folder(self);
}
