/* How a document becomes pixels or packed bytes. All zeros are the defaults. */
#pragma once

#include "document/document.h"
#include "picture/look.h"
#include "signs/wiring.h"

#define DW_MAX_SCALE 32
#define DW_DEFAULT_LED_SCALE 12

typedef struct {
    /* For a dot: one of dw_bits_values, or 0 for as many as the document's colours need. */
    int bits;
    bool lsb_first;
    DwWiring wiring;
    /* With one bit: each byte is eight dots of a column, and those of eight rows follow each other.
     */
    bool in_pages;
} DwPacking;

/* What will draw a C header's table. All but the first decide its packing. */
typedef enum {
    DW_LIBRARY_NONE,
    DW_LIBRARY_GFX,
    DW_LIBRARY_GFX_RGB,
    DW_LIBRARY_U8G2,
    DW_LIBRARY_SSD1306,
    DW_LIBRARY_FASTLED,
} DwLibrary;

typedef struct {
    bool led_look;
    /* Pixels for a dot. */
    int scale;
    /* If not 0, a picture holds all frames, in rows of this many. */
    int sheet_columns;
    DwPacking packing;
    /* A DwLibrary, as an int for option parsers. */
    int library;
} DwExportStyle;

/* Each ends with NULL, and has the default first. */
extern const char *const dw_look_names[];
extern const char *const dw_library_names[];
extern const char *const dw_first_bit_names[];
/* 16 bits are RGB565, and 24 are RGB888. */
extern const char *const dw_bits_names[];
extern const int dw_bits_values[];

int dw_export_scale(const DwExportStyle *style);
/* The caller frees it. */
DwLook *dw_export_look(const DwExportStyle *style, DwColourMode colours);
int dw_packing_bits(const DwPacking *packing, const DwDocument *document);
