#include "marquee/sample_button.h"

#include "marquee/current.h"
#include "widgets/led_view.h"

#define TALLEST_LIST 440
#define TITLE_CHARACTERS 10

struct _DwSampleButton {
    AdwBin parent;
    GtkMenuButton *button;
    GtkLabel *title;
    const DwSampleSet *set;
    DwEditor *editor;
    int place;
};

G_DEFINE_FINAL_TYPE(DwSampleButton, dw_sample_button, ADW_TYPE_BIN)

static guint chosen_signal;

static void choose(DwSampleButton *self, GtkWidget *sample)
{
    int place = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(sample), "place"));

    gtk_menu_button_popdown(self->button);
    g_signal_emit(self, chosen_signal, 0, place);
}

static GtkWidget *sample_new(DwSampleButton *self, int place)
{
    const DwSampleSet *set = self->set;
    const char *title = _(set->title(place));
    g_autoptr(DwContent) content =
        dw_sample_content(set, place, dw_current_raster(self->editor).colours);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    DwLedView *view = g_object_new(DW_TYPE_LED_VIEW, "width-request", set->width * set->pitch,
                                   "height-request", set->height * set->pitch + 4, NULL);
    GtkWidget *sample = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);

    dw_led_view_set_look(view, DW_LOOK_FLAT);
    if (content)
        dw_led_view_play(view, content, NULL);
    gtk_box_append(box, GTK_WIDGET(view));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", title, "wrap", TRUE, "justify",
                                     GTK_JUSTIFY_CENTER, "max-width-chars", 1, "css-classes",
                                     (const char *[]){"caption", NULL}, NULL));
    dw_set_accessible_name(view, title);
    dw_describe_control(sample, title, NULL);
    dw_set_css_class(sample, "chosen", place == self->place);
    g_object_set_data(G_OBJECT(sample), "place", GINT_TO_POINTER(place));
    DW_FOLLOW(sample, "clicked", choose, self);
    return sample;
}

/* Afresh each time, so that the samples start together and in the sign's colours. */
static void fill_list(GtkMenuButton *button, gpointer data)
{
    DwSampleButton *self = data;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "css-classes",
                                 (const char *[]){"samples", NULL}, NULL);
    GtkWidget *list =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "propagate-natural-height", TRUE, "max-content-height", TALLEST_LIST, NULL);

    for (int i = 0; self->set->names[i]; i++)
        gtk_grid_attach(grid, sample_new(self, i), i % self->set->columns, i / self->set->columns,
                        1, 1);
    if (!gtk_menu_button_get_popover(button))
        gtk_menu_button_set_popover(button, gtk_popover_new());
    gtk_popover_set_child(gtk_menu_button_get_popover(button), list);
}

void dw_sample_button_show(DwSampleButton *self, int place)
{
    self->place = place;
    gtk_label_set_label(self->title, place >= 0 ? _(self->set->title(place)) : _("Your Own"));
}

static void dw_sample_button_class_init(DwSampleButtonClass *class)
{
    chosen_signal = g_signal_new("chosen", DW_TYPE_SAMPLE_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void dw_sample_button_init(DwSampleButton *self)
{
    self->title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                               PANGO_ELLIPSIZE_END, "max-width-chars", TITLE_CHARACTERS,
                               "width-chars", TITLE_CHARACTERS, NULL);
    self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", self->title, "always-show-arrow",
                                TRUE, "direction", GTK_ARROW_UP, NULL);
    dw_spread_menu_button(self->button);
    gtk_menu_button_set_create_popup_func(self->button, fill_list, self, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->button));
}

GtkWidget *dw_sample_button_new(const DwSampleSet *set, DwEditor *editor, const char *name)
{
    DwSampleButton *self = g_object_new(DW_TYPE_SAMPLE_BUTTON, NULL);

    self->set = set;
    self->editor = editor;
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), name);
    dw_name_controls(GTK_WIDGET(self->button));
    return GTK_WIDGET(self);
}
