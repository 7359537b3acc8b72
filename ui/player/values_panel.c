#include "player/values_panel.h"

#include "marquee/fields.h"

struct _DwValuesPanel {
    GtkBox parent;
    GtkWidget *no_values;
    GtkWidget *value_list;
    GtkBox *rows;

    DwEditor *editor;
    DwBrokerLink *link;
    /* Those that have a row, a line each. */
    char *names;
    guint age_timer;
};

G_DEFINE_FINAL_TYPE(DwValuesPanel, dw_values_panel, GTK_TYPE_BOX)

static void follow_document(DwValuesPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autoptr(GPtrArray) names = dw_document_value_names(dw_editor_document(self->editor));
    guint count = MIN(names->len, DW_MAX_FEEDS);
    g_ptr_array_add(names, NULL);

    g_autofree char *joined = g_strjoinv("\n", (char **)names->pdata);
    if (g_strcmp0(joined, self->names) == 0)
        return;
    dw_set_text(&self->names, joined);
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)));)
        gtk_box_remove(self->rows, row);
    for (guint i = 0; i < count; i++)
        gtk_box_append(self->rows, dw_value_row_new(self->link, names->pdata[i]));
    gtk_widget_set_visible(self->no_values, count == 0);
    gtk_widget_set_visible(self->value_list, count > 0);
}

static gboolean show_ages(gpointer data)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(DW_VALUES_PANEL(data)->rows)); row;
         row = gtk_widget_get_next_sibling(row))
        dw_value_row_refresh(DW_VALUE_ROW(row));
    return G_SOURCE_CONTINUE;
}

static void on_add(DwValuesPanel *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "marquee.insert-value", NULL);
}

static void dw_values_panel_map(GtkWidget *widget)
{
    DwValuesPanel *self = DW_VALUES_PANEL(widget);

    GTK_WIDGET_CLASS(dw_values_panel_parent_class)->map(widget);
    follow_document(self);
    show_ages(self);
    self->age_timer = g_timeout_add_seconds(1, show_ages, self);
}

static void dw_values_panel_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&DW_VALUES_PANEL(widget)->age_timer, g_source_remove);
    GTK_WIDGET_CLASS(dw_values_panel_parent_class)->unmap(widget);
}

static void dw_values_panel_finalize(GObject *object)
{
    g_free(DW_VALUES_PANEL(object)->names);
    G_OBJECT_CLASS(dw_values_panel_parent_class)->finalize(object);
}

static void dw_values_panel_class_init(DwValuesPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_values_panel_finalize;
    GTK_WIDGET_CLASS(class)->map = dw_values_panel_map;
    GTK_WIDGET_CLASS(class)->unmap = dw_values_panel_unmap;
    DW_TEMPLATE(class, "player/values_panel.ui");
    DW_BIND(class, DwValuesPanel, no_values);
    DW_BIND(class, DwValuesPanel, value_list);
    DW_BIND(class, DwValuesPanel, rows);
    DW_CALLBACK(class, on_add);
}

static void dw_values_panel_init(DwValuesPanel *self)
{
    dw_init_template(self);
}

GtkWidget *dw_values_panel_new(DwEditor *editor, DwBrokerLink *link)
{
    DwValuesPanel *self = g_object_new(DW_TYPE_VALUES_PANEL, NULL);

    self->editor = editor;
    self->link = link;
    DW_FOLLOW(editor, "edited", follow_document, self);
    return GTK_WIDGET(self);
}
