/* How a document becomes pixels or packed bytes. All zeros are the defaults. */
#pragma once

#include "document/document.h"

#define DW_MAX_SCALE 32
#define DW_DEFAULT_LED_SCALE 12

typedef struct {
    /* For a dot: 1, 2 or 4. By default 4, or 1 for a one-colour document. */
    int bits;
    bool by_columns;
    bool lsb_first;
    /* Every second row or column runs backwards. */
    bool serpentine;
} DwPacking;

typedef struct {
    bool led_look;
    /* Pixels for a dot. */
    int scale;
    /* If not 0, a picture holds all frames, in rows of this many. */
    int sheet_columns;
    DwPacking packing;
} DwExportStyle;

/* Each ends with NULL, and has the default first. */
extern const char *const dw_look_names[];
extern const char *const dw_order_names[];
extern const char *const dw_first_bit_names[];
/* The name at index n stands for 2 to the n bits. */
extern const char *const dw_bits_names[];

int dw_export_scale(const DwExportStyle *style);
int dw_packing_bits(const DwPacking *packing, const DwDocument *document);
