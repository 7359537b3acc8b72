#include "editor/level_strip.h"

struct _DwLevelStrip {
    GtkBox parent;
};

G_DEFINE_FINAL_TYPE(DwLevelStrip, dw_level_strip, GTK_TYPE_BOX)

static void paint_button(GtkWidget *button, int level)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    bool is_bright = DW_LEVEL_RED(level) + 2 * DW_LEVEL_GREEN(level) >= 4;
    g_autofree char *css = g_strdup_printf("button { background: #%06x; color: %s; }",
                                           dw_look_colour(DW_LOOK_FLAT, level, 255) & 0xFFFFFF,
                                           is_bright ? "black" : "white");

    gtk_css_provider_load_from_data(provider, css, -1);
    gtk_style_context_add_provider(gtk_widget_get_style_context(button),
                                   GTK_STYLE_PROVIDER(provider),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void dw_level_strip_class_init(DwLevelStripClass *class)
{
}

static void dw_level_strip_init(DwLevelStrip *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "levels");
    gtk_widget_add_css_class(GTK_WIDGET(self), "led-ground");
    for (int level = 0; level < DW_LEVELS; level++) {
        g_autofree char *number = g_strdup_printf("%d", level);
        g_autofree char *key = g_strdup_printf("%x", level);
        g_autofree char *name = g_strdup_printf(_("Level %d: red %d, green %d"), level,
                                                DW_LEVEL_RED(level), DW_LEVEL_GREEN(level));
        GtkWidget *button =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", number, "action-target",
                         g_variant_new_int32(level), "action-name", "editor.level", NULL);
        dw_describe_control(button, name, key);
        paint_button(button, level);
        gtk_box_append(GTK_BOX(self), button);
    }
}
