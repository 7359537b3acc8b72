#include "picture/export_style.h"

const char *const dw_look_names[] = {"plain", "led", NULL};
const char *const dw_library_names[] = {"none",    "gfx",     "gfx-rgb", "u8g2",
                                        "ssd1306", "fastled", NULL};
const char *const dw_first_bit_names[] = {"msb", "lsb", NULL};
const char *const dw_bits_names[] = {"1", "2", "4", "16", "24", NULL};
const int dw_bits_values[] = {1, 2, 4, 16, 24};

int dw_export_scale(const DwExportStyle *style)
{
    if (style->scale > 0)
        return style->scale;
    return style->led_look ? DW_DEFAULT_LED_SCALE : 1;
}

DwLook *dw_export_look(const DwExportStyle *style, DwColourMode colours)
{
    return dw_look_new(style->led_look ? DW_LOOK_LED : DW_LOOK_PLAIN, colours,
                       dw_export_scale(style));
}

int dw_packing_bits(const DwPacking *packing, const DwDocument *document)
{
    if (packing->bits > 0)
        return packing->bits;
    return (int[]){
        [DW_COLOURS_MONO] = 1, [DW_COLOURS_RED_GREEN] = 4, [DW_COLOURS_RGB] = 24}[document
                                                                                      ->colours];
}
