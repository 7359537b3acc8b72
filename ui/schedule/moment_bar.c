#include "schedule/moment_bar.h"

#include "document/wall_clock.h"
#include "schedule/day_button.h"
#include "schedule/time_entry.h"

struct _DwMomentBar {
    GtkBox parent;
    GtkLabel *weekday;
    DwDayButton *preview_day;
    DwTimeEntry *preview_time;
    GtkWidget *now;

    DwEditor *editor;
    guint timer;
};

G_DEFINE_FINAL_TYPE(DwMomentBar, dw_moment_bar, GTK_TYPE_BOX)

static gboolean refresh(gpointer data)
{
    DwMomentBar *self = data;
    bool is_now = !dw_editor_session(self->editor)->moment.now;
    g_autoptr(GDateTime) time = dw_editor_preview_time(self->editor);
    g_autofree char *title = g_strdup_printf(is_now ? _("Preview of now, %s") : _("Preview of %s"),
                                             dw_weekday_title(dw_weekday_of(dw_day_of(time))));

    if (!g_str_equal(title, gtk_label_get_label(self->weekday)))
        gtk_label_set_label(self->weekday, title);
    dw_set_css_class(self->weekday, "accent", !is_now);
    if (dw_day_button_day(self->preview_day) != dw_day_of(time))
        dw_day_button_show(self->preview_day, dw_day_of(time));
    if (!is_now || gtk_widget_get_focus_child(data) != GTK_WIDGET(self->preview_time))
        dw_time_entry_show(self->preview_time, dw_minute_of(time));
    gtk_widget_set_sensitive(self->now, !is_now);
    return G_SOURCE_CONTINUE;
}

static void on_chosen(DwMomentBar *self)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    int minute = dw_time_entry_minute(self->preview_time);
    g_autoptr(GDateTime) time =
        dw_time_on(zone, dw_day_button_day(self->preview_day) + minute / DW_MINUTES_A_DAY,
                   minute % DW_MINUTES_A_DAY);

    dw_editor_set_preview_time(self->editor, time);
}

static void on_now(DwMomentBar *self)
{
    dw_editor_set_preview_time(self->editor, NULL);
}

static void dw_moment_bar_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(dw_moment_bar_parent_class)->map(widget);
    refresh(widget);
    DW_MOMENT_BAR(widget)->timer = g_timeout_add_seconds(1, refresh, widget);
}

static void dw_moment_bar_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&DW_MOMENT_BAR(widget)->timer, g_source_remove);
    GTK_WIDGET_CLASS(dw_moment_bar_parent_class)->unmap(widget);
}

static void dw_moment_bar_class_init(DwMomentBarClass *class)
{
    GTK_WIDGET_CLASS(class)->map = dw_moment_bar_map;
    GTK_WIDGET_CLASS(class)->unmap = dw_moment_bar_unmap;
    g_type_ensure(DW_TYPE_DAY_BUTTON);
    g_type_ensure(DW_TYPE_TIME_ENTRY);
    DW_TEMPLATE(class, "schedule/moment_bar.ui");
    DW_BIND(class, DwMomentBar, weekday);
    DW_BIND(class, DwMomentBar, preview_day);
    DW_BIND(class, DwMomentBar, preview_time);
    DW_BIND(class, DwMomentBar, now);
    DW_CALLBACK(class, on_chosen);
    DW_CALLBACK(class, on_now);
}

static void dw_moment_bar_init(DwMomentBar *self)
{
    dw_init_template(self);
    dw_day_button_describe(self->preview_day, _("The day to preview"), NULL);
}

void dw_moment_bar_attach(DwMomentBar *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "previewed", refresh, self);
}
