#include "text/font_library.h"

#include "base/files.h"
#include "text/bdf_repair.h"
#include "text/cell_font.h"
#include "text/freetype_font.h"
#include "text/sign_font.h"

#include <fontconfig/fontconfig.h>
#include <sys/stat.h>

#define MOST_UNPACKED_BYTES (64 << 20)

static const struct {
    const char *name;
    DwFont *(*open)(void);
} built_in_fonts[] = {
    {DW_FONT_SIGN, dw_sign_font},
    {DW_FONT_SMALL, dw_small_font},
    {DW_FONT_SHORT, dw_short_font},
    {DW_FONT_CLASSIC, dw_classic_font},
};

static const char *const sign_bitmaps[] = {
    DW_FONT_USUAL, "thai6x14", "7x14B",    DW_FONT_TINY, DW_FONT_NARROW, "5x8",     "6x10",
    "9x15",        "10x20",    "12x24",    "12x13ja",    "k14",          "18x18ja", "18x18ko",
    "hanglm16",    "gb16st",   "jiskan24", "gb24st",     "hanglm24",     NULL};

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

/* FreeType reads gzip too, but starts again for each glyph that lies before the last. */
static GBytes *gunzip(GBytes *bytes)
{
    gsize size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);

    if (size < 2 || data[0] != 0x1F || data[1] != 0x8B)
        return NULL;

    g_autoptr(GZlibDecompressor) inflater = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) packed = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(packed, G_CONVERTER(inflater));
    g_autoptr(GByteArray) plain = g_byte_array_new();
    uint8_t block[16384];
    gssize count;

    while ((count = g_input_stream_read(stream, block, sizeof block, NULL, NULL)) > 0 &&
           plain->len < MOST_UNPACKED_BYTES)
        g_byte_array_append(plain, block, (guint)count);
    return count == 0 ? g_byte_array_free_to_bytes(g_steal_pointer(&plain)) : NULL;
}

static DwFont *open_file(const char *path, int face, DwFontSize size, GError **error)
{
    struct stat status = {0};

    stat(path, &status);

    g_autofree char *key =
        g_strdup_printf("%d %d %d %d%d %lld %lld.%ld %s", face, size.pixels, size.rows,
                        size.for_joined_script, size.in_colour, (long long)status.st_ino,
                        (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec, path);
    DwFont *font = g_hash_table_lookup(loaded_fonts(), key);
    if (font)
        return font;

    g_autoptr(GBytes) bytes = dw_file_read(path, NULL, error);
    if (!bytes)
        return NULL;

    g_autoptr(GBytes) plain = gunzip(bytes);
    font = dw_freetype_font_new(plain ? plain : bytes, face, size);

    g_autoptr(GBytes) mended = font ? NULL : dw_bdf_repair(plain ? plain : bytes);
    font = mended ? dw_freetype_font_new(mended, face, size) : font;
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

    name += g_str_has_prefix(name, DW_X11_PREFIX) ? strlen(DW_X11_PREFIX) : 0;
    for (char **folder = folders; *folder && !strchr(name, '/'); folder++)
        for (const char *const *suffix = (const char *[]){"pcf.gz", "pcf", "bdf", NULL}; *suffix;
             suffix++) {
            g_autofree char *path = g_strdup_printf("%s/%s.%s", *folder, name, *suffix);
            if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
                return g_steal_pointer(&path);
        }
    return NULL;
}

DwFont *dw_font_open_bitmap(const char *name)
{
    gpointer font;

    if (g_hash_table_lookup_extended(loaded_fonts(), name, NULL, &font))
        return font;

    g_autofree char *path = find_bitmap(name);
    return keep(name,
                path ? open_file(path, 0, (DwFontSize){.rows = DW_USUAL_FONT_ROWS}, NULL) : NULL);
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

/*
 * The best outline font that has this name, or with no name, this character. With `wants_pictures`
 * it is a font of colour pictures instead.
 */
static DwFont *open_installed(const char *name, gunichar character, bool wants_pictures,
                              DwFontSize size)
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
        if ((wants_pictures ? has_colour && !has_outlines : has_outlines && !has_colour) &&
            (name ? has_name(set->fonts[i], name) : FcCharSetHasChar(characters, character)) &&
            FcPatternGetString(set->fonts[i], FC_FILE, 0, &path) == FcResultMatch)
            font = open_file((const char *)path, face, size, NULL);
    }
    g_clear_pointer(&set, FcFontSetDestroy);
    FcPatternDestroy(wanted);
    return font;
}

/* From Arabic to Sinhala, and Myanmar and Khmer. */
bool dw_needs_shaping(gunichar character)
{
    return (character >= 0x600 && character < 0xE00) ||
           (character >= 0x1000 && character < 0x10A0) ||
           (character >= 0x1780 && character < 0x1800);
}

DwFont *dw_font_open_outline_for(gunichar character, int rows)
{
    g_autofree char *key = g_strdup_printf("U+%X in %d", character, rows);
    gpointer font;

    if (g_hash_table_lookup_extended(loaded_fonts(), key, NULL, &font))
        return font;
    return keep(key, open_installed(NULL, character, false,
                                    (DwFontSize){0, rows, dw_needs_shaping(character), false}));
}

DwFont *dw_font_open_emoji(int rows, bool in_colour)
{
    enum {
        THUMBS_UP = 0x1F44D
    };
    g_autofree char *key = g_strdup_printf("emoji %d in %d", in_colour, rows);
    gpointer font;

    if (g_hash_table_lookup_extended(loaded_fonts(), key, NULL, &font))
        return font;
    return keep(key,
                open_installed(NULL, THUMBS_UP, true, (DwFontSize){0, rows, false, in_colour}));
}

const char *dw_font_default_name(int rows)
{
    if (rows >= DW_LEAST_ROWS_FOR_USUAL_FONT)
        return DW_FONT_USUAL;
    if (rows > DW_SIGN_FONT_ROWS || rows == 0)
        return DW_FONT_SMALL;
    if (rows == DW_SIGN_FONT_ROWS)
        return DW_FONT_SIGN;
    return rows == DW_CELL_HEIGHT ? DW_FONT_SHORT : DW_FONT_TINY;
}

static DwFont *open_built_in(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(built_in_fonts); i++)
        if (g_ascii_strcasecmp(name, built_in_fonts[i].name) == 0)
            return built_in_fonts[i].open();
    return NULL;
}

static DwFont *open_default(int rows)
{
    const char *name = dw_font_default_name(rows);
    DwFont *font = open_built_in(name);

    font = font ? font : dw_font_open_bitmap(name);
    if (!font && rows >= DW_LEAST_ROWS_FOR_USUAL_FONT)
        font = dw_font_open_outline_for('A', DW_USUAL_FONT_ROWS);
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

static DwFont *open_named(const char *name, int rows, bool may_be_file, GError **error)
{
    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();
    int pixels;
    g_autofree char *bare = dw_font_split_name(name, &pixels);

    if (!*name)
        return open_default(rows);
    if (open_built_in(name))
        return open_built_in(name);

    if (may_be_file && strchr(bare, ':') && pixels == 0 &&
        g_regex_match_simple(":-?[0-9]+$", name, G_REGEX_RAW, 0) &&
        !g_file_test(name, G_FILE_TEST_IS_REGULAR)) {
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("“%s”: a font’s size must be from 1 to %d dots"), name, DW_MAX_FONT_PIXELS);
        return NULL;
    }

    DwFontSize size = {pixels, rows, false, false};
    if (!may_be_file && strchr(bare, '/')) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("a document from a broker may not open the file “%s”"), name);
        return NULL;
    }
    if (may_be_file && (g_file_test(bare, G_FILE_TEST_IS_REGULAR) || strchr(bare, '/')))
        return open_file(bare, 0, size, error);

    g_autofree char *key = g_strdup_printf("%s in %d", name, rows);
    DwFont *font = g_hash_table_lookup(loaded_fonts(), key);
    if (font)
        return font;
    font = dw_font_open_bitmap(bare);
    font = font ? font : open_installed(bare, 0, false, size);
    if (font)
        return keep(key, font);
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                _("there is no font or file “%s”; “dotwright-cli fonts” lists the fonts"), name);
    return NULL;
}

DwFont *dw_font_open(const char *name, int rows, GError **error)
{
    return open_named(name, rows, true, error);
}

DwFont *dw_font_open_installed(const char *name, int rows, GError **error)
{
    return open_named(name, rows, false, error);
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

    for (size_t i = 0; i < G_N_ELEMENTS(built_in_fonts); i++)
        g_strv_builder_add(names, built_in_fonts[i].name);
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

static bool family_has(const char *name, const gunichar *characters, int count)
{
    FcPattern *wanted = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name, NULL);
    FcObjectSet *fields = FcObjectSetBuild(FC_CHARSET, NULL);
    FcFontSet *set = FcFontList(NULL, wanted, fields);
    FcCharSet *own;
    bool has_all = false;

    for (int i = 0; set && i < set->nfont && !has_all; i++) {
        has_all = FcPatternGetCharSet(set->fonts[i], FC_CHARSET, 0, &own) == FcResultMatch;
        for (int j = 0; j < count && has_all; j++)
            has_all = FcCharSetHasChar(own, characters[j]);
    }
    g_clear_pointer(&set, FcFontSetDestroy);
    FcObjectSetDestroy(fields);
    FcPatternDestroy(wanted);
    return has_all;
}

bool dw_font_covers(const char *name, const char *text)
{
    g_autoptr(GRecMutexLocker) locker = dw_fonts_lock();
    g_autoptr(GArray) letters = g_array_new(FALSE, FALSE, sizeof(gunichar));
    DwFont *font = open_built_in(name);

    font = font ? font : dw_font_open_bitmap(name);
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (!g_unichar_isalnum(character) &&
            g_unichar_type(character) != G_UNICODE_NON_SPACING_MARK)
            continue;
        if (font && !dw_font_glyph(font, character))
            return false;
        g_array_append_val(letters, character);
    }
    return font || family_has(name, (gunichar *)letters->data, (int)letters->len);
}
