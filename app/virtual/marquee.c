/* The virtual sign: the firmware's portable code, wired to the model of the board. */
#include "virtual/board.h"

#include "common/link.h"
#include "marquee/marquee.h"
#include "marquee/scan.h"
#include "virtual/marquee_model.h"

typedef struct {
    LinkState link;
    MarqueeState marquee;
    ScanState scan;
    DwMarqueeModel model;
    uint8_t ram[MARQUEE_RAM_BYTES];
} VirtualMarquee;

static _Thread_local VirtualMarquee *wired;

static void wire_up(VirtualMarquee *sign)
{
    wired = sign;
    link_state = &sign->link;
    marquee_state = &sign->marquee;
    scan_state = &sign->scan;
    marquee_ram = sign->ram;
}

void marquee_write_port(uint8_t value)
{
    dw_marquee_model_write(&wired->model, value);
}

static void power_on(gpointer state)
{
    /* As on the chip, only internal RAM starts cleared. */
    memset(state, 0xA5, sizeof(VirtualMarquee));
    wire_up(state);
    wired->scan = (ScanState){0};
    dw_marquee_model_reset(&wired->model);
    marquee_init();
}

static void poll(gpointer state)
{
    wire_up(state);
    marquee_poll();
}

static void tick(gpointer state)
{
    wire_up(state);
    scan_begin();
    marquee_poll();
}

/* Scans between two looks change nothing, so only this one drives the pins. */
static DwImage *look(gpointer state)
{
    wire_up(state);
    scan_all_steps();
    return dw_marquee_model_image(&wired->model);
}

const DwVirtualKind dw_virtual_marquee = {
    .name = "marquee",
    .title = N_("Virtual sign"),
    .description = N_("Virtual 50×14 sign"),
    .state_size = sizeof(VirtualMarquee),
    .power_on = power_on,
    .poll = poll,
    .tick = tick,
    .look = look,
    .twin_of = DW_SIGN_MARQUEE,
    .protocols = 1 << DW_PROTOCOL_LINK,
};
