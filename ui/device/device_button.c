#include "device/device_button.h"

#include "base/decode.h"
#include "widgets/helpers.h"

struct _DwDeviceButton {
    AdwBin parent;
    GtkMenuButton *button;
    GtkImage *icon;
    GtkLabel *name;

    DwBoard *board;
    GSimpleAction *choose;
};

G_DEFINE_FINAL_TYPE(DwDeviceButton, dw_device_button, ADW_TYPE_BIN)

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
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(gtk_widget_get_first_child(GTK_WIDGET(self->button))),
        GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, status, -1);
}

static void on_chosen(DwDeviceButton *self, GVariant *target)
{
    const char *name = g_variant_get_string(target, NULL);

    dw_sign_choice_choose(dw_board_signs(self->board), *name ? name : NULL);
}

static void add_choice(GMenu *menu, const char *title, const char *name)
{
    g_autofree char *one_line = dw_escape_controls(title);
    g_autoptr(GString) label = g_string_new(one_line);

    /* An underscore in a name is not a mnemonic. */
    g_string_replace(label, "_", "__", 0);

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "sign.choose", "s", name);
    g_menu_append_item(menu, item);
}

static void on_menu_wanted(GtkMenuButton *button, gpointer data)
{
    DwDeviceButton *self = data;
    DwSignChoice *signs = dw_board_signs(self->board);
    const GArray *saved = dw_sign_choice_saved(signs);
    const DwSign *chosen = dw_sign_choice_sign(signs);
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) deeds = g_menu_new();

    for (guint i = 0; i < saved->len; i++)
        add_choice(menu, g_array_index(saved, DwSign, i).name,
                   g_array_index(saved, DwSign, i).name);
    add_choice(menu, _("A Virtual Sign That Suits the Document"), "");
    g_menu_append(deeds, _("_Add a Sign…"), "win.add-sign");
    g_menu_append(deeds, _("_Set Up This Sign…"), "win.set-up-sign");
    g_menu_append(deeds, _("Publish to _Many Signs…"), "win.publish");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(deeds));
    g_simple_action_set_state(self->choose, g_variant_new_string(chosen->name   ? chosen->name
                                                                 : chosen->port ? " "
                                                                                : ""));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void dw_device_button_class_init(DwDeviceButtonClass *class)
{
    DW_TEMPLATE(class, "device/device_button.ui");
    DW_BIND(class, DwDeviceButton, button);
    DW_BIND(class, DwDeviceButton, icon);
    DW_BIND(class, DwDeviceButton, name);
}

static void dw_device_button_init(DwDeviceButton *self)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_autoptr(GSimpleAction) choose = self->choose =
        g_simple_action_new_stateful("choose", G_VARIANT_TYPE_STRING, g_variant_new_string(""));

    dw_init_template(self);
    DW_FOLLOW(choose, "activate", on_chosen, self);
    g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(choose));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "sign", G_ACTION_GROUP(group));
    gtk_menu_button_set_create_popup_func(self->button, on_menu_wanted, self, NULL);
}

void dw_device_button_attach(DwDeviceButton *self, DwBoard *board)
{
    self->board = board;
    DW_FOLLOW(board, "changed", refresh, self);
    refresh(self);
}
