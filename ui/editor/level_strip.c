#include "editor/level_strip.h"

struct _DwLevelStrip {
    DwChoiceGrid parent;
};

G_DEFINE_FINAL_TYPE(DwLevelStrip, dw_level_strip, DW_TYPE_CHOICE_GRID)

static void dw_level_strip_class_init(DwLevelStripClass *class)
{
    g_autoptr(GString) css = g_string_new(NULL);

    for (int level = 0; level < DW_LEVELS; level++)
        g_string_append_printf(
            css, ".levels button:nth-child(%d) { background: #%06x; color: %s; }", level + 1,
            dw_look_colour(DW_LOOK_FLAT, DW_COLOURS_RED_GREEN, dw_level_colour(level), 255) &
                0xFFFFFF,
            DW_LEVEL_RED(level) + 2 * DW_LEVEL_GREEN(level) >= 4 ? "black" : "white");
    dw_add_style(css->str);
}

static void dw_level_strip_init(DwLevelStrip *self)
{
    g_object_set(self, "row-homogeneous", TRUE, NULL);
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

        gtk_grid_attach(GTK_GRID(self), button, 0, level, 1, 1);
    }
}
