#include "devices/panel_picture.h"

/* A fill takes 3 bytes, and often splits a literal run, which costs 2 more. */
#define SHORTEST_FILL 6

bool dw_panel_check_size(const DwContent *content, GError **error)
{
    DwRaster raster = dw_content_raster(content);

    if (raster.width == PANEL_SIDE && raster.height == PANEL_SIDE)
        return true;
    return dw_fail(error, DW_ERROR_UNSUITED,
                   _("The panel is 32×32 but the picture is %d×%d; resize it to 32x32, or name "
                     "your own sign with --sign"),
                   raster.width, raster.height);
}

void dw_panel_pack(const DwContent *content, int frame, DwPanelPicture *picture)
{
    g_autoptr(DwImage) image = dw_content_frame(content, frame);

    for (int i = 0; i < PANEL_PICTURE_BYTES; i++) {
        int x = i / PANEL_COLUMN_BYTES;
        int y = i % PANEL_COLUMN_BYTES * 2;
        picture->bytes[i] = (uint8_t)(dw_nearest_level(DW_DOT(image, x, y)) << 4 |
                                      dw_nearest_level(DW_DOT(image, x, y + 1)));
    }
}

static size_t repeats_at(const DwPanelPicture *picture, size_t start)
{
    size_t end = start;

    while (end < MIN(start + PANEL_RUN_MAX, PANEL_PICTURE_BYTES) &&
           picture->bytes[end] == picture->bytes[start])
        end++;
    return end - start;
}

/* Unchanged bytes are carried along where that is cheaper than a new run. */
static size_t literal_length(const DwPanelPicture *base, const DwPanelPicture *target, size_t start,
                             size_t most)
{
    size_t last = start;

    for (size_t i = start + 1;
         i < MIN(start + most, PANEL_PICTURE_BYTES) && i <= last + PANEL_RUN_HEADER + 1; i++) {
        if (base->bytes[i] == target->bytes[i])
            continue;
        if (repeats_at(target, i) >= SHORTEST_FILL)
            break;
        last = i;
    }
    return last - start + 1;
}

void dw_panel_encode_runs(const DwPanelPicture *base, const DwPanelPicture *target, size_t *offset,
                          size_t limit, GByteArray *runs)
{
    while (*offset < PANEL_PICTURE_BYTES) {
        size_t start = *offset;
        if (base->bytes[start] == target->bytes[start]) {
            ++*offset;
            continue;
        }
        if (runs->len + PANEL_RUN_HEADER >= limit)
            return;

        size_t literal = literal_length(base, target, start,
                                        MIN(PANEL_RUN_MAX, limit - runs->len - PANEL_RUN_HEADER));
        size_t repeats = repeats_at(target, start);
        bool fill = repeats >= MIN(literal, SHORTEST_FILL);
        size_t count = fill ? repeats : literal;
        /* Filling bytes that are right already would only cost the board time. */
        while (base->bytes[start + count - 1] == target->bytes[start + count - 1])
            count--;

        uint8_t header[PANEL_RUN_HEADER] = {
            start & 0xFF,
            (uint8_t)((start > 0xFF ? PANEL_RUN_HIGH_OFFSET : 0) | (fill ? PANEL_RUN_FILL : 0) |
                      (count - 1)),
        };
        g_byte_array_append(runs, header, sizeof header);
        g_byte_array_append(runs, target->bytes + start, fill ? 1 : (guint)count);
        *offset += count;
    }
}
