#include "formats/aseprite_cels.h"

#include <zlib.h>

#define OLD_PALETTE 0x0004
#define OLD_DIM_PALETTE 0x0011
#define PALETTE 0x2019
#define TILESET 0x2023
#define TILES_ARE_HERE 2
#define TILES_ARE_ELSEWHERE 1
#define MOST_PIXELS_SPENT ((int64_t)1000 * 1000 * 1000)

typedef struct {
    uint32_t count;
    int width;
    int height;
    /* As the file has them, since a later frame may change the palette. */
    uint8_t pixels[];
} Tileset;

char *dw_aseprite_take_text(DwByteReader *chunk)
{
    DwByteReader text = dw_take_bytes(chunk, dw_take_little(chunk, 2));

    return g_utf8_make_valid((const char *)text.next, (gssize)text.left);
}

static void set_colour(DwAsepriteInks *inks, uint32_t index, DwByteReader channels, int most)
{
    if (index >= DW_ASEPRITE_COLOURS)
        return;
    inks->palette[index][3] = 255;
    for (size_t i = 0; i < channels.left; i++)
        inks->palette[index][i] = (uint8_t)(MIN(channels.next[i], most) * 255 / most);
    inks->colour_count = MAX(inks->colour_count, (int)index + 1);
}

static void take_palette(DwAsepriteInks *inks, DwByteReader *chunk)
{
    uint32_t count = dw_take_little(chunk, 4);
    uint32_t index = dw_take_little(chunk, 4);
    uint32_t last = dw_take_little(chunk, 4);

    dw_take_bytes(chunk, 8);
    for (; index <= last && !chunk->is_short; index++) {
        bool has_name = dw_take_little(chunk, 2) & 1;
        set_colour(inks, index, dw_take_bytes(chunk, 4), 255);
        if (has_name)
            g_free(dw_aseprite_take_text(chunk));
    }
    inks->colour_count = (int)MIN(count, DW_ASEPRITE_COLOURS);
    inks->has_new_palette = true;
}

static void take_old_palette(DwAsepriteInks *inks, DwByteReader *chunk, int most)
{
    uint32_t index = 0;

    for (uint32_t packets = dw_take_little(chunk, 2); packets > 0 && !chunk->is_short; packets--) {
        index += dw_take_little(chunk, 1);
        for (uint32_t count = (dw_take_little(chunk, 1) + 255) % 256 + 1; count > 0; count--)
            set_colour(inks, index++, dw_take_bytes(chunk, 3), most);
    }
}

static bool spend(DwAsepriteInks *inks, int64_t pixels, GError **error)
{
    inks->pixels_spent += pixels;
    return (pixels <= DW_MAX_PICTURE_PIXELS && inks->tileset_pixels <= DW_MAX_PICTURE_PIXELS &&
            inks->pixels_spent <= MOST_PIXELS_SPENT) ||
           dw_fail(error, DW_ERROR_LIMIT,
                   _("its cels are over the limit of %d megapixels each, or %d in all"),
                   (int)(DW_MAX_PICTURE_PIXELS / 1000000), (int)(MOST_PIXELS_SPENT / 1000000));
}

static bool unpack(DwByteReader packed, uint8_t *bytes, size_t size, GError **error)
{
    uLongf unpacked = size;

    return (uncompress(bytes, &unpacked, packed.next, packed.left) == Z_OK && unpacked == size) ||
           dw_picture_fail_damaged(_("a frame cannot be decoded"), error);
}

static bool take_tileset(DwAsepriteInks *inks, DwByteReader *chunk, GError **error)
{
    uint32_t id = dw_take_little(chunk, 4);
    uint32_t flags = dw_take_little(chunk, 4);
    Tileset head = {.count = dw_take_little(chunk, 4)};

    head.width = (int)dw_take_little(chunk, 2);
    head.height = (int)dw_take_little(chunk, 2);
    dw_take_bytes(chunk, 16);
    g_free(dw_aseprite_take_text(chunk));
    dw_take_bytes(chunk, flags & TILES_ARE_ELSEWHERE ? 8 : 0);

    int64_t pixels = MIN((int64_t)head.width * head.height, INT32_MAX) * head.count;
    if (!(flags & TILES_ARE_HERE) || pixels == 0)
        return true;
    inks->tileset_pixels += MIN(pixels, INT32_MAX);
    if (!spend(inks, MIN(pixels, INT32_MAX), error))
        return false;

    Tileset *tileset = g_malloc(sizeof head + pixels * inks->pixel_bytes);
    *tileset = head;
    if (!inks->tilesets)
        inks->tilesets = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_hash_table_insert(inks->tilesets, GUINT_TO_POINTER(id), tileset);
    return unpack(dw_take_bytes(chunk, dw_take_little(chunk, 4)), tileset->pixels,
                  pixels * inks->pixel_bytes, error);
}

bool dw_aseprite_take_inks(DwAsepriteInks *inks, uint32_t type, DwByteReader chunk, GError **error)
{
    if (type == PALETTE)
        take_palette(inks, &chunk);
    else if ((type == OLD_PALETTE || type == OLD_DIM_PALETTE) && !inks->has_new_palette)
        take_old_palette(inks, &chunk, type == OLD_PALETTE ? 255 : 63);
    else if (type == TILESET && !take_tileset(inks, &chunk, error))
        return false;
    return !chunk.is_short || dw_picture_fail_damaged(_("its parts do not agree"), error);
}

static void put_rgba(const DwAsepriteInks *inks, const uint8_t *pixel, bool is_background,
                     uint8_t *rgba)
{
    if (inks->pixel_bytes == 4)
        memcpy(rgba, pixel, 4);
    else if (inks->pixel_bytes == 2)
        memcpy(rgba, (uint8_t[]){pixel[0], pixel[0], pixel[0], pixel[1]}, 4);
    else if (*pixel == inks->clear_index && !is_background)
        memset(rgba, 0, 4);
    else
        memcpy(rgba, inks->palette[*pixel], 4);
}

static bool draw_image(DwAsepriteInks *inks, const DwAsepriteCel *cel, bool is_background,
                       DwSprite *sprite, GError **error)
{
    DwByteReader data = cel->data;
    size_t width = dw_take_little(&data, 2);
    size_t height = dw_take_little(&data, 2);
    size_t size = width * height * inks->pixel_bytes;

    if (!spend(inks, (int64_t)(width * height), error))
        return false;
    if (data.is_short || (cel->type == DW_ASEPRITE_RAW_CEL && data.left < size))
        return dw_picture_fail_damaged(_("its parts do not agree"), error);
    if (size == 0)
        return true;

    g_autofree uint8_t *unpacked = cel->type == DW_ASEPRITE_PACKED_CEL ? g_malloc(size) : NULL;
    g_autofree uint8_t *row = g_malloc(4 * width);
    const uint8_t *pixel = unpacked ? unpacked : data.next;
    if (unpacked && !unpack(data, unpacked, size, error))
        return false;
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++, pixel += inks->pixel_bytes)
            put_rgba(inks, pixel, is_background, row + 4 * x);
        dw_sprite_draw(sprite, &(DwPixels){row, (int)width, 1, 4, 0}, cel->left,
                       cel->top + (int64_t)y, cel->opacity);
    }
    return true;
}

enum {
    TILE_ID,
    FLIP_X,
    FLIP_Y,
    FLIP_DIAGONAL,
    MASK_COUNT,
};

static void copy_tile(const DwAsepriteInks *inks, const Tileset *tileset, uint32_t tile,
                      const uint32_t *masks, uint8_t *rgba)
{
    const uint8_t *pixels = tileset->pixels + (size_t)(tile & masks[TILE_ID]) * tileset->width *
                                                  tileset->height * inks->pixel_bytes;
    bool turns = tile & masks[FLIP_DIAGONAL] && tileset->width == tileset->height;

    for (size_t y = 0; y < (size_t)tileset->height; y++)
        for (size_t x = 0; x < (size_t)tileset->width; x++, rgba += 4) {
            size_t across = tile & masks[FLIP_X] ? tileset->width - 1 - x : x;
            size_t down = tile & masks[FLIP_Y] ? tileset->height - 1 - y : y;
            size_t place = turns ? across * tileset->width + down : down * tileset->width + across;
            put_rgba(inks, pixels + place * inks->pixel_bytes, false, rgba);
        }
}

static bool draw_tilemap(DwAsepriteInks *inks, const DwAsepriteCel *cel, const Tileset *tileset,
                         DwSprite *sprite, GError **error)
{
    DwByteReader data = cel->data;
    int64_t columns = dw_take_little(&data, 2);
    int64_t count = columns * dw_take_little(&data, 2);
    uint32_t tile_bytes = dw_take_little(&data, 2) / 8;
    uint32_t masks[MASK_COUNT];

    for (int i = 0; i < MASK_COUNT; i++)
        masks[i] = dw_take_little(&data, 4);
    dw_take_bytes(&data, 10);
    if (!tileset)
        return dw_fail(error, DW_ERROR_INVALID, _("a tilemap’s tiles are not in this file"));
    if (data.is_short || tile_bytes < 1 || tile_bytes > 4)
        return dw_picture_fail_damaged(_("its parts do not agree"), error);
    if (!spend(inks, count * tileset->width * tileset->height, error))
        return false;
    if (count == 0)
        return true;

    g_autofree uint8_t *map = g_malloc(count * tile_bytes);
    g_autofree uint8_t *rgba = g_malloc((size_t)4 * tileset->width * tileset->height);
    DwByteReader tiles = {map, count * tile_bytes, false};
    if (!unpack(data, map, tiles.left, error))
        return false;
    for (int64_t i = 0; i < count; i++) {
        uint32_t tile = dw_take_little(&tiles, tile_bytes);
        if ((tile & masks[TILE_ID]) >= tileset->count)
            continue;
        copy_tile(inks, tileset, tile, masks, rgba);
        dw_sprite_draw(
            sprite,
            &(DwPixels){rgba, tileset->width, tileset->height, 4, (size_t)4 * tileset->width},
            cel->left + i % columns * tileset->width, cel->top + i / columns * tileset->height,
            cel->opacity);
    }
    return true;
}

bool dw_aseprite_draw_cel(DwAsepriteInks *inks, const DwAsepriteCel *cel, bool is_background,
                          uint32_t tileset, DwSprite *sprite, GError **error)
{
    if (cel->type == DW_ASEPRITE_TILEMAP_CEL)
        return draw_tilemap(
            inks, cel,
            inks->tilesets ? g_hash_table_lookup(inks->tilesets, GUINT_TO_POINTER(tileset)) : NULL,
            sprite, error);
    if (cel->type == DW_ASEPRITE_RAW_CEL || cel->type == DW_ASEPRITE_PACKED_CEL)
        return draw_image(inks, cel, is_background, sprite, error);
    return dw_picture_fail_damaged(_("its parts do not agree"), error);
}

void dw_aseprite_inks_clear(DwAsepriteInks *inks)
{
    g_clear_pointer(&inks->tilesets, g_hash_table_unref);
}
