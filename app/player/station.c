#include "player/station.h"

#include "virtual/twin.h"
#include "virtual/virtual_port.h"

#define FLAGS (DW_DEVICE_MAY_STREAM | DW_DEVICE_FITS_MESSAGES | DW_DEVICE_FITS_FRAMES)
/* What a sign refuses now may fit at another hour, with another value, or once it is mended. */
#define REFUSAL_RETRY_SECONDS 10

struct DwStation {
    DwSign sign;
    void (*changed)(DwStation *station, gpointer data);
    gpointer data;
    DwSender *sender;
    /* The sign as the sender has it, with a port; and either its endpoint or why there is none. */
    DwSign plugged;
    DwEndpoint *endpoint;
    GError *problem;
    DwContent *content;
    DwValues *values;
    guint retry_timer;
    /* The refusal that stands while it is tried again. */
    char *refusal;
};

static void send_content(DwStation *self)
{
    dw_sender_send(self->sender, self->content);
    dw_sender_set_values(self->sender, self->values);
}

static gboolean on_retry(gpointer data)
{
    DwStation *self = data;

    self->retry_timer = 0;
    send_content(self);
    return G_SOURCE_REMOVE;
}

static void follow_sender(DwStation *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);

    if (state->phase != DW_SENDER_SENDING)
        dw_set_text(&self->refusal, state->phase == DW_SENDER_FAILED ? state->message : NULL);
    g_clear_handle_id(&self->retry_timer, g_source_remove);
    if (state->phase == DW_SENDER_FAILED && self->endpoint)
        self->retry_timer = g_timeout_add_seconds(REFUSAL_RETRY_SECONDS, on_retry, self);
    self->changed(self, self->data);
}

DwStation *dw_station_new(const DwSign *sign, void (*changed)(DwStation *station, gpointer data),
                          gpointer data)
{
    DwStation *self = g_new(DwStation, 1);

    *self = (DwStation){*sign, changed, data, .sender = dw_sender_new()};
    g_signal_connect_swapped(self->sender, "changed", G_CALLBACK(follow_sender), self);
    return self;
}

void dw_station_free(DwStation *self)
{
    g_object_unref(self->sender);
    g_clear_handle_id(&self->retry_timer, g_source_remove);
    g_clear_pointer(&self->endpoint, dw_endpoint_unref);
    g_clear_error(&self->problem);
    g_clear_pointer(&self->content, dw_content_unref);
    dw_values_unref(self->values);
    g_free(self->refusal);
    g_free(self);
}

const DwSign *dw_station_sign(const DwStation *self)
{
    return &self->sign;
}

void dw_station_set_sign(DwStation *self, const DwSign *sign)
{
    self->sign = *sign;
}

/* The port stays open if it can, since opening it resets an Arduino. */
static void plug(DwStation *self, DwRaster raster)
{
    DwSign sign = dw_sign_plug_in(&self->sign, raster);

    if (dw_sign_same_line(&sign, &self->plugged)) {
        if (self->endpoint)
            dw_sender_set_sign(self->sender, &sign);
        self->plugged = sign;
        return;
    }
    self->plugged = sign;
    g_clear_pointer(&self->endpoint, dw_endpoint_unref);
    g_clear_error(&self->problem);
    self->endpoint = dw_endpoint_new(sign.port, &self->problem);
    if (self->endpoint && dw_virtual_board_at(self->endpoint))
        dw_virtual_board_follow_wall(dw_virtual_board_at(self->endpoint));
    if (self->endpoint)
        dw_sender_configure(self->sender, &sign, self->endpoint, FLAGS);
}

void dw_station_play(DwStation *self, DwContent *content, DwValues *values)
{
    g_return_if_fail(content && values);

    g_autoptr(DwContent) old = self->content;
    g_autoptr(DwValues) old_values = self->values;

    self->content = dw_content_ref(content);
    self->values = dw_values_ref(values);
    g_clear_pointer(&self->refusal, g_free);
    plug(self, dw_content_raster(content));
    if (self->endpoint)
        send_content(self);
}

void dw_station_set_values(DwStation *self, DwValues *values)
{
    if (values == self->values || !self->content || !self->endpoint)
        return;
    dw_values_unref(self->values);
    self->values = dw_values_ref(values);
    dw_sender_set_values(self->sender, values);
}

DwPlayerStatus dw_station_status(DwStation *self)
{
    const DwSenderState *state = dw_sender_state(self->sender);
    DwPlayerStatus status = {(char *)(self->sign.name ? self->sign.name : self->sign.port),
                             (char *)g_get_host_name(), DW_PLAYER_SENDING,
                             .is_virtual = !self->sign.port || dw_is_virtual_name(self->sign.port)};

    if (!self->content) {
        status.state = DW_PLAYER_WAITING;
    } else if (self->problem || self->refusal) {
        status.state = DW_PLAYER_REFUSED;
        status.problem = self->problem ? self->problem->message : self->refusal;
    } else if (state->phase == DW_SENDER_RETRYING) {
        status.state = DW_PLAYER_RETRYING;
        status.problem = state->message;
    } else if (state->phase == DW_SENDER_DELIVERED) {
        status.state = state->is_dark ? DW_PLAYER_DARK : DW_PLAYER_PLAYING;
        status.is_confirmed = state->is_confirmed;
    }
    return status;
}

const char *dw_station_remark(DwStation *self)
{
    return dw_sender_state(self->sender)->remark;
}

DwImage *dw_station_look(DwStation *self, DwColourMode *colours)
{
    DwVirtualBoard *board = self->endpoint ? dw_virtual_board_at(self->endpoint) : NULL;

    if (!board || !dw_virtual_board_kind(board)->look)
        return NULL;
    *colours = dw_virtual_board_kind(board)->colours;
    return dw_virtual_board_look(board, dw_virtual_board_wall_time(board));
}
