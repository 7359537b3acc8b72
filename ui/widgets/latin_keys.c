#include "widgets/latin_keys.h"

typedef struct {
    /* Without Shift, and with it. */
    guint plain;
    guint shifted;
    GdkModifierType modifiers;
} Key;

static bool find_key(guint keycode, Key *key)
{
    static const struct {
        guint first_keycode;
        const char *plain;
        const char *shifted;
    } rows[] = {
        {10, "1234567890-=", "!@#$%^&*()_+"},
        {24, "qwertyuiop[]", "QWERTYUIOP{}"},
        {38, "asdfghjkl;'", "ASDFGHJKL:\""},
        {52, "zxcvbnm,./", "ZXCVBNM<>?"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        guint place = keycode - rows[i].first_keycode;
        if (place < strlen(rows[i].plain)) {
            key->plain = (guchar)rows[i].plain[place];
            key->shifted = (guchar)rows[i].shifted[place];
            return true;
        }
    }
    return false;
}

static bool matches(GtkShortcutTrigger *trigger, const Key *key)
{
    if (GTK_IS_ALTERNATIVE_TRIGGER(trigger))
        return matches(gtk_alternative_trigger_get_first(GTK_ALTERNATIVE_TRIGGER(trigger)), key) ||
               matches(gtk_alternative_trigger_get_second(GTK_ALTERNATIVE_TRIGGER(trigger)), key);
    if (!GTK_IS_KEYVAL_TRIGGER(trigger))
        return false;

    guint keyval = gtk_keyval_trigger_get_keyval(GTK_KEYVAL_TRIGGER(trigger));
    GdkModifierType modifiers = gtk_keyval_trigger_get_modifiers(GTK_KEYVAL_TRIGGER(trigger));
    return (keyval == key->plain && modifiers == key->modifiers) ||
           (keyval == key->shifted && (modifiers | GDK_SHIFT_MASK) == key->modifiers);
}

static bool run_shortcut(GtkWidget *widget, const Key *key)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        for (guint j = 0; GTK_IS_SHORTCUT_CONTROLLER(controller) &&
                          j < g_list_model_get_n_items(G_LIST_MODEL(controller));
             j++) {
            g_autoptr(GtkShortcut) shortcut = g_list_model_get_item(G_LIST_MODEL(controller), j);
            if (matches(gtk_shortcut_get_trigger(shortcut), key) &&
                gtk_shortcut_action_activate(gtk_shortcut_get_action(shortcut),
                                             GTK_SHORTCUT_ACTION_EXCLUSIVE, widget,
                                             gtk_shortcut_get_arguments(shortcut)))
                return true;
        }
    }
    return false;
}

static bool has_latin_layout(GtkWidget *widget)
{
    g_autofree GdkKeymapKey *keys = NULL;
    int count = 0;

    return gdk_display_map_keyval(gtk_widget_get_display(widget), GDK_KEY_a, &keys, &count) &&
           count > 0;
}

static gboolean on_key(GtkWidget *window, guint keyval, guint keycode, GdkModifierType state)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
    Key key = {.modifiers = state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK)};
    bool is_typed = (GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus)) &&
                    (key.modifiers & ~GDK_SHIFT_MASK) == 0;

    if (is_typed || !find_key(keycode, &key) || has_latin_layout(window))
        return GDK_EVENT_PROPAGATE;
    for (GtkWidget *widget = focus ? focus : window; widget; widget = gtk_widget_get_parent(widget))
        if (run_shortcut(widget, &key))
            return GDK_EVENT_STOP;
    return GDK_EVENT_PROPAGATE;
}

static void on_windows_changed(GListModel *windows, guint first, guint removed, guint added)
{
    for (guint i = first; i < first + added; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        GtkEventController *keys = gtk_event_controller_key_new();

        gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
        DW_FOLLOW(keys, "key-pressed", on_key, window);
        gtk_widget_add_controller(window, keys);
    }
}

void dw_latin_keys_install(void)
{
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                     NULL);
}
