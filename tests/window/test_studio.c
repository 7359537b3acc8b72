/* What holds for the whole window: names, the keyboard, its size, and the preferences. */
#include "link/trace.h"
#include "studio.h"

static const char *const visits[][2] = {
    {"editor", NULL},      {"marquee", NULL},        {"capture", NULL},
    {"capture", "Motion"}, {"capture", "Recording"}, {"capture", "Sharing"},
    {"bench", NULL},       {"bench", "PWM"},         {"bench", "Small Displays"},
};

static bool is_control(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget) || GTK_IS_SPIN_BUTTON(widget) ||
           GTK_IS_ENTRY(widget) || GTK_IS_SCALE(widget) || GTK_IS_DROP_DOWN(widget) ||
           GTK_IS_TEXT_VIEW(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget);
}

static bool has_words(GtkWidget *widget)
{
    bool found = GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget));

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = has_words(child);
    return found;
}

static void gather_controls(GtkWidget *widget, GPtrArray *controls)
{
    /* The window's own buttons have keys of the desktop's. */
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) ||
        GTK_IS_WINDOW_CONTROLS(widget))
        return;
    if (is_control(widget)) {
        g_ptr_array_add(controls, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gather_controls(child, controls);
}

/* Tab stops once in a group of choices, and the arrows do the rest. */
static void pass_focus_round(GPtrArray *controls)
{
    for (int i = 0; i < 150; i++) {
        gtk_widget_child_focus(GTK_WIDGET(window), GTK_DIR_TAB_FORWARD);

        GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
        for (guint j = controls->len; focus && j-- > 0;) {
            GtkWidget *control = controls->pdata[j];
            if (focus == control || gtk_widget_is_ancestor(focus, control) ||
                (GTK_IS_TOGGLE_BUTTON(control) &&
                 gtk_widget_get_parent(control) == gtk_widget_get_parent(focus)))
                g_ptr_array_remove_index(controls, j);
        }
    }
}

static void test_every_page(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(visits); i++) {
        g_autoptr(GPtrArray) controls = g_ptr_array_new();
        GtkRequisition least;

        gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", visits[i][0]);
        if (visits[i][1])
            click(visits[i][1]);
        settle();
        gtk_widget_get_preferred_size(
            adw_application_window_get_content(ADW_APPLICATION_WINDOW(window)), &least, NULL);
        g_assert_cmpint(least.width, <=, 1024);
        g_assert_cmpint(least.height, <=, 700);

        gather_controls(GTK_WIDGET(window), controls);
        g_assert_cmpint(controls->len, >, 10);
        for (guint j = 0; j < controls->len; j++)
            if (!gtk_test_accessible_has_property(controls->pdata[j],
                                                  GTK_ACCESSIBLE_PROPERTY_LABEL) &&
                !has_words(controls->pdata[j]))
                g_error("A %s in a %s on the page %s has no name",
                        G_OBJECT_TYPE_NAME(controls->pdata[j]),
                        G_OBJECT_TYPE_NAME(gtk_widget_get_parent(controls->pdata[j])),
                        visits[i][0]);
        pass_focus_round(controls);
        if (controls->len > 0)
            g_error("Tab misses the %s “%s” on the page %s", G_OBJECT_TYPE_NAME(controls->pdata[0]),
                    gtk_widget_get_tooltip_text(controls->pdata[0]), visits[i][0]);
    }
}

/* By key codes: C, Space, Ctrl+Z, 3, Space, Shift+R, and Alt+2. */
static void test_thai_only_layout(void)
{
    point_at_dot(0, 0);
    press("Shift");
    expect_output("setxkbmap th", "");
    settle();
    press("54 space");
    expect_drawing("SETCOLOR 12\nPUTPIXEL 0,0");
    press("ctrl+52");
    expect_drawing("CLS");
    press("12 shift+27");
    drag(1, 1, 1, 4, 4);
    expect_drawing("SETCOLOR 3\nBAR 1,1,4,4");
    press("alt+11");
    await_widget("marquee_preview");
    expect_output("setxkbmap us", "");
}

static void test_preferences(void)
{
    press("ctrl+comma");
    click("style");
    click("Dark");
    g_assert_true(adw_style_manager_get_dark(adw_style_manager_get_default()));
    click("level_numbers");
    click("trace");
    press("Escape");
    await_widget("canvas");
    press("F9");
    wait_until(is_on_screen("Delivered"));
    dw_trace_stop();
    expect_output("grep -c ': COMMIT' .local/state/dotwright/trace.txt", "1\n");
    g_assert_true(session()->view.level_numbers);
    drag(1, 1, 1, 9, 9);

    gtk_widget_activate_action(GTK_WIDGET(window), "app.about", NULL);
    await_widget(DW_VERSION);
    press("Escape");
    await_widget("canvas");
}

static void test_every_icon_exists(void)
{
    g_autofree char *command =
        g_strdup_printf("grep -rhoE --include='*.c' --include='*.ui' '[\">][a-z0-9-]+-symbolic' "
                        "'%s' | cut -c2- | sort -u",
                        source_path("ui"));
    g_auto(Outcome) outcome = shell_run(command);
    g_auto(GStrv) names = g_strsplit(g_strchomp(outcome.out), "\n", -1);

    g_assert_cmpint(g_strv_length(names), >, 20);
    for (char **name = names; *name; name++)
        if (!gtk_icon_theme_has_icon(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     *name))
            g_error("There is no icon %s", *name);
}

int main(int argc, char **argv)
{
    studio_init(&argc, &argv);
    studio_add_test("/studio/every-page", test_every_page);
    studio_add_test("/studio/preferences", test_preferences);
    studio_add_test("/studio/thai-only-layout", test_thai_only_layout);
    studio_add_test("/studio/every-icon-exists", test_every_icon_exists);
    return test_run();
}
