#include "camera/camera.h"

#include "camera/reader.h"
#include "common/link.h"
#include "common/uart.h"

STATE_VARIABLE(FAST_RAM, CameraState, camera_state);
STATE_VARIABLE(FAST_RAM, ReaderState, reader_state);

static const ROM uint8_t greeting[LINK_GREETING_SIZE] = {
    LINK_VERSION,
    LINK_BOARD_CAMERA,
    LINK_WORD_BYTES(CAMERA_SIDE),
    LINK_WORD_BYTES(CAMERA_SIDE),
    LINK_WORD_BYTES(0),
    LINK_WORD_BYTES(CAMERA_PAYLOAD_BYTES),
    1 << LINK_RATE_9600 | 1 << LINK_RATE_19200 | 1 << LINK_RATE_57600 | 1 << LINK_RATE_115200,
};

void camera_init(void)
{
    link_init(greeting);
    LINK.payload = CAMERA.payload;
}

static void send_runs(void)
{
    READER.address = LINK_WORD_AT(CAMERA.payload + CAMERA_ADDRESS);
    link_reply_begin();
    for (uint8_t left = LINK_ARGUMENT; left != 0; left--) {
        reader_put(reader_pass_picture());

        uint8_t dark = reader_pass_dark();
        if (dark >= CAMERA_SHORTEST_SYNC && dark != CAMERA_LONGEST_RUN)
            READER.address += CAMERA.payload[CAMERA_RUNS_SKIP];
        reader_put(dark);
    }
    link_reply_end();
}

static void send_plain_row(void)
{
    uint8_t left = READER.samples;

    do {
        reader_put(SAMPLE_AT(READER.address));
        READER.address += READER.stride;
    } while (--left != 0);
}

static void send_rows(void)
{
    CAMERA.row = LINK_WORD_AT(CAMERA.payload + CAMERA_ADDRESS);
    READER.samples = CAMERA.payload[CAMERA_ROWS_SAMPLES];
    READER.stride = CAMERA.payload[CAMERA_ROWS_STRIDE];
    READER.step = LINK_ARGUMENT;
    READER.level = CAMERA_TOP_LEVEL;
    READER.bits = READER_NO_BITS;
    link_reply_begin();
    for (FAST_RAM uint8_t *nudge = CAMERA.payload + CAMERA_ROWS_NUDGES;
         nudge != LINK.next && !LINK_IS_TALKED_OVER; nudge++) {
        CAMERA.row += (int8_t)*nudge;
        READER.address = CAMERA.row;
        if (READER.step == 0)
            send_plain_row();
        else
            reader_code_row();
        CAMERA.row += LINK_WORD_AT(CAMERA.payload + CAMERA_ROWS_PITCH);
    }
    /* The leading 1 tells the host how many of these bits count. */
    reader_put(READER.bits);
    link_reply_end();
}

static void run_command(void)
{
    uint8_t size = (uint8_t)link_payload_length();

    if (LINK_COMMAND == CAMERA_GRAB) {
        camera_grab();
        link_finish(LINK_OK);
    } else if (LINK_COMMAND == CAMERA_RUNS && size == CAMERA_RUNS_SIZE) {
        send_runs();
    } else if (LINK_COMMAND == CAMERA_ROWS && size > CAMERA_ROWS_NUDGES &&
               (LINK_ARGUMENT == 0 || CAMERA_IS_STEP(LINK_ARGUMENT))) {
        send_rows();
    } else {
        link_finish(LINK_COMMAND == CAMERA_RUNS || LINK_COMMAND == CAMERA_ROWS
                        ? LINK_BAD_REQUEST
                        : LINK_UNKNOWN_COMMAND);
    }
}

void camera_poll(void)
{
    if (uart_waiting() != 0 && link_feed(uart_take()) && link_dispatch())
        run_command();
}
