#include "schedule/schedule_form.h"

#include "schedule/day_button.h"
#include "schedule/dimming_list.h"
#include "schedule/time_entry.h"
#include "schedule/week_chart.h"
#include "widgets/dialogs.h"

struct _DwScheduleForm {
    GtkBox parent;
    GtkBox *days;
    GtkLabel *hours;
    GtkCheckButton *otherwise;
    DwTimeEntry *start_time;
    DwTimeEntry *end_time;
    DwDayButton *first_day;
    DwDayButton *last_day;
    DwDimmingList *dimming;
    DwWeekChart *week;

    GtkToggleButton *weekdays[DW_DAYS_A_WEEK];
    DwEditor *editor;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwScheduleForm, dw_schedule_form, GTK_TYPE_BOX)

static void refresh(DwScheduleForm *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    const GPtrArray *messages = session->document->messages;
    DwSchedule when = messages ? ((DwMessage *)messages->pdata[dw_session_message(session)])->when
                               : (DwSchedule){0};

    self->is_refreshing = true;
    for (int day = 0; day < DW_DAYS_A_WEEK; day++)
        gtk_toggle_button_set_active(self->weekdays[day], !(when.days_off >> day & 1));
    gtk_label_set_label(self->hours,
                        when.end > 0 && when.end <= when.start ? _("Overnight") : _("Hours"));
    gtk_check_button_set_active(self->otherwise, when.is_otherwise);
    dw_time_entry_show(self->start_time, when.start);
    dw_time_entry_show(self->end_time, when.end ? when.end : DW_MINUTES_A_DAY);
    dw_day_button_show(self->first_day, when.first_day);
    dw_day_button_show(self->last_day, when.last_day);
    self->is_refreshing = false;
}

/* Dates that cross are made one day, the one that was just chosen. */
static void on_chosen(DwScheduleForm *self, gpointer control)
{
    DwSchedule when = {0,
                       dw_time_entry_minute(self->start_time) % DW_MINUTES_A_DAY,
                       dw_time_entry_minute(self->end_time) % DW_MINUTES_A_DAY,
                       dw_day_button_day(self->first_day),
                       dw_day_button_day(self->last_day),
                       gtk_check_button_get_active(self->otherwise)};

    if (self->is_refreshing)
        return;
    for (int day = 0; day < DW_DAYS_A_WEEK; day++)
        when.days_off |= !gtk_toggle_button_get_active(self->weekdays[day]) << day;
    if (when.last_day && when.last_day < when.first_day)
        when.first_day = when.last_day = control == self->last_day ? when.last_day : when.first_day;

    g_autofree char *text = dw_schedule_print(&when);
    if (when.days_off == DW_EVERY_DAY)
        dw_show_toast(
            self, "%s",
            _("A message needs at least one day. To switch it off, untick it in the list."));
    else
        dw_editor_run(self->editor, "MESSAGEWHEN %s", text);
    refresh(self);
}

static void dw_schedule_form_dispose(GObject *object)
{
    DW_SCHEDULE_FORM(object)->is_refreshing = true;
    G_OBJECT_CLASS(dw_schedule_form_parent_class)->dispose(object);
}

static void dw_schedule_form_class_init(DwScheduleFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_schedule_form_dispose;
    g_type_ensure(DW_TYPE_DAY_BUTTON);
    g_type_ensure(DW_TYPE_DIMMING_LIST);
    g_type_ensure(DW_TYPE_TIME_ENTRY);
    g_type_ensure(DW_TYPE_WEEK_CHART);
    DW_TEMPLATE(class, "schedule/schedule_form.ui");
    DW_BIND(class, DwScheduleForm, days);
    DW_BIND(class, DwScheduleForm, hours);
    DW_BIND(class, DwScheduleForm, otherwise);
    DW_BIND(class, DwScheduleForm, start_time);
    DW_BIND(class, DwScheduleForm, end_time);
    DW_BIND(class, DwScheduleForm, first_day);
    DW_BIND(class, DwScheduleForm, last_day);
    DW_BIND(class, DwScheduleForm, dimming);
    DW_BIND(class, DwScheduleForm, week);
    DW_CALLBACK(class, on_chosen);
}

static void dw_schedule_form_init(DwScheduleForm *self)
{
    dw_init_template(self);
    dw_day_button_describe(self->first_day, _("The first day on which it plays"), _("No Start"));
    dw_day_button_describe(self->last_day, _("The last day on which it plays"), _("No End"));
    for (int day = 0; day < DW_DAYS_A_WEEK; day++) {
        self->weekdays[day] =
            GTK_TOGGLE_BUTTON(gtk_toggle_button_new_with_label(dw_weekday_title(day)));
        DW_FOLLOW(self->weekdays[day], "toggled", on_chosen, self);
        gtk_box_append(self->days, GTK_WIDGET(self->weekdays[day]));
    }
}

GtkWidget *dw_schedule_form_new(DwEditor *editor)
{
    DwScheduleForm *self = g_object_new(DW_TYPE_SCHEDULE_FORM, NULL);

    self->editor = editor;
    dw_week_chart_attach(self->week, editor);
    dw_dimming_list_attach(self->dimming, editor);
    DW_FOLLOW(editor, "changed", refresh, self);
    refresh(self);
    return GTK_WIDGET(self);
}
