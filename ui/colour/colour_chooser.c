#include "colour/colour_chooser.h"

#include "colour/shade_field.h"
#include "colour/swatch.h"
#include "document/colour_text.h"
#include "document/palette.h"
#include "widgets/helpers.h"

/* A drag through the shades is one choice, not hundreds. */
#define SETTLING_MS 250
#define PALETTE_COLUMNS 9

struct _DwColourChooser {
    GtkBox parent;
    DwShadeField *shades;
    GtkRange *hue;
    DwSwatch *sample;
    GtkEntry *hex;
    GtkGrid *offers;

    DwColour colour;
    bool is_refreshing;
    guint settling_timer;
};

G_DEFINE_FINAL_TYPE(DwColourChooser, dw_colour_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

static void announce(DwColourChooser *self, bool is_final)
{
    g_clear_handle_id(&self->settling_timer, g_source_remove);
    g_signal_emit(self, chosen_signal, 0, self->colour, is_final);
}

static gboolean on_settled(gpointer self)
{
    DW_COLOUR_CHOOSER(self)->settling_timer = 0;
    announce(self, false);
    return G_SOURCE_REMOVE;
}

static void announce_soon(DwColourChooser *self)
{
    g_clear_handle_id(&self->settling_timer, g_source_remove);
    self->settling_timer = g_timeout_add(SETTLING_MS, on_settled, self);
}

static void show_code(DwColourChooser *self)
{
    self->is_refreshing = true;
    gtk_editable_set_text(GTK_EDITABLE(self->hex),
                          self->colour == DW_CLEAR ? "" : dw_colour_hex(self->colour).text);
    gtk_widget_remove_css_class(GTK_WIDGET(self->hex), "error");
    dw_swatch_show(self->sample, self->colour);
    self->is_refreshing = false;
}

static void show_shade(DwColourChooser *self)
{
    GdkRGBA rgba = dw_rgba_of(self->colour);
    DwHsv shade;

    gtk_rgb_to_hsv(rgba.red, rgba.green, rgba.blue, &shade.hue, &shade.saturation, &shade.value);
    self->is_refreshing = true;
    dw_shade_field_show(self->shades, shade);
    gtk_range_set_value(self->hue, 360 * shade.hue);
    dw_swatch_show(self->sample, self->colour);
    self->is_refreshing = false;
}

static void on_shade(DwColourChooser *self)
{
    self->colour = dw_hsv_colour(dw_shade_field_shade(self->shades));
    show_code(self);
    announce_soon(self);
}

static void on_hue(DwColourChooser *self)
{
    DwHsv shade = dw_shade_field_shade(self->shades);
    /* A grey would not change, and the slider would seem dead. */
    bool is_grey = shade.saturation == 0 || shade.value == 0;

    if (self->is_refreshing)
        return;
    dw_shade_field_show(self->shades,
                        (DwHsv){gtk_range_get_value(self->hue) / 360,
                                is_grey ? 1 : shade.saturation, is_grey ? 1 : shade.value});
    on_shade(self);
}

/* The # may be left out. */
static bool take_code(DwColourChooser *self)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->hex))));
    g_autofree char *code = g_strconcat("#", typed, NULL);

    if (!dw_colour_parse(code, &self->colour, NULL) &&
        (g_ascii_isdigit(*typed) || !dw_colour_parse(typed, &self->colour, NULL)))
        return false;
    show_shade(self);
    return true;
}

static void on_code_changed(DwColourChooser *self)
{
    gtk_widget_remove_css_class(GTK_WIDGET(self->hex), "error");
    if (!self->is_refreshing && gtk_entry_get_text_length(self->hex) >= 6 && take_code(self))
        announce_soon(self);
}

static void on_code_entered(DwColourChooser *self)
{
    if (take_code(self))
        announce(self, true);
    else
        gtk_widget_add_css_class(GTK_WIDGET(self->hex), "error");
}

static void on_offer(DwColourChooser *self, GtkButton *button)
{
    self->colour = dw_swatch_button_colour(button);
    announce(self, true);
}

static void add_offer(DwColourChooser *self, DwColour colour, int place)
{
    GtkWidget *button = gtk_button_new();

    dw_swatch_fill_button(GTK_BUTTON(button), colour, 0);
    DW_FOLLOW(button, "clicked", on_offer, self);
    gtk_grid_attach(self->offers, button, place % PALETTE_COLUMNS, place / PALETTE_COLUMNS, 1, 1);
}

void dw_colour_chooser_show(DwColourChooser *self, DwColour colour, const DwDocument *document,
                            bool offers_dark)
{
    int count;
    const DwColour *palette = dw_document_palette(document, &count);
    int place = 0;

    self->colour = colour;
    show_shade(self);
    show_code(self);
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->offers)));)
        gtk_grid_remove(self->offers, old);
    if (offers_dark)
        add_offer(self, DW_CLEAR, place++);
    for (int i = 0; i < count; i++)
        if (offers_dark || dw_colour_is_lit(palette[i]))
            add_offer(self, palette[i], place++);
}

static gboolean dw_colour_chooser_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(DW_COLOUR_CHOOSER(widget)->hex));
}

static void dw_colour_chooser_unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(dw_colour_chooser_parent_class)->unmap(widget);
    if (DW_COLOUR_CHOOSER(widget)->settling_timer)
        announce(DW_COLOUR_CHOOSER(widget), false);
}

static void dw_colour_chooser_dispose(GObject *object)
{
    g_clear_handle_id(&DW_COLOUR_CHOOSER(object)->settling_timer, g_source_remove);
    G_OBJECT_CLASS(dw_colour_chooser_parent_class)->dispose(object);
}

static void dw_colour_chooser_class_init(DwColourChooserClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_colour_chooser_dispose;
    GTK_WIDGET_CLASS(class)->unmap = dw_colour_chooser_unmap;
    GTK_WIDGET_CLASS(class)->grab_focus = dw_colour_chooser_grab_focus;
    g_type_ensure(DW_TYPE_SHADE_FIELD);
    g_type_ensure(DW_TYPE_SWATCH);
    DW_TEMPLATE(class, "colour/colour_chooser.ui");
    DW_BIND(class, DwColourChooser, shades);
    DW_BIND(class, DwColourChooser, hue);
    DW_BIND(class, DwColourChooser, sample);
    DW_BIND(class, DwColourChooser, hex);
    DW_BIND(class, DwColourChooser, offers);
    DW_CALLBACK(class, on_shade);
    DW_CALLBACK(class, on_hue);
    DW_CALLBACK(class, on_code_changed);
    DW_CALLBACK(class, on_code_entered);
    chosen_signal = g_signal_new("chosen", DW_TYPE_COLOUR_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_BOOLEAN);
}

static void dw_colour_chooser_init(DwColourChooser *self)
{
    dw_init_template(self);
}
