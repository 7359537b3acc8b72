#include "marquee/zone_view.h"

#include "marquee/current.h"

#include <math.h>

#define GRIP_PIXELS 7

/* A line between two columns or rows, and the zones that start or end on it, a bit each. */
typedef struct {
    bool is_upright;
    int place;
    unsigned zones;
} Edge;

struct _DwZoneView {
    GtkWidget parent;
    DwEditor *editor;
    DwLedView *preview;
    /* It has no zones while nothing is dragged. */
    Edge dragged;
    int dragged_to;
};

G_DEFINE_FINAL_TYPE(DwZoneView, dw_zone_view, GTK_TYPE_WIDGET)

static int zone_count(DwZoneView *self)
{
    return dw_editor_document(self->editor)->zones.count;
}

static DwBox box_of(DwZoneView *self, int index)
{
    DwRaster raster = dw_current_raster(self->editor);

    return dw_zones_box(&dw_editor_document(self->editor)->zones, index + 1, raster.width,
                        raster.height);
}

/* From the widget's pixels to the sign's dots. Returns the pixels that a dot has. */
static double to_dots(DwZoneView *self, double *x, double *y)
{
    graphene_rect_t area = dw_led_view_dots_area(self->preview);
    double pitch = MAX(area.size.width / dw_current_raster(self->editor).width, 0.01);

    *x = (*x - area.origin.x) / pitch;
    *y = (*y - area.origin.y) / pitch;
    return pitch;
}

/* Where a box starts and ends, across an edge of this kind. */
static int64_t *start_of(DwBox *box, bool is_upright)
{
    return is_upright ? &box->left : &box->top;
}

static int64_t *end_of(DwBox *box, bool is_upright)
{
    return is_upright ? &box->right : &box->bottom;
}

/* Zones may have a gap of one dot between them, which moves with the edge. */
static bool starts_at(DwBox box, Edge edge)
{
    return ABS(*start_of(&box, edge.is_upright) - edge.place) <= 1 &&
           *start_of(&box, edge.is_upright) > 0;
}

static bool ends_at(DwBox box, Edge edge)
{
    return ABS(*end_of(&box, edge.is_upright) + 1 - edge.place) <= 1;
}

/* That of one zone, with all the zones that share it or share it with those. */
static Edge edge_of(DwZoneView *self, int index, bool is_upright, int place)
{
    Edge edge = {is_upright, place, 1U << index};
    DwBox span = box_of(self, index);

    for (int i = 0; i < zone_count(self) * zone_count(self); i++) {
        DwBox box = box_of(self, i % zone_count(self));
        if ((!starts_at(box, edge) && !ends_at(box, edge)) ||
            *start_of(&box, !is_upright) > *end_of(&span, !is_upright) ||
            *end_of(&box, !is_upright) < *start_of(&span, !is_upright))
            continue;
        edge.zones |= 1U << i % zone_count(self);
        span = (DwBox){MIN(span.left, box.left), MIN(span.top, box.top), MAX(span.right, box.right),
                       MAX(span.bottom, box.bottom)};
    }
    return edge;
}

static bool is_inner(DwZoneView *self, bool is_upright, int64_t place)
{
    DwRaster raster = dw_current_raster(self->editor);

    return place > 0 && place < (is_upright ? raster.width : raster.height);
}

static Edge edge_near(DwZoneView *self, double x, double y)
{
    double nearest = GRIP_PIXELS / to_dots(self, &x, &y);
    Edge found = {0};

    for (int i = 0; i < zone_count(self) * 4; i++) {
        DwBox box = box_of(self, i / 4);
        bool is_upright = i % 2;
        int64_t place = i % 4 < 2 ? *start_of(&box, is_upright) : *end_of(&box, is_upright) + 1;
        double along = is_upright ? y : x;
        double away = fabs((is_upright ? x : y) - (double)place);

        if (away < nearest && is_inner(self, is_upright, place) &&
            along >= (double)*start_of(&box, !is_upright) &&
            along <= (double)*end_of(&box, !is_upright) + 1) {
            nearest = away;
            found = edge_of(self, i / 4, is_upright, (int)place);
        }
    }
    return found;
}

/* No zone gets less than one dot. The caller frees the commands. */
static char *commands_to_move(DwZoneView *self, Edge edge, int64_t to)
{
    DwRaster raster = dw_current_raster(self->editor);
    GString *commands = g_string_new(NULL);
    int64_t by = CLAMP(to, 2, (edge.is_upright ? raster.width : raster.height) - 2) - edge.place;

    for (int i = 0; i < zone_count(self); i++) {
        DwBox box = box_of(self, i);
        int64_t spare = *end_of(&box, edge.is_upright) - *start_of(&box, edge.is_upright);
        if (edge.zones >> i & 1)
            by = starts_at(box, edge) ? MIN(by, spare) : MAX(by, -spare);
    }
    for (int i = 0; i < zone_count(self); i++) {
        DwBox box = box_of(self, i);
        if (!(edge.zones >> i & 1))
            continue;
        *(starts_at(box, edge) ? start_of : end_of)(&box, edge.is_upright) += by;
        g_string_append_printf(commands, "%sZONE %d,%d,%d,%d,%d", commands->len > 0 ? "\n" : "",
                               i + 1, (int)box.left, (int)box.top, (int)box.right, (int)box.bottom);
    }
    return g_string_free(commands, FALSE);
}

/* It goes to the zone's first message, or starts one. */
static void choose_zone(DwZoneView *self, int zone)
{
    const DwDocument *document = dw_editor_document(self->editor);
    int place = 0;

    while (place < dw_document_message_count(document) &&
           ((DwMessage *)document->messages->pdata[place])->zone != zone)
        place++;

    g_autofree char *commands = place < dw_document_message_count(document)
                                    ? g_strdup_printf("GOTOMESSAGE %d", place + 1)
                                    : dw_commands_for_new_message(self->editor, zone);
    if (!document->messages || dw_current_message(self->editor)->zone != zone)
        dw_editor_run(self->editor, "%s", commands);
    gtk_widget_activate_action(GTK_WIDGET(self), "marquee.type", NULL);
}

static void on_press(DwZoneView *self, double x, double y)
{
    dw_editor_end_gesture(self->editor);
    self->dragged = edge_near(self, x, y);
    self->dragged_to = self->dragged.place;
    if (self->dragged.zones) {
        dw_editor_begin_gesture(self->editor);
        return;
    }
    to_dots(self, &x, &y);
    for (int i = zone_count(self) - 1; i >= 0; i--) {
        DwBox box = box_of(self, i);
        if (x >= (double)box.left && x < (double)box.right + 1 && y >= (double)box.top &&
            y < (double)box.bottom + 1) {
            choose_zone(self, i + 1);
            return;
        }
    }
}

static void on_drag(DwZoneView *self, double dx, double dy)
{
    double pitch = to_dots(self, &(double){0}, &(double){0});
    int to = self->dragged.place + (int)lround((self->dragged.is_upright ? dx : dy) / pitch);

    if (!self->dragged.zones || to == self->dragged_to || !dw_editor_in_gesture(self->editor))
        return;
    self->dragged_to = to;
    dw_editor_rewind_gesture(self->editor);

    g_autofree char *commands = commands_to_move(self, self->dragged, to);
    dw_editor_run_in_gesture(self->editor, "%s", commands);
}

static void on_release(DwZoneView *self)
{
    if (self->dragged.zones)
        dw_editor_end_gesture(self->editor);
    self->dragged.zones = 0;
}

static void on_motion(DwZoneView *self, double x, double y)
{
    Edge edge = self->dragged.zones ? self->dragged : edge_near(self, x, y);

    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), !edge.zones       ? NULL
                                                      : edge.is_upright ? "col-resize"
                                                                        : "row-resize");
}

/* An arrow moves the current zone's far edge, or its near one if that is the sign's. */
static gboolean nudge(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    DwZoneView *self = DW_ZONE_VIEW(widget);
    int index = MIN(dw_current_message(self->editor)->zone, zone_count(self)) - 1;
    DwBox box = box_of(self, index);
    gboolean is_upright;
    int step;

    g_variant_get(arguments, "(bi)", &is_upright, &step);

    int64_t end = *end_of(&box, is_upright) + 1;
    int64_t place = is_inner(self, is_upright, end) ? end : *start_of(&box, is_upright);
    if (!is_inner(self, is_upright, place))
        return FALSE;

    g_autofree char *commands =
        commands_to_move(self, edge_of(self, index, is_upright, (int)place), place + step);
    return dw_editor_run(self->editor, "%s", commands);
}

static void dw_zone_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwZoneView *self = DW_ZONE_VIEW(widget);
    graphene_rect_t area = dw_led_view_dots_area(self->preview);
    float pitch = area.size.width / dw_current_raster(self->editor).width;
    int current = dw_current_message(self->editor)->zone - 1;
    GdkRGBA accent = {0.47F, 0.68F, 0.93F, 1};
    GdkRGBA plain = {1, 1, 1, 0.35F};

    for (int i = 0; i < zone_count(self); i++) {
        DwBox box = box_of(self, i);
        graphene_rect_t place = GRAPHENE_RECT_INIT(
            area.origin.x + box.left * pitch, area.origin.y + box.top * pitch,
            (box.right - box.left + 1) * pitch, (box.bottom - box.top + 1) * pitch);
        g_autofree char *number = g_strdup_printf("%d", i + 1);

        dw_snapshot_outline(snapshot, &place, 0, i == current ? 2 : 1,
                            i == current ? &accent : &plain);
        dw_snapshot_caption(snapshot, widget, number, place.origin.x + 5, place.origin.y + 10, 0);
    }
}

static void follow_zones(DwZoneView *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), zone_count(self) > 0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void dw_zone_view_class_init(DwZoneViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    widget->snapshot = dw_zone_view_snapshot;
    gtk_widget_class_set_css_name(widget, "zoneview");
    gtk_widget_class_add_binding(widget, GDK_KEY_Left, 0, nudge, "(bi)", TRUE, -1);
    gtk_widget_class_add_binding(widget, GDK_KEY_Right, 0, nudge, "(bi)", TRUE, 1);
    gtk_widget_class_add_binding(widget, GDK_KEY_Up, 0, nudge, "(bi)", FALSE, -1);
    gtk_widget_class_add_binding(widget, GDK_KEY_Down, 0, nudge, "(bi)", FALSE, 1);
}

static void dw_zone_view_init(DwZoneView *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new();

    DW_FOLLOW(drag, "drag-begin", on_press, self);
    DW_FOLLOW(drag, "drag-update", on_drag, self);
    DW_FOLLOW(drag, "drag-end", on_release, self);
    DW_FOLLOW(motion, "motion", on_motion, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    dw_set_accessible_name(self, _("The zones; the arrow keys move their edges"));
}

void dw_zone_view_attach(DwZoneView *self, DwEditor *editor, DwLedView *preview)
{
    self->editor = editor;
    self->preview = preview;
    DW_FOLLOW(editor, "edited", follow_zones, self);
    DW_FOLLOW(editor, "changed", follow_zones, self);
    follow_zones(self);
}
