/* The bundled Arduino firmware, over the link. It gets the sign's settings, and then each picture.
 */
#include "devices/arduino.h"

#include "arduino/coder.h"
#include "devices/link.h"

typedef struct {
    DwLinkClient client;
    DwPayloadLimit payload_limit;
    /* What the board has told. After a fault it is asked again, since it may have restarted. */
    DwArduinoStatus status;
    bool is_status_known;
    /* The settings that it started with, for a user who names no such sign. */
    ArduinoSettings own_settings;
    DwCoder coder;
} Arduino;

typedef struct {
    DwSign sign;
    ArduinoSettings settings;
    const DwImage *image;
    bool is_moving;
} Upload;

bool dw_arduino_greet(DwLinkClient *client, const DwSign *sign, GError **error)
{
    g_autoptr(GError) problem = NULL;

    if (dw_link_greet(client, &problem))
        return client->greeting.kind == dw_sign_kind(sign)->arduino_board ||
               dw_fail(error, DW_ERROR_FIRMWARE,
                       _("%s: the board has the firmware for another kind of sign; install the "
                         "right one"),
                       client->port->name);
    if (g_error_matches(problem, DW_ERROR, DW_ERROR_NO_ANSWER))
        return dw_fail(
            error, DW_ERROR_NO_ANSWER,
            _("%s: Dotwright’s firmware does not answer; a new Arduino needs it installed"),
            client->port->name);
    g_propagate_error(error, g_steal_pointer(&problem));
    return false;
}

bool dw_arduino_lacks_firmware(const DwSign *sign, const GError *error)
{
    return dw_sign_is_on_arduino(sign) && (g_error_matches(error, DW_ERROR, DW_ERROR_FIRMWARE) ||
                                           g_error_matches(error, DW_ERROR, DW_ERROR_NO_ANSWER));
}

bool dw_arduino_read_status(DwLinkClient *client, uint8_t which_settings, DwArduinoStatus *status,
                            GError **error)
{
    const uint8_t *reply = client->reply.body + LINK_REPLY_HEADER;

    if (!dw_link_read(client, ARDUINO_STATUS, which_settings, NULL, 0,
                      ARDUINO_STATUS_SETTINGS + sizeof status->settings, error))
        return false;

    size_t size = client->reply.size - LINK_REPLY_HEADER;
    if (size < ARDUINO_STATUS_SETTINGS || reply[ARDUINO_STATUS_REVISION] != ARDUINO_REVISION)
        return dw_fail(
            error, DW_ERROR_FIRMWARE,
            _("%s: the board has the firmware of another version of Dotwright; install this one’s"),
            client->port->name);
    *status = (DwArduinoStatus){.store = reply[ARDUINO_STATUS_STORE],
                                .store_size = LINK_WORD_AT(reply + ARDUINO_STATUS_SIZE)};
    memcpy(status->store_crc, reply + ARDUINO_STATUS_CRC, LINK_CRC_SIZE);
    memcpy(&status->settings, reply + ARDUINO_STATUS_SETTINGS,
           MIN(size - ARDUINO_STATUS_SETTINGS, sizeof status->settings));
    return true;
}

static bool learn_status(Arduino *self, GError **error)
{
    if (self->is_status_known)
        return true;
    memset(&self->coder, 0, sizeof self->coder);
    self->is_status_known =
        dw_arduino_read_status(&self->client, ARDUINO_SETTINGS_IN_FORCE, &self->status, error);
    return self->is_status_known;
}

static bool arduino_connect(DwConnection *connection, GError **error)
{
    Arduino *self = connection->state;
    DwSign sign = *connection->sign;

    if (!learn_status(self, error))
        return false;
    self->own_settings = self->status.settings;
    if (!dw_sign_is_on_arduino(&sign) && !dw_arduino_describe_sign(&self->own_settings, &sign))
        return dw_fail(
            error, DW_ERROR_UNSUITED,
            _("%s: this Arduino does not know its size and wiring; add it as a sign first"),
            connection->port->name);
    connection->is_fed = true;
    connection->raster = (DwRaster){sign.width, sign.height, dw_sign_kind(&sign)->raster.colours};
    if (self->status.store == ARDUINO_STORE_DAMAGED)
        connection->advice =
            _("What was stored on the board is damaged, so it is not played; store it again.");
    return true;
}

/* The board's own wiring, with whatever the user has said of the tone. */
static void adopt_settings(Upload *upload, const ArduinoSettings *own, const DwSign *given)
{
    DwSign plain = dw_sign_new(DW_SIGN_ANY);

    dw_arduino_describe_sign(own, &upload->sign);
    if (given->brightness_percent != plain.brightness_percent)
        upload->sign.brightness_percent = given->brightness_percent;
    if (given->gamma != plain.gamma)
        upload->sign.gamma = given->gamma;
    if (given->supply_amperes != plain.supply_amperes)
        upload->sign.supply_amperes = given->supply_amperes;
    upload->settings = *own;
    dw_arduino_set_tone(&upload->settings, &upload->sign);
}

static bool prepare(Upload *upload, DwConnection *connection, GError **error)
{
    DwSign *sign = &upload->sign;
    const DwImage *image = upload->image;

    if (!dw_sign_is_on_arduino(connection->sign)) {
        adopt_settings(upload, &((Arduino *)connection->state)->own_settings, connection->sign);
    } else {
        *sign = dw_sign_resolve(connection->sign,
                                (DwRaster){image->width, image->height, DW_COLOURS_RGB});
        if (!dw_sign_check(sign, error))
            return false;
        upload->settings = dw_arduino_settings(sign);
    }
    return (image->width == sign->width && image->height == sign->height) ||
           dw_fail(
               error, DW_ERROR_UNSUITED,
               _("The sign is %d×%d but this is %d×%d; resize it, or fit it with --sign or --size"),
               sign->width, sign->height, image->width, image->height);
}

static bool set_up(Arduino *self, const ArduinoSettings *settings, GError **error)
{
    if (dw_arduino_settings_equal(settings, &self->status.settings))
        return true;
    memset(&self->coder, 0, sizeof self->coder);
    self->status.settings = *settings;
    return dw_link_request(&self->client, ARDUINO_SET_UP, 0, (const uint8_t *)settings,
                           dw_arduino_settings_size(settings), error);
}

static bool draw(Arduino *self, const Upload *upload, size_t limit, GError **error)
{
    DwCodes codes;
    size_t sent = 0;

    dw_coder_run(&self->coder, &upload->sign, &upload->settings, upload->image, limit, &codes);
    while (codes.size - sent > limit) {
        size_t size = limit;
        while (!codes.starts[sent + size])
            size--;
        if (!dw_link_request(&self->client, ARDUINO_DRAW, ARDUINO_MORE_FOLLOWS, codes.bytes + sent,
                             size, error))
            return false;
        sent += size;
    }
    return dw_link_request(&self->client, ARDUINO_DRAW,
                           upload->is_moving ? ARDUINO_SHOW_IN_PASSING : ARDUINO_SHOW_AND_KEEP,
                           codes.bytes + sent, codes.size - sent, error);
}

static bool upload_picture(gpointer state, gconstpointer content, size_t limit, GError **error)
{
    Arduino *self = state;
    const Upload *upload = content;

    self->is_status_known = learn_status(self, error) && set_up(self, &upload->settings, error) &&
                            draw(self, upload, limit, error);
    return self->is_status_known;
}

static bool arduino_send(DwConnection *connection, const DwContent *content, GError **error)
{
    Arduino *self = connection->state;
    g_autoptr(DwImage) image = dw_content_image_at(content, 0);
    Upload upload = {.image = image, .is_moving = connection->is_moving};

    if (!prepare(&upload, connection, error) ||
        !dw_link_upload(connection, upload_picture, &upload, &self->payload_limit, error))
        return false;

    const char *remark = dw_content_live_parts(content)
                             ? dw_content_describe_stopping(content)
                             : dw_inking_remark(&self->coder.inking, &upload.sign);
    if (remark)
        connection->remark = remark;
    return true;
}

static bool is_still(const DwContent *content, GError **why_not)
{
    return dw_content_length(content) == 0;
}

#define ARDUINO_BOARD(board, title)                                                                \
    {                                                                                              \
        .kind = (board), .name = (title), .state_size = sizeof(Arduino),                           \
        .connect = arduino_connect, .can_play = is_still, .send = arduino_send                     \
    }

const DwLinkBoard dw_link_max7219 = ARDUINO_BOARD(LINK_BOARD_MAX7219, "max7219");
const DwLinkBoard dw_link_p10 = ARDUINO_BOARD(LINK_BOARD_P10, "p10");
const DwLinkBoard dw_link_ws2812 = ARDUINO_BOARD(LINK_BOARD_WS2812, "ws2812");
