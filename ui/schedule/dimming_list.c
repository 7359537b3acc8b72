#include "schedule/dimming_list.h"

#include "schedule/time_entry.h"

#define USUAL_STEPS "07:00 100, 21:00 30"

typedef struct {
    GtkWidget *box;
    DwTimeEntry *time;
    GtkSpinButton *percent;
} Row;

struct _DwDimmingList {
    GtkBox parent;
    GtkLabel *note;
    GtkBox *steps;
    GtkButton *add;

    /* They are made as they are needed, and hidden after that. */
    Row rows[DW_MAX_DIMMING_STEPS];
    DwEditor *editor;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwDimmingList, dw_dimming_list, GTK_TYPE_BOX)

static void refresh(DwDimmingList *self);

static const DwDimming *dimming_of(DwDimmingList *self)
{
    return &dw_editor_document(self->editor)->dimming;
}

static void set_dimming(DwDimmingList *self, const DwDimming *dimming)
{
    g_autofree char *text = dw_dimming_print(dimming);

    dw_editor_run(self->editor, "BRIGHTNESS %s", text);
    refresh(self);
}

/* The command puts the steps in order. A row's own button takes it out. */
static void on_row_changed(DwDimmingList *self, GtkWidget *control)
{
    DwDimming dimming = {0};

    if (self->is_refreshing)
        return;
    for (int i = 0; i < dimming_of(self)->count; i++)
        if (!GTK_IS_BUTTON(control) || gtk_widget_get_parent(control) != self->rows[i].box)
            dimming.steps[dimming.count++] =
                (DwDimmingStep){dw_time_entry_minute(self->rows[i].time),
                                gtk_spin_button_get_value_as_int(self->rows[i].percent)};
    set_dimming(self, &dimming);
}

/* A new step goes halfway between the last and the first, and changes nothing yet. */
static void on_add(DwDimmingList *self)
{
    DwDimming dimming = *dimming_of(self);

    if (dimming.count == 0) {
        dw_editor_run(self->editor, "BRIGHTNESS " USUAL_STEPS);
        return;
    }

    DwDimmingStep last = dimming.steps[dimming.count - 1];
    last.minute = (last.minute + dimming.steps[0].minute + DW_MINUTES_A_DAY) / 2 % DW_MINUTES_A_DAY;
    dimming.steps[dimming.count++] = last;
    set_dimming(self, &dimming);
}

static Row row_new(DwDimmingList *self)
{
    Row row = {gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), g_object_new(DW_TYPE_TIME_ENTRY, NULL),
               GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(0, 100, 5))};
    GtkWidget *remove =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame", FALSE, NULL);
    GtkWidget *parts[] = {gtk_label_new(_("From")), GTK_WIDGET(row.time), GTK_WIDGET(row.percent),
                          gtk_label_new("%"), remove};

    dw_describe_control(GTK_WIDGET(row.time), _("The time at which the brightness changes"), NULL);
    dw_describe_control(GTK_WIDGET(row.percent), _("The share of the sign’s own brightness"), NULL);
    dw_describe_control(remove, _("Remove this time"), NULL);
    gtk_widget_set_hexpand(GTK_WIDGET(row.percent), true);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        gtk_box_append(GTK_BOX(row.box), parts[i]);
    gtk_box_append(self->steps, row.box);
    DW_FOLLOW(row.time, "chosen", on_row_changed, self);
    DW_FOLLOW(row.percent, "value-changed", on_row_changed, self);
    DW_FOLLOW(remove, "clicked", on_row_changed, self);
    return row;
}

static void refresh(DwDimmingList *self)
{
    const DwDimming *dimming = dimming_of(self);
    const DwSign *sign = &dw_editor_session(self->editor)->sign;

    self->is_refreshing = true;
    for (int i = 0; i < DW_MAX_DIMMING_STEPS && (i < dimming->count || self->rows[i].box); i++) {
        Row *row = &self->rows[i];
        if (!row->box)
            *row = row_new(self);
        gtk_widget_set_visible(row->box, i < dimming->count);
        dw_time_entry_show(row->time, dimming->steps[i].minute);
        dw_spin_show(row->percent, dimming->steps[i].percent);
    }
    gtk_button_set_label(self->add, dimming->count > 0 ? _("Add a Time") : _("Dim at Night"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->add), dimming->count < DW_MAX_DIMMING_STEPS);
    gtk_label_set_label(
        self->note, sign->kind != DW_SIGN_ANY && !dw_sign_is_wired(sign)
                        ? _("This sign has no brightness to set, so it is not dimmed by the hour.")
                        : _("The whole sign’s brightness can follow the hour, on every day."));
    self->is_refreshing = false;
}

static void dw_dimming_list_dispose(GObject *object)
{
    DW_DIMMING_LIST(object)->is_refreshing = true;
    G_OBJECT_CLASS(dw_dimming_list_parent_class)->dispose(object);
}

static void dw_dimming_list_class_init(DwDimmingListClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_dimming_list_dispose;
}

static void dw_dimming_list_init(DwDimmingList *self)
{
    self->note =
        g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 34, "xalign", 0.0, NULL);
    self->steps = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    self->add = GTK_BUTTON(gtk_button_new());
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->note));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->steps));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->add));
    DW_FOLLOW(self->add, "clicked", on_add, self);
}

void dw_dimming_list_attach(DwDimmingList *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", refresh, self);
    refresh(self);
}
