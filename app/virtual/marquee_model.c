#include "virtual/marquee_model.h"

void dw_marquee_model_reset(DwMarqueeModel *model)
{
    memset(model, 0xFF, sizeof *model);
    model->position = MARQUEE_SCAN_CLOCKS - MARQUEE_RESET_CLOCKS;
}

bool dw_marquee_model_write(DwMarqueeModel *model, uint8_t port)
{
    bool rises = port & ~model->port & MARQUEE_CLOCK;

    model->port = port;
    if (rises) {
        model->bytes[model->position] = port;
        model->position = (model->position + 1) % MARQUEE_SCAN_CLOCKS;
    }
    return rises;
}

DwImage *dw_marquee_model_image(const DwMarqueeModel *model)
{
    DwImage *image = dw_image_new(MARQUEE_COLUMNS, MARQUEE_ROWS);

    /* A step is top left, bottom left, top right and bottom right. */
    for (int i = 0; i < MARQUEE_SCAN_CLOCKS; i++)
        for (int bit = 0; bit < MARQUEE_BYTE_ROWS; bit++)
            if (!(model->bytes[i] >> bit & 1))
                DW_DOT(image, i / 4 + i / 2 % 2 * MARQUEE_STEPS, i % 2 * MARQUEE_BYTE_ROWS + bit) =
                    DW_AMBER;
    return image;
}
