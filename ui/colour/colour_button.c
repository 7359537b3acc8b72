#include "colour/colour_button.h"

#include "colour/colour_chooser.h"
#include "colour/swatch.h"
#include "widgets/helpers.h"

struct _DwColourButton {
    AdwBin parent;
    /* NULL until it first shows, since most documents never need it. */
    GtkMenuButton *button;
    DwColourChooser *chooser;

    DwEditor *editor;
    const char *name;
    bool offers_dark;
    DwColour colour;
};

G_DEFINE_FINAL_TYPE(DwColourButton, dw_colour_button, ADW_TYPE_BIN)

static guint chosen_signal;

void dw_colour_button_show(DwColourButton *self, DwColour colour)
{
    g_return_if_fail(DW_IS_COLOUR_BUTTON(self));

    self->colour = colour;
    if (self->button)
        dw_swatch_show(DW_SWATCH(gtk_menu_button_get_child(self->button)), colour);
}

DwColour dw_colour_button_colour(DwColourButton *self)
{
    return self->colour;
}

static void on_chosen(DwColourButton *self, guint colour, gboolean is_final)
{
    if (colour != self->colour && dw_window_of(self)) {
        dw_colour_button_show(self, colour);
        g_signal_emit(self, chosen_signal, 0, colour);
    }
    if (is_final)
        gtk_menu_button_popdown(self->button);
}

static void on_chooser_wanted(GtkMenuButton *button, gpointer data)
{
    DwColourButton *self = data;

    if (!self->chooser) {
        self->chooser = g_object_new(DW_TYPE_COLOUR_CHOOSER, NULL);
        DW_FOLLOW(self->chooser, "chosen", on_chosen, self);
        gtk_menu_button_set_popover(button,
                                    g_object_new(GTK_TYPE_POPOVER, "child", self->chooser, NULL));
        g_signal_connect_object(gtk_menu_button_get_popover(button), "map",
                                G_CALLBACK(gtk_widget_grab_focus), self->chooser,
                                G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
    dw_colour_chooser_show(self->chooser, self->colour, dw_editor_document(self->editor),
                           self->offers_dark);
}

static void build_when_shown(DwColourButton *self)
{
    if (self->button || !self->editor || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", dw_swatch_new(self->colour, 0),
                                "tooltip-text", self->name, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->button), "colour-button");
    gtk_menu_button_set_create_popup_func(self->button, on_chooser_wanted, self, NULL);
    dw_name_controls(GTK_WIDGET(self->button));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->button));
}

static void dw_colour_button_class_init(DwColourButtonClass *class)
{
    chosen_signal = g_signal_new("chosen", DW_TYPE_COLOUR_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void dw_colour_button_init(DwColourButton *self)
{
    g_signal_connect(self, "notify::visible", G_CALLBACK(build_when_shown), NULL);
}

void dw_colour_button_attach(DwColourButton *self, DwEditor *editor, const char *name,
                             bool offers_dark)
{
    g_return_if_fail(DW_IS_COLOUR_BUTTON(self) && DW_IS_EDITOR(editor));

    self->editor = editor;
    self->name = g_intern_string(name);
    self->offers_dark = offers_dark;
    build_when_shown(self);
}
