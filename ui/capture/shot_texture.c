#include "capture/shot_texture.h"

#include <math.h>

GdkTexture *dw_texture_for_shot(const DwShot *shot, int brightness, int contrast, int shrink)
{
    int side = DW_SHOT_SIDE / shrink;
    uint32_t *pixels = g_new(uint32_t, side * side);
    uint32_t colours[256];

    for (int grey = 0; grey < 256; grey++) {
        double shown = (grey - 128 + brightness * 1.28) * pow(4, contrast / 100.0) + 128;
        colours[grey] = 0xFF000000 | 0x010101U * (uint32_t)CLAMP(shown, 0, 255);
    }
    for (int i = 0; i < side * side; i++) {
        int sum = 0;
        for (int part = 0; part < shrink * shrink; part++)
            sum += shot->rows[i / side * shrink + part / shrink][i % side * shrink + part % shrink];
        pixels[i] = colours[sum / (shrink * shrink)];
    }
    return dw_texture_new(pixels, side, side);
}
