/* Where each dot of a frame goes among packed bytes, for writing them and for reading them back. */
#pragma once

#include "picture/export_style.h"

typedef struct {
    /* Its bits are never 0. For reading they may be 8 too, which is a grey. */
    DwPacking packing;
    int width;
    int height;
    /* Each starts on a byte: a row or a column, or all of a frame that is in pages. */
    int lines;
    int line_bytes;
    int frame_bytes;
    /* For each packed dot, its place in the image. */
    int *chain;
} DwPackedLayout;

bool dw_packed_layout_init(DwPackedLayout *layout, DwPacking packing, int width, int height,
                           GError **error);
void dw_packed_layout_clear(DwPackedLayout *layout);

/* `bytes` must be zeroed. */
void dw_pack(const DwPackedLayout *layout, const DwImage *image, uint8_t *bytes);
/* A new image, in the colours that the bits have. */
DwImage *dw_unpack(const DwPackedLayout *layout, const uint8_t *bytes);
DwColourMode dw_packed_colours(int bits);

/* The first line of a written table, which says all of this. It is not translated. */
void dw_packed_layout_describe(const DwPackedLayout *layout, GString *text);
/* The reverse, from a text that has that line near its start. False if it has none. */
bool dw_packing_parse(const char *text, DwPacking *packing, int *width, int *height);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwPackedLayout, dw_packed_layout_clear)
