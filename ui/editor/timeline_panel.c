#include "editor/timeline_panel.h"

#include "editor/actions.h"
#include "editor/frame_strip.h"

struct _DwTimelinePanel {
    GtkBox parent;
    GtkGrid *buttons;
    DwFrameStrip *strip;
    GtkScrollbar *scrollbar;
    GtkSpinButton *duration;

    DwEditor *editor;
};

G_DEFINE_FINAL_TYPE(DwTimelinePanel, dw_timeline_panel, GTK_TYPE_BOX)

static int frame_duration(DwTimelinePanel *self)
{
    const DwSession *session = dw_editor_session(self->editor);

    return dw_document_frame(session->document, session->place.frame)->duration_ms;
}

static void on_duration(DwTimelinePanel *self)
{
    int ms = gtk_spin_button_get_value_as_int(self->duration);

    if (self->editor && ms != frame_duration(self))
        dw_editor_run(self->editor, "DURATION %d", ms);
}

static void follow_editor(DwTimelinePanel *self)
{
    dw_spin_show(self->duration, frame_duration(self));
}

static void follow_length(DwTimelinePanel *self, GtkAdjustment *adjustment)
{
    bool scrolls = gtk_adjustment_get_upper(adjustment) > gtk_adjustment_get_page_size(adjustment);

    /* Not hidden, since a change of height would move the canvas. */
    gtk_widget_set_opacity(GTK_WIDGET(self->scrollbar), scrolls);
}

static void dw_timeline_panel_class_init(DwTimelinePanelClass *class)
{
    g_type_ensure(DW_TYPE_FRAME_STRIP);
    DW_TEMPLATE(class, "editor/timeline_panel.ui");
    DW_BIND(class, DwTimelinePanel, buttons);
    DW_BIND(class, DwTimelinePanel, strip);
    DW_BIND(class, DwTimelinePanel, scrollbar);
    DW_BIND(class, DwTimelinePanel, duration);
    DW_CALLBACK(class, on_duration);
}

static void dw_timeline_panel_init(DwTimelinePanel *self)
{
    static const char *const buttons[][2] = {
        {"new-frame", "list-add-symbolic"},      {"duplicate-frame", "edit-copy-symbolic"},
        {"delete-frame", "user-trash-symbolic"}, {"play", "media-playback-start-symbolic"},
        {"onion-skin", "dw-onion-symbolic"},     {"draw-on-frames", "dw-pencil-symbolic"},
    };

    dw_init_template(self);
    dw_set_accessible_name(self->scrollbar, _("Scroll the frames"));
    for (int i = 0; i < (int)G_N_ELEMENTS(buttons); i++)
        gtk_grid_attach(self->buttons, dw_editor_action_button(buttons[i][0], buttons[i][1]), i % 3,
                        i / 3, 1, 1);
}

void dw_timeline_panel_attach(DwTimelinePanel *self, DwEditor *editor)
{
    GtkAdjustment *adjustment = gtk_scrollbar_get_adjustment(self->scrollbar);

    self->editor = editor;
    dw_frame_strip_attach(self->strip, editor, adjustment);
    DW_FOLLOW(editor, "changed", follow_editor, self);
    DW_FOLLOW(adjustment, "changed", follow_length, self);
}
