#include "support/classic_bytes.h"

#include "support/support.h"

GByteArray *classic_bytes(const DwImage *image, int mode)
{
    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), &(uint8_t){0}, 1);

    for (int bank = 0; bank < 4; bank++)
        for (int x = bank % 2 * 16; x < bank % 2 * 16 + 16; x++)
            for (int y = bank / 2 * 16; y < bank / 2 * 16 + 16; y += 2)
                g_byte_array_append(bytes,
                                    &(uint8_t){level_of(DW_DOT(image, x, y)) * 16 +
                                               level_of(DW_DOT(image, x, y + 1))},
                                    1);
    return mode < 0 ? bytes : g_byte_array_append(bytes, &(uint8_t){(uint8_t)mode}, 1);
}
