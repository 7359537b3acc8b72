#include "text/font.h"

GRecMutexLocker *dw_fonts_lock(void)
{
    static GRecMutex lock;

    return g_rec_mutex_locker_new(&lock);
}

DwFont *dw_font_new(DwFont font)
{
    font.glyphs = g_hash_table_new(NULL, NULL);
    return g_memdup2(&font, sizeof font);
}

const DwGlyph *dw_font_glyph(DwFont *font, gunichar character)
{
    gpointer glyph;

    if (!g_hash_table_lookup_extended(font->glyphs, GUINT_TO_POINTER(character), NULL, &glyph)) {
        glyph = font->draw(font, character);
        g_hash_table_insert(font->glyphs, GUINT_TO_POINTER(character), glyph);
    }
    return glyph;
}
