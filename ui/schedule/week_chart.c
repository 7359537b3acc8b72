#include "schedule/week_chart.h"

#include "base/decode.h"
#include "document/due.h"
#include "document/wall_clock.h"
#include "schedule/day_button.h"

#include <math.h>

#define LABEL_WIDTH 44
#define RIGHT_MARGIN 8
#define HEADER_HEIGHT 14
#define ROW_HEIGHT 14
#define MARK_HOURS 6
#define CLICK_MINUTES 15
#define MOST_TOOLTIP_LINES 8

typedef enum {
    DARK,
    OTHER_MESSAGE,
    THIS_MESSAGE,
} Light;

struct _DwWeekChart {
    GtkWidget parent;
    DwEditor *editor;
};

G_DEFINE_FINAL_TYPE(DwWeekChart, dw_week_chart, GTK_TYPE_WIDGET)

typedef struct {
    guint32 day;
    int minute;
} Spot;

static Spot previewed(DwWeekChart *self)
{
    g_autoptr(GDateTime) time = dw_editor_preview_time(self->editor);

    return (Spot){dw_day_of(time), dw_minute_of(time)};
}

static guint32 monday_of(DwWeekChart *self)
{
    guint32 day = previewed(self).day;

    return day - dw_weekday_of(day);
}

static float x_of(GtkWidget *widget, int minute)
{
    return roundf(LABEL_WIDTH + (float)(gtk_widget_get_width(widget) - LABEL_WIDTH - RIGHT_MARGIN) *
                                    (float)minute / DW_MINUTES_A_DAY);
}

static float row_height(GtkWidget *widget)
{
    return floorf((float)(gtk_widget_get_height(widget) - HEADER_HEIGHT) / DW_DAYS_A_WEEK);
}

static Spot spot_at(DwWeekChart *self, double x, double y)
{
    GtkWidget *widget = GTK_WIDGET(self);
    double share = (x - LABEL_WIDTH) / MAX(x_of(widget, DW_MINUTES_A_DAY) - LABEL_WIDTH, 1);
    int row = (int)((y - HEADER_HEIGHT) / MAX(row_height(widget), 1));

    return (Spot){monday_of(self) + CLAMP(row, 0, DW_DAYS_A_WEEK - 1),
                  CLAMP((int)(share * DW_MINUTES_A_DAY), 0, DW_MINUTES_A_DAY - 1) / CLICK_MINUTES *
                      CLICK_MINUTES};
}

static bool plays(const DwDocument *document, int index, Spot spot)
{
    return dw_message_plays_on(document, index, spot.day, spot.minute);
}

static Light light_at(DwWeekChart *self, Spot spot)
{
    const DwSession *session = dw_editor_session(self->editor);

    if (session->document->messages && plays(session->document, dw_session_message(session), spot))
        return THIS_MESSAGE;
    for (int i = 0; i < dw_document_message_count(session->document); i++)
        if (plays(session->document, i, spot))
            return OTHER_MESSAGE;
    return DARK;
}

/* The next minute of a day at which anything can change. */
static int next_edge(const DwDocument *document, int minute)
{
    int edge = DW_MINUTES_A_DAY;

    for (int i = 0; i < dw_document_message_count(document); i++) {
        const DwSchedule *when = &((DwMessage *)document->messages->pdata[i])->when;
        edge = when->start > minute ? MIN(edge, when->start) : edge;
        edge = when->end > minute ? MIN(edge, when->end) : edge;
    }
    for (int i = 0; i < document->dimming.count; i++)
        if (document->dimming.steps[i].minute > minute)
            edge = MIN(edge, document->dimming.steps[i].minute);
    return edge;
}

/* A bar is as tall as the sign is bright. */
static void snapshot_day(DwWeekChart *self, GtkSnapshot *snapshot, guint32 day, float top)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const DwDocument *document = dw_editor_document(self->editor);
    GdkRGBA colours[] = {dw_text_colour(self), dw_text_colour(self), dw_accent_colour(self)};
    float height = row_height(widget) - 2;
    g_autofree char *title = g_strdup_printf("%s %s", dw_weekday_title(dw_weekday_of(day)),
                                             strrchr(dw_day_print(day).text, '-') + 1);

    colours[DARK].alpha = 0.08F;
    colours[OTHER_MESSAGE].alpha = 0.35F;
    dw_snapshot_caption(snapshot, widget, title, LABEL_WIDTH - 4, top + height / 2, 1);
    gtk_snapshot_append_color(snapshot, &colours[DARK],
                              &GRAPHENE_RECT_INIT(LABEL_WIDTH, top,
                                                  x_of(widget, DW_MINUTES_A_DAY) - LABEL_WIDTH,
                                                  height));
    for (int minute = 0, end; minute < DW_MINUTES_A_DAY; minute = end) {
        Light light = light_at(self, (Spot){day, minute});
        float bar = ceilf(height * (float)dw_dimming_percent(&document->dimming, minute) / 100);
        end = next_edge(document, minute);
        if (light != DARK)
            gtk_snapshot_append_color(
                snapshot, &colours[light],
                &GRAPHENE_RECT_INIT(x_of(widget, minute), top + height - bar,
                                    MAX(x_of(widget, end) - x_of(widget, minute), 1), bar));
    }
}

static void dw_week_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwWeekChart *self = DW_WEEK_CHART(widget);
    Spot mark = previewed(self);
    guint32 monday = monday_of(self);
    GdkRGBA ink = dw_text_colour(self);
    GdkRGBA faint = {ink.red, ink.green, ink.blue, 0.2F};
    float row = row_height(widget);

    for (int day = 0; day < DW_DAYS_A_WEEK; day++)
        snapshot_day(self, snapshot, monday + day, HEADER_HEIGHT + (float)day * row);
    for (int hour = 0; hour <= 24; hour += MARK_HOURS) {
        g_autofree char *text = g_strdup_printf("%d", hour);
        dw_snapshot_caption(snapshot, widget, text, x_of(widget, 60 * hour),
                            HEADER_HEIGHT / 2.0 - 1, 0.5);
        gtk_snapshot_append_color(snapshot, &faint,
                                  &GRAPHENE_RECT_INIT(x_of(widget, 60 * hour), HEADER_HEIGHT, 1,
                                                      DW_DAYS_A_WEEK * row - 2));
    }
    gtk_snapshot_append_color(
        snapshot, &ink,
        &GRAPHENE_RECT_INIT(x_of(widget, mark.minute) - 1,
                            HEADER_HEIGHT + (float)(mark.day - monday) * row - 2, 3, row + 2));
}

static char *describe(DwWeekChart *self, Spot spot)
{
    const DwDocument *document = dw_editor_document(self->editor);
    GString *text = g_string_new(NULL);
    int lines = 0;

    g_string_printf(text, "%s %s", dw_weekday_title(dw_weekday_of(spot.day)),
                    dw_minute_print(spot.minute).text);
    for (int i = 0; i < dw_document_message_count(document) && lines < MOST_TOOLTIP_LINES; i++) {
        const DwMessage *message = document->messages->pdata[i];
        g_autofree char *start = dw_excerpt(message->text, strchr(message->text, '\0'));
        if (!plays(document, i, spot))
            continue;
        g_string_append_printf(
            text, "\n%s", message->shows == DW_SHOWS_TEXT ? start : _("The editor’s animation"));
        lines++;
    }
    if (lines == 0)
        g_string_append_printf(text, "\n%s", _("The sign is dark"));
    return g_string_free(text, FALSE);
}

static gboolean on_tooltip(DwWeekChart *self, int x, int y, gboolean by_keyboard,
                           GtkTooltip *tooltip)
{
    g_autofree char *text = describe(self, by_keyboard ? previewed(self) : spot_at(self, x, y));

    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void preview(DwWeekChart *self, Spot spot)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    g_autoptr(GDateTime) time = dw_time_on(zone, spot.day, spot.minute);
    g_autofree char *text = describe(self, spot);

    dw_editor_set_preview_time(self->editor, time);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

static void on_drag(DwWeekChart *self, double unused_x, double unused_y, GtkGesture *drag)
{
    double x;
    double y;

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (gtk_gesture_get_point(drag, NULL, &x, &y))
        preview(self, spot_at(self, x, y));
}

static gboolean on_key(DwWeekChart *self, guint key)
{
    Spot spot = previewed(self);
    int minutes = key == GDK_KEY_Right ? CLICK_MINUTES : key == GDK_KEY_Left ? -CLICK_MINUTES : 0;
    int days = key == GDK_KEY_Down ? 1 : key == GDK_KEY_Up ? -1 : 0;

    if (minutes == 0 && days == 0)
        return GDK_EVENT_PROPAGATE;
    preview(self,
            (Spot){spot.day + days, CLAMP(spot.minute / CLICK_MINUTES * CLICK_MINUTES + minutes, 0,
                                          DW_MINUTES_A_DAY - CLICK_MINUTES)});
    return GDK_EVENT_STOP;
}

static void dw_week_chart_class_init(DwWeekChartClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = dw_week_chart_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "weekchart");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void dw_week_chart_init(DwWeekChart *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, "width-request", LABEL_WIDTH + 150,
                 "height-request", HEADER_HEIGHT + DW_DAYS_A_WEEK * ROW_HEIGHT, NULL);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "pointer");
    dw_set_accessible_name(self, _("The week; the arrow keys choose the moment to preview"));
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
    DW_FOLLOW(drag, "drag-begin", on_drag, self);
    DW_FOLLOW(drag, "drag-update", on_drag, self);
    DW_FOLLOW(keys, "key-pressed", on_key, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

void dw_week_chart_attach(DwWeekChart *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", gtk_widget_queue_draw, self);
    DW_FOLLOW(editor, "previewed", gtk_widget_queue_draw, self);
}
