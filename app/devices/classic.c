/* The original panel's one-way protocol. */
#include "devices/driver.h"

#include "devices/panel_picture.h"

/* An original board hears nothing during a blink's dark phase. */
#define DEAF_MS 300
#define MODE_SETTLE_MS (2 * CLASSIC_HOLD_MS)
#define NO_COMMAND 0

typedef struct {
    /* False until we know that the board is not blinking. */
    bool is_steady;
    int64_t listens_at;
} Classic;

static const uint8_t mode_commands[DW_MODE_COUNT] = {
    [DW_MODE_STILL] = CLASSIC_STILL,
    [DW_MODE_BLINK] = CLASSIC_BLINK,
    [DW_MODE_SHIFT_LEFT] = CLASSIC_SHIFT_LEFT,
    [DW_MODE_OFF] = CLASSIC_DARK,
};

static bool classic_connect(DwConnection *connection, GError **error)
{
    connection->has_modes = true;
    connection->raster = dw_sign_kinds[DW_SIGN_PANEL].raster;
    connection->board = g_strdup(_("32×32 panel, classic protocol"));
    return dw_port_set_baud(connection->port,
                            connection->sign->baud ? connection->sign->baud : CLASSIC_BAUD, error);
}

static bool check_mode(const DwDisplayMode *display_mode, GError **error)
{
    if (mode_commands[display_mode->mode] != NO_COMMAND)
        return true;
    return dw_fail(
        error, DW_ERROR_UNSUITED,
        _("The classic protocol has no %s; use shift-left, or the bundled firmware and the link"),
        dw_mode_names[display_mode->mode]);
}

static bool classic_can_play(const DwConnection *connection, const DwContent *content,
                             GError **why_not)
{
    if (dw_content_show(content))
        return dw_fail(why_not, DW_ERROR_UNSUITED,
                       _("The classic protocol holds one picture, so it cannot play a marquee; an "
                         "original sign needs classic-marquee"));
    return check_mode(&dw_content_document(content)->display_mode, why_not);
}

static bool put(DwConnection *connection, const uint8_t *data, size_t size, int pause_ms,
                GError **error)
{
    Classic *classic = connection->state;
    DwPort *port = connection->port;

    return dw_port_wait_until(port, classic->listens_at, error) &&
           dw_port_write(port, data, size, error) &&
           dw_port_wait_until(port, port->idle_at + DW_MS(pause_ms), error);
}

static bool classic_set_display_mode(DwConnection *connection, const DwDisplayMode *display_mode,
                                     GError **error)
{
    Classic *classic = connection->state;
    DwDisplayMode fixed = dw_default_display_mode;

    if (!check_mode(display_mode, error) ||
        !put(connection, &mode_commands[display_mode->mode], 1, MODE_SETTLE_MS, error))
        return false;
    if (!classic->is_steady)
        classic->listens_at = connection->port->idle_at + DW_MS(DEAF_MS);
    classic->is_steady = display_mode->mode != DW_MODE_BLINK;

    fixed.mode = display_mode->mode;
    if (!connection->remark && !dw_display_mode_equal(display_mode, &fixed))
        connection->remark = _("The classic protocol has no speeds; the board uses its own.");
    return true;
}

static bool classic_send(DwConnection *connection, const DwContent *content, GError **error)
{
    Classic *classic = connection->state;
    DwPanelPicture picture;
    uint8_t banks[PANEL_PICTURE_BYTES];

    if (!dw_panel_check_size(content, error))
        return false;
    dw_panel_pack(content, 0, &picture);
    for (int i = 0; i < PANEL_PICTURE_BYTES; i++)
        banks[i] = picture.bytes[CLASSIC_OFFSET(i)];
    if (dw_document_frame_count(dw_content_document(content)) > 1)
        connection->remark =
            _("The classic protocol holds one picture, so only the first frame was sent.");

    if (!put(connection, &(uint8_t){CLASSIC_PICTURE}, 1, DEAF_MS, error) ||
        !put(connection, banks, sizeof banks, 0, error))
        return false;
    /* An original board is now dark, and listening, until it gets a mode. */
    classic->is_steady = true;
    return classic_set_display_mode(connection, &dw_content_document(content)->display_mode, error);
}

const DwDriver dw_driver_classic = {
    .state_size = sizeof(Classic),
    .streaming = DW_STREAM_NEVER,
    .connect = classic_connect,
    .can_play = classic_can_play,
    .send = classic_send,
    .set_display_mode = classic_set_display_mode,
    .keep_alive = dw_driver_listen,
};
