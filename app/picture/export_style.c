#include "picture/export_style.h"

const char *const dw_look_names[] = {"plain", "led", NULL};
const char *const dw_order_names[] = {"rows", "columns", NULL};
const char *const dw_first_bit_names[] = {"msb", "lsb", NULL};
const char *const dw_bits_names[] = {"1", "2", "4", NULL};

int dw_export_scale(const DwExportStyle *style)
{
    if (style->scale > 0)
        return style->scale;
    return style->led_look ? DW_DEFAULT_LED_SCALE : 1;
}

int dw_packing_bits(const DwPacking *packing, const DwDocument *document)
{
    if (packing->bits > 0)
        return packing->bits;
    return document->one_colour ? 1 : 4;
}
