#include "signs/wiring.h"

const char *const dw_corner_names[] = {"top-left", "top-right", "bottom-left", "bottom-right",
                                       NULL};
const char *const dw_order_names[] = {"rows", "columns", NULL};
const char *const dw_channel_names[] = {"rgb", "rbg", "grb", "gbr", "brg", "bgr", NULL};

typedef struct {
    int x;
    int y;
    /* The row or column of the path, counted from its start. */
    int line;
} Stop;

static bool same_path(const DwPath *first, const DwPath *second)
{
    return first->corner == second->corner && first->order == second->order &&
           first->serpentine == second->serpentine;
}

bool dw_wiring_equal(const DwWiring *first, const DwWiring *second)
{
    return same_path(&first->leds, &second->leds) && same_path(&first->tiles, &second->tiles) &&
           MAX(first->tile_columns, 1) == MAX(second->tile_columns, 1) &&
           MAX(first->tile_rows, 1) == MAX(second->tile_rows, 1) &&
           first->tiles_turned == second->tiles_turned && first->channels == second->channels &&
           first->module == second->module && first->inverts_data == second->inverts_data &&
           first->inverts_enable == second->inverts_enable && first->groups == second->groups;
}

bool dw_wiring_check(const DwWiring *wiring, int width, int height, GError **error)
{
    int columns = MAX(wiring->tile_columns, 1);
    int rows = MAX(wiring->tile_rows, 1);

    return (width % columns == 0 && height % rows == 0) ||
           dw_fail(error, DW_ERROR_UNSUITED,
                   _("%d×%d tiles do not divide a size of %d×%d; count the tiles across and down"),
                   columns, rows, width, height);
}

static Stop stop_on(const DwPath *path, int step, int columns, int rows)
{
    bool by_columns = path->order == DW_BY_COLUMNS;
    int length = by_columns ? rows : columns;
    int line = step / length;
    int along = path->serpentine && line % 2 == 1 ? length - 1 - step % length : step % length;
    int x = by_columns ? line : along;
    int y = by_columns ? along : line;

    return (Stop){DW_CORNER_IS_RIGHT(path->corner) ? columns - 1 - x : x,
                  DW_CORNER_IS_BOTTOM(path->corner) ? rows - 1 - y : y, line};
}

int *dw_wiring_chain(const DwWiring *wiring, int width, int height)
{
    g_assert(dw_wiring_check(wiring, width, height, NULL));

    int columns = MAX(wiring->tile_columns, 1);
    int rows = MAX(wiring->tile_rows, 1);
    int tile_width = width / columns;
    int tile_height = height / rows;
    int *chain = g_new0(int, (size_t)width *height);
    int *next = chain;

    for (int tile = 0; tile < columns * rows; tile++) {
        Stop place = stop_on(&wiring->tiles, tile, columns, rows);
        DwPath inside = wiring->leds;
        if (wiring->tiles_turned && place.line % 2 == 1)
            inside.corner ^= DW_CORNER_BOTTOM_RIGHT;
        for (int led = 0; led < tile_width * tile_height; led++) {
            Stop dot = stop_on(&inside, led, tile_width, tile_height);
            *next++ = (place.y * tile_height + dot.y) * width + place.x * tile_width + dot.x;
        }
    }
    return chain;
}

int dw_wiring_channel_shift(const DwWiring *wiring, int byte)
{
    g_return_val_if_fail(byte >= 0 && byte < 3, 0);

    char channel = dw_channel_names[wiring->channels][byte];
    return channel == 'r' ? 16 : channel == 'g' ? 8 : 0;
}
