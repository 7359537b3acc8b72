#include "setup/picture_button.h"

#include "widgets/helpers.h"
#include "widgets/led_view.h"

static GtkWidget *label_new(const char *text, const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                        "max-width-chars", 20, "css-classes", (const char *[]){style, NULL}, NULL);
}

GtkWidget *dw_picture_button_new(DwImage *picture, DwColourMode colours, int width, int height,
                                 const char *title, const char *description)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    DwLedView *view =
        g_object_new(DW_TYPE_LED_VIEW, "width-request", width, "height-request", height, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);

    gtk_widget_add_css_class(button, "picture-button");
    dw_led_view_show(view, picture, colours);
    dw_set_accessible_name(view, title);
    dw_set_accessible_name(button, title);
    gtk_box_append(box, GTK_WIDGET(view));
    gtk_box_append(box, label_new(title, "heading"));
    if (description)
        gtk_box_append(box, label_new(description, "caption"));
    return button;
}
