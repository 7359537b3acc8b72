/* Walks a binary file. Past its end all reads give 0, and it remembers that the file was short. */
#pragma once

#include "base/base.h"

typedef struct {
    const uint8_t *next;
    size_t left;
    bool is_short;
} DwByteReader;

static inline DwByteReader dw_byte_reader(GBytes *bytes)
{
    return (DwByteReader){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), false};
}

/* The next bytes, as a reader of their own. */
static inline DwByteReader dw_take_bytes(DwByteReader *reader, size_t count)
{
    DwByteReader part = {reader->next, count, false};

    if (count > reader->left) {
        *reader = (DwByteReader){reader->next, 0, true};
        return *reader;
    }
    reader->next += count;
    reader->left -= count;
    return part;
}

static inline uint32_t dw_take_number(DwByteReader *reader, size_t size, bool is_big_endian)
{
    DwByteReader part = dw_take_bytes(reader, size);
    uint32_t number = 0;

    for (size_t i = 0; i < part.left; i++)
        number = number << 8 | part.next[is_big_endian ? i : size - 1 - i];
    return number;
}

static inline uint32_t dw_take_big(DwByteReader *reader, size_t size)
{
    return dw_take_number(reader, size, true);
}

static inline uint32_t dw_take_little(DwByteReader *reader, size_t size)
{
    return dw_take_number(reader, size, false);
}
