#include "widgets/helpers.h"

#include "document/mode.h"

#include <math.h>

#define LARGEST_FITTED_PITCH 48

void dw_set_accessible_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

/* GTK would lay a button's tooltip over the first items of its open menu. */
static gboolean withhold_tooltip(GtkMenuButton *button)
{
    GtkPopover *popover = gtk_menu_button_get_popover(button);

    if (popover && gtk_widget_get_visible(GTK_WIDGET(popover)))
        g_signal_stop_emission_by_name(button, "query-tooltip");
    return FALSE;
}

void dw_name_controls(GtkWidget *widget)
{
    const char *tooltip = gtk_widget_get_tooltip_text(widget);

    if (tooltip)
        dw_set_accessible_name(widget, tooltip);
    /* In these it is an inner button that takes the focus. */
    if (tooltip && (ADW_IS_SPLIT_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget)))
        dw_set_accessible_name(gtk_widget_get_first_child(widget), tooltip);
    if (GTK_IS_MENU_BUTTON(widget))
        g_signal_connect(widget, "query-tooltip", G_CALLBACK(withhold_tooltip), NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        dw_name_controls(child);
}

void dw_init_template(gpointer widget)
{
    gtk_widget_init_template(widget);
    dw_name_controls(widget);
}

void dw_close_on_escape(gpointer window_class)
{
    gtk_widget_class_add_binding_action(window_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

void dw_set_tooltip(gpointer widget, const char *text)
{
    /* For a visible widget GTK asks the display where the pointer is, even if the text is the same
     * or there is no window yet. */
    bool hides = !gtk_widget_get_root(widget) && gtk_widget_get_visible(widget);

    if (g_strcmp0(text, gtk_widget_get_tooltip_text(widget)) == 0)
        return;
    if (hides)
        gtk_widget_set_visible(widget, FALSE);
    gtk_widget_set_tooltip_text(widget, text);
    if (hides)
        gtk_widget_set_visible(widget, TRUE);
}

void dw_describe_control(GtkWidget *widget, const char *name, const char *key)
{
    guint keyval = 0;
    GdkModifierType modifiers = 0;

    if (key)
        gtk_accelerator_parse(key, &keyval, &modifiers);

    g_autofree char *label = gtk_accelerator_get_label(keyval, modifiers);
    g_autofree char *tooltip = key ? g_strdup_printf("%s (%s)", name, label) : g_strdup(name);

    dw_set_tooltip(widget, tooltip);
    dw_set_accessible_name(widget, name);
}

void dw_set_css_class(gpointer widget, const char *name, bool present)
{
    (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void dw_spin_show(GtkSpinButton *spin, int value)
{
    if (gtk_spin_button_get_value_as_int(spin) != value)
        gtk_spin_button_set_value(spin, value);
}

void dw_spin_activates_default(GtkSpinButton *spin)
{
    g_signal_connect_data(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activate",
                          G_CALLBACK(gtk_widget_activate_default), NULL, NULL, G_CONNECT_AFTER);
}

void dw_commit_typed_number(gpointer window)
{
    GtkWidget *focus = gtk_root_get_focus(window);
    GtkWidget *spin = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON) : NULL;

    if (spin)
        gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
}

void dw_set_notice(GtkLabel *label, const char *text)
{
    gtk_label_set_label(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

GListModel *dw_mode_list_new(void)
{
    GtkStringList *titles = gtk_string_list_new(NULL);

    for (DwMode mode = 0; mode < DW_MODE_COUNT; mode++)
        gtk_string_list_append(titles, dw_mode_title(mode));
    return G_LIST_MODEL(titles);
}

void dw_add_shortcut(GtkEventController *controller, const char *keys, const char *action,
                     GVariant *arguments)
{
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(action));

    gtk_shortcut_set_arguments(shortcut, arguments);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
}

const DwLook *dw_look_update(DwLook **look, DwLookKind kind, DwColourMode colours, int pitch)
{
    if (!*look || (*look)->kind != kind || (*look)->colours != colours || (*look)->pitch != pitch) {
        g_clear_pointer(look, dw_look_free);
        *look = dw_look_new(kind, colours, pitch);
    }
    return *look;
}

GdkTexture *dw_texture_new(uint32_t *pixels, int width, int height)
{
    size_t stride = width * sizeof *pixels;
    g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, stride * height);
    /* Opaque pixels are the same premultiplied or not, but GTK 4.8 copies the former by way of
     * floats, which takes a third of a frame's time with the cairo renderer. */
    GdkMemoryFormat format =
        G_BYTE_ORDER == G_LITTLE_ENDIAN ? GDK_MEMORY_B8G8R8A8 : GDK_MEMORY_A8R8G8B8;

    return gdk_memory_texture_new(width, height, format, bytes, stride);
}

GdkTexture *dw_texture_for_image(const DwLook *look, const DwImage *image)
{
    int width = image->width * look->pitch;
    int height = image->height * look->pitch;
    uint32_t *pixels = g_new(uint32_t, (size_t)width * height);

    dw_look_paint(look, image, pixels, width);
    return dw_texture_new(pixels, width, height);
}

/* Every `step`th dot each way; a lit one in between wins over a dark one, so lines survive. */
static DwImage *thin_out(const DwImage *image, int step)
{
    DwImage *small =
        dw_image_new((image->width + step - 1) / step, (image->height + step - 1) / step);

    for (int y = 0; y < image->height; y++) {
        DwColour *row = &DW_DOT(small, 0, y / step);
        for (int x = 0; x < image->width; x++)
            if (dw_colour_is_lit(DW_DOT(image, x, y)))
                row[x / step] = DW_DOT(image, x, y);
    }
    return small;
}

/* The screen's pixels that each dot could have. */
static double fitted_pitch(GtkWidget *widget, const DwImage *image, const graphene_rect_t *area)
{
    return gtk_widget_get_scale_factor(widget) *
           MIN(area->size.width / image->width, area->size.height / image->height);
}

static graphene_rect_t centred_in(const graphene_rect_t *area, float width, float height)
{
    return GRAPHENE_RECT_INIT(area->origin.x + floorf((area->size.width - width) / 2),
                              area->origin.y + floorf((area->size.height - height) / 2), width,
                              height);
}

graphene_rect_t dw_dots_area(GtkWidget *widget, const DwImage *image, const graphene_rect_t *area)
{
    double fit = fitted_pitch(widget, image, area);
    double pixels = fit >= 1  ? MIN(floor(fit), LARGEST_FITTED_PITCH)
                    : fit > 0 ? 1 / ceil(1 / fit)
                              : 0;
    float pitch = (float)pixels / gtk_widget_get_scale_factor(widget);

    return centred_in(area, image->width * pitch, image->height * pitch);
}

void dw_snapshot_dots(GtkSnapshot *snapshot, GtkWidget *widget, const DwImage *image,
                      DwLookKind kind, DwColourMode colours, DwLook **look,
                      const graphene_rect_t *area)
{
    int scale = gtk_widget_get_scale_factor(widget);
    double fit = fitted_pitch(widget, image, area);

    if (fit <= 0)
        return;

    /* Whole pixels for each dot, since this GTK can scale textures only with a blur. */
    g_autoptr(DwImage) thinned = fit < 1 ? thin_out(image, (int)ceil(1 / fit)) : NULL;
    g_autoptr(GdkTexture) texture = dw_texture_for_image(
        dw_look_update(look, kind, colours, CLAMP((int)fit, 1, LARGEST_FITTED_PITCH)),
        thinned ? thinned : image);
    graphene_rect_t place = centred_in(area, (float)gdk_texture_get_width(texture) / scale,
                                       (float)gdk_texture_get_height(texture) / scale);

    gtk_snapshot_append_texture(snapshot, texture, &place);
}

void dw_snapshot_caption(GtkSnapshot *snapshot, GtkWidget *widget, const char *text, double x,
                         double middle_y, double align)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    GdkRGBA colour = dw_text_colour(widget);
    int width;
    int height;

    pango_attr_list_insert(attributes, pango_attr_scale_new(0.75));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_get_pixel_size(layout, &width, &height);

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(
        snapshot, &GRAPHENE_POINT_INIT(round(x - align * width), round(middle_y - height / 2.0)));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

GdkRGBA dw_rgba_of(uint32_t colour)
{
    return (GdkRGBA){DW_RED(colour) / 255.0F, DW_GREEN(colour) / 255.0F, DW_BLUE(colour) / 255.0F,
                     1};
}

void dw_snapshot_outline(GtkSnapshot *snapshot, const graphene_rect_t *area, float radius,
                         float width, const GdkRGBA *colour)
{
    GskRoundedRect outline;

    gsk_rounded_rect_init_from_rect(&outline, area, radius);
    gtk_snapshot_append_border(snapshot, &outline, (float[]){width, width, width, width},
                               (GdkRGBA[]){*colour, *colour, *colour, *colour});
}

GtkWindow *dw_window_of(gpointer widget)
{
    return (GtkWindow *)gtk_widget_get_root(widget);
}

/* As in "wled://shop: …" and "open.dotw: …", whose spelling matters. */
static bool starts_with_name(const char *text)
{
    return strcspn(text, ":./") + 1 < strcspn(text, " \n");
}

char *dw_sentence(const char *message)
{
    char *text = g_strdup(message);

    for (char *place = text; *place; place++)
        if ((place == text || place[-1] == '\n') && !starts_with_name(place))
            *place = g_ascii_toupper(*place);
    return text;
}

void dw_show_problem(GtkLabel *label, const GError *error)
{
    g_autofree char *text = error ? dw_sentence(error->message) : NULL;

    dw_set_notice(label, text);
}

void dw_mark_overload(GtkLevelBar *bar)
{
    /* GTK's own marks would show a low value as a warning. */
    gtk_level_bar_remove_offset_value(bar, GTK_LEVEL_BAR_OFFSET_LOW);
    gtk_level_bar_remove_offset_value(bar, GTK_LEVEL_BAR_OFFSET_FULL);
    gtk_level_bar_add_offset_value(bar, GTK_LEVEL_BAR_OFFSET_HIGH, 0.999);
    gtk_level_bar_add_offset_value(bar, "overload", 1);
}

void dw_spread_menu_button(GtkMenuButton *button)
{
    gtk_widget_set_halign(gtk_widget_get_parent(gtk_menu_button_get_child(button)), GTK_ALIGN_FILL);
}
