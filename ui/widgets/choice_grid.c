#include "widgets/choice_grid.h"

G_DEFINE_TYPE(DwChoiceGrid, dw_choice_grid, GTK_TYPE_GRID)

static gboolean dw_choice_grid_focus(GtkWidget *widget, GtkDirectionType direction)
{
    gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;

    if (is_tab && gtk_widget_get_focus_child(widget))
        return FALSE;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); is_tab && child;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_state_flags(child) & GTK_STATE_FLAG_CHECKED)
            return gtk_widget_grab_focus(child);
    return GTK_WIDGET_CLASS(dw_choice_grid_parent_class)->focus(widget, direction);
}

static void dw_choice_grid_class_init(DwChoiceGridClass *class)
{
    GTK_WIDGET_CLASS(class)->focus = dw_choice_grid_focus;
}

static void dw_choice_grid_init(DwChoiceGrid *self)
{
}
