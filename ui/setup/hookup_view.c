#include "setup/hookup_view.h"

#include "widgets/helpers.h"

struct _DwHookupView {
    GtkBox parent;
    GtkPicture *picture;
    GtkLabel *words;
    int kind;
};

G_DEFINE_FINAL_TYPE(DwHookupView, dw_hookup_view, GTK_TYPE_BOX)

static const char *words_for(const DwSign *sign)
{
    if (sign->kind == DW_SIGN_MAX7219)
        return _(
            "Connect the end that is marked DIN, and join further modules DOUT to DIN. A fully lit "
            "module draws 0.33 A and USB gives only 0.5 A, so give them a supply of their own.");
    if (sign->kind == DW_SIGN_WS2812)
        return _("Connect the end that is marked DIN, and join further tiles DOUT to DIN. Give the "
                 "LEDs a supply of their own; pictures are dimmed to suit it.");
    return _("Connect the socket that the arrows on the back point away from. Give each panel its "
             "own wires from the supply, for up to 4 A. Do not leave out the resistor: it keeps "
             "the panels dark while the Arduino starts.");
}

void dw_hookup_view_show(DwHookupView *self, const DwSign *sign)
{
    g_return_if_fail(DW_IS_HOOKUP_VIEW(self) && dw_sign_is_on_arduino(sign));

    if (self->kind == sign->kind)
        return;

    g_autofree char *path =
        g_strdup_printf(DW_RESOURCE("wiring/%s.svg"), dw_sign_kind_names[sign->kind]);
    /* Twice its size, so that it is sharp on any screen. */
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_resource_at_scale(path, 1200, -1, TRUE, NULL);
    g_autoptr(GdkTexture) texture = pixbuf ? gdk_texture_new_for_pixbuf(pixbuf) : NULL;
    self->kind = sign->kind;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
    gtk_widget_set_size_request(GTK_WIDGET(self->picture), -1,
                                pixbuf ? gdk_pixbuf_get_height(pixbuf) * 2 / 5 : 0);
    gtk_label_set_label(self->words, words_for(sign));
}

static void dw_hookup_view_class_init(DwHookupViewClass *class)
{
}

static void dw_hookup_view_init(DwHookupView *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12, NULL);
    self->picture =
        g_object_new(GTK_TYPE_PICTURE, "alternative-text",
                     _("The wires between the Arduino, the modules and the power supply"), NULL);
    self->words = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                               "xalign", 0.0, "max-width-chars", 30, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->picture));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->words));
}
