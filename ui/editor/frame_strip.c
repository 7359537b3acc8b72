#include "editor/frame_strip.h"

#include "editor/actions.h"

#include <math.h>

#define THUMBNAIL_SIDE 64
#define CELL_WIDTH 72
#define TOP 4
#define CAPTION_HEIGHT 14
#define DRAG_THRESHOLD 8
#define EDGE_PIXELS_A_FRAME 12

struct _DwFrameStrip {
    GtkWidget parent;
    DwEditor *editor;
    GtkAdjustment *adjustment;
    DwLook *look;
    /* The frame last scrolled into view. */
    int revealed;
    /* While a frame is dragged: the pointer, and what scrolls the strip at its edges. */
    double drag_x;
    guint drag_tick;
    /* Where a range that is chosen with Shift begins. */
    int anchor;
    /* The press chose frames, so it starts no drag. */
    bool is_choosing;
    /* NULL until it is first wanted. */
    GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE(DwFrameStrip, dw_frame_strip, GTK_TYPE_WIDGET)

static DwSession *session_of(DwFrameStrip *self)
{
    return dw_editor_session(self->editor);
}

static int frame_count(DwFrameStrip *self)
{
    return dw_document_frame_count(dw_editor_document(self->editor));
}

static int current_frame(DwFrameStrip *self)
{
    return session_of(self)->place.frame;
}

static int frame_at(DwFrameStrip *self, double x)
{
    return CLAMP((int)((x + gtk_adjustment_get_value(self->adjustment)) / CELL_WIDTH), 0,
                 frame_count(self) - 1);
}

static void scroll_by(DwFrameStrip *self, double pixels)
{
    gtk_adjustment_set_value(self->adjustment, gtk_adjustment_get_value(self->adjustment) + pixels);
}

static void refresh(DwFrameStrip *self)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self));
    int frame = current_frame(self);

    gtk_adjustment_configure(self->adjustment, gtk_adjustment_get_value(self->adjustment), 0,
                             MAX(frame_count(self) * CELL_WIDTH, width), CELL_WIDTH, width, width);
    if (frame != self->revealed && width > 0) {
        self->revealed = frame;
        gtk_adjustment_clamp_page(self->adjustment, frame * CELL_WIDTH, (frame + 1) * CELL_WIDTH);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, 1.0,
                                   GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, (double)frame_count(self),
                                   GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, frame + 1.0, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void paint_frame(DwFrameStrip *self, GtkSnapshot *snapshot, int frame, double left)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const DwDocument *document = dw_editor_document(self->editor);
    g_autoptr(DwImage) image = dw_document_flatten(document, frame);
    g_autofree char *caption = g_strdup_printf(_("%d · %d ms"), frame + 1,
                                               dw_document_frame(document, frame)->duration_ms);
    graphene_rect_t area = GRAPHENE_RECT_INIT(left + (CELL_WIDTH - THUMBNAIL_SIDE) / 2.0, TOP,
                                              THUMBNAIL_SIDE, THUMBNAIL_SIDE);
    GdkRGBA accent = dw_accent_colour(widget);
    GdkRGBA tint = accent;

    tint.alpha = 0.4F;
    if (session_of(self)->place.frames && dw_session_has_frame(session_of(self), frame))
        gtk_snapshot_append_color(
            snapshot, &tint,
            &GRAPHENE_RECT_INIT(left, 0, CELL_WIDTH, gtk_widget_get_height(widget)));
    gtk_snapshot_append_color(snapshot, &(GdkRGBA){0.06F, 0.06F, 0.08F, 1}, &area);
    dw_snapshot_dots(snapshot, widget, image, DW_LOOK_FLAT, document->colours, &self->look, &area);
    dw_snapshot_caption(snapshot, widget, caption, left + CELL_WIDTH / 2.0,
                        TOP + THUMBNAIL_SIDE + 3 + CAPTION_HEIGHT / 2.0, 0.5);
    /* A dark frame would melt into the dark theme. */
    dw_snapshot_outline(snapshot, &area, 0, 1, &(GdkRGBA){0.5F, 0.5F, 0.5F, 0.4F});
    if (frame != current_frame(self))
        return;
    graphene_rect_inset(&area, -3, -3);
    dw_snapshot_outline(snapshot, &area, 4, 3, &accent);
}

static void dw_frame_strip_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);
    double scrolled = floor(gtk_adjustment_get_value(self->adjustment));
    int from = current_frame(self);
    int to = self->drag_tick ? frame_at(self, self->drag_x) : from;

    /* A dragged frame is shown where it would land. */
    for (int slot = frame_at(self, 0); slot <= frame_at(self, gtk_widget_get_width(widget)); slot++)
        paint_frame(self, snapshot,
                    slot == to ? from
                               : slot + (slot >= from && slot < to) - (slot <= from && slot > to),
                    slot * CELL_WIDTH - scrolled);
}

static void go_to(DwFrameStrip *self, int frame)
{
    frame = CLAMP(frame, 0, frame_count(self) - 1);
    if (frame != current_frame(self))
        dw_editor_run(self->editor, "GOTOFRAME %d", frame + 1);
}

static void select_up_to(DwFrameStrip *self, int frame)
{
    if (!session_of(self)->place.frames || !dw_session_has_frame(session_of(self), self->anchor))
        self->anchor = current_frame(self);
    frame = CLAMP(frame, 0, frame_count(self) - 1);
    dw_editor_run(self->editor, "SELECTFRAMES %d-%d\nGOTOFRAME %d", MIN(self->anchor, frame) + 1,
                  MAX(self->anchor, frame) + 1, frame + 1);
}

static bool is_chosen_with(DwFrameStrip *self, int frame, int toggled)
{
    return dw_session_has_frame(session_of(self), frame) != (frame == toggled);
}

static void toggle_frame(DwFrameStrip *self, int toggled)
{
    g_autoptr(GString) lines = g_string_new("SELECTFRAMES");
    char separator = ' ';

    for (int frame = 0; frame < frame_count(self); frame++) {
        if (!is_chosen_with(self, frame, toggled))
            continue;

        int first = frame;
        while (is_chosen_with(self, frame + 1, toggled))
            frame++;
        g_string_append_printf(lines, "%c%d", separator, first + 1);
        if (frame > first)
            g_string_append_printf(lines, "-%d", frame + 1);
        separator = ',';
    }
    if (is_chosen_with(self, toggled, toggled))
        g_string_append_printf(lines, "\nGOTOFRAME %d", toggled + 1);
    self->anchor = toggled;
    dw_editor_run(self->editor, "%s", lines->str);
}

static void on_press(DwFrameStrip *self, double x, double y, GtkEventController *controller)
{
    GdkModifierType keys = gtk_event_controller_get_current_event_state(controller);

    dw_editor_end_gesture(self->editor);
    session_of(self)->view.playing = false;
    self->is_choosing = keys & (GDK_SHIFT_MASK | GDK_CONTROL_MASK);
    if (keys & GDK_SHIFT_MASK)
        select_up_to(self, frame_at(self, x));
    else if (keys & GDK_CONTROL_MASK)
        toggle_frame(self, frame_at(self, x));
    else
        go_to(self, frame_at(self, x));
    dw_editor_announce(self->editor);
}

static void show_menu(GtkWidget *widget, const char *action, GVariant *argument)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);
    int left = current_frame(self) * CELL_WIDTH - (int)gtk_adjustment_get_value(self->adjustment);
    int visible_left = CLAMP(left, 0, gtk_widget_get_width(widget) - CELL_WIDTH);
    GdkRectangle cell = {visible_left, TOP, CELL_WIDTH, THUMBNAIL_SIDE};

    if (!self->menu) {
        self->menu = dw_editor_context_menu_new("new-frame", widget);
        gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &cell);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_right_click(DwFrameStrip *self, int presses, double x)
{
    session_of(self)->view.playing = false;
    go_to(self, frame_at(self, x));
    show_menu(GTK_WIDGET(self), NULL, NULL);
}

static gboolean scroll_at_edges(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);

    scroll_by(self, EDGE_PIXELS_A_FRAME *
                        ((self->drag_x > gtk_widget_get_width(widget)) - (self->drag_x < 0)));
    return G_SOURCE_CONTINUE;
}

static void on_drag(DwFrameStrip *self, double dx, double dy, GtkGestureDrag *gesture)
{
    gtk_gesture_drag_get_start_point(gesture, &self->drag_x, NULL);
    self->drag_x += dx;
    if (self->drag_tick == 0 && !self->is_choosing && fabs(dx) > DRAG_THRESHOLD)
        self->drag_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_at_edges, NULL, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_release(DwFrameStrip *self)
{
    if (self->drag_tick == 0 && !self->is_choosing && session_of(self)->place.frames)
        dw_editor_run(self->editor, "SELECTFRAMES");
    if (self->drag_tick == 0)
        return;
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->drag_tick);
    self->drag_tick = 0;
    if (frame_at(self, self->drag_x) != current_frame(self))
        dw_editor_run(self->editor, "MOVEFRAME %d", frame_at(self, self->drag_x) + 1);
}

static gboolean on_scroll(DwFrameStrip *self, double dx, double dy,
                          GtkEventControllerScroll *controller)
{
    bool by_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;

    scroll_by(self, (dx + dy) * (by_wheel ? CELL_WIDTH : 1));
    return TRUE;
}

static void step(GtkWidget *widget, const char *action, GVariant *frames)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);

    go_to(self, current_frame(self) + g_variant_get_int32(frames));
}

static void extend(GtkWidget *widget, const char *action, GVariant *frames)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);

    select_up_to(self, current_frame(self) + g_variant_get_int32(frames));
}

static void dw_frame_strip_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    DwFrameStrip *self = DW_FRAME_STRIP(widget);

    refresh(self);
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
}

static void dw_frame_strip_dispose(GObject *object)
{
    g_clear_pointer(&DW_FRAME_STRIP(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(dw_frame_strip_parent_class)->dispose(object);
}

static void dw_frame_strip_finalize(GObject *object)
{
    g_clear_pointer(&DW_FRAME_STRIP(object)->look, dw_look_free);
    G_OBJECT_CLASS(dw_frame_strip_parent_class)->finalize(object);
}

static void dw_frame_strip_class_init(DwFrameStripClass *class)
{
    static const int keys[][2] = {{GDK_KEY_Left, -1},
                                  {GDK_KEY_Right, 1},
                                  {GDK_KEY_Home, -DW_MAX_FRAMES},
                                  {GDK_KEY_End, DW_MAX_FRAMES}};
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = dw_frame_strip_finalize;
    G_OBJECT_CLASS(class)->dispose = dw_frame_strip_dispose;
    widget->snapshot = dw_frame_strip_snapshot;
    widget->size_allocate = dw_frame_strip_size_allocate;
    gtk_widget_class_set_css_name(widget, "framestrip");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_SLIDER);
    gtk_widget_class_install_action(widget, "strip.step", "i", step);
    gtk_widget_class_install_action(widget, "strip.extend", "i", extend);
    gtk_widget_class_install_action(widget, "strip.menu", NULL, show_menu);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Menu, 0, "strip.menu", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        gtk_widget_class_add_binding_action(widget, keys[i][0], 0, "strip.step", "i", keys[i][1]);
        gtk_widget_class_add_binding_action(widget, keys[i][0], GDK_SHIFT_MASK, "strip.extend", "i",
                                            keys[i][1]);
    }
}

static void dw_frame_strip_init(DwFrameStrip *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkGesture *right_click = gtk_gesture_click_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_size_request(widget, CELL_WIDTH, TOP + THUMBNAIL_SIDE + 3 + CAPTION_HEIGHT);
    dw_set_accessible_name(self, _("Frames"));
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), self);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(widget, scroll);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(right_click), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(right_click, "released", G_CALLBACK(on_right_click), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(right_click));
}

void dw_frame_strip_attach(DwFrameStrip *self, DwEditor *editor, GtkAdjustment *adjustment)
{
    self->editor = editor;
    self->adjustment = adjustment;
    DW_FOLLOW(editor, "changed", refresh, self);
    DW_FOLLOW(adjustment, "value-changed", gtk_widget_queue_draw, self);
}
