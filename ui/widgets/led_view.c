#include "widgets/led_view.h"

#include "signs/tone.h"

/* No screen shows more pictures a second than this allows. */
#define SHORTEST_WAIT_MS 15

struct _DwLedView {
    GtkWidget parent;
    DwImage *image;
    DwColourMode colours;
    DwLookKind kind;
    DwLook *look;
    DwContent *content;
    DwSign sign;
    int64_t started;
    /* The time that shows. */
    int64_t ms;
    bool is_paused;
    guint timer;
};

G_DEFINE_FINAL_TYPE(DwLedView, dw_led_view, GTK_TYPE_WIDGET)

static guint advanced_signal;

static void set_image(DwLedView *self, DwImage *image, DwColourMode colours)
{
    if (image && self->image && colours == self->colours && dw_image_equal(image, self->image))
        return;
    self->colours = colours;
    g_clear_pointer(&self->image, dw_image_unref);
    self->image = image ? dw_image_ref(image) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean advance(gpointer data)
{
    DwLedView *self = data;
    int64_t ms = self->is_paused ? self->ms : (g_get_monotonic_time() - self->started) / 1000;
    int64_t next = dw_content_next_change(self->content, ms);
    g_autoptr(DwImage) image = dw_content_image_at(self->content, ms);
    g_autoptr(DwImage) seen = dw_sign_appearance(&self->sign, image);

    set_image(self, seen, dw_content_raster(self->content).colours);
    self->ms = ms;
    self->timer = next == DW_NEVER || self->is_paused || !gtk_widget_get_mapped(data)
                      ? 0
                      : g_timeout_add(MAX(next - ms, SHORTEST_WAIT_MS), advance, self);
    g_signal_emit(self, advanced_signal, 0);
    return G_SOURCE_REMOVE;
}

static void stop(DwLedView *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->content, dw_content_unref);
}

void dw_led_view_show(DwLedView *self, DwImage *image, DwColourMode colours)
{
    stop(self);
    set_image(self, image, colours);
}

void dw_led_view_play(DwLedView *self, DwContent *content, const DwSign *sign)
{
    g_return_if_fail(DW_IS_LED_VIEW(self) && content);

    if (!self->content || !dw_display_mode_equal(&dw_content_document(self->content)->display_mode,
                                                 &dw_content_document(content)->display_mode))
        self->started = g_get_monotonic_time();
    stop(self);
    self->content = dw_content_ref(content);
    self->sign = sign ? *sign : dw_sign_new(DW_SIGN_ANY);
    /* Nobody could design against a black preview. */
    if (dw_sign_is_starved(&self->sign))
        self->sign.limit_amperes = self->sign.supply_amperes = 0;
    advance(self);
}

char *dw_led_view_describe_starvation(const DwSign *sign)
{
    return dw_sign_is_starved(sign)
               ? g_strjoin(" ", dw_tone_describe_limit(sign, (size_t)sign->width * sign->height),
                           _("The preview ignores that."), NULL)
               : NULL;
}

void dw_led_view_seek(DwLedView *self, int64_t ms)
{
    self->started = g_get_monotonic_time() - ms * 1000;
    self->ms = ms;
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->content)
        advance(self);
}

int64_t dw_led_view_time(DwLedView *self)
{
    return self->ms;
}

void dw_led_view_set_paused(DwLedView *self, bool is_paused)
{
    self->is_paused = is_paused;
    dw_led_view_seek(self, self->ms);
}

bool dw_led_view_is_paused(DwLedView *self)
{
    return self->is_paused;
}

static graphene_rect_t whole_area(GtkWidget *widget)
{
    return GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
}

graphene_rect_t dw_led_view_dots_area(DwLedView *self)
{
    graphene_rect_t area = whole_area(GTK_WIDGET(self));

    return self->image ? dw_dots_area(GTK_WIDGET(self), self->image, &area) : area;
}

void dw_led_view_set_look(DwLedView *self, DwLookKind kind)
{
    self->kind = kind;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const DwImage *dw_led_view_image(DwLedView *self)
{
    return self->image;
}

static void dw_led_view_map(GtkWidget *widget)
{
    DwLedView *self = DW_LED_VIEW(widget);

    GTK_WIDGET_CLASS(dw_led_view_parent_class)->map(widget);
    if (self->content && self->timer == 0)
        advance(self);
}

static void dw_led_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    DwLedView *self = DW_LED_VIEW(widget);
    graphene_rect_t area = whole_area(widget);

    if (self->image)
        dw_snapshot_dots(snapshot, widget, self->image, self->kind, self->colours, &self->look,
                         &area);
}

static void dw_led_view_dispose(GObject *object)
{
    DwLedView *self = DW_LED_VIEW(object);

    stop(self);
    g_clear_pointer(&self->image, dw_image_unref);
    g_clear_pointer(&self->look, dw_look_free);
    G_OBJECT_CLASS(dw_led_view_parent_class)->dispose(object);
}

static void dw_led_view_class_init(DwLedViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dw_led_view_dispose;
    advanced_signal = g_signal_new("advanced", DW_TYPE_LED_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    widget->map = dw_led_view_map;
    widget->snapshot = dw_led_view_snapshot;
    gtk_widget_class_set_css_name(widget, "ledview");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void dw_led_view_init(DwLedView *self)
{
    self->kind = DW_LOOK_LED;
    gtk_widget_add_css_class(GTK_WIDGET(self), "led-ground");
}
