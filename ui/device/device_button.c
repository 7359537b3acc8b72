#include "device/device_button.h"

#include "device/device_dialog.h"

#define LEAST_NAME_WIDTH 13

struct _DwDeviceButton {
    GtkButton parent;
    GtkImage *icon;
    GtkLabel *name;

    DwBoard *board;
    DwEditor *editor;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(DwDeviceButton, dw_device_button, GTK_TYPE_BUTTON)

static void refresh(DwDeviceButton *self)
{
    static const char *const looks[][2] = {
        [DW_SENDER_IDLE] = {"dw-ellipse-symbolic", "dim-label"},
        [DW_SENDER_SENDING] = {"dw-disc-symbolic", "accent"},
        [DW_SENDER_DELIVERED] = {"dw-tick-symbolic", "success"},
        [DW_SENDER_RETRYING] = {"view-refresh-symbolic", "warning"},
        [DW_SENDER_FAILED] = {"dialog-warning-symbolic", "error"},
    };
    const char *const *look = looks[dw_board_phase(self->board)];
    g_autofree char *name = dw_board_name(self->board);
    g_autofree char *status = dw_board_status(self->board);

    gtk_image_set_from_icon_name(self->icon, look[0]);
    gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){look[1], NULL});
    gtk_label_set_label(self->name, name);
    /* Only a long path gives way to the title. */
    gtk_label_set_width_chars(self->name, MIN((int)g_utf8_strlen(name, -1), LEAST_NAME_WIDTH));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   status, -1);
}

static void dw_device_button_clicked(GtkButton *button)
{
    DwDeviceButton *self = DW_DEVICE_BUTTON(button);

    dw_device_dialog_show(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->board,
                          self->editor, self->settings);
}

static void dw_device_button_class_init(DwDeviceButtonClass *class)
{
    GTK_BUTTON_CLASS(class)->clicked = dw_device_button_clicked;
    DW_TEMPLATE(class, "device/device_button.ui");
    DW_BIND(class, DwDeviceButton, icon);
    DW_BIND(class, DwDeviceButton, name);
}

static void dw_device_button_init(DwDeviceButton *self)
{
    dw_init_template(self);
}

void dw_device_button_attach(DwDeviceButton *self, DwBoard *board, DwEditor *editor,
                             GSettings *settings)
{
    self->board = board;
    self->editor = editor;
    self->settings = settings;
    DW_FOLLOW(board, "changed", refresh, self);
    refresh(self);
}
