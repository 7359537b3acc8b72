#include "virtual/panel_model.h"

#define BANK_SIDE 16

void dw_panel_model_reset(DwPanelModel *model)
{
    *model = (DwPanelModel){.columns = BOARD_SELECT_NONE};
}

void dw_panel_model_write_bus(DwPanelModel *model, uint16_t address, uint8_t value)
{
    if (address == BOARD_CONTROL) {
        model->outputs_enabled = value == BOARD_ALL_OUTPUTS;
    } else if (address == BOARD_PORT_A) {
        model->port_a = value;
    } else if (address == BOARD_PORT_B) {
        model->port_b = value;
    } else if (address == BOARD_PORT_C && value < BOARD_LATCH_PAIRS && model->outputs_enabled) {
        model->latches[value][0] = model->port_a;
        model->latches[value][1] = model->port_b;
    }
}

void dw_panel_model_expose(const DwPanelModel *model, DwImage *image)
{
    if (model->columns >= BOARD_COLUMNS)
        return;
    for (int pair = 0; pair < BOARD_LATCH_PAIRS; pair++)
        for (int half = 0; half < 2; half++) {
            int x = model->columns + pair % 2 * BANK_SIDE;
            int y = pair / 2 * 2 + half * BANK_SIDE;
            DW_DOT(image, x, y) = dw_level_colour(model->latches[pair][half] >> 4);
            DW_DOT(image, x, y + 1) = dw_level_colour(model->latches[pair][half] & DW_LEVEL_MAX);
        }
}
