#include "editor/layer_panel.h"

#include "base/decode.h"
#include "editor/actions.h"

struct _DwLayerPanel {
    GtkBox parent;
    GtkBox *header;
    GtkListBox *list;

    DwEditor *editor;
    bool is_refreshing;
    /* NULL until it is first wanted. */
    GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE(DwLayerPanel, dw_layer_panel, GTK_TYPE_BOX)

static int layer_of(DwLayerPanel *self, GtkListBoxRow *row)
{
    return dw_editor_document(self->editor)->layer_count - 1 - gtk_list_box_row_get_index(row);
}

static void on_row_selected(DwLayerPanel *self, GtkListBoxRow *row)
{
    if (row && !self->is_refreshing)
        dw_editor_run(self->editor, "GOTOLAYER %d", layer_of(self, row) + 1);
}

static void on_eye(DwLayerPanel *self, GtkWidget *eye)
{
    int layer =
        layer_of(self, GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(eye, GTK_TYPE_LIST_BOX_ROW)));

    dw_editor_run(self->editor, "%s %d",
                  dw_editor_document(self->editor)->layers[layer].visible ? "HIDELAYER"
                                                                          : "SHOWLAYER",
                  layer + 1);
}

static void on_name_clicked(GtkWidget *name, int presses)
{
    if (presses == 2)
        gtk_widget_activate_action(name, "editor.name-layer", NULL);
}

static void on_right_click(DwLayerPanel *self, int presses, double x, double y)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->list, (int)y);
    graphene_rect_t place;

    if (!row || !gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self), &place))
        return;
    gtk_list_box_select_row(self->list, row);
    if (!self->menu)
        self->menu = dw_editor_context_menu_new("new-layer", GTK_WIDGET(self));
    gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_LEFT);
    GdkRectangle clicked = {(int)x, (int)place.origin.y, 1, (int)place.size.height};
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &clicked);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static GtkListBoxRow *add_row(DwLayerPanel *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *eye =
        g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);
    GtkListBoxRow *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focus-on-click", FALSE, NULL);
    GtkGesture *click = gtk_gesture_click_new();

    DW_FOLLOW(eye, "clicked", on_eye, self);
    DW_FOLLOW(click, "pressed", on_name_clicked, name);
    gtk_widget_add_controller(name, GTK_EVENT_CONTROLLER(click));
    gtk_box_append(GTK_BOX(box), eye);
    gtk_box_append(GTK_BOX(box), name);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "css-classes",
                                (const char *[]){"dim-label", "caption", NULL}, NULL));
    gtk_list_box_append(self->list, GTK_WIDGET(row));
    return row;
}

static char *describe_state(const DwLayer *layer)
{
    g_autofree char *opacity = g_strdup_printf("%d %%", 100 - layer->transparency);
    const char *const words[] = {layer->shared ? _("every frame") : NULL,
                                 layer->locked ? _("locked") : NULL,
                                 layer->transparency > 0 ? opacity : NULL};
    GString *state = g_string_new(NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (words[i])
            g_string_append_printf(state, "%s%s", state->len > 0 ? " · " : "", words[i]);
    return g_string_free(state, FALSE);
}

static void fill_row(GtkListBoxRow *row, const DwLayer *layer, int number)
{
    GtkWidget *eye = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
    g_autofree char *name = *layer->name ? dw_excerpt(layer->name, strchr(layer->name, '\0'))
                                         : g_strdup_printf(_("Layer %d"), number);
    g_autofree char *deed = g_strdup_printf(layer->visible ? _("Hide %s") : _("Show %s"), name);
    g_autofree char *state = describe_state(layer);

    gtk_button_set_icon_name(GTK_BUTTON(eye),
                             layer->visible ? "view-reveal-symbolic" : "view-conceal-symbolic");
    dw_describe_control(eye, deed, NULL);
    dw_set_accessible_name(row, name);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_next_sibling(eye)), name);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(gtk_widget_get_parent(eye))), state);
}

static void refresh(DwLayerPanel *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    int count = session->document->layer_count;
    GtkListBoxRow *row;

    self->is_refreshing = true;
    while ((row = gtk_list_box_get_row_at_index(self->list, count)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (int layer = count - 1; layer >= 0; layer--) {
        row = gtk_list_box_get_row_at_index(self->list, count - 1 - layer);
        row = row ? row : add_row(self);
        fill_row(row, &session->document->layers[layer], layer + 1);
        if (layer == session->place.layer)
            gtk_list_box_select_row(self->list, row);
    }
    self->is_refreshing = false;
}

static void dw_layer_panel_dispose(GObject *object)
{
    g_clear_pointer(&DW_LAYER_PANEL(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(dw_layer_panel_parent_class)->dispose(object);
}

static void dw_layer_panel_class_init(DwLayerPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_layer_panel_dispose;
    DW_TEMPLATE(class, "editor/layer_panel.ui");
    DW_BIND(class, DwLayerPanel, header);
    DW_BIND(class, DwLayerPanel, list);
    DW_CALLBACK(class, on_row_selected);
    DW_CALLBACK(class, on_right_click);
}

static void dw_layer_panel_init(DwLayerPanel *self)
{
    static const char *const buttons[][2] = {
        {"new-layer", "list-add-symbolic"},      {"raise-layer", "go-up-symbolic"},
        {"lower-layer", "go-down-symbolic"},     {"merge-layer", "dw-merge-symbolic"},
        {"delete-layer", "user-trash-symbolic"},
    };

    dw_init_template(self);
    dw_set_accessible_name(self->list, _("Layers"));
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++)
        gtk_box_append(self->header, dw_editor_action_button(buttons[i][0], buttons[i][1]));
}

void dw_layer_panel_attach(DwLayerPanel *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", refresh, self);
}
