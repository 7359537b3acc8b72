#include "formats/png_chunks.h"

#include <zlib.h>

#define EXIF_ORIENTATION 0x0112

DwByteReader dw_png_chunks(GBytes *file)
{
    DwByteReader chunks = dw_byte_reader(file);

    dw_take_bytes(&chunks, strlen(DW_PNG_SIGNATURE));
    return chunks;
}

bool dw_png_next_chunk(DwByteReader *chunks, DwPngChunk *chunk)
{
    DwByteReader start = *chunks;
    uint32_t size = dw_take_big(chunks, 4);
    DwByteReader type = dw_take_bytes(chunks, 4);

    *chunk = (DwPngChunk){.data = dw_take_bytes(chunks, size)};
    dw_take_bytes(chunks, 4);
    if (chunks->is_short)
        return false;
    memcpy(chunk->type, type.next, type.left);
    chunk->whole = dw_take_bytes(&start, start.left - chunks->left);
    return true;
}

bool dw_png_chunk_is_sound(const DwPngChunk *chunk)
{
    DwByteReader checksum = {chunk->data.next + chunk->data.left, 4, false};

    return crc32_z(0, chunk->data.next - 4, chunk->data.left + 4) == dw_take_big(&checksum, 4);
}

static void put_number(GByteArray *file, uint32_t number)
{
    g_byte_array_append(file, (const uint8_t *)&(uint32_t){GUINT32_TO_BE(number)}, 4);
}

void dw_png_put_chunk(GByteArray *file, const char *type, const uint8_t *data, size_t size)
{
    put_number(file, size);
    g_byte_array_append(g_byte_array_append(file, (const uint8_t *)type, 4), data, size);
    put_number(file, crc32_z(0, file->data + file->len - size - 4, size + 4));
}

bool dw_png_is_animated(GBytes *file)
{
    DwByteReader chunks = dw_png_chunks(file);
    DwPngChunk chunk;

    while (dw_png_next_chunk(&chunks, &chunk) && !g_str_equal(chunk.type, "IDAT"))
        if (g_str_equal(chunk.type, "acTL"))
            return true;
    return false;
}

static int find_orientation(DwByteReader exif)
{
    DwByteReader header = exif;
    bool is_big = dw_take_big(&header, 4) >> 24 == 'M';

    dw_take_bytes(&exif, dw_take_number(&header, 4, is_big));
    for (uint32_t count = dw_take_number(&exif, 2, is_big); count > 0 && !exif.is_short; count--) {
        DwByteReader entry = dw_take_bytes(&exif, 12);
        if (dw_take_number(&entry, 2, is_big) != EXIF_ORIENTATION)
            continue;
        dw_take_bytes(&entry, 6);

        uint32_t orientation = dw_take_number(&entry, 2, is_big);
        return orientation <= 8 ? (int)orientation : 0;
    }
    return 0;
}

int dw_png_orientation(GBytes *file)
{
    DwByteReader chunks = dw_png_chunks(file);
    DwPngChunk chunk;

    while (dw_png_next_chunk(&chunks, &chunk))
        if (g_str_equal(chunk.type, "eXIf"))
            return find_orientation(chunk.data);
    return 0;
}
