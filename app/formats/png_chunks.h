/* The chunks of a PNG file that gdk-pixbuf passes over: those of an animation, and the orientation.
 */
#pragma once

#include "formats/byte_reader.h"

#define DW_PNG_SIGNATURE "\x89PNG\r\n\x1A\n"

typedef struct {
    char type[5];
    DwByteReader data;
    /* With its length, type and checksum. */
    DwByteReader whole;
} DwPngChunk;

/* After the signature. */
DwByteReader dw_png_chunks(GBytes *file);
/* False at the end of the file, or where it stops short. */
bool dw_png_next_chunk(DwByteReader *chunks, DwPngChunk *chunk);
bool dw_png_chunk_is_sound(const DwPngChunk *chunk);
void dw_png_put_chunk(GByteArray *file, const char *type, const uint8_t *data, size_t size);

bool dw_png_is_animated(GBytes *file);
/* As Exif numbers them, from 1 to 8; or 0 if the file has none. */
int dw_png_orientation(GBytes *file);
