/* Adalight and TPM2: 24-bit colour for WLED and Arduino matrices, which only ever show a stream. */
#include "devices/driver.h"

#include "playback/playback.h"

#define MATRIX_BAUD 115200
#define TPM2_MOST_LEDS (0xFFFF / 3)
/* A sketch may flash its LEDs for 1.5 s after the boot loader, before it greets. */
#define SELF_TEST_MS 1600
/* A sketch hears nothing while it writes its LEDs. */
#define DEAF_US_A_LED 30
#define DEAF_MARGIN_MS 4
/* An adapter's rate may be slower than the one asked for by one part in this many. */
#define RATE_TOLERANCE 40
/* After a silence this long, WLED may have left live mode. */
#define LIVE_MS 1000

typedef struct {
    int64_t live_until;
    int leds;
    /* The last frame, which is sent again so that the matrix keeps showing it. */
    size_t size;
    uint8_t frame[6 + 3 * DW_MAX_SIDE * DW_MAX_SIDE];
} Matrix;

static DwColour colour_of_led(const DwImage *image, const DwMatrixSettings *wiring, int led)
{
    int line_length = wiring->by_columns ? image->height : image->width;
    int line = led / line_length;
    int along = wiring->serpentine && line % 2 == 1 ? line_length - 1 - led % line_length
                                                    : led % line_length;
    int x = wiring->by_columns ? line : along;
    int y = wiring->by_columns ? along : line;

    if (wiring->corner == DW_CORNER_TOP_RIGHT || wiring->corner == DW_CORNER_BOTTOM_RIGHT)
        x = image->width - 1 - x;
    if (wiring->corner == DW_CORNER_BOTTOM_LEFT || wiring->corner == DW_CORNER_BOTTOM_RIGHT)
        y = image->height - 1 - y;
    return DW_DOT(image, x, y);
}

static void append(Matrix *matrix, const uint8_t *bytes, size_t size)
{
    memcpy(matrix->frame + matrix->size, bytes, size);
    matrix->size += size;
}

static uint8_t channel(int value, const DwMatrixSettings *wiring)
{
    return (uint8_t)((value * wiring->brightness_percent + 50) / 100);
}

static void build_frame(DwConnection *connection, const uint8_t *header, size_t header_size,
                        const DwDocument *document)
{
    g_autoptr(DwImage) image = dw_playback_image_at(document, 0);
    const DwMatrixSettings *wiring = &connection->settings->wiring;
    Matrix *matrix = connection->state;

    matrix->size = 0;
    matrix->leds = image->width * image->height;
    append(matrix, header, header_size);
    for (int led = 0; led < matrix->leds; led++) {
        DwColour dot = colour_of_led(image, wiring, led);
        append(matrix,
               (uint8_t[]){channel(DW_RED(dot), wiring), channel(DW_GREEN(dot), wiring),
                           channel(DW_BLUE(dot), wiring)},
               3);
    }
}

/* Returns once the receiver listens again, so that no frame is lost and no queue builds up. */
static bool write_once(DwPort *port, const Matrix *matrix, GError **error)
{
    int64_t deaf_us = (int64_t)DEAF_US_A_LED * matrix->leds + DW_MS(DEAF_MARGIN_MS) +
                      dw_port_line_time(port, matrix->size) / RATE_TOLERANCE;

    return dw_port_write(port, matrix->frame, matrix->size, error) && dw_port_drain(port, error) &&
           dw_port_wait_until(port, dw_port_now(port) + deaf_us, error);
}

static bool write_frame(DwConnection *connection, GError **error)
{
    Matrix *matrix = connection->state;
    DwPort *port = connection->port;
    /* WLED clears its LEDs as it enters live mode, so the frame that takes it there shows black. */
    bool wakes = dw_port_now(port) >= matrix->live_until;

    if ((wakes && !write_once(port, matrix, error)) || !write_once(port, matrix, error))
        return false;
    matrix->live_until = dw_port_now(port) + DW_MS(LIVE_MS);
    return true;
}

static bool adalight_send(DwConnection *connection, const DwDocument *document, GError **error)
{
    int last = document->width * document->height - 1;
    uint8_t header[] = {
        'A', 'd', 'a', (uint8_t)(last >> 8), last & 0xFF, (uint8_t)((last >> 8) ^ last ^ 0x55)};

    build_frame(connection, header, sizeof header, document);
    return write_frame(connection, error);
}

static bool tpm2_send(DwConnection *connection, const DwDocument *document, GError **error)
{
    int leds = document->width * document->height;
    /* WLED divides the length's two bytes by 3 one at a time. Where that loses an LED, it takes the
     * last one's bytes for commands; so a dark one follows, which others ignore. */
    int padding = (3 * leds >> 8) % 3 != 0 ? 3 : 0;
    uint8_t header[] = {0xC9, 0xDA, (uint8_t)((3 * leds + padding) >> 8),
                        (3 * leds + padding) & 0xFF};

    if (leds > TPM2_MOST_LEDS)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("TPM2 carries at most %d LEDs but the picture has %d; use adalight"),
                       TPM2_MOST_LEDS, leds);
    build_frame(connection, header, sizeof header, document);
    append(connection->state, (uint8_t[3]){0}, padding);
    append(connection->state, &(uint8_t){0x36}, 1);
    return write_frame(connection, error);
}

/* Opening the port has reset an Arduino. It is ready once it greets, or has had the time to. */
static bool await_greeting(DwPort *port, GError **error)
{
    int64_t deadline = port->settled_at > 0 ? port->settled_at + DW_MS(SELF_TEST_MS) : 0;
    char last[4] = "";

    while (dw_port_now(port) < deadline) {
        uint8_t byte;
        gssize count = dw_port_read(port, &byte, 1, deadline, error);

        if (count <= 0)
            return count == 0;
        /* WLED ends its line with CR LF. */
        if (g_str_equal(last, "Ada") && (byte == '\n' || byte == '\r'))
            break;
        memmove(last, last + 1, 2);
        last[2] = (char)byte;
    }
    return true;
}

static bool matrix_connect(DwConnection *connection, GError **error)
{
    int baud = connection->settings->baud ? connection->settings->baud : MATRIX_BAUD;

    connection->board = g_strdup_printf(_("RGB matrix at %d baud"), baud);
    return dw_port_set_baud(connection->port, baud, error) &&
           await_greeting(connection->port, error);
}

static bool matrix_can_play(const DwConnection *connection, const DwDocument *document,
                            GError **why_not)
{
    return false;
}

#define MATRIX_DRIVER                                                                              \
    .state_size = sizeof(Matrix), .streaming = DW_STREAM_ALWAYS, .connect = matrix_connect,        \
    .can_play = matrix_can_play, .keep_alive = write_frame

const DwDriver dw_driver_adalight = {MATRIX_DRIVER, .name = "adalight", .title = N_("Adalight"),
                                     .send = adalight_send};
const DwDriver dw_driver_tpm2 = {MATRIX_DRIVER, .name = "tpm2", .title = N_("TPM2"),
                                 .send = tpm2_send};
