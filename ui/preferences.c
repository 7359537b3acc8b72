#include "preferences.h"

#include "session/settings.h"

static const char *const style_names[] = {"system", "light", "dark", NULL};

static void follow_style(GSettings *settings)
{
    static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                             ADW_COLOR_SCHEME_FORCE_DARK};

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[dw_settings_choice(settings, "style", style_names)]);
}

void dw_preferences_apply(GSettings *settings)
{
    g_signal_connect(settings, "changed::style", G_CALLBACK(follow_style), NULL);
    follow_style(settings);
}

void dw_preferences_show(GtkWindow *parent, GSettings *settings)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(DW_RESOURCE("preferences.ui"));
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    const DwBinding bindings[] = {
        {"level-numbers", gtk_builder_get_object(builder, "level_numbers"), "active"},
        {"reopen", gtk_builder_get_object(builder, "reopen"), "active"},
        {0},
    };

    dw_settings_bind_all(settings, bindings);
    dw_settings_bind_choice(settings, "style", gtk_builder_get_object(builder, "style"),
                            style_names);
    dw_name_controls(GTK_WIDGET(window));
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}
