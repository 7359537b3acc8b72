#include "colour/swatch.h"

#include "document/colour_text.h"
#include "widgets/helpers.h"

#define CHEQUER 5

struct _DwSwatch {
    GtkWidget parent;
    DwColour colour;
    char key;
};

G_DEFINE_FINAL_TYPE(DwSwatch, dw_swatch, GTK_TYPE_WIDGET)

static void dw_swatch_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwSwatch *self = DW_SWATCH(widget);
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    GdkRGBA colour = dw_rgba_of(self->colour == DW_CLEAR ? DW_RGB(96, 96, 96) : self->colour);

    gtk_snapshot_append_color(snapshot, &colour, &GRAPHENE_RECT_INIT(0, 0, width, height));
    for (int y = 0; self->colour == DW_CLEAR && y < height; y += CHEQUER)
        for (int x = y % (2 * CHEQUER); x < width; x += 2 * CHEQUER)
            gtk_snapshot_append_color(snapshot, &(GdkRGBA){0.7F, 0.7F, 0.7F, 1},
                                      &GRAPHENE_RECT_INIT(x, y, CHEQUER, CHEQUER));
    dw_snapshot_outline(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height), 4, 1,
                        &(GdkRGBA){0.5F, 0.5F, 0.5F, 0.45F});
    if (self->key)
        dw_snapshot_caption(snapshot, widget, (char[]){self->key, '\0'}, width / 2.0, height / 2.0,
                            0.5);
}

static void dw_swatch_class_init(DwSwatchClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = dw_swatch_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "swatch");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void dw_swatch_init(DwSwatch *self)
{
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}

void dw_swatch_show(DwSwatch *self, DwColour colour)
{
    g_return_if_fail(DW_IS_SWATCH(self));

    self->colour = colour;
    dw_set_css_class(self, "light",
                     3 * DW_RED(colour) + 6 * DW_GREEN(colour) + DW_BLUE(colour) > 1200);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *dw_swatch_new(DwColour colour, char key)
{
    DwSwatch *self = g_object_new(DW_TYPE_SWATCH, NULL);

    self->key = key;
    dw_swatch_show(self, colour);
    return GTK_WIDGET(self);
}

void dw_swatch_fill_button(GtkButton *button, DwColour colour, char key)
{
    gtk_button_set_child(button, dw_swatch_new(colour, key));
    gtk_widget_add_css_class(GTK_WIDGET(button), "swatch");
    gtk_widget_set_focus_on_click(GTK_WIDGET(button), FALSE);
    dw_describe_control(GTK_WIDGET(button),
                        colour == DW_CLEAR ? _("Clear: the layers below show")
                                           : dw_colour_hex(colour).text,
                        key ? (char[]){g_ascii_tolower(key), '\0'} : NULL);
}

DwColour dw_swatch_button_colour(GtkButton *button)
{
    return DW_SWATCH(gtk_button_get_child(button))->colour;
}
