#include "device/transmitter.h"

#include "link/null_port.h"
#include "signs/properties.h"
#include "virtual/twin.h"
#include "virtual/virtual_port.h"
#include "widgets/helpers.h"

#define FLAGS (DW_DEVICE_MAY_STREAM | DW_DEVICE_FITS_MESSAGES | DW_DEVICE_FITS_FRAMES)

struct _DwTransmitter {
    GObject parent;
    DwSignChoice *signs;
    DwSender *sender;
    DwKeeper *keeper;
    /* NULL until they are needed; and those that the sender has. */
    DwFeeds *feeds;
    DwValues *values;
    /* The sign as the sender has it, with a port; and either its endpoint or why there is none. */
    DwSign plugged;
    DwEndpoint *endpoint;
    GError *problem;

    DwContent *sent;
    bool is_stored;
    gconstpointer user;
    /* Of the last content, which decides the twin of a sign that has no size. */
    DwRaster raster;
};

G_DEFINE_FINAL_TYPE(DwTransmitter, dw_transmitter, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(DwTransmitter *self)
{
    g_signal_emit(self, changed_signal, 0);
}

/* A virtual board keeps its picture for as long as its name stays. */
static void reconnect(DwTransmitter *self, const DwSign *sign)
{
    if (sign->port != self->plugged.port) {
        g_clear_pointer(&self->endpoint, dw_endpoint_unref);
        g_clear_error(&self->problem);
        self->endpoint = dw_endpoint_new(sign->port, &self->problem);
        if (self->endpoint && dw_virtual_board_at(self->endpoint))
            dw_virtual_board_follow_wall(dw_virtual_board_at(self->endpoint));
    }

    /* Even with no endpoint, the old port must be let go. */
    g_autoptr(DwEndpoint) endpoint = self->endpoint
                                         ? dw_endpoint_ref(self->endpoint)
                                         : dw_endpoint_new_for(&dw_null_scheme, sign->port, NULL);
    self->plugged = *sign;
    dw_sender_configure(self->sender, sign, endpoint, FLAGS);
}

/* The port stays open if it can, since opening it resets an Arduino. False if it could not. */
static bool plug(DwTransmitter *self, const DwSign *sign)
{
    if (!dw_sign_same_line(sign, &self->plugged)) {
        reconnect(self, sign);
        return false;
    }
    if (!dw_sign_equal(sign, &self->plugged))
        dw_sender_set_sign(self->sender, sign);
    self->plugged = *sign;
    return true;
}

static DwSign chosen_line(DwTransmitter *self)
{
    DwSign sign = dw_sign_choice_sign_for(self->signs, self->raster);

    return dw_sign_plug_in(&sign, dw_sign_raster(&sign, self->raster));
}

static void pass_values_on(DwTransmitter *self)
{
    DwValues *values = dw_feeds_values(self->feeds);

    if (values == self->values)
        return;
    dw_values_unref(self->values);
    self->values = dw_values_ref(values);
    if (self->sent && !self->is_stored && !self->problem)
        dw_sender_set_values(self->sender, values);
}

DwFeeds *dw_transmitter_feeds(DwTransmitter *self)
{
    if (!self->feeds) {
        self->feeds = dw_feeds_new(0);
        DW_FOLLOW(self->feeds, "changed", pass_values_on, self);
        dw_feeds_follow_saved(self->feeds);
    }
    return self->feeds;
}

DwKeeper *dw_transmitter_keeper(DwTransmitter *self)
{
    return self->keeper;
}

static void send_content(DwTransmitter *self, DwContent *content)
{
    dw_sender_send(self->sender, content);
    if (dw_content_live_parts(content) & DW_LIVE_VALUES)
        dw_sender_set_values(self->sender, dw_feeds_values(dw_transmitter_feeds(self)));
}

/* A player's virtual sign is its own, so there is nothing to fight over. */
static void take_back(DwTransmitter *self, const DwSign *line)
{
    if (line->port == dw_sign_choice_sign(self->signs)->port && !dw_is_virtual_name(line->port))
        dw_keeper_dismiss(self->keeper);
}

static void transmit(DwTransmitter *self, gconstpointer user, const DwSign *sign,
                     DwContent *content)
{
    take_back(self, sign);

    g_autoptr(DwContent) old = self->sent;
    self->sent = dw_content_ref(content);
    self->is_stored = false;
    self->user = user;
    plug(self, sign);
    if (!self->problem)
        send_content(self, content);
    announce(self);
}

void dw_transmitter_send(DwTransmitter *self, gconstpointer user, DwContent *content)
{
    g_return_if_fail(DW_IS_TRANSMITTER(self) && content);

    self->raster = dw_content_raster(content);

    DwSign sign = chosen_line(self);
    transmit(self, user, &sign, content);
}

void dw_transmitter_try(DwTransmitter *self, const DwSign *sign, DwContent *content)
{
    DwSign line = dw_sign_plug_in(sign, dw_content_raster(content));

    transmit(self, self, &line, content);
}

void dw_transmitter_send_batch(DwTransmitter *self, gconstpointer user, DwRequestBatch *batch)
{
    DwSign sign = *dw_sign_choice_sign(self->signs);

    if (!sign.port || dw_is_virtual_name(sign.port) || dw_is_network_name(sign.port)) {
        sign = dw_sign_new(DW_SIGN_ANY);
        sign.port = dw_virtual_port_named(dw_request_batch_board(batch)->name);
    }
    take_back(self, &sign);
    g_clear_pointer(&self->sent, dw_content_unref);
    self->user = user;
    plug(self, &sign);
    if (!self->problem)
        dw_sender_send_batch(self->sender, batch);
    announce(self);
}

void dw_transmitter_set_display_mode(DwTransmitter *self, const DwDisplayMode *display_mode)
{
    take_back(self, &self->plugged);
    if (self->sent && !dw_content_show(self->sent)) {
        g_autoptr(DwContent) old = self->sent;
        self->sent = dw_content_with_mode(old, display_mode);
    }
    if (!self->problem)
        dw_sender_set_display_mode(self->sender, display_mode);
}

void dw_transmitter_stop(DwTransmitter *self)
{
    DwSign sign = chosen_line(self);

    /* A virtual board plays on, as a real one does. */
    if (sign.port != self->plugged.port || !dw_is_virtual_name(sign.port))
        g_clear_pointer(&self->sent, dw_content_unref);
    reconnect(self, &sign);
    announce(self);
}

DwEndpoint *dw_transmitter_lend(DwTransmitter *self, DwRaster raster, DwSign *sign, GError **error)
{
    self->raster = raster;
    self->is_stored = false;
    dw_transmitter_stop(self);
    take_back(self, &self->plugged);
    *sign = self->plugged;
    if (self->problem)
        g_propagate_error(error, g_error_copy(self->problem));
    return self->problem ? NULL : dw_endpoint_ref(self->endpoint);
}

void dw_transmitter_note_stored(DwTransmitter *self, DwEndpoint *endpoint, gconstpointer user,
                                DwContent *content)
{
    if (endpoint != self->endpoint || dw_transmitter_state(self)->phase != DW_SENDER_IDLE)
        return;
    g_clear_pointer(&self->sent, dw_content_unref);
    self->sent = dw_content_ref(content);
    self->user = user;
    self->is_stored = true;
    announce(self);
}

const DwContent *dw_transmitter_stored(DwTransmitter *self)
{
    return self->is_stored ? self->sent : NULL;
}

/* The preview and the meter go by the saved sign, so that follows what a real one says of itself.
 */
static void follow_sender(DwTransmitter *self)
{
    const DwSign *told = &dw_transmitter_state(self)->told;
    DwSign sign = *dw_sign_choice_sign(self->signs);

    if (told->kind != DW_SIGN_ANY && sign.name && told->name == sign.name &&
        told->port == sign.port && dw_is_network_name(sign.port) && self->user != self) {
        sign.limit_amperes = told->limit_amperes;
        sign.has_own_map = told->has_own_map;
        if (told->has_own_map) {
            sign.width = told->width;
            sign.height = told->height;
            sign.wiring = told->wiring;
        }
        if (!dw_sign_equal(&sign, dw_sign_choice_sign(self->signs)))
            dw_sign_choice_save(self->signs, &sign, sign.name, NULL);
    }
    announce(self);
}

void dw_transmitter_return_to_leds(DwTransmitter *self)
{
    const DwVirtualKind *kind = dw_transmitter_virtual_kind(self);
    DwSign sign = chosen_line(self);

    if (kind && !kind->look)
        plug(self, &sign);
}

/* A twin that has been rebuilt gets the picture again. Another sign gets nothing unasked. */
static void follow_choice(DwTransmitter *self)
{
    DwSign sign = chosen_line(self);
    bool is_same_sign = sign.name == self->plugged.name || self->user == self;
    bool was_virtual = dw_is_virtual_name(self->plugged.port);

    if (!plug(self, &sign)) {
        if (self->sent && !self->is_stored && is_same_sign && was_virtual &&
            dw_is_virtual_name(sign.port) && !self->problem)
            send_content(self, self->sent);
        else
            g_clear_pointer(&self->sent, dw_content_unref);
    }
    announce(self);
}

/* The sign goes on with what the player had, now from here. */
static void on_returned(DwTransmitter *self, const DwDocument *document)
{
    g_autoptr(DwContent) content =
        dw_content_new(document, dw_sign_choice_sign(self->signs), NULL, NULL);

    if (content && !self->sent)
        dw_transmitter_send(self, self->keeper, content);
}

DwSignChoice *dw_transmitter_signs(DwTransmitter *self)
{
    return self->signs;
}

const DwSenderState *dw_transmitter_state(DwTransmitter *self)
{
    return dw_sender_state(self->sender);
}

const GError *dw_transmitter_problem(DwTransmitter *self)
{
    return self->problem;
}

const DwContent *dw_transmitter_sent(DwTransmitter *self)
{
    return self->sent;
}

gconstpointer dw_transmitter_user(DwTransmitter *self)
{
    return self->user;
}

bool dw_transmitter_is_trying(DwTransmitter *self)
{
    return self->user == self && self->sent && !self->plugged.name;
}

const DwVirtualKind *dw_transmitter_virtual_kind(DwTransmitter *self)
{
    DwVirtualBoard *board = self->endpoint ? dw_virtual_board_at(self->endpoint) : NULL;

    return board ? dw_virtual_board_kind(board) : NULL;
}

DwImage *dw_transmitter_look(DwTransmitter *self)
{
    DwVirtualBoard *board = self->endpoint ? dw_virtual_board_at(self->endpoint) : NULL;

    return board ? dw_virtual_board_look(board, dw_virtual_board_wall_time(board)) : NULL;
}

static void dw_transmitter_finalize(GObject *object)
{
    DwTransmitter *self = DW_TRANSMITTER(object);

    g_object_unref(self->sender);
    g_object_unref(self->keeper);
    g_clear_object(&self->feeds);
    dw_values_unref(self->values);
    g_object_unref(self->signs);
    g_clear_pointer(&self->endpoint, dw_endpoint_unref);
    g_clear_pointer(&self->sent, dw_content_unref);
    g_clear_error(&self->problem);
    G_OBJECT_CLASS(dw_transmitter_parent_class)->finalize(object);
}

static void dw_transmitter_class_init(DwTransmitterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_transmitter_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_TRANSMITTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    g_signal_new("installed", DW_TYPE_TRANSMITTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void dw_transmitter_init(DwTransmitter *self)
{
    self->sender = dw_sender_new();
    self->raster = dw_sign_kinds[DW_SIGN_PANEL].raster;
    DW_FOLLOW(self->sender, "changed", follow_sender, self);
}

DwTransmitter *dw_transmitter_new(DwSignChoice *signs)
{
    DwTransmitter *self = g_object_new(DW_TYPE_TRANSMITTER, NULL);

    self->signs = g_object_ref(signs);
    self->keeper = dw_keeper_new(signs);
    DW_FOLLOW(signs, "changed", follow_choice, self);
    DW_FOLLOW(self->keeper, "changed", announce, self);
    DW_FOLLOW(self->keeper, "returned", on_returned, self);
    dw_transmitter_stop(self);
    return self;
}
