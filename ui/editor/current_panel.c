#include "editor/current_panel.h"

#include "playback/current_meter.h"
#include "signs/tone.h"
#include "widgets/dialogs.h"
#include "widgets/led_view.h"

/* During a stroke the figures follow at this pace, which spares the stroke their layout. */
#define STROKE_UPDATE_MS 150

struct _DwCurrentPanel {
    GtkBox parent;
    GtkLabel *supply_title;
    GtkSpinButton *supply;
    GtkLevelBar *bar;
    GtkLabel *frame;
    GtkLabel *worst;
    GtkLabel *warning;

    DwEditor *editor;
    DwSignChoice *signs;
    bool is_refreshing;
    DwCurrentMeter meter;
    guint timer;
};

G_DEFINE_FINAL_TYPE(DwCurrentPanel, dw_current_panel, GTK_TYPE_BOX)

/* NULL while the supply is enough. */
static const char *describe_excess(const DwSign *sign, bool is_over)
{
    if (!is_over)
        return NULL;
    if (!dw_sign_kind(sign)->is_driven_raw)
        return _("The peak is over the supply’s rating. Light fewer dots, or use lower levels.");
    if (dw_sign_most_amperes(sign) > 0)
        return dw_tone_describe_limit(sign, (size_t)sign->width * sign->height);
    return sign->name ? _("That is over the supply’s rating. Set the rating, and pictures are "
                          "dimmed to suit it.")
                      : _("That is over the supply’s rating. Add your sign, and pictures are "
                          "dimmed to suit it.");
}

static char *describe_current(DwCurrent current)
{
    if (current.average_ma == current.peak_ma)
        return g_strdup_printf(_("%.2f A"), current.peak_ma / 1000);
    return g_strdup_printf(_("%.2f A average, %.2f A peak"), current.average_ma / 1000,
                           current.peak_ma / 1000);
}

static void refresh(DwCurrentPanel *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    DwSign sign = dw_sign_choice_sign_for(self->signs, dw_document_raster(session->document));
    double supply_ma = 1000 * (sign.limit_amperes > 0 ? dw_sign_most_amperes(&sign)
                                                      : dw_sign_choice_supply(self->signs));

    g_clear_handle_id(&self->timer, g_source_remove);
    dw_current_meter_update(&self->meter, session->document, &sign);

    DwCurrent worst = self->meter.frames[self->meter.worst];
    g_autofree char *here_figures = describe_current(self->meter.frames[session->place.frame]);
    g_autofree char *worst_figures = describe_current(worst);
    double most_ma = 1000 * dw_sign_most_amperes(&self->meter.sign);
    bool is_dimmed = dw_sign_kind(&self->meter.sign)->is_driven_raw && most_ma > 0 &&
                     self->meter.frames[session->place.frame].peak_ma > most_ma;
    g_autofree char *frame_text = g_strdup_printf(
        is_dimmed ? _("This frame: %s before it is dimmed") : _("This frame: %s"), here_figures);
    g_autofree char *worst_text =
        g_strdup_printf(_("Worst is frame %d: %s"), self->meter.worst + 1, worst_figures);
    gtk_label_set_label(self->frame, frame_text);
    dw_set_notice(self->worst, dw_document_frame_count(session->document) > 1 ? worst_text : NULL);
    g_autofree char *starvation = dw_led_view_describe_starvation(&self->meter.sign);
    dw_set_notice(self->warning,
                  starvation ? starvation
                             : describe_excess(&self->meter.sign, worst.peak_ma > supply_ma));
    gtk_level_bar_set_value(self->bar, MIN(worst.peak_ma / supply_ma, 1));
}

static void show_supply(DwCurrentPanel *self)
{
    const DwSign *sign = dw_sign_choice_sign(self->signs);
    bool has_own_limit = dw_sign_limits_itself(sign);
    g_autofree char *own_limit = g_strdup_printf(_("WLED’s limit: %g A"), sign->limit_amperes);

    gtk_label_set_label(self->supply_title, has_own_limit ? own_limit : _("Supply (A)"));
    gtk_widget_set_visible(GTK_WIDGET(self->supply), !has_own_limit);
    self->is_refreshing = true;
    gtk_spin_button_set_value(self->supply, dw_sign_choice_supply(self->signs));
    self->is_refreshing = false;
    refresh(self);
}

static void on_supply(DwCurrentPanel *self)
{
    g_autoptr(GError) error = NULL;

    if (!self->is_refreshing &&
        !dw_sign_choice_set_supply(self->signs, gtk_spin_button_get_value(self->supply), &error))
        dw_show_toast(self, "%s", error->message);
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
    DW_BIND(class, DwCurrentPanel, supply_title);
    DW_BIND(class, DwCurrentPanel, supply);
    DW_BIND(class, DwCurrentPanel, bar);
    DW_BIND(class, DwCurrentPanel, frame);
    DW_BIND(class, DwCurrentPanel, worst);
    DW_BIND(class, DwCurrentPanel, warning);
}

static void dw_current_panel_init(DwCurrentPanel *self)
{
    dw_init_template(self);
    dw_mark_overload(self->bar);
}

void dw_current_panel_attach(DwCurrentPanel *self, DwEditor *editor, DwSignChoice *signs,
                             GSettings *settings)
{
    self->editor = editor;
    self->signs = signs;
    show_supply(self);
    DW_FOLLOW(self->supply, "value-changed", on_supply, self);
    DW_FOLLOW(signs, "changed", show_supply, self);
    DW_FOLLOW(settings, "changed::supply-amperes", show_supply, self);
    DW_FOLLOW(editor, "edited", on_edited, self);
    DW_FOLLOW(editor, "changed", refresh, self);
}
