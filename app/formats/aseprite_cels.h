/* The pixels of an Aseprite file's cels, from its palette and its tilesets. */
#pragma once

#include "formats/byte_reader.h"
#include "formats/sprite.h"

#define DW_ASEPRITE_COLOURS 256

/* Start with {0}, and set the first two. */
typedef struct {
    /* 4 for RGBA, 2 for grey with alpha, and 1 for a place in the palette. */
    int pixel_bytes;
    int clear_index;
    uint8_t palette[DW_ASEPRITE_COLOURS][4];
    int colour_count;
    bool has_new_palette;
    /* Ids to tilesets. */
    GHashTable *tilesets;
    /* All that has been unpacked or drawn, which bounds the time that a small file can take. */
    int64_t pixels_spent;
    int64_t tileset_pixels;
} DwAsepriteInks;

typedef struct {
    int left;
    int top;
    int opacity;
    int type;
    /* What follows the header that all cels share. */
    DwByteReader data;
} DwAsepriteCel;

enum {
    DW_ASEPRITE_RAW_CEL,
    DW_ASEPRITE_LINKED_CEL,
    DW_ASEPRITE_PACKED_CEL,
    DW_ASEPRITE_TILEMAP_CEL,
};

/* Takes a chunk that holds a palette or a tileset, and passes over any other. */
bool dw_aseprite_take_inks(DwAsepriteInks *inks, uint32_t type, DwByteReader chunk, GError **error);
/* On a background layer, no place in the palette is clear. */
bool dw_aseprite_draw_cel(DwAsepriteInks *inks, const DwAsepriteCel *cel, bool is_background,
                          uint32_t tileset, DwSprite *sprite, GError **error);
void dw_aseprite_inks_clear(DwAsepriteInks *inks);
/* A length, and that much UTF-8. The caller frees it. */
char *dw_aseprite_take_text(DwByteReader *chunk);
