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
    /* What the board was last given, or NULL. */
    DwDocument *sent;
    /* The virtual board that fits what was sent last. */
    const char *stand_in;
    /* The last of them that had LEDs. */
    const char *led_stand_in;
    DwBoardSource source;
    gpointer source_page;
    /* What was sent came from the document; or else, whether the page has moved on since. */
    DwBoardSource sent_source;
    bool follows_editor;
    bool page_has_changed;
    bool live;
    bool was_behind;
};

G_DEFINE_FINAL_TYPE(DwBoard, dw_board, G_TYPE_OBJECT)

enum {
    PROP_LIVE = 1,
};

static guint changed_signal;

static bool is_behind(DwBoard *self)
{
    if (!self->follows_editor)
        return !self->live && self->page_has_changed;
    return !self->live && self->sent &&
           !dw_document_equal(self->sent->show ? dw_show_source(dw_show_of(self->sent))
                                               : self->sent,
                              dw_editor_document(self->editor));
}

static void announce(DwBoard *self)
{
    self->was_behind = is_behind(self);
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

static void send_parcel(DwBoard *self, DwParcel *parcel)
{
    g_clear_pointer(&self->sent, dw_document_free);
    choose_stand_in(self, dw_parcel_stand_in(parcel));
    if (!self->unusable)
        dw_sender_send_parcel(self->sender, parcel);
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

    if (is_behind(self) != self->was_behind)
        announce(self);
    if (!self->live)
        return;
    if (self->source) {
        dw_board_send(self, NULL);
        return;
    }

    g_autoptr(DwImage) image = dw_document_flatten(session->document, session->place.frame);
    g_autoptr(DwDocument) frame = dw_document_new_for_image(image);
    frame->motion = session->document->motion;
    self->follows_editor = true;
    self->sent_source = NULL;
    if (!self->sent || !dw_document_equal(frame, self->sent))
        send_document(self, frame);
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
        .wiring = {dw_settings_choice(settings, "corner", dw_corner_names),
                   dw_settings_choice(settings, "order", dw_order_names) == 1,
                   g_settings_get_boolean(settings, "serpentine"),
                   g_settings_get_int(settings, "brightness")},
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
    } else if (g_strv_contains(wiring_keys, key)) {
        configure(self);
        /* The matrix shows at once whether the new wiring is right. */
        if (self->sent)
            send_document(self, self->sent);
    }
}

void dw_board_take_from(DwBoard *self, DwBoardSource source, gpointer page)
{
    self->source = source;
    self->source_page = page;
    if (!stand_in_kind(self)->look)
        choose_stand_in(self, self->led_stand_in);
    /* A refusal was about the other page's content. */
    if (dw_board_phase(self) == DW_SENDER_FAILED)
        configure(self);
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
    g_autoptr(DwParcel) parcel = offer.parcel;

    if (!document && !parcel)
        return false;
    self->follows_editor = !self->source || (document && document->show);
    self->sent_source = self->source;
    self->page_has_changed = false;
    if (document)
        send_document(self, document);
    else
        send_parcel(self, parcel);
    return true;
}

void dw_board_send_mode(DwBoard *self)
{
    const DwDocument *document = dw_editor_document(self->editor);

    if (self->sent && self->sent->show)
        return;
    if (self->sent)
        self->sent->motion = document->motion;
    if (!self->unusable)
        dw_sender_set_motion(self->sender, document);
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
    return self->unusable ? DW_SENDER_FAILED : dw_sender_state(self->sender)->phase;
}

bool dw_board_is_virtual(DwBoard *self)
{
    return dw_is_virtual_name(self->port);
}

bool dw_board_is_moving(DwBoard *self)
{
    /* After a failure the board still plays whatever it had before. */
    return self->sent && (dw_playback_pass_ms(self->sent) > 0 ||
                          (self->sent->show && dw_show_has_clock(dw_show_of(self->sent))) ||
                          dw_board_phase(self) == DW_SENDER_FAILED);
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
        return _("Live: the board follows every change");
    if (self->sent_source != self->source)
        return _("Press Send to show this on the board");
    if (is_behind(self))
        return _("Changed since the last Send");
    if (state->is_streaming)
        return _("Playing from here; keep this window open");
    return state->is_confirmed ? _("Delivered and confirmed") : _("Sent; delivery is unconfirmed");
}

char *dw_board_status(DwBoard *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);

    switch (dw_board_phase(self)) {
    case DW_SENDER_IDLE:
        return g_strdup(_("Press Send to show this on the board"));
    case DW_SENDER_SENDING:
        return g_strdup(self->live && state->board ? describe_delivery(self, state)
                                                   : _("Sending…"));
    case DW_SENDER_DELIVERED:
        return g_strjoin("\n", describe_delivery(self, state), state->message, NULL);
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
