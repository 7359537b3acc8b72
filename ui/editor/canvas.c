#include "editor/canvas.h"

#include "document/colour_text.h"
#include "widgets/dialogs.h"

#define SCROLL_PIXELS 40.0

struct _DwCanvas {
    GtkWidget parent;
    DwEditor *editor;
    DwLook *look;
    const DwTool *tool;
    char *text;
    DwColour end_colour;

    /* Both the pointer and the arrow keys move it. */
    DwPoint cursor;
    double pointer_x;
    double pointer_y;
    /* Its tool is NULL while there is none. */
    DwDrag drag;
    DwColour colour_before_drag;
    /* Text has been placed, and its drag stays open while it is typed. */
    bool is_parked;
    bool is_panning;
    double zoom_scrolled;
};

G_DEFINE_FINAL_TYPE(DwCanvas, dw_canvas, GTK_TYPE_WIDGET)

enum {
    PROP_TOOL = 1,
    PROP_TEXT,
    PROP_END_COLOUR,
};

static guint text_placed_signal;

static DwSession *session_of(DwCanvas *self)
{
    return dw_editor_session(self->editor);
}

static bool is_dragging(DwCanvas *self)
{
    /* Other commands, such as undo, end the gesture. */
    return self->drag.tool && dw_editor_in_gesture(self->editor);
}

bool dw_canvas_cancel(DwCanvas *self)
{
    if (!is_dragging(self))
        return false;
    self->drag.tool = NULL;
    dw_editor_rewind_gesture(self->editor);
    session_of(self)->colour = self->colour_before_drag;
    dw_editor_end_gesture(self->editor);
    return true;
}

static void apply_drag(DwCanvas *self, bool is_first)
{
    DwSession *session = session_of(self);
    DwDrag *drag = &self->drag;
    bool starts_afresh = is_first || !(drag->tool->flags & DW_TOOL_FREEHAND);

    if (starts_afresh)
        dw_editor_rewind_gesture(self->editor);
    drag->text = self->text;

    g_autofree char *commands = dw_drag_commands(drag, session);
    bool takes_zero = starts_afresh && dw_drag_erases(drag) && self->colour_before_drag != DW_CLEAR;
    if (!dw_editor_run_in_gesture(self->editor, "%s%s", takes_zero ? "SETCOLOR 0\n" : "", commands))
        dw_canvas_cancel(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void begin_drag(DwCanvas *self, bool erasing, bool joins_last)
{
    const DwSession *session = session_of(self);

    if (!session->document->layers[session->place.layer].visible &&
        !g_str_equal(self->tool->command, "PICK")) {
        dw_show_toast(self, "%s", _("This layer is hidden. Show it to work on it."));
        return;
    }
    if (erasing && (self->tool->flags & DW_TOOL_SELECTS))
        return;
    g_array_append_vals(g_array_set_size(self->drag.path, 0), &self->cursor, 1);
    self->is_parked = false;
    self->colour_before_drag = session->colour;
    self->drag = (DwDrag){
        .tool = erasing && !(self->tool->flags & DW_TOOL_PAINTS) ? dw_tools : self->tool,
        .start = self->cursor,
        .last = joins_last ? self->drag.now : self->cursor,
        .now = self->cursor,
        .path = self->drag.path,
        .erasing = erasing,
        .end_colour = self->end_colour,
    };
    dw_editor_begin_gesture(self->editor);
    apply_drag(self, true);
}

void dw_canvas_finish(DwCanvas *self)
{
    if (!is_dragging(self))
        return;
    if (dw_drag_erases(&self->drag) && self->colour_before_drag != DW_CLEAR)
        dw_editor_run_in_gesture(
            self->editor, "SETCOLOR %s",
            dw_colour_argument(session_of(self)->document->colours, self->colour_before_drag).text);
    self->drag.tool = NULL;
    dw_editor_end_gesture(self->editor);
}

static void move_cursor(DwCanvas *self, DwPoint to, bool constrained)
{
    if (to.x == self->cursor.x && to.y == self->cursor.y)
        return;
    self->cursor = to;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!is_dragging(self) || self->is_parked)
        return;
    self->drag.last = self->drag.now;
    self->drag.now = to;
    self->drag.constrained = constrained;
    if ((self->drag.tool->flags & DW_TOOL_HAS_PATH) &&
        self->drag.path->len < DW_MAX_PATH_POINTS - 1)
        g_array_append_val(self->drag.path, to);
    apply_drag(self, false);
}

static void follow_pointer(DwCanvas *self, double x, double y, GtkEventController *controller)
{
    DwViewport viewport = dw_viewport_of(GTK_WIDGET(self), session_of(self));

    if (self->is_panning) {
        dw_viewport_pan(session_of(self), (self->pointer_x - x) / viewport.pitch,
                        (self->pointer_y - y) / viewport.pitch);
        gtk_widget_queue_draw(GTK_WIDGET(self));
    } else {
        move_cursor(self, dw_viewport_dot_at(&viewport, x, y),
                    gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK);
    }
    self->pointer_x = x;
    self->pointer_y = y;
}

static void on_hover(DwCanvas *self, double x, double y, GtkEventController *controller)
{
    /* GTK repeats the last motion after a redraw, which must not fetch back the keys' cursor. */
    if (x != self->pointer_x || y != self->pointer_y)
        follow_pointer(self, x, y, controller);
}

static bool awaits_corners(DwCanvas *self)
{
    return is_dragging(self) && (self->drag.tool->flags & DW_TOOL_HAS_CORNERS);
}

static bool is_at_last_corner(DwCanvas *self)
{
    return dw_drag_is_at(&self->drag,
                         g_array_index(self->drag.path, DwPoint, self->drag.path->len - 1));
}

static void add_corner(DwCanvas *self)
{
    if (is_at_last_corner(self) || dw_drag_is_at(&self->drag, self->drag.start))
        dw_canvas_finish(self);
    else
        g_array_append_val(self->drag.path, self->drag.now);
}

static void on_press(DwCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!awaits_corners(self))
        dw_canvas_finish(self);
    follow_pointer(self, x, y, GTK_EVENT_CONTROLLER(gesture));
    self->is_panning = button == GDK_BUTTON_MIDDLE;
    if (awaits_corners(self) && !self->is_panning)
        add_corner(self);
    else if (button == GDK_BUTTON_PRIMARY || button == GDK_BUTTON_SECONDARY)
        begin_drag(self, button == GDK_BUTTON_SECONDARY,
                   gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                       GDK_SHIFT_MASK);
}

static void on_drag(DwCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x;
    double y;

    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    on_hover(self, x + dx, y + dy, GTK_EVENT_CONTROLLER(gesture));
}

static void on_release(DwCanvas *self)
{
    self->is_panning = false;
    self->is_parked = is_dragging(self) && (self->drag.tool->flags & DW_TOOL_HAS_TEXT);
    if (self->is_parked)
        g_signal_emit(self, text_placed_signal, 0);
    else if (!awaits_corners(self))
        dw_canvas_finish(self);
    else if (!is_at_last_corner(self))
        add_corner(self);
}

static gboolean on_scroll(DwCanvas *self, double dx, double dy, GtkEventController *controller)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
    bool by_wheel = gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) ==
                    GDK_SCROLL_UNIT_WHEEL;
    double pixels = by_wheel ? SCROLL_PIXELS : 1;
    double dots = pixels / dw_viewport_of(widget, session_of(self)).pitch;

    /* A wheel zooms and a touchpad pans, as in other pixel editors. */
    if ((state & GDK_CONTROL_MASK) || (by_wheel && dx == 0 && !(state & GDK_SHIFT_MASK))) {
        self->zoom_scrolled -= dy * pixels / SCROLL_PIXELS;
        int steps = (int)self->zoom_scrolled;
        self->zoom_scrolled -= steps;
        dw_viewport_zoom(widget, session_of(self), steps, self->pointer_x, self->pointer_y);
    } else if (state & GDK_SHIFT_MASK) {
        dw_viewport_pan(session_of(self), (dx + dy) * dots, 0);
    } else {
        dw_viewport_pan(session_of(self), dx * dots, dy * dots);
    }
    gtk_widget_queue_draw(widget);
    return TRUE;
}

void dw_canvas_zoom(DwCanvas *self, int steps)
{
    GtkWidget *widget = GTK_WIDGET(self);

    dw_viewport_zoom(widget, session_of(self), steps, gtk_widget_get_width(widget) / 2.0,
                     gtk_widget_get_height(widget) / 2.0);
    dw_editor_run(self->editor, "ZOOM %d", session_of(self)->view.pitch);
}

static DwPoint on_canvas(DwCanvas *self, int x, int y)
{
    const DwDocument *document = dw_editor_document(self->editor);

    return (DwPoint){CLAMP(x, 0, document->width - 1), CLAMP(y, 0, document->height - 1)};
}

/* Paints first if asked to, as the original editor does, and then moves. */
static void step(GtkWidget *widget, const char *action, GVariant *arguments)
{
    DwCanvas *self = DW_CANVAS(widget);
    DwPoint from = on_canvas(self, self->cursor.x, self->cursor.y);
    DwBox visible = dw_viewport_of(widget, session_of(self)).visible;
    gboolean paints;
    int dx;
    int dy;

    g_variant_get(arguments, "(iib)", &dx, &dy, &paints);
    if (paints && !is_dragging(self))
        dw_editor_run(self->editor, "PUTPIXEL %d,%d", from.x, from.y);

    DwPoint to = on_canvas(self, from.x + dx, from.y + dy);
    dw_viewport_pan(session_of(self), to.x - CLAMP(to.x, visible.left, visible.right),
                    to.y - CLAMP(to.y, visible.top, visible.bottom));
    move_cursor(self, to, false);
}

/* Enter is the mouse button for the keyboard: once to press it, and again to let go. */
static void toggle_drag(GtkWidget *widget, const char *action, GVariant *arguments)
{
    DwCanvas *self = DW_CANVAS(widget);

    if (awaits_corners(self)) {
        add_corner(self);
    } else if (is_dragging(self)) {
        on_release(self);
    } else {
        self->cursor = on_canvas(self, self->cursor.x, self->cursor.y);
        begin_drag(self, false, false);
    }
}

static void dw_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwCanvas *self = DW_CANVAS(widget);
    const DwSession *session = session_of(self);

    dw_viewport_paint(snapshot, widget, session, &self->look);
    dw_viewport_paint_cursor(snapshot, widget, session, self->cursor,
                             (self->tool->flags & DW_TOOL_HAS_BRUSH) ? session->brush : 1);
}

static void dw_canvas_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    DwCanvas *self = DW_CANVAS(object);

    if (id == PROP_TOOL) {
        dw_canvas_finish(self);
        self->tool = dw_tool_find(g_value_get_string(value));
    } else if (id == PROP_TEXT) {
        g_free(self->text);
        self->text = g_strdelimit(g_value_dup_string(value), "\r\n", ' ');
        if (is_dragging(self) && self->is_parked)
            apply_drag(self, false);
    } else {
        self->end_colour = g_value_get_uint(value);
    }
}

static void dw_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    DwCanvas *self = DW_CANVAS(object);

    if (id == PROP_END_COLOUR)
        g_value_set_uint(value, self->end_colour);
    else
        g_value_set_string(value, id == PROP_TOOL ? self->tool->name : self->text);
}

static void dw_canvas_finalize(GObject *object)
{
    DwCanvas *self = DW_CANVAS(object);

    g_clear_pointer(&self->look, dw_look_free);
    g_free(self->text);
    g_array_unref(self->drag.path);
    G_OBJECT_CLASS(dw_canvas_parent_class)->finalize(object);
}

static void add_keys(GtkWidgetClass *class)
{
    static const int arrows[][4] = {
        {GDK_KEY_Left, GDK_KEY_KP_Left, -1, 0},
        {GDK_KEY_Right, GDK_KEY_KP_Right, 1, 0},
        {GDK_KEY_Up, GDK_KEY_KP_Up, 0, -1},
        {GDK_KEY_Down, GDK_KEY_KP_Down, 0, 1},
    };

    gtk_widget_class_install_action(class, "canvas.step", "(iib)", step);
    gtk_widget_class_install_action(class, "canvas.toggle-drag", NULL, toggle_drag);
    for (size_t i = 0; i < G_N_ELEMENTS(arrows); i++)
        for (int keypad = 0; keypad < 2; keypad++)
            for (int paints = 0; paints < 2; paints++)
                gtk_widget_class_add_binding_action(class, arrows[i][keypad],
                                                    paints ? GDK_SHIFT_MASK : 0, "canvas.step",
                                                    "(iib)", arrows[i][2], arrows[i][3], paints);
    gtk_widget_class_add_binding_action(class, GDK_KEY_space, 0, "canvas.step", "(iib)", 0, 0,
                                        TRUE);
    gtk_widget_class_add_binding_action(class, GDK_KEY_Return, 0, "canvas.toggle-drag", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_KP_Enter, 0, "canvas.toggle-drag", NULL);
}

static void dw_canvas_class_init(DwCanvasClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;

    object->set_property = dw_canvas_set_property;
    object->get_property = dw_canvas_get_property;
    object->finalize = dw_canvas_finalize;
    widget->snapshot = dw_canvas_snapshot;
    g_object_class_install_property(object, PROP_TOOL,
                                    g_param_spec_string("tool", NULL, NULL, "pencil", flags));
    g_object_class_install_property(object, PROP_TEXT,
                                    g_param_spec_string("text", NULL, NULL, "", flags));
    g_object_class_install_property(
        object, PROP_END_COLOUR,
        g_param_spec_uint("end-colour", NULL, NULL, 0, G_MAXUINT, DW_CLEAR, flags));
    text_placed_signal = g_signal_new("text-placed", DW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget, "canvas");
    add_keys(widget);
}

static void dw_canvas_init(DwCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

    self->drag.path = g_array_new(FALSE, FALSE, sizeof(DwPoint));
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_cursor_from_name(widget, "crosshair");
    gtk_widget_add_css_class(widget, "led-ground");
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_hover), self);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, scroll);
}

void dw_canvas_attach(DwCanvas *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", gtk_widget_queue_draw, self);
    dw_set_accessible_name(self, _("Canvas"));
}
