#include "schedule/time_entry.h"

#include "document/schedule.h"
#include "document/wall_clock.h"
#include "widgets/dialogs.h"

#define STEP_MINUTES 15

struct _DwTimeEntry {
    GtkEntry parent;
    int minute;
};

G_DEFINE_FINAL_TYPE(DwTimeEntry, dw_time_entry, GTK_TYPE_ENTRY)

static guint chosen_signal;

static void print(DwTimeEntry *self)
{
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), dw_minute_print(self->minute).text))
        gtk_editable_set_text(GTK_EDITABLE(self), dw_minute_print(self->minute).text);
}

void dw_time_entry_show(DwTimeEntry *self, int minute)
{
    if (minute == self->minute && *gtk_editable_get_text(GTK_EDITABLE(self)))
        return;
    self->minute = minute;
    print(self);
}

int dw_time_entry_minute(DwTimeEntry *self)
{
    return self->minute;
}

static void choose(DwTimeEntry *self, int minute)
{
    bool changes = minute != self->minute;

    self->minute = minute;
    print(self);
    if (changes)
        g_signal_emit(self, chosen_signal, 0);
}

static void commit(DwTimeEntry *self)
{
    g_autoptr(GError) error = NULL;
    int minute = self->minute;

    if (!gtk_widget_get_root(GTK_WIDGET(self)))
        return;

    bool is_sound = dw_minute_parse(gtk_editable_get_text(GTK_EDITABLE(self)), &minute, &error);
    choose(self, minute);
    if (!is_sound)
        dw_show_toast(self, "%s", error->message);
}

static gboolean on_key(DwTimeEntry *self, guint key)
{
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return GDK_EVENT_PROPAGATE;
    choose(self,
           (self->minute + (key == GDK_KEY_Up ? STEP_MINUTES : DW_MINUTES_A_DAY - STEP_MINUTES)) %
               DW_MINUTES_A_DAY);
    return GDK_EVENT_STOP;
}

static void dw_time_entry_class_init(DwTimeEntryClass *class)
{
    chosen_signal = g_signal_new("chosen", DW_TYPE_TIME_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void dw_time_entry_init(DwTimeEntry *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    g_object_set(self, "width-chars", 5, "max-width-chars", 5, "xalign", 0.5, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "numeric");
    print(self);
    g_signal_connect(self, "activate", G_CALLBACK(commit), NULL);
    DW_FOLLOW(focus, "leave", commit, self);
    DW_FOLLOW(keys, "key-pressed", on_key, self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
