#include "widgets/font_chooser.h"

#include "text/font_library.h"
#include "widgets/dialogs.h"

#define SHOWN_CHARACTERS 12

struct _DwFontChooser {
    GtkBox parent;
    GtkDropDown *list;
    /* The first stands for the default. */
    GtkStringList *names;

    bool is_refreshing;
    bool has_fonts;
};

G_DEFINE_FINAL_TYPE(DwFontChooser, dw_font_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

static void on_selected(DwFontChooser *self)
{
    guint chosen = gtk_drop_down_get_selected(self->list);

    if (!self->is_refreshing && chosen != GTK_INVALID_LIST_POSITION)
        g_signal_emit(self, chosen_signal, 0,
                      chosen == 0 ? "" : gtk_string_list_get_string(self->names, chosen));
}

static void list_fonts(DwFontChooser *self)
{
    if (self->has_fonts)
        return;

    g_auto(GStrv) names = dw_font_names();
    self->has_fonts = self->is_refreshing = true;
    gtk_string_list_splice(self->names, 1, 0, (const char *const *)names);
    self->is_refreshing = false;
}

void dw_font_chooser_show(DwFontChooser *self, const char *name)
{
    guint place = *name != '\0';

    list_fonts(self);
    while (*name && gtk_string_list_get_string(self->names, place) &&
           !g_str_equal(name, gtk_string_list_get_string(self->names, place)))
        place++;
    self->is_refreshing = true;
    if (!gtk_string_list_get_string(self->names, place))
        gtk_string_list_append(self->names, name);
    gtk_drop_down_set_selected(self->list, place);
    self->is_refreshing = false;
}

static void on_file(const char *path, gpointer data)
{
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;

    if (!name)
        return;
    dw_font_chooser_show(data, name);
    g_signal_emit(data, chosen_signal, 0, name);
}

static void choose_file(DwFontChooser *self)
{
    dw_choose_path(dw_window_of(self), _("Font File"), false, on_file, self);
}

/* A long name or path must not widen the window. */
static void bind_short_name(GtkListItemFactory *factory, GtkListItem *item)
{
    g_autofree char *name =
        g_path_get_basename(gtk_string_object_get_string(gtk_list_item_get_item(item)));

    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0,
                                               "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                                               SHOWN_CHARACTERS, NULL));
}

static void dw_font_chooser_class_init(DwFontChooserClass *class)
{
    chosen_signal = g_signal_new("chosen", DW_TYPE_FONT_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    DW_TEMPLATE(class, "widgets/font_chooser.ui");
    DW_BIND(class, DwFontChooser, list);
    DW_BIND(class, DwFontChooser, names);
    DW_CALLBACK(class, on_selected);
    DW_CALLBACK(class, choose_file);
}

static void dw_font_chooser_init(DwFontChooser *self)
{
    g_autoptr(GtkListItemFactory) short_names = gtk_signal_list_item_factory_new();
    g_autoptr(GtkExpression) name =
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");

    self->is_refreshing = true;
    dw_init_template(self);
    gtk_drop_down_set_expression(self->list, name);
    gtk_drop_down_set_list_factory(self->list, gtk_drop_down_get_factory(self->list));
    g_signal_connect(short_names, "bind", G_CALLBACK(bind_short_name), NULL);
    gtk_drop_down_set_factory(self->list, short_names);
    gtk_string_list_append(self->names, _("Default"));
    self->is_refreshing = false;
    g_signal_connect(self, "map", G_CALLBACK(list_fonts), NULL);
}
