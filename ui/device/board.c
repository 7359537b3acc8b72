#include "device/board.h"

#include "marquee/show.h"
#include "picture/export_style.h"
#include "playback/playback.h"
#include "session/settings.h"
#include "virtual/virtual_port.h"
#include "widgets/helpers.h"

struct _DwBoard {
    GObject parent;
    GSettings *settings;
    DwEditor *editor;
    DwSender *sender;
    char *port;
    /* Why the settings cannot be used, or NULL. */
    GError *unusable;
    /* What was last sent, whether or not it arrived; or NULL. */
    DwDocument *sent;
    /* The virtual board that fits what was sent last. */
    const char *stand_in;
    /* The last of them that had LEDs. */
    const char *led_stand_in;
    DwBoardSource source;
    gpointer source_page;
    bool source_is_messages;
    /* The page that sent last, and whether it has moved on since. */
    DwBoardSource sent_source;
    bool page_has_changed;
    /* Live has found nothing to send on this page. */
    bool lacks_offer;

    bool live;
    bool had_page;
};

G_DEFINE_FINAL_TYPE(DwBoard, dw_board, G_TYPE_OBJECT)

enum {
    PROP_LIVE = 1,
};

static guint changed_signal;

static bool has_same_messages(const DwDocument *shown, const DwDocument *document)
{
    g_autoptr(DwDocument) source = dw_document_copy(dw_show_source(dw_show_of(shown)));

    /* The frames' mode does not move a message. */
    source->display_mode = document->display_mode;
    return dw_document_equal(source, document);
}

/* Whether the board has what the page shows, by the sender's account of what has arrived. */
static bool has_page(DwBoard *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);
    const DwDocument *document = dw_editor_document(self->editor);

    if (self->source && !self->source_is_messages)
        return state->phase == DW_SENDER_DELIVERED && self->sent_source == self->source &&
               !self->page_has_changed;
    if (!state->shown || (state->shown->show != NULL) != self->source_is_messages)
        return false;
    return state->shown->show ? has_same_messages(state->shown, document)
                              : dw_playback_same(state->shown, document);
}

static void announce(DwBoard *self)
{
    self->had_page = !self->live && has_page(self);
    g_signal_emit(self, changed_signal, 0);
}

static void configure(DwBoard *self);

static const DwVirtualKind *stand_in_kind(DwBoard *self)
{
    return dw_virtual_kind_find(self->stand_in + strlen(DW_VIRTUAL_PREFIX), NULL);
}

static void choose_stand_in(DwBoard *self, const char *name)
{
    if (g_str_equal(self->stand_in, name))
        return;
    self->stand_in = name;
    if (dw_board_is_virtual(self))
        configure(self);
}

static void send_batch(DwBoard *self, DwRequestBatch *batch)
{
    g_clear_pointer(&self->sent, dw_document_free);
    choose_stand_in(self, dw_request_batch_stand_in(batch));
    if (!self->unusable)
        dw_sender_send_batch(self->sender, batch);
    announce(self);
}

static void send_document(DwBoard *self, const DwDocument *document)
{
    g_autoptr(DwDocument) old = self->sent;

    self->sent = dw_document_copy(document);
    self->led_stand_in = dw_virtual_name_for(document->width, document->height);
    choose_stand_in(self, self->led_stand_in);
    if (!self->unusable)
        dw_sender_send(self->sender, document);
    announce(self);
}

static void mirror(DwBoard *self)
{
    const DwSession *session = dw_editor_session(self->editor);

    if (!self->live && has_page(self) != self->had_page)
        announce(self);
    if (!self->live)
        return;
    if (self->source) {
        self->lacks_offer = !dw_board_send(self, NULL);
        if (self->lacks_offer)
            announce(self);
        return;
    }

    g_autoptr(DwImage) image = dw_document_flatten(session->document, session->place.frame);
    g_autoptr(DwDocument) frame = dw_document_new_for_image(image, session->document->colours);
    frame->display_mode = session->document->display_mode;
    self->lacks_offer = false;
    self->sent_source = NULL;
    if (!self->sent || !dw_document_equal(frame, self->sent))
        send_document(self, frame);
}

static DwMatrixSettings chosen_wiring(GSettings *settings)
{
    return (DwMatrixSettings){dw_settings_choice(settings, "corner", dw_corner_names),
                              dw_settings_choice(settings, "order", dw_order_names) == 1,
                              g_settings_get_boolean(settings, "serpentine"),
                              g_settings_get_int(settings, "brightness")};
}

static void configure(DwBoard *self)
{
    GSettings *settings = self->settings;
    g_autofree char *protocol = g_settings_get_string(settings, "protocol");
    int baud = g_settings_get_int(settings, "baud");

    g_free(self->port);
    self->port = g_settings_get_string(settings, "port");

    DwDeviceSettings wanted = {
        .port = dw_board_is_virtual(self) ? self->stand_in : self->port,
        .baud = baud == 0 ? 0 : MAX(baud, DW_MIN_BAUD),
        .wiring = chosen_wiring(settings),

        .may_stream = true,
    };
    /* The protocol and the rate are kept for the real port, while the virtual panel stands in. */
    if (dw_board_is_virtual(self))
        wanted.baud = 0;
    else
        dw_driver_find(protocol, &wanted.driver, NULL);
    g_clear_error(&self->unusable);
    dw_sender_configure(self->sender, &wanted, &self->unusable);
}

static void on_setting(DwBoard *self, const char *key)
{
    static const char *const line_keys[] = {"port", "protocol", "baud", NULL};
    static const char *const wiring_keys[] = {"corner", "order", "serpentine", "brightness", NULL};

    if (g_strv_contains(line_keys, key)) {
        configure(self);
        g_clear_pointer(&self->sent, dw_document_free);
        mirror(self);
        announce(self);
    } else if (g_strv_contains(wiring_keys, key) && !self->unusable) {
        DwMatrixSettings wiring = chosen_wiring(self->settings);
        dw_sender_set_wiring(self->sender, &wiring);
    }
}

void dw_board_take_from(DwBoard *self, DwBoardSource source, gpointer page, bool is_messages)
{
    self->source = source;
    self->source_page = page;
    self->source_is_messages = is_messages;
    if (!stand_in_kind(self)->look)
        choose_stand_in(self, self->led_stand_in);

    mirror(self);
    announce(self);
}

void dw_board_note_change(DwBoard *self)
{
    self->page_has_changed = true;
    mirror(self);
}

bool dw_board_takes_frames(DwBoard *self)
{
    return !self->source;
}

bool dw_board_send(DwBoard *self, GError **error)
{
    DwOffer offer = self->source
                        ? self->source(self->source_page, error)
                        : (DwOffer){.document = dw_document_copy(dw_editor_document(self->editor))};
    g_autoptr(DwDocument) document = offer.document;
    g_autoptr(DwRequestBatch) batch = offer.batch;

    if (!document && !batch)
        return false;

    self->sent_source = self->source;
    self->page_has_changed = false;
    if (document)
        send_document(self, document);
    else
        send_batch(self, batch);
    return true;
}

void dw_board_send_mode(DwBoard *self)
{
    const DwDisplayMode *display_mode = &dw_editor_document(self->editor)->display_mode;

    if (self->sent && !self->sent->show)
        self->sent->display_mode = *display_mode;
    if (!self->unusable)
        dw_sender_set_display_mode(self->sender, display_mode);
}

DwMode dw_board_mode(DwBoard *self)
{
    const DwDocument *shown = dw_sender_state(self->sender)->shown;

    return (shown ? shown : dw_editor_document(self->editor))->display_mode.mode;
}

void dw_board_stop(DwBoard *self)
{
    g_object_set(self, "live", FALSE, NULL);
    configure(self);
    /* A virtual board plays on, as a real one does. */
    if (!dw_board_is_virtual(self))
        g_clear_pointer(&self->sent, dw_document_free);
}

DwSenderPhase dw_board_phase(DwBoard *self)
{
    DwSenderPhase phase = dw_sender_state(self->sender)->phase;

    if (self->unusable)
        return DW_SENDER_FAILED;
    if (phase != DW_SENDER_FAILED && phase != DW_SENDER_DELIVERED)
        return phase;
    if (self->live)
        return self->lacks_offer ? DW_SENDER_IDLE : phase;
    /* As after Undo, when what was refused is gone again. */
    if (has_page(self))
        return DW_SENDER_DELIVERED;
    return phase == DW_SENDER_FAILED && self->sent_source == self->source ? phase : DW_SENDER_IDLE;
}

bool dw_board_is_in_use(DwBoard *self)
{
    return dw_sender_state(self->sender)->phase != DW_SENDER_IDLE;
}

bool dw_board_is_virtual(DwBoard *self)
{
    return dw_is_virtual_name(self->port);
}

bool dw_board_is_moving(DwBoard *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);
    /* After Stop, a virtual board plays on. */
    const DwDocument *shown =
        state->shown || state->phase != DW_SENDER_IDLE ? state->shown : self->sent;

    return shown && (dw_playback_pass_ms(shown) > 0 ||
                     (shown->show && dw_show_has_clock(dw_show_of(shown))));
}

char *dw_board_name(DwBoard *self)
{
    if (!dw_board_is_virtual(self))
        return g_strdup(self->port);
    return g_strdup(_(stand_in_kind(self)->title));
}

static const char *describe_delivery(DwBoard *self, const DwSenderState *state)
{
    if (self->live)
        return state->is_confirmed ? _("Live: the board follows every change")
                                   : _("Live: every change is sent; delivery is unconfirmed");
    if (state->is_streaming)
        return state->is_confirmed ? _("Playing from here; keep this window open")
                                   : _("Sending from here, unconfirmed; keep this window open");
    return state->is_confirmed ? _("Delivered and confirmed") : _("Sent; delivery is unconfirmed");
}

static const char *describe_absence(DwBoard *self, const DwSenderState *state)
{
    if (self->live && self->lacks_offer)
        return _("Live: there is nothing to send yet");
    if (state->phase == DW_SENDER_DELIVERED && self->sent_source == self->source &&
        (state->shown || self->page_has_changed))
        return _("Changed since the last Send");
    return _("Press Send to show this on the board");
}

char *dw_board_status(DwBoard *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);

    switch (dw_board_phase(self)) {
    case DW_SENDER_IDLE:
        return g_strdup(describe_absence(self, state));
    case DW_SENDER_SENDING:
        return g_strdup(self->live && state->board ? describe_delivery(self, state)
                                                   : _("Sending…"));
    case DW_SENDER_DELIVERED:
        return g_strjoin("\n", describe_delivery(self, state), state->remark, NULL);
    case DW_SENDER_RETRYING:
        return g_strdup_printf(_("%s. Trying again…"), state->message);
    default:
        return g_strdup(self->unusable ? self->unusable->message : state->message);
    }
}

DwImage *dw_board_look(DwBoard *self)
{
    return self->unusable ? NULL : dw_sender_look(self->sender);
}

static void dw_board_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    DwBoard *self = DW_BOARD(object);

    self->live = g_value_get_boolean(value);
    if (self->live)
        g_clear_pointer(&self->sent, dw_document_free);
    mirror(self);
    announce(self);
}

static void dw_board_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, DW_BOARD(object)->live);
}

static void dw_board_finalize(GObject *object)
{
    DwBoard *self = DW_BOARD(object);

    g_object_unref(self->sender);
    g_clear_pointer(&self->sent, dw_document_free);
    g_clear_error(&self->unusable);
    g_free(self->port);
    G_OBJECT_CLASS(dw_board_parent_class)->finalize(object);
}

static void dw_board_class_init(DwBoardClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);

    object->set_property = dw_board_set_property;
    object->get_property = dw_board_get_property;
    object->finalize = dw_board_finalize;
    g_object_class_install_property(
        object, PROP_LIVE,
        g_param_spec_boolean("live", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    changed_signal = g_signal_new("changed", DW_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void dw_board_init(DwBoard *self)
{
    self->stand_in = self->led_stand_in = DW_VIRTUAL_PANEL;
    self->sender = dw_sender_new();
    DW_FOLLOW(self->sender, "changed", announce, self);
}

DwBoard *dw_board_new(GSettings *settings, DwEditor *editor)
{
    DwBoard *self = g_object_new(DW_TYPE_BOARD, NULL);

    self->settings = settings;
    self->editor = editor;
    DW_FOLLOW(settings, "changed", on_setting, self);
    DW_FOLLOW(editor, "edited", mirror, self);
    configure(self);
    return self;
}
