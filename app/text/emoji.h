/* Brings a colour font's large pictures down to a sign's few dots. */
#pragma once

#include "document/glyph.h"

/* Blue, green, red and alpha bytes, with the colours multiplied by alpha. */
typedef struct {
    const uint8_t *bytes;
    int width;
    int height;
    int stride;
} DwEmojiPicture;

/*
 * A new glyph that fills at most `ascent + descent` rows. Without `in_colour` it is a shape, in
 * which the picture's darkest lines stay unlit.
 */
DwGlyph *dw_emoji_glyph_new(DwEmojiPicture picture, int ascent, int descent, bool in_colour);
