#include "schedule/day_button.h"

#include "document/wall_clock.h"

#define NOON (12 * 60)

struct _DwDayButton {
    AdwBin parent;
    GtkMenuButton *button;
    /* NULL until it is first opened. */
    GtkCalendar *calendar;
    const char *no_date;
    guint32 day;
};

G_DEFINE_FINAL_TYPE(DwDayButton, dw_day_button, ADW_TYPE_BIN)

static guint chosen_signal;

const char *dw_weekday_title(int weekday)
{
    static const char *const titles[] = {N_("Mon"), N_("Tue"), N_("Wed"), N_("Thu"),
                                         N_("Fri"), N_("Sat"), N_("Sun")};

    return _(titles[weekday]);
}

void dw_day_button_show(DwDayButton *self, guint32 day)
{
    self->day = day;
    gtk_menu_button_set_label(self->button, day             ? dw_day_print(day).text
                                            : self->no_date ? self->no_date
                                                            : "");
}

guint32 dw_day_button_day(DwDayButton *self)
{
    return self->day;
}

static void choose(DwDayButton *self, guint32 day)
{
    gtk_menu_button_popdown(self->button);
    dw_day_button_show(self, day);
    g_signal_emit(self, chosen_signal, 0);
}

/* Turning the month moves the calendar's day too, so a choice takes a button. */
static void on_choose(DwDayButton *self)
{
    g_autoptr(GDateTime) date = gtk_calendar_get_date(self->calendar);

    choose(self, dw_day_of(date));
}

static void on_no_date(DwDayButton *self)
{
    choose(self, 0);
}

static GtkWidget *add_button(DwDayButton *self, GtkBox *box, const char *label, GCallback handler)
{
    GtkWidget *button = gtk_button_new_with_label(label);

    g_signal_connect_object(button, "clicked", handler, self, G_CONNECT_SWAPPED);
    gtk_box_append(box, button);
    return button;
}

static void build_popover(DwDayButton *self)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    GtkBox *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);

    self->calendar = GTK_CALENDAR(gtk_calendar_new());
    dw_set_accessible_name(self->calendar, _("Calendar"));
    if (self->no_date)
        add_button(self, buttons, self->no_date, G_CALLBACK(on_no_date));
    gtk_widget_add_css_class(add_button(self, buttons, _("Choose This Day"), G_CALLBACK(on_choose)),
                             "suggested-action");
    gtk_box_append(box, GTK_WIDGET(self->calendar));
    gtk_box_append(box, GTK_WIDGET(buttons));
    gtk_menu_button_set_popover(self->button, g_object_new(GTK_TYPE_POPOVER, "child", box, NULL));
}

static void on_opening(GtkMenuButton *button, gpointer data)
{
    DwDayButton *self = data;
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    g_autoptr(GDateTime) date =
        self->day ? dw_time_on(zone, self->day, NOON) : g_date_time_new_now_local();

    if (!self->calendar)
        build_popover(self);
    gtk_calendar_select_day(self->calendar, date);
}

void dw_day_button_describe(DwDayButton *self, const char *title, const char *no_date)
{
    self->no_date = no_date;
    dw_describe_control(GTK_WIDGET(self->button), title, NULL);
    dw_day_button_show(self, self->day);
}

static void dw_day_button_class_init(DwDayButtonClass *class)
{
    chosen_signal = g_signal_new("chosen", DW_TYPE_DAY_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void dw_day_button_init(DwDayButton *self)
{
    self->button = GTK_MENU_BUTTON(gtk_menu_button_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->button), "day-button");
    gtk_menu_button_set_create_popup_func(self->button, on_opening, self, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->button));
}
