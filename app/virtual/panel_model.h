/* The panel's latches and LEDs: what the pins light, whichever firmware drives them. */
#pragma once

#include "document/image.h"
#include "panel/board.h"

/* Start with dw_panel_model_reset(). */
typedef struct {
    bool outputs_enabled;
    uint8_t port_a;
    uint8_t port_b;
    /* For each pair, what ports A and B held. */
    uint8_t latches[BOARD_LATCH_PAIRS][2];
    uint8_t columns;
} DwPanelModel;

void dw_panel_model_reset(DwPanelModel *model);
void dw_panel_model_write_bus(DwPanelModel *model, uint16_t address, uint8_t value);
/* If a column is lit, puts the levels of its 64 dots into a 32×32 image. */
void dw_panel_model_expose(const DwPanelModel *model, DwImage *image);
