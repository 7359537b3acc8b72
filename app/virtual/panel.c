/* The virtual panel: the firmware's portable code, wired to the model of the board. */
#include "virtual/board.h"

#include "common/link.h"
#include "panel/classic.h"
#include "panel/panel.h"
#include "panel/player.h"
#include "panel/store.h"
#include "virtual/panel_model.h"

typedef struct {
    LinkState link;
    PanelState panel;
    DisplayState display;
    StoreState store;
    PlayerState player;
    ClassicState classic;
    DwPanelModel model;
    DwImage *exposure;
    uint8_t ram[BOARD_RAM_BYTES];
} VirtualPanel;

static _Thread_local VirtualPanel *wired;

static void wire_up(VirtualPanel *panel)
{
    wired = panel;
    link_state = &panel->link;
    panel_state = &panel->panel;
    display_state = &panel->display;
    store_state = &panel->store;
    player_state = &panel->player;
    classic_state = &panel->classic;
    board_ram = panel->ram;
}

void board_write_bus(uint16_t address, uint8_t value)
{
    dw_panel_model_write_bus(&wired->model, address, value);
}

void board_write_columns(uint8_t value)
{
    wired->model.columns = value;
    dw_panel_model_expose(&wired->model, wired->exposure);
}

static void power_on(gpointer state)
{
    /* As on the chip, only internal RAM starts cleared. */
    memset(state, 0xA5, sizeof(VirtualPanel));
    wire_up(state);
    wired->display = (DisplayState){0};
    dw_panel_model_reset(&wired->model);
    board_write_bus(BOARD_CONTROL, BOARD_ALL_OUTPUTS);
    panel_init();
}

static void poll(gpointer state)
{
    wire_up(state);
    /* The first pass takes the byte or the tick; the others bring the display up to date. */
    panel_poll();
    do
        panel_poll();
    while (STORE.scratch != NO_SLOT);
}

static void tick(gpointer state)
{
    wire_up(state);
    display_begin_scan();
    poll(state);
}

/* Scans between two looks change nothing, so only this one drives the pins. */
static DwImage *look(gpointer state)
{
    wire_up(state);
    wired->exposure = dw_image_new(PANEL_SIDE, PANEL_SIDE);
    for (uint8_t column = 0; column < BOARD_COLUMNS; column++)
        display_scan_column(column);
    return g_steal_pointer(&wired->exposure);
}

const DwVirtualKind dw_virtual_panel = {
    .name = "panel",
    .title = N_("Virtual panel"),
    .description = N_("Virtual 32×32 red and green panel"),
    .state_size = sizeof(VirtualPanel),
    .power_on = power_on,
    .poll = poll,
    .tick = tick,
    .look = look,
    .twin_of = DW_SIGN_PANEL,
    .protocols = 1 << DW_PROTOCOL_LINK | 1 << DW_PROTOCOL_CLASSIC,
};
