#include "link/link_names.h"

#include "arduino/arduino_protocol.h"
#include "base/base.h"
#include "bench/bench_protocol.h"
#include "camera/camera_protocol.h"
#include "marquee/marquee_protocol.h"
#include "panel/panel_protocol.h"
#include "vga/vga_protocol.h"

#define ANY_BOARD 0
#define COMMON(name)                                                                               \
    {                                                                                              \
        ANY_BOARD, LINK_##name, #name                                                              \
    }
#define OF(board, name)                                                                            \
    {                                                                                              \
        LINK_BOARD_##board, board##_##name, #name                                                  \
    }

#define OF_ARDUINO(name)                                                                           \
    {LINK_BOARD_MAX7219, ARDUINO_##name, #name}, {LINK_BOARD_P10, ARDUINO_##name, #name},          \
    {                                                                                              \
        LINK_BOARD_WS2812, ARDUINO_##name, #name                                                   \
    }

typedef struct {
    int board;
    int code;
    const char *name;
} Name;

static const Name commands[] = {
    COMMON(HELLO),        COMMON(OPEN),        COMMON(PING),
    COMMON(CLOSE),        OF(PANEL, BEGIN),    OF(PANEL, PICTURE),
    OF(PANEL, PATCH),     OF(PANEL, COMMIT),   OF(PANEL, PLAY),
    OF(MARQUEE, BEGIN),   OF(MARQUEE, WRITE),  OF(MARQUEE, COMMIT),
    OF(CAMERA, GRAB),     OF(CAMERA, RUNS),    OF(CAMERA, ROWS),
    OF(VGA, BEGIN),       OF(VGA, RUNS),       OF(VGA, PLANES),
    OF(VGA, COMMIT),      OF(BENCH, SHOW_LCD), OF(BENCH, SHOW_DIGITS),
    OF(BENCH, SHOW_LEDS), OF(BENCH, SET_PWM),  OF_ARDUINO(STATUS),
    OF_ARDUINO(SET_UP),   OF_ARDUINO(DRAW),    {0},
};

static const Name statuses[] = {
    COMMON(OK),          COMMON(NO_SESSION), COMMON(UNKNOWN_COMMAND),
    COMMON(BAD_REQUEST), COMMON(NO_ROOM),    {0},
};

static const char *find(const Name *names, int board, int code)
{
    for (const Name *row = names; row->name; row++)
        if (row->code == code && (row->board == ANY_BOARD || row->board == board))
            return row->name;
    return "unknown";
}

const char *dw_link_command_name(int board, int command)
{
    return find(commands, board, command);
}

const char *dw_link_status_name(int status)
{
    return find(statuses, ANY_BOARD, status);
}
