#include "text/font_library.h"

#include "base/files.h"
#include "text/cell_font.h"
#include "text/freetype_font.h"

#include <fontconfig/fontconfig.h>
#include <sys/stat.h>

#define SIGN_ROWS 14
/* The default bitmap font needs this many rows for a line of capitals and small letters. */
#define LEAST_ROWS_FOR_DEFAULT 12
#define SMALL_ASCENT 8

static const char *const sign_bitmaps[] = {"7x14", "thai6x14", "7x14B", "6x10",
                                           "9x15", "10x20",    NULL};

/* A key to its DwFont, or to NULL where a fallback was looked for in vain. */
static GHashTable *loaded_fonts(void)
{
    static GHashTable *loaded;

    if (!loaded)
        loaded = g_hash_table_new(g_str_hash, g_str_equal);
    return loaded;
}

static DwFont *keep(const char *key, DwFont *font)
{
    g_hash_table_insert(loaded_fonts(), g_strdup(key), font);
    return font;
}

static DwFont *open_file(const char *path, int face, DwFontSize size, GError **error)
{
    struct stat status = {0};

    stat(path, &status);

    g_autofree char *key = g_strdup_printf(
        "%d %d %d %d %lld %lld.%ld %s", face, size.pixels, size.rows, size.for_joined_script,
        (long long)status.st_ino, (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec, path);
    DwFont *font = g_hash_table_lookup(loaded_fonts(), key);
    if (font)
        return font;

    g_autoptr(GBytes) bytes = dw_file_read(path, NULL, error);
    if (!bytes)
        return NULL;
    font = dw_freetype_font_new(bytes, face, size);
    font = font ? font : dw_cell_font_new(bytes, error);
    if (font)
        return keep(key, font);

    g_autofree char *label = dw_file_label(path);
    g_prefix_error(error, "%s: ", label);
    return NULL;
}

/* Debian's fontconfig hides bitmap fonts, so they are looked for by their files' names. */
static char *find_bitmap(const char *name)
{
    const char *chosen = g_getenv("DOTWRIGHT_BITMAP_FONTS");
    g_auto(GStrv) folders = g_strsplit(
        chosen ? chosen
               : "/usr/share/fonts/X11/misc:/usr/share/fonts/misc:/usr/share/X11/fonts/misc",
        ":", 0);

    for (char **folder = folders; *folder && !strchr(name, '/'); folder++)
        for (const char *const *suffix = (const char *[]){"pcf.gz", "pcf", "bdf", NULL}; *suffix;
             suffix++) {
            g_autofree char *path = g_strdup_printf("%s/%s.%s", *folder, name, *suffix);
            if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
                return g_steal_pointer(&path);
        }
    return NULL;
}

static DwFont *open_bitmap(const char *name)
{
    gpointer font;

    if (g_hash_table_lookup_extended(loaded_fonts(), name, NULL, &font))
        return font;

    g_autofree char *path = find_bitmap(name);
    return keep(name, path ? open_file(path, 0, (DwFontSize){.rows = SIGN_ROWS}, NULL) : NULL);
}

static bool has_name(FcPattern *font, const char *name)
{
    FcChar8 *value;

    for (const char *const *field = (const char *[]){FC_FAMILY, FC_FULLNAME, NULL}; *field; field++)
        for (int i = 0; FcPatternGetString(font, *field, i, &value) == FcResultMatch; i++)
            if (FcStrCmpIgnoreCase(value, (const FcChar8 *)name) == 0)
                return true;
    return false;
}

/* The best outline font that has this name, or with no name, this character. */
static DwFont *open_installed(const char *name, gunichar character, DwFontSize size)
{
    FcPattern *wanted =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name ? name : "sans-serif", NULL);
    DwFont *font = NULL;
    FcResult result;

    FcConfigSubstitute(NULL, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcFontSet *set = FcFontSort(NULL, wanted, FcFalse, NULL, &result);
    for (int i = 0; set && i < set->nfont && !font; i++) {
        FcBool has_outlines = FcFalse;
        FcBool has_colour = FcFalse;
        FcCharSet *characters = NULL;
        FcChar8 *path;
        int face = 0;
        FcPatternGetBool(set->fonts[i], FC_OUTLINE, 0, &has_outlines);
        FcPatternGetBool(set->fonts[i], FC_COLOR, 0, &has_colour);
        FcPatternGetCharSet(set->fonts[i], FC_CHARSET, 0, &characters);
        FcPatternGetInteger(set->fonts[i], FC_INDEX, 0, &face);
        if (has_outlines && !has_colour &&
            (name ? has_name(set->fonts[i], name) : FcCharSetHasChar(characters, character)) &&
            FcPatternGetString(set->fonts[i], FC_FILE, 0, &path) == FcResultMatch)
            font = open_file((const char *)path, face, size, NULL);
    }
    g_clear_pointer(&set, FcFontSetDestroy);
    FcPatternDestroy(wanted);
    return font;
}

/* From Arabic to Sinhala, and Myanmar and Khmer: their letters change shape with their neighbours.
 */
static bool needs_shaping(gunichar character)
{
    return (character >= 0x600 && character < 0xE00) ||
           (character >= 0x1000 && character < 0x10A0) ||
           (character >= 0x1780 && character < 0x1800);
}

static DwFont *open_outline_for(gunichar character, int rows)
{
    g_autofree char *key = g_strdup_printf("U+%X in %d", character, rows);
    gpointer font;

    if (g_hash_table_lookup_extended(loaded_fonts(), key, NULL, &font))
        return font;
    return keep(key,
                open_installed(NULL, character, (DwFontSize){0, rows, needs_shaping(character)}));
}

static DwFont *open_default(int rows)
{
    DwFont *font = rows >= LEAST_ROWS_FOR_DEFAULT ? open_bitmap(sign_bitmaps[0]) : dw_small_font();

    font = font ? font : open_outline_for('A', SIGN_ROWS);
    return font ? font : dw_small_font();
}

char *dw_font_split_name(const char *name, int *pixels)
{
    const char *colon = strrchr(name, ':');
    int64_t size = 0;
    bool has_size =
        colon && g_ascii_string_to_signed(colon + 1, 10, 1, DW_MAX_FONT_PIXELS, &size, NULL);

    *pixels = (int)size;
    return has_size ? g_strndup(name, colon - name) : g_strdup(name);
}

DwFont *dw_font_open(const char *name, int rows, GError **error)
{
    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();
    int pixels;
    g_autofree char *bare = dw_font_split_name(name, &pixels);

    if (!*name)
        return open_default(rows);
    if (g_ascii_strcasecmp(name, DW_FONT_SMALL) == 0)
        return dw_small_font();
    if (g_ascii_strcasecmp(name, DW_FONT_CLASSIC) == 0)
        return dw_classic_font();

    if (strchr(bare, ':') && pixels == 0 &&
        g_regex_match_simple(":-?[0-9]+$", name, G_REGEX_RAW, 0) &&
        !g_file_test(name, G_FILE_TEST_IS_REGULAR)) {
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("“%s”: a font’s size must be from 1 to %d dots"), name, DW_MAX_FONT_PIXELS);
        return NULL;
    }

    DwFontSize size = {pixels, rows, false};
    if (g_file_test(bare, G_FILE_TEST_IS_REGULAR) || strchr(bare, '/'))
        return open_file(bare, 0, size, error);

    g_autofree char *key = g_strdup_printf("%s in %d", name, rows);
    DwFont *font = g_hash_table_lookup(loaded_fonts(), key);
    if (font)
        return font;
    font = open_bitmap(bare);
    font = font ? font : open_installed(bare, 0, size);
    if (font)
        return keep(key, font);
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                _("there is no font or file “%s”; “dotwright-cli fonts” lists the fonts"), name);
    return NULL;
}

static bool has_all(DwFont *font, const gunichar *characters, int count)
{
    for (int i = 0; font && i < count; i++)
        if (!dw_font_glyph(font, characters[i]) || (!font->shape && needs_shaping(characters[i])))
            return false;
    return font != NULL;
}

DwFont *dw_font_for(DwFont *first, const gunichar *characters, int count)
{
    static const char *const bitmaps[] = {"5x8", "7x14", "thai6x14"};
    int rows = MAX(first->ascent + first->descent, SIGN_ROWS);

    if (has_all(first, characters, count))
        return first;
    /* Beside a large font, a bitmap one would look tiny. */
    for (size_t i = first->ascent > SMALL_ASCENT;
         i < G_N_ELEMENTS(bitmaps) && rows < 2 * SMALL_ASCENT + 2; i++)
        if (has_all(open_bitmap(bitmaps[i]), characters, count))
            return open_bitmap(bitmaps[i]);
    for (int i = count - 1; i >= 0; i--)
        if (has_all(open_outline_for(characters[i], rows), characters, count))
            return open_outline_for(characters[i], rows);
    return has_all(open_bitmap(bitmaps[1]), characters, count) ? open_bitmap(bitmaps[1]) : NULL;
}

static int compare_names(gconstpointer first, gconstpointer second)
{
    return g_utf8_collate(*(char *const *)first, *(char *const *)second);
}

GStrv dw_font_names(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autoptr(GPtrArray) families = g_ptr_array_new();
    FcPattern *outlines =
        FcPatternBuild(NULL, FC_OUTLINE, FcTypeBool, FcTrue, FC_COLOR, FcTypeBool, FcFalse, NULL);
    FcObjectSet *fields = FcObjectSetBuild(FC_FAMILY, NULL);
    FcFontSet *set = FcFontList(NULL, outlines, fields);
    FcChar8 *family;

    g_strv_builder_add_many(names, DW_FONT_SMALL, DW_FONT_CLASSIC, NULL);
    for (const char *const *name = sign_bitmaps; *name; name++) {
        g_autofree char *path = find_bitmap(*name);
        if (path)
            g_strv_builder_add(names, *name);
    }
    for (int i = 0; set && i < set->nfont; i++)
        if (FcPatternGetString(set->fonts[i], FC_FAMILY, 0, &family) == FcResultMatch &&
            !g_ptr_array_find_with_equal_func(families, family, g_str_equal, NULL))
            g_ptr_array_add(families, family);
    g_ptr_array_sort(families, compare_names);
    for (guint i = 0; i < families->len; i++)
        g_strv_builder_add(names, families->pdata[i]);
    g_clear_pointer(&set, FcFontSetDestroy);
    FcObjectSetDestroy(fields);
    FcPatternDestroy(outlines);
    return g_strv_builder_end(names);
}
