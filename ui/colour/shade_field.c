#include "colour/shade_field.h"

#include "widgets/helpers.h"

#include <math.h>

#define KEY_STEP 0.04
#define MARK_RADIUS 6

struct _DwShadeField {
    GtkWidget parent;
    DwHsv shade;
};

G_DEFINE_FINAL_TYPE(DwShadeField, dw_shade_field, GTK_TYPE_WIDGET)

static guint moved_signal;

DwColour dw_hsv_colour(DwHsv shade)
{
    float red;
    float green;
    float blue;

    gtk_hsv_to_rgb(shade.hue, shade.saturation, shade.value, &red, &green, &blue);
    return DW_RGB(lroundf(255 * red), lroundf(255 * green), lroundf(255 * blue));
}

void dw_shade_field_show(DwShadeField *self, DwHsv shade)
{
    self->shade = shade;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

DwHsv dw_shade_field_shade(DwShadeField *self)
{
    return self->shade;
}

static void move_to(DwShadeField *self, double saturation, double value)
{
    dw_shade_field_show(self,
                        (DwHsv){self->shade.hue, CLAMP(saturation, 0, 1), CLAMP(value, 0, 1)});
    g_signal_emit(self, moved_signal, 0);
}

static void on_drag(DwShadeField *self, double x, double y, GtkGesture *gesture)
{
    GtkWidget *widget = GTK_WIDGET(self);

    if (gtk_gesture_get_point(gesture, gtk_gesture_get_last_updated_sequence(gesture), &x, &y))
        move_to(self, x / gtk_widget_get_width(widget), 1 - y / gtk_widget_get_height(widget));
}

static void step(GtkWidget *widget, const char *action, GVariant *arguments)
{
    DwShadeField *self = DW_SHADE_FIELD(widget);
    int right;
    int up;

    g_variant_get(arguments, "(ii)", &right, &up);
    move_to(self, self->shade.saturation + right * KEY_STEP, self->shade.value + up * KEY_STEP);
}

static void dw_shade_field_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwHsv shade = DW_SHADE_FIELD(widget)->shade;
    float width = gtk_widget_get_width(widget);
    float height = gtk_widget_get_height(widget);
    graphene_rect_t all = GRAPHENE_RECT_INIT(0, 0, width, height);
    graphene_rect_t mark =
        GRAPHENE_RECT_INIT(shade.saturation * width, (1 - shade.value) * height, 0, 0);
    GskColorStop across[] = {{0, {1, 1, 1, 1}},
                             {1, dw_rgba_of(dw_hsv_colour((DwHsv){shade.hue, 1, 1}))}};
    GskColorStop down[] = {{0, {0, 0, 0, 0}}, {1, {0, 0, 0, 1}}};

    gtk_snapshot_append_linear_gradient(snapshot, &all, &all.origin, &GRAPHENE_POINT_INIT(width, 0),
                                        across, 2);
    gtk_snapshot_append_linear_gradient(snapshot, &all, &all.origin,
                                        &GRAPHENE_POINT_INIT(0, height), down, 2);
    graphene_rect_inset(&mark, -MARK_RADIUS, -MARK_RADIUS);
    dw_snapshot_outline(snapshot, &mark, MARK_RADIUS, 3, &(GdkRGBA){0, 0, 0, 0.6F});
    dw_snapshot_outline(snapshot, &mark, MARK_RADIUS, 2, &(GdkRGBA){1, 1, 1, 1});
}

static void dw_shade_field_class_init(DwShadeFieldClass *class)
{
    static const int arrows[][3] = {
        {GDK_KEY_Left, -1, 0}, {GDK_KEY_Right, 1, 0}, {GDK_KEY_Up, 0, 1}, {GDK_KEY_Down, 0, -1}};
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    widget->snapshot = dw_shade_field_snapshot;
    gtk_widget_class_set_css_name(widget, "shadefield");
    gtk_widget_class_install_action(widget, "field.step", "(ii)", step);
    for (size_t i = 0; i < G_N_ELEMENTS(arrows); i++)
        gtk_widget_class_add_binding_action(widget, arrows[i][0], 0, "field.step", "(ii)",
                                            arrows[i][1], arrows[i][2]);
    moved_signal = g_signal_new("moved", DW_TYPE_SHADE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void dw_shade_field_init(DwShadeField *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "crosshair");
    dw_set_accessible_name(self, _("Strength and brightness"));
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
