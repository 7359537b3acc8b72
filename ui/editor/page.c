#include "editor/page.h"

#include "editor/actions.h"
#include "editor/console.h"
#include "editor/fit_bar.h"
#include "editor/layer_panel.h"
#include "editor/level_strip.h"
#include "editor/palette_strip.h"
#include "editor/preview_panel.h"
#include "editor/timeline_panel.h"
#include "editor/tool_options.h"

#include <adwaita.h>

#define TOOL_COLUMNS 3

struct _DwEditorPage {
    GtkBox parent;
    GtkBox *menus;
    DwToolOptions *options;
    DwFitBar *fit_bar;
    GtkGrid *tools;
    DwCanvas *canvas;
    GtkWidget *levels;
    AdwBin *colours;
    DwTimelinePanel *timeline;
    DwConsole *console;
    DwPreviewPanel *preview_panel;
    DwLayerPanel *layers;

    DwEditor *editor;
    GSettings *settings;
    bool canvas_had_focus;
    bool in_popover;
    guint refocus;
};

G_DEFINE_FINAL_TYPE(DwEditorPage, dw_editor_page, GTK_TYPE_BOX)

static gboolean on_escape(GtkWidget *window, GVariant *arguments, gpointer data)
{
    DwEditorPage *self = data;
    GtkWidget *canvas = GTK_WIDGET(self->canvas);

    if (!gtk_widget_get_mapped(canvas))
        return FALSE;

    bool leaves_canvas = !dw_canvas_cancel(self->canvas) && gtk_widget_is_focus(canvas);

    gtk_widget_grab_focus(leaves_canvas ? GTK_WIDGET(self->console) : canvas);
    return TRUE;
}

static void leave_focus_on_click(GtkWidget *widget)
{
    if (GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget))
        gtk_widget_set_focus_on_click(widget, FALSE);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        leave_focus_on_click(child);
}

static gboolean refocus_canvas(gpointer data)
{
    DwEditorPage *self = data;

    self->refocus = 0;
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    return G_SOURCE_REMOVE;
}

/* GTK gives the focus to a menu's button afterwards, where the canvas's keys would be dead. */
static void follow_focus(DwEditorPage *self, GParamSpec *spec, GtkRoot *window)
{
    GtkWidget *focus = gtk_root_get_focus(window);
    bool was_in_popover = self->in_popover;

    if (!focus || self->refocus != 0)
        return;
    self->in_popover = gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) != NULL;
    if (self->in_popover)
        return;
    if (was_in_popover && self->canvas_had_focus && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->refocus = g_idle_add(refocus_canvas, self);
    else
        self->canvas_had_focus = focus == GTK_WIDGET(self->canvas);
}

/* Most of the window takes no focus on a click, so nothing else would end the typing. */
static void on_any_press(DwEditorPage *self, int presses, double x, double y,
                         GtkEventController *controller)
{
    GtkWidget *window = gtk_event_controller_get_widget(controller);
    GtkWidget *target = gtk_widget_pick(window, x, y, GTK_PICK_DEFAULT);

    dw_commit_typed_number(window);
    if (!target ||
        (target != GTK_WIDGET(self->canvas) && !gtk_widget_get_ancestor(target, GTK_TYPE_ENTRY)))
        dw_canvas_finish(self->canvas);
}

static void follow_colours(DwEditorPage *self)
{
    bool is_rgb = dw_editor_document(self->editor)->colours == DW_COLOURS_RGB;

    if (is_rgb && !adw_bin_get_child(self->colours))
        adw_bin_set_child(self->colours, dw_palette_strip_new(self->editor, self->settings));
    gtk_widget_set_visible(GTK_WIDGET(self->colours), is_rgb);
    gtk_widget_set_visible(self->levels, !is_rgb);
}

static gboolean dw_editor_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(DW_EDITOR_PAGE(widget)->canvas));
}

static void dw_editor_page_dispose(GObject *object)
{
    g_clear_handle_id(&DW_EDITOR_PAGE(object)->refocus, g_source_remove);
    G_OBJECT_CLASS(dw_editor_page_parent_class)->dispose(object);
}

static void dw_editor_page_class_init(DwEditorPageClass *class)
{
    GType parts[] = {DW_TYPE_TOOL_OPTIONS,   DW_TYPE_CANVAS,  DW_TYPE_LEVEL_STRIP,
                     DW_TYPE_TIMELINE_PANEL, DW_TYPE_CONSOLE, DW_TYPE_PREVIEW_PANEL,
                     DW_TYPE_LAYER_PANEL,    DW_TYPE_FIT_BAR};

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    G_OBJECT_CLASS(class)->dispose = dw_editor_page_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = dw_editor_page_grab_focus;
    DW_TEMPLATE(class, "editor/page.ui");
    DW_BIND(class, DwEditorPage, menus);
    DW_BIND(class, DwEditorPage, options);
    DW_BIND(class, DwEditorPage, fit_bar);
    DW_BIND(class, DwEditorPage, tools);
    DW_BIND(class, DwEditorPage, canvas);
    DW_BIND(class, DwEditorPage, levels);
    DW_BIND(class, DwEditorPage, colours);
    DW_BIND(class, DwEditorPage, timeline);
    DW_BIND(class, DwEditorPage, console);
    DW_BIND(class, DwEditorPage, preview_panel);
    DW_BIND(class, DwEditorPage, layers);
}

static void dw_editor_page_init(DwEditorPage *self)
{
    static const char *const file_buttons[TOOL_COLUMNS][4] = {
        {"win.new", "document-new-symbolic", N_("New"), "<Control>n"},
        {"win.save", "document-save-symbolic", N_("Save"), "<Control>s"},
        {"win.export", "document-send-symbolic", N_("Export"), "<Control>e"},
    };

    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < TOOL_COLUMNS; i++) {
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "action-name", file_buttons[i][0],
                                         "icon-name", file_buttons[i][1], NULL);
        dw_describe_control(button, _(file_buttons[i][2]), file_buttons[i][3]);
        gtk_widget_set_margin_bottom(button, 4);
        gtk_grid_attach(self->tools, button, i, -1, 1, 1);
    }
    dw_editor_actions_add_menus(self->menus);
    for (int i = 0; dw_tools[i].name; i++)
        gtk_grid_attach(self->tools, dw_tool_button_new(&dw_tools[i]), i % TOOL_COLUMNS,
                        i / TOOL_COLUMNS, 1, 1);
}

void dw_editor_page_attach(DwEditorPage *self, DwEditor *editor, DwBoard *board,
                           GSettings *settings)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self)));
    GtkEventController *keys = gtk_shortcut_controller_new();
    GtkEventController *presses = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    DwSession *session = dw_editor_session(editor);
    g_autofree char *tool = g_settings_get_string(settings, "tool");

    self->editor = editor;
    self->settings = settings;
    session->colour = dw_level_colour(g_settings_get_int(settings, "level"));
    session->view.onion_skin = g_settings_get_boolean(settings, "onion-skin");
    g_object_set(self->canvas, "tool", tool, NULL);

    dw_canvas_attach(self->canvas, editor);
    dw_tool_options_attach(self->options, editor, self->canvas);
    dw_timeline_panel_attach(self->timeline, editor);
    dw_fit_bar_attach(self->fit_bar, editor);
    dw_console_attach(self->console, editor);
    dw_preview_panel_attach(self->preview_panel, editor, board, settings);
    dw_layer_panel_attach(self->layers, editor);
    dw_editor_actions_install(window, editor, self->canvas);

    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                         gtk_callback_action_new(on_escape, self, NULL)));
    gtk_widget_add_controller(window, keys);
    gtk_event_controller_set_propagation_phase(presses, GTK_PHASE_CAPTURE);
    DW_FOLLOW(presses, "pressed", on_any_press, self);
    gtk_widget_add_controller(window, presses);
    leave_focus_on_click(window);
    DW_FOLLOW(editor, "changed", follow_colours, self);
    DW_FOLLOW(window, "notify::focus-widget", follow_focus, self);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

void dw_editor_page_remember(DwEditorPage *self, GSettings *settings)
{
    const DwSession *session = dw_editor_session(self->editor);
    g_autofree char *tool = NULL;

    g_object_get(self->canvas, "tool", &tool, NULL);
    g_settings_set_string(settings, "tool", tool);
    if (dw_colour_is_level(session->colour))
        g_settings_set_int(settings, "level", dw_nearest_level(session->colour));
    g_settings_set_boolean(settings, "onion-skin", session->view.onion_skin);
}
