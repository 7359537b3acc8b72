#include "editor/current_panel.h"

#include "playback/current.h"

/* During a stroke the figures follow at this pace, which spares the stroke their layout. */
#define STROKE_UPDATE_MS 150

struct _DwCurrentPanel {
    GtkBox parent;
    GtkSpinButton *supply;
    GtkLevelBar *bar;
    GtkLabel *frame;
    GtkLabel *worst;
    GtkLabel *warning;

    DwEditor *editor;
    DwCurrentMeter meter;
    guint timer;
};

G_DEFINE_FINAL_TYPE(DwCurrentPanel, dw_current_panel, GTK_TYPE_BOX)

static void refresh(DwCurrentPanel *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    double supply_ma = 1000 * gtk_spin_button_get_value(self->supply);

    g_clear_handle_id(&self->timer, g_source_remove);
    dw_current_meter_update(&self->meter, session->document);

    DwCurrent here = self->meter.frames[session->place.frame];
    DwCurrent worst = self->meter.frames[self->meter.worst];
    g_autofree char *frame_text = g_strdup_printf(_("This frame: %.2f A average, %.2f A peak"),
                                                  here.average_ma / 1000, here.peak_ma / 1000);
    g_autofree char *worst_text =
        g_strdup_printf(_("Worst is frame %d: %.2f A average, %.2f A peak"), self->meter.worst + 1,
                        worst.average_ma / 1000, worst.peak_ma / 1000);
    gtk_label_set_label(self->frame, frame_text);
    dw_set_notice(self->worst, dw_document_frame_count(session->document) > 1 ? worst_text : NULL);
    dw_set_notice(
        self->warning,
        worst.peak_ma > supply_ma
            ? _("The peak is over the supply’s rating. Light fewer dots, or use lower levels.")
            : NULL);
    gtk_level_bar_set_value(self->bar, MIN(worst.peak_ma / supply_ma, 1));
}

static gboolean on_timer(gpointer data)
{
    DW_CURRENT_PANEL(data)->timer = 0;
    refresh(data);
    return G_SOURCE_REMOVE;
}

static void on_edited(DwCurrentPanel *self)
{
    if (self->timer == 0)
        self->timer = g_timeout_add(STROKE_UPDATE_MS, on_timer, self);
}

static void dw_current_panel_dispose(GObject *object)
{
    DwCurrentPanel *self = DW_CURRENT_PANEL(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    dw_current_meter_clear(&self->meter);
    G_OBJECT_CLASS(dw_current_panel_parent_class)->dispose(object);
}

static void dw_current_panel_class_init(DwCurrentPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_current_panel_dispose;
    DW_TEMPLATE(class, "editor/current_panel.ui");
    DW_BIND(class, DwCurrentPanel, supply);
    DW_BIND(class, DwCurrentPanel, bar);
    DW_BIND(class, DwCurrentPanel, frame);
    DW_BIND(class, DwCurrentPanel, worst);
    DW_BIND(class, DwCurrentPanel, warning);
}

static void dw_current_panel_init(DwCurrentPanel *self)
{
    dw_init_template(self);
    /* GTK's own marks would show a low current as a warning. */
    gtk_level_bar_remove_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_LOW);
    gtk_level_bar_remove_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_FULL);
    gtk_level_bar_add_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_HIGH, 0.999);
    gtk_level_bar_add_offset_value(self->bar, "overload", 1);
}

void dw_current_panel_attach(DwCurrentPanel *self, DwEditor *editor, GSettings *settings)
{
    self->editor = editor;
    g_settings_bind(settings, "supply-amperes", self->supply, "value", G_SETTINGS_BIND_DEFAULT);
    DW_FOLLOW(self->supply, "value-changed", refresh, self);
    DW_FOLLOW(editor, "edited", on_edited, self);
    DW_FOLLOW(editor, "changed", refresh, self);
}
