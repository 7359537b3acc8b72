/* The order in which a chain of LEDs visits a sign's dots. All zeros are the defaults. */
#pragma once

#include "base/base.h"

typedef enum {
    DW_CORNER_TOP_LEFT,
    DW_CORNER_TOP_RIGHT,
    DW_CORNER_BOTTOM_LEFT,
    DW_CORNER_BOTTOM_RIGHT,
} DwCorner;

#define DW_CORNER_IS_RIGHT(corner) (((corner)&1) != 0)
#define DW_CORNER_IS_BOTTOM(corner) (((corner)&2) != 0)

typedef enum {
    DW_BY_ROWS,
    DW_BY_COLUMNS,
} DwOrder;

/* A way through a grid: of the LEDs in a tile, or of the tiles in a sign. */
typedef struct {
    /* A DwCorner and a DwOrder, as ints for the table of properties. */
    int corner;
    int order;
    /* Every second row or column runs backwards. */
    bool serpentine;
} DwPath;

typedef struct {
    DwPath leds;
    /* The sign is a grid of equal tiles; 0 counts as 1. */
    int tile_columns;
    int tile_rows;
    DwPath tiles;
    /* Every second row or column of tiles is upside down. */
    bool tiles_turned;
    /* The place in dw_channel_names. */
    int channels;
    /* For MAX7219 modules, the place in dw_module_names. */
    int module;
    /* For P10 panels: whether data and OE have the other level than their kind usually has, and the
     * place in dw_group_names. */
    bool inverts_data;
    bool inverts_enable;
    int groups;
} DwWiring;

/* Each ends with NULL. */
extern const char *const dw_corner_names[];
extern const char *const dw_order_names[];
extern const char *const dw_channel_names[];

bool dw_wiring_equal(const DwWiring *first, const DwWiring *second);
/* The tiles must divide the size. */
bool dw_wiring_check(const DwWiring *wiring, int width, int height, GError **error);
/* For each LED of the chain, its dot's place in an image. The wiring has passed the check. The
 * caller frees it. */
int *dw_wiring_chain(const DwWiring *wiring, int width, int height);
/* How far a colour is shifted right to give an LED's first, second or third byte. */
int dw_wiring_channel_shift(const DwWiring *wiring, int byte);
