#include "widgets/font_chooser.h"

#include "text/font_library.h"
#include "text/layout.h"
#include "widgets/dialogs.h"
#include "widgets/led_view.h"

#define SAMPLE_LETTERS 24
#define SAMPLE_COLUMNS 120
#define SAMPLE_ROWS 24
#define SAMPLE_PITCH 2
#define USUAL_SAMPLE "Open 9-5"

struct _DwFontChooser {
    GtkBox parent;
    GtkMenuButton *list;
    GtkLabel *chosen;
    GtkEditable *search;
    GtkListView *rows;

    char *sample;
    /* While the list is open: all names, of which the first `covering` have the sample's letters.
     */
    GPtrArray *names;
    guint covering;
    /* Those that match the search, where "" is the default. */
    GtkStringList *found;
};

G_DEFINE_FINAL_TYPE(DwFontChooser, dw_font_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

static const char *title_of(const char *name)
{
    return *name ? name : _("Default");
}

static void on_search(DwFontChooser *self)
{
    g_autofree char *wanted = g_utf8_casefold(gtk_editable_get_text(self->search), -1);
    g_autoptr(GStrvBuilder) matches = g_strv_builder_new();

    for (guint i = 0; i < self->names->len; i++) {
        g_autofree char *title = g_utf8_casefold(title_of(self->names->pdata[i]), -1);
        if (strstr(title, wanted))
            g_strv_builder_add(matches, self->names->pdata[i]);
    }

    g_auto(GStrv) names = g_strv_builder_end(matches);
    gtk_string_list_splice(self->found, 0, g_list_model_get_n_items(G_LIST_MODEL(self->found)),
                           (const char *const *)names);
}

static void list_fonts(DwFontChooser *self)
{
    g_auto(GStrv) names = dw_font_names();

    g_ptr_array_set_size(self->names, 0);
    g_ptr_array_add(self->names, g_strdup(""));
    self->covering = 1;
    for (char **name = names; *name; name++)
        g_ptr_array_insert(self->names,
                           dw_font_covers(*name, self->sample) ? (int)self->covering++ : -1,
                           g_strdup(*name));
    gtk_editable_set_text(self->search, "");
    on_search(self);
}

static void close_list(DwFontChooser *self)
{
    gtk_menu_button_popdown(self->list);
}

static void choose_row(DwFontChooser *self, guint position)
{
    g_autofree char *name = g_strdup(gtk_string_list_get_string(self->found, position));

    if (!name)
        return;
    close_list(self);
    g_signal_emit(self, chosen_signal, 0, name);
}

static void choose_first(DwFontChooser *self)
{
    on_search(self);
    choose_row(self, 0);
}

void dw_font_chooser_show(DwFontChooser *self, const char *name)
{
    g_autofree char *short_name = *name ? g_path_get_basename(name) : g_strdup("");

    gtk_label_set_label(self->chosen, title_of(short_name));
}

void dw_font_chooser_set_sample(DwFontChooser *self, const char *text)
{
    dw_set_text(&self->sample, *text ? text : USUAL_SAMPLE);
}

static void on_file(const char *path, gpointer data)
{
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;

    if (name)
        g_signal_emit(data, chosen_signal, 0, name);
}

static void choose_file(DwFontChooser *self)
{
    dw_choose_path(dw_window_of(self), _("Font File"), false, on_file, self);
}

/* Only once its row is in sight, since a font stays loaded for good. */
static void draw_sample(DwLedView *view, DwFontChooser *self)
{
    const char *name = g_object_get_data(G_OBJECT(view), "font");
    g_autofree char *start =
        g_utf8_substring(self->sample, 0, MIN(g_utf8_strlen(self->sample, -1), SAMPLE_LETTERS));
    DwTextStyle style = {dw_font_open(name, DW_USUAL_FONT_ROWS, NULL), DW_AMBER,
                         .rows = SAMPLE_ROWS};
    g_autoptr(DwText) text = style.font ? dw_text_render(start, &style, NULL) : NULL;
    g_autoptr(DwImage) image = dw_image_new(SAMPLE_COLUMNS, SAMPLE_ROWS);

    if (text)
        dw_text_paint(text, image, 2, 0);
    dw_led_view_show(view, image, DW_COLOURS_RED_GREEN);
}

static void bind_row(DwFontChooser *self, GtkListItem *item)
{
    const char *name = gtk_string_object_get_string(gtk_list_item_get_item(item));
    GtkBox *row =
        g_object_new(GTK_TYPE_BOX, "spacing", 8, "margin-top", 2, "margin-bottom", 2, NULL);
    GtkBox *words = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                 GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
    DwLedView *view = g_object_new(DW_TYPE_LED_VIEW, "width-request", SAMPLE_COLUMNS * SAMPLE_PITCH,
                                   "height-request", SAMPLE_ROWS * SAMPLE_PITCH, NULL);
    guint place = 0;

    g_ptr_array_find_with_equal_func(self->names, name, g_str_equal, &place);
    gtk_box_append(words, g_object_new(GTK_TYPE_LABEL, "label", title_of(name), "xalign", 0.0,
                                       "ellipsize", PANGO_ELLIPSIZE_END, NULL));
    if (place >= self->covering)
        gtk_box_append(words, g_object_new(GTK_TYPE_LABEL, "label", _("Lacks some letters"),
                                           "xalign", 0.0, "css-classes",
                                           (const char *[]){"caption", "dim-label", NULL}, NULL));
    g_object_set_data_full(G_OBJECT(view), "font", g_strdup(name), g_free);
    g_signal_connect(view, "map", G_CALLBACK(draw_sample), self);
    dw_led_view_set_look(view, DW_LOOK_FLAT);
    dw_set_accessible_name(view, title_of(name));
    gtk_widget_add_css_class(GTK_WIDGET(row), "font-row");
    gtk_box_append(row, GTK_WIDGET(view));
    gtk_box_append(row, GTK_WIDGET(words));
    gtk_list_item_set_child(item, GTK_WIDGET(row));
}

static void dw_font_chooser_finalize(GObject *object)
{
    DwFontChooser *self = DW_FONT_CHOOSER(object);

    g_free(self->sample);
    g_ptr_array_unref(self->names);
    G_OBJECT_CLASS(dw_font_chooser_parent_class)->finalize(object);
}

static void dw_font_chooser_class_init(DwFontChooserClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_font_chooser_finalize;
    chosen_signal = g_signal_new("chosen", DW_TYPE_FONT_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    DW_TEMPLATE(class, "widgets/font_chooser.ui");
    DW_BIND(class, DwFontChooser, list);
    DW_BIND(class, DwFontChooser, chosen);
    DW_BIND(class, DwFontChooser, search);
    DW_BIND(class, DwFontChooser, rows);
    DW_CALLBACK(class, list_fonts);
    DW_CALLBACK(class, on_search);
    DW_CALLBACK(class, close_list);
    DW_CALLBACK(class, choose_first);
    DW_CALLBACK(class, choose_row);
    DW_CALLBACK(class, choose_file);
}

static void dw_font_chooser_init(DwFontChooser *self)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

    self->sample = g_strdup(USUAL_SAMPLE);
    self->names = g_ptr_array_new_with_free_func(g_free);
    self->found = gtk_string_list_new(NULL);
    dw_init_template(self);
    dw_spread_menu_button(self->list);

    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(self->found));
    DW_FOLLOW(factory, "bind", bind_row, self);
    gtk_list_view_set_factory(self->rows, factory);
    gtk_list_view_set_model(self->rows, GTK_SELECTION_MODEL(model));
    dw_set_accessible_name(self->rows, _("Fonts"));
}
