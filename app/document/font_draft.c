#include "document/font_draft.h"

static GHashTable *glyph_table_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)dw_glyph_free);
}

DwFontDraft *dw_font_draft_new(int ascent, int descent)
{
    DwFontDraft *draft = g_atomic_rc_box_new(DwFontDraft);

    *draft = (DwFontDraft){ascent, descent, .opened = glyph_table_new(), glyph_table_new()};
    return draft;
}

DwFontDraft *dw_font_draft_copy(const DwFontDraft *draft)
{
    DwFontDraft *copy = g_atomic_rc_box_dup(sizeof *draft, (DwFontDraft *)draft);
    GHashTableIter glyphs;
    gpointer character;
    gpointer glyph;

    g_hash_table_ref(copy->opened);
    copy->drawn = glyph_table_new();
    for (g_hash_table_iter_init(&glyphs, draft->drawn);
         g_hash_table_iter_next(&glyphs, &character, &glyph);) {
        DwGlyph shared = dw_glyph_share(glyph);
        g_hash_table_insert(copy->drawn, character, g_memdup2(&shared, sizeof shared));
    }
    return copy;
}

DwFontDraft *dw_font_draft_ref(DwFontDraft *draft)
{
    return g_atomic_rc_box_acquire(draft);
}

static void draft_clear(gpointer data)
{
    DwFontDraft *draft = data;

    g_hash_table_unref(draft->opened);
    g_hash_table_unref(draft->drawn);
}

void dw_font_draft_unref(DwFontDraft *draft)
{
    g_atomic_rc_box_release_full(draft, draft_clear);
}

const DwGlyph *dw_font_draft_glyph(const DwFontDraft *draft, gunichar character)
{
    const DwGlyph *glyph = g_hash_table_lookup(draft->drawn, GUINT_TO_POINTER(character));

    return glyph ? glyph : g_hash_table_lookup(draft->opened, GUINT_TO_POINTER(character));
}

static int compare_characters(gconstpointer first, gconstpointer second)
{
    return (int)*(const gunichar *)first - (int)*(const gunichar *)second;
}

GArray *dw_font_draft_characters(const DwFontDraft *draft)
{
    GArray *characters = g_array_new(FALSE, FALSE, sizeof(gunichar));
    GHashTableIter glyphs;
    gpointer key;

    for (GHashTable *const *table = (GHashTable *[]){draft->opened, draft->drawn, NULL}; *table;
         table++)
        for (g_hash_table_iter_init(&glyphs, *table);
             g_hash_table_iter_next(&glyphs, &key, NULL);) {
            gunichar character = GPOINTER_TO_UINT(key);
            if (*table == draft->opened || !g_hash_table_contains(draft->opened, key))
                g_array_append_val(characters, character);
        }
    g_array_sort(characters, compare_characters);
    return characters;
}

bool dw_font_draft_same_glyphs(const DwFontDraft *first, const DwFontDraft *second)
{
    GHashTableIter glyphs;
    gpointer character;
    gpointer glyph;

    for (g_hash_table_iter_init(&glyphs, first->drawn);
         g_hash_table_iter_next(&glyphs, &character, &glyph);) {
        const DwGlyph *other = g_hash_table_lookup(second->drawn, character);
        if (!other || !dw_glyph_equal(glyph, other))
            return false;
    }
    return g_hash_table_size(first->drawn) == g_hash_table_size(second->drawn);
}

size_t dw_font_draft_size(const DwFontDraft *draft)
{
    return sizeof *draft +
           g_hash_table_size(draft->drawn) * (sizeof(DwGlyph) + 3 * sizeof(gpointer));
}
