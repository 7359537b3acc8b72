/* Adalight and TPM2: 24-bit colour for WLED and Arduino matrices, which only ever show a stream. */
#include "devices/driver.h"

#include "playback/playback.h"

#define MATRIX_BAUD 115200
#define TPM2_MOST_LEDS (0xFFFF / 3)

const char *const dw_corner_names[] = {"top-left", "top-right", "bottom-left", "bottom-right",
                                       NULL};

typedef struct {
    /* The last frame, which is sent again so that the matrix keeps showing it. */
    size_t size;
    uint8_t frame[6 + 3 * DW_MAX_SIDE * DW_MAX_SIDE];
} Matrix;

static uint8_t level_of_led(const DwImage *image, const DwWiring *wiring, int led)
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

static uint8_t channel(int steps, const DwWiring *wiring)
{
    return (uint8_t)((steps * DW_CHANNEL_STEP * wiring->brightness_percent + 50) / 100);
}

static void build_frame(DwConnection *connection, const uint8_t *header, size_t header_size,
                        const DwDocument *document)
{
    g_autoptr(DwImage) image = dw_playback_image_at(document, 0);
    const DwWiring *wiring = &connection->settings->wiring;
    Matrix *matrix = connection->state;

    matrix->size = 0;
    append(matrix, header, header_size);
    for (int led = 0; led < image->width * image->height; led++) {
        uint8_t level = level_of_led(image, wiring, led);
        append(matrix,
               (uint8_t[]){channel(DW_LEVEL_RED(level), wiring),
                           channel(DW_LEVEL_GREEN(level), wiring), 0},
               3);
    }
}

/* Returns once the frame has left, so that no queue can build up behind it. */
static bool write_frame(DwConnection *connection, GError **error)
{
    const Matrix *matrix = connection->state;
    DwPort *port = connection->port;

    return dw_port_write(port, matrix->frame, matrix->size, error) &&
           dw_port_wait_until(port, port->idle_at, error);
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
    uint8_t header[] = {0xC9, 0xDA, (uint8_t)(3 * leds >> 8), 3 * leds & 0xFF};

    if (leds > TPM2_MOST_LEDS)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("TPM2 carries at most %d LEDs but the picture has %d; use adalight"),
                       TPM2_MOST_LEDS, leds);
    build_frame(connection, header, sizeof header, document);
    append(connection->state, &(uint8_t){0x36}, 1);
    return write_frame(connection, error);
}

static bool matrix_connect(DwConnection *connection, GError **error)
{
    int baud = connection->settings->baud ? connection->settings->baud : MATRIX_BAUD;

    connection->board = g_strdup_printf(_("RGB matrix at %d baud"), baud);
    return dw_port_set_baud(connection->port, baud, error) &&
           dw_port_wait_until(connection->port, connection->port->settled_at, error);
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
