/*
 * The virtual matrix: a receiver of Adalight and TPM2, as strict as an Arduino sketch. It checks
 * each header, has only its own number of LEDs, and hears nothing while it writes them. Its options
 * are a sign's properties, which say how those LEDs are laid out.
 */
#include "signs/tone.h"
#include "virtual/board.h"

#include "common/uart.h"
#include "virtual/layout.h"

#include <string.h>

#define USUAL_BAUD 115200

#define DEAF_US_A_LED 30
#define ADALIGHT_HEADER 6
#define TPM2_HEADER 4
#define TPM2_END 0x36

typedef struct {
    DwSign sign;
    int64_t deaf_until;
    uint8_t header[ADALIGHT_HEADER];
    int header_size;
    /* The frame's bytes, in all and so far; 0 and 0 while a header is awaited. */
    int expected;
    int taken;
    uint8_t arriving[DW_LAYOUT_MOST_BYTES];
    uint8_t shown[DW_LAYOUT_MOST_BYTES];
} VirtualMatrix;

static void power_on(gpointer state)
{
    VirtualMatrix *matrix = state;

    dw_layout_start(&matrix->sign, DW_SIGN_MATRIX);
    matrix->header_size = matrix->expected = matrix->taken = 0;
    memset(matrix->shown, 0, sizeof matrix->shown);
    dw_virtual_board_listen_at(matrix->sign.baud ? matrix->sign.baud : USUAL_BAUD);
}

static bool is_tpm2(const VirtualMatrix *matrix)
{
    return matrix->header[0] == 0xC9;
}

static void take_header_byte(VirtualMatrix *matrix, uint8_t byte)
{
    const uint8_t *header = matrix->header;

    matrix->header[matrix->header_size++] = byte;
    if (memcmp(header, "Ada", MIN(matrix->header_size, 3)) != 0 &&
        memcmp(header, "\xC9\xDA", MIN(matrix->header_size, 2)) != 0) {
        matrix->header[0] = byte;
        matrix->header_size = byte == 'A' || byte == 0xC9;
    } else if (matrix->header_size == (is_tpm2(matrix) ? TPM2_HEADER : ADALIGHT_HEADER)) {
        matrix->header_size = 0;
        if (is_tpm2(matrix))
            matrix->expected = (header[2] << 8 | header[3]) + 1;
        else if ((header[3] ^ header[4] ^ 0x55) == header[5])
            matrix->expected = 3 * ((header[3] << 8 | header[4]) + 1);
    }
}

static void take_frame_byte(VirtualMatrix *matrix, uint8_t byte)
{
    int leds = matrix->sign.width * matrix->sign.height;

    matrix->arriving[matrix->taken++] = byte;
    if (matrix->taken < matrix->expected)
        return;
    if (!is_tpm2(matrix) || byte == TPM2_END) {
        memcpy(matrix->shown, matrix->arriving, MIN(matrix->expected - is_tpm2(matrix), 3 * leds));
        matrix->deaf_until = dw_virtual_board_clock() + (int64_t)DEAF_US_A_LED * leds;
    }
    matrix->expected = matrix->taken = 0;
}

static void poll(gpointer state)
{
    VirtualMatrix *matrix = state;

    if (!uart_waiting())
        return;

    uint8_t byte = uart_take();
    if (dw_virtual_board_clock() >= matrix->deaf_until)
        (matrix->expected > 0 ? take_frame_byte : take_header_byte)(matrix, byte);
}

static DwImage *look(gpointer state)
{
    VirtualMatrix *matrix = state;

    return dw_sign_decode(&matrix->sign, matrix->shown);
}

static bool take_option(gpointer state, const char *option, GError **error)
{
    return dw_layout_take_option(&((VirtualMatrix *)state)->sign, option, error);
}

static bool check_options(gpointer state, GError **error)
{
    VirtualMatrix *matrix = state;

    dw_virtual_board_listen_at(matrix->sign.baud ? matrix->sign.baud : USUAL_BAUD);
    return dw_layout_check(&matrix->sign, error);
}

const DwVirtualKind dw_virtual_matrix = {
    .name = "matrix",
    .title = N_("Virtual matrix"),
    .description = N_("Virtual full-colour matrix"),
    .state_size = sizeof(VirtualMatrix),
    .power_on = power_on,
    .poll = poll,

    .look = look,
    .colours = DW_COLOURS_RGB,
    .twin_of = DW_SIGN_MATRIX,
    .protocols = 1 << DW_PROTOCOL_ADALIGHT | 1 << DW_PROTOCOL_TPM2,
    .has_layout = true,
    .option = "",
    .take_option = take_option,
    .check_options = check_options,
};
