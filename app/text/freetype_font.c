#include "text/freetype_font.h"

#include "text/emoji.h"
#include "text/sign_font.h"

#include <hb-ft.h>

#include FT_BDF_H

#define LOAD_FLAGS FT_LOAD_TARGET_MONO
#define LARGEST_GLYPH (2 * DW_MAX_FONT_PIXELS)
#define SMALLEST_PIXELS 6
#define PICTURE_ROWS_FOR_EACH_BELOW 7
/* FreeType and HarfBuzz count in 64ths of a pixel. */
#define WHOLE(value) ((int)(((value) + 32) >> 6))

typedef struct {
    GBytes *bytes;
    FT_Face face;
    /* For iconv; NULL if the font has a Unicode map. */
    char *encoding;
    hb_font_t *shaper;
    /* Glyph index to DwGlyph. */
    GHashTable *shaped;
    /* For a font of colour pictures: whether they keep their colours. */
    bool in_colour;
} Face;

/* Iconv's names for what X11's fonts call their character sets. */
static const struct {
    const char *registry;
    const char *encoding;
} encodings[] = {
    {"tis620", "TIS-620"}, {"jisx0208", "EUC-JP"}, {"jisx0201", "SHIFT_JIS"},
    {"ksc5601", "EUC-KR"}, {"gb2312", "EUC-CN"},   {"big5", "BIG5"},
};

static bool has_pictures(FT_Face face)
{
    return FT_HAS_COLOR(face) && !FT_IS_SCALABLE(face);
}

static DwGlyph *draw_picture(const DwFont *font, FT_UInt index)
{
    const Face *self = font->data;
    const FT_Bitmap *bitmap = &self->face->glyph->bitmap;

    if (FT_Load_Glyph(self->face, index, FT_LOAD_COLOR) != 0 ||
        bitmap->pixel_mode != FT_PIXEL_MODE_BGRA ||
        MAX(bitmap->width, bitmap->rows) > LARGEST_GLYPH)
        return dw_glyph_new(NULL, 0, 0, 0);
    return dw_emoji_glyph_new(
        (DwEmojiPicture){bitmap->buffer, (int)bitmap->width, (int)bitmap->rows, bitmap->pitch},
        font->ascent, font->descent, self->in_colour);
}

static DwGlyph *draw_index(const DwFont *font, FT_UInt index)
{
    FT_Face face = ((const Face *)font->data)->face;

    if (has_pictures(face))
        return draw_picture(font, index);
    if (FT_Load_Glyph(face, index, LOAD_FLAGS | FT_LOAD_RENDER) != 0)
        return dw_glyph_new(NULL, 0, 0, 0);

    const FT_GlyphSlotRec *slot = face->glyph;
    const FT_Bitmap *bitmap = &slot->bitmap;
    int advance = CLAMP(WHOLE(slot->advance.x), 0, LARGEST_GLYPH);
    bool is_mono = bitmap->pixel_mode == FT_PIXEL_MODE_MONO;
    if (bitmap->width == 0 || bitmap->rows == 0 ||
        MAX(bitmap->width, bitmap->rows) > LARGEST_GLYPH ||
        MAX(ABS(slot->bitmap_left), ABS(slot->bitmap_top)) > LARGEST_GLYPH ||
        (!is_mono && bitmap->pixel_mode != FT_PIXEL_MODE_GRAY))
        return dw_glyph_new(NULL, 0, 0, advance);

    g_autoptr(DwBitmap) dots = dw_bitmap_new((int)bitmap->width, (int)bitmap->rows);
    for (int y = 0; y < dots->height; y++) {
        const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < dots->width; x++)
            DW_DOT(dots, x, y) = is_mono ? row[x / 8] >> (7 - x % 8) & 1 : row[x] >= 128;
    }
    return dw_glyph_new(dots, slot->bitmap_left, -slot->bitmap_top, advance);
}

static FT_UInt index_of(const Face *self, gunichar character)
{
    char utf8[6];
    gsize size = 0;

    if (!self->encoding || character < 128)
        return FT_Get_Char_Index(self->face, character);

    g_autofree char *code = g_convert(utf8, g_unichar_to_utf8(character, utf8), self->encoding,
                                      "UTF-8", NULL, &size, NULL);
    if (!code || size < 1 || size > 2)
        return 0;
    if (size == 1)
        return FT_Get_Char_Index(self->face, (uint8_t)code[0]);

    /* Most fonts of two-byte sets leave out the top bits that EUC adds. */
    FT_ULong pair = (FT_ULong)(uint8_t)code[0] << 8 | (uint8_t)code[1];
    FT_UInt index = FT_Get_Char_Index(self->face, pair);
    return index == 0 && g_str_has_prefix(self->encoding, "EUC") && pair >= 0xA1A1
               ? FT_Get_Char_Index(self->face, pair & 0x7F7F)
               : index;
}

static DwGlyph *draw(DwFont *font, gunichar character)
{
    const Face *self = font->data;
    FT_UInt index = index_of(self, character);

    return index != 0 ? draw_index(font, index) : NULL;
}

static void shape(DwFont *font, const gunichar *text, int length, bool right_to_left,
                  DwGlyphSink sink, gpointer data)
{
    Face *self = font->data;
    hb_buffer_t *buffer = hb_buffer_create();
    unsigned count;

    hb_buffer_add_utf32(buffer, text, length, 0, length);
    hb_buffer_set_direction(buffer, right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    /* The same text must give the same dots in every locale. */
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(self->shaper, buffer, NULL, 0);

    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned i = 0; i < count; i++) {
        gpointer index = GUINT_TO_POINTER(glyphs[i].codepoint);
        if (!g_hash_table_contains(self->shaped, index))
            g_hash_table_insert(self->shaped, index, draw_index(font, glyphs[i].codepoint));

        const DwGlyph *glyph = g_hash_table_lookup(self->shaped, index);
        /* The shaper measures pictures at the font's own size. */
        if (has_pictures(self->face))
            sink(glyph, (int)glyphs[i].cluster, 0, 0, glyph->advance, data);
        else
            sink(glyph, (int)glyphs[i].cluster, WHOLE(places[i].x_offset),
                 -WHOLE(places[i].y_offset), CLAMP(WHOLE(places[i].x_advance), 0, LARGEST_GLYPH),
                 data);
    }
    hb_buffer_destroy(buffer);
}

/* How far a letter's ink reaches above or below the baseline; and with `whole`, its height. */
static int extent(DwFont *font, gunichar character, bool above, bool whole)
{
    g_autoptr(DwGlyph) glyph = draw(font, character);

    if (!glyph || !glyph->dots)
        return 0;
    if (whole)
        return glyph->dots->height;
    return above ? -glyph->top : glyph->top + glyph->dots->height;
}

/* By ink, since an outline font's own ascent and descent leave rows empty. */
static void measure(DwFont *font, bool for_joined_script)
{
    static const gunichar letters[] = {'H', 'l', 'g', 'j', '(', 0xC9, 0x623, 0x62C, 0x64A};
    enum {
        LATIN_LETTERS = 6
    };
    enum {
        THO_THAHAN = 0xE17,
        SARA_I = 0xE34,
        SARA_U = 0xE38,
        MAI_EK = 0xE48
    };
    int vowel = extent(font, SARA_I, true, true);

    /* Thai stacks a vowel and a tone mark above, and a vowel below. */
    font->ascent = vowel > 0 ? extent(font, THO_THAHAN, true, false) + 1 + vowel +
                                   extent(font, MAI_EK, true, true)
                             : 0;
    font->descent = vowel > 0 ? extent(font, SARA_U, false, true) : 0;
    for (size_t i = 0; i < (for_joined_script ? G_N_ELEMENTS(letters) : LATIN_LETTERS); i++) {
        font->ascent = MAX(font->ascent, extent(font, letters[i], true, false));
        font->descent = MAX(font->descent, extent(font, letters[i], false, false));
    }
}

static void take_own_metrics(DwFont *font, FT_Face face)
{
    font->ascent = CLAMP(WHOLE(face->size->metrics.ascender), 1, LARGEST_GLYPH);
    font->descent = CLAMP(WHOLE(-face->size->metrics.descender), 0, LARGEST_GLYPH);
}

static void size_outlines(DwFont *font, FT_Face face, DwFontSize size)
{
    int pixels = size.pixels > 0 ? size.pixels : MIN(size.rows + size.rows / 4, DW_MAX_FONT_PIXELS);

    do {
        FT_Set_Pixel_Sizes(face, 0, pixels);
        measure(font, size.for_joined_script);
        if (font->ascent == 0)
            take_own_metrics(font, face);
    } while (size.pixels == 0 && font->ascent + font->descent > size.rows &&
             --pixels >= SMALLEST_PIXELS);
}

static void size_bitmaps(DwFont *font, FT_Face face, DwFontSize size)
{
    int wanted = size.pixels > 0 ? size.pixels : size.rows;
    int best = 0;

    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (ABS(face->available_sizes[i].height - wanted) <
            ABS(face->available_sizes[best].height - wanted))
            best = i;
    FT_Select_Size(face, best);
    take_own_metrics(font, face);
    if (has_pictures(face)) {
        font->descent = MAX(wanted, 1) / PICTURE_ROWS_FOR_EACH_BELOW;
        font->ascent = MAX(wanted, 1) - font->descent;
    }
}

static char *choose_map(FT_Face face)
{
    const char *registry = "";
    const char *encoding = "";

    if (FT_Select_Charmap(face, FT_ENCODING_UNICODE) == 0 || face->num_charmaps == 0)
        return NULL;
    FT_Set_Charmap(face, face->charmaps[0]);
    if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) != 0 || !registry || !encoding)
        return g_strdup("ISO-8859-1");
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++)
        if (g_ascii_strncasecmp(registry, encodings[i].registry, strlen(encodings[i].registry)) ==
            0)
            return g_strdup(encodings[i].encoding);
    return g_strjoin("-", registry, encoding, NULL);
}

DwFont *dw_freetype_font_new(GBytes *bytes, int face, DwFontSize size)
{
    static FT_Library library;
    Face opened = {0};

    if ((!library && FT_Init_FreeType(&library) != 0) ||
        FT_New_Memory_Face(library, g_bytes_get_data(bytes, NULL), (FT_Long)g_bytes_get_size(bytes),
                           face, &opened.face) != 0)
        return NULL;

    Face *self = g_memdup2(&opened, sizeof opened);
    DwFont *font = dw_font_new((DwFont){.draw = draw, .data = self});
    self->bytes = g_bytes_ref(bytes);
    self->encoding = choose_map(self->face);
    self->in_colour = size.in_colour;
    if (FT_Get_BDF_Property(self->face, DW_THAI_BESIDE_PROPERTY, &(BDF_PropertyRec){0}) == 0)
        font->compose = dw_thai_compose;
    (FT_IS_SCALABLE(self->face) ? size_outlines : size_bitmaps)(font, self->face, size);
    if (!FT_IS_SCALABLE(self->face) && !has_pictures(self->face))
        return font;
    self->shaper = hb_ft_font_create_referenced(self->face);
    self->shaped = g_hash_table_new(NULL, NULL);
    hb_ft_font_set_load_flags(self->shaper, has_pictures(self->face) ? FT_LOAD_COLOR : LOAD_FLAGS);
    font->shape = shape;
    return font;
}
