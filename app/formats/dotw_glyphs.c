#include "formats/dotw_messages.h"

#include "formats/dotw_members.h"
#include "formats/row_text.h"
#include "marquee/show.h"
#include "text/font_library.h"

/* A glyph is one string, so that a long text adds few lines: its advance, left and top, then its
 * rows. */
#define ROW_END '/'

static json_object *print_glyph(const DwGlyph *glyph)
{
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_printf(text, "%d %d %d ", glyph->advance, glyph->left, glyph->top);
    for (int y = 0; glyph->dots && y < glyph->dots->height; y++) {
        for (int x = 0; !glyph->picture && x < glyph->dots->width; x++)
            g_string_append_c(text, DW_DOT(glyph->dots, x, y) ? 'o' : '-');
        if (glyph->picture)
            dw_row_print(glyph->picture, y, DW_COLOURS_RGB, text);
        g_string_append(text, glyph->picture ? " " : "");
        g_string_append_c(text, ROW_END);
    }
    return json_object_new_string(text->str);
}

static void add_font(json_object *entry, const DwCarriedFont *font)
{
    g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(font->glyphs), (GCompareFunc)strcmp);

    dw_member_add(entry, "name", json_object_new_string(font->name));
    dw_member_add(entry, "rows", json_object_new_int(font->rows));
    dw_member_add(entry, "in_colour", json_object_new_boolean(font->in_colour));
    dw_member_add(entry, "ascent", json_object_new_int(font->ascent));
    dw_member_add(entry, "descent", json_object_new_int(font->descent));

    json_object *glyphs = dw_member_add(entry, "glyphs", json_object_new_object());
    for (GList *key = keys; key; key = key->next)
        dw_member_add(glyphs, key->data, print_glyph(g_hash_table_lookup(font->glyphs, key->data)));
}

static bool is_named(const DwDocument *document, const char *font)
{
    for (int i = 0; i < dw_document_message_count(document); i++)
        if (g_str_equal(((DwMessage *)document->messages->pdata[i])->font, font))
            return true;
    return false;
}

/* Nothing here could draw these again. */
static void keep_missing_fonts(const DwDocument *document, GPtrArray *record)
{
    for (guint i = 0; document->carried_fonts && i < document->carried_fonts->len; i++) {
        const DwCarriedFont *old = document->carried_fonts->pdata[i];
        GHashTableIter glyphs;
        gpointer text;
        gpointer glyph;

        if (!is_named(document, old->name) || dw_font_open(old->name, old->rows, NULL))
            continue;

        DwCarriedFont *kept = dw_carried_fonts_add(record, old->name, old->rows, old->in_colour);
        kept->ascent = old->ascent;
        kept->descent = old->descent;
        for (g_hash_table_iter_init(&glyphs, old->glyphs);
             g_hash_table_iter_next(&glyphs, &text, &glyph);)
            dw_carried_font_put(kept, text, glyph);
    }
}

void dw_dotw_add_glyphs(json_object *root, const DwDocument *document, const DwSign *sign)
{
    if (!document->messages)
        return;

    g_autoptr(GPtrArray) record = dw_carried_fonts_new();
    DwRaster own = dw_sign_message_raster(NULL, document);
    DwRaster chosen = dw_sign_message_raster(sign, document);
    json_object *list = NULL;

    keep_missing_fonts(document, record);
    dw_show_record_glyphs(document, own, record);
    if (!dw_raster_equal(own, chosen))
        dw_show_record_glyphs(document, chosen, record);
    for (guint i = 0; i < record->len; i++) {
        const DwCarriedFont *font = record->pdata[i];
        if (g_hash_table_size(font->glyphs) == 0)
            continue;
        list = list ? list : dw_member_add(root, DW_DOTW_GLYPHS, json_object_new_array());
        add_font(dw_member_append(list, json_object_new_object()), font);
    }
}

static bool scan_number(const char **text, int least, int *number)
{
    char *end;
    int64_t value = g_ascii_strtoll(*text, &end, 10);
    bool is_sound = end != *text && *end == ' ' && value >= least && value <= DW_MAX_GLYPH_SIDE;

    *number = (int)value;
    *text = end + is_sound;
    return is_sound;
}

static bool scan_row(const char **text, DwImage *image, int y, bool is_picture)
{
    if (is_picture && dw_row_scan(image, y, DW_COLOURS_RGB, text) != image->width)
        return false;
    for (int x = 0; !is_picture && x < image->width; x++, (*text)++) {
        if (g_ascii_tolower(**text) != 'o' && **text != '-')
            return false;
        DW_DOT(image, x, y) = **text == '-' ? DW_CLEAR : DW_AMBER;
    }
    *text += is_picture && **text == ' ';
    return **text && *(*text)++ == ROW_END;
}

static DwGlyph *scan_glyph(const char *text)
{
    DwGlyph place = {0};
    size_t height = 0;

    if (!scan_number(&text, 0, &place.advance) ||
        !scan_number(&text, -DW_MAX_GLYPH_SIDE, &place.left) ||
        !scan_number(&text, -DW_MAX_GLYPH_SIDE, &place.top))
        return NULL;
    if (!*text)
        return dw_glyph_new(NULL, 0, 0, place.advance);
    for (const char *end = text; *end; end++)
        height += *end == ROW_END;

    const char *row_end = strchrnul(text, ROW_END);
    bool is_picture = *text == '#' || *text == '.';
    size_t width =
        is_picture ? (size_t)dw_row_count_rgb(text, row_end - 1) : (size_t)(row_end - text);
    if (MIN(width, height) == 0 || MAX(width, height) > DW_MAX_GLYPH_SIDE ||
        width * height > strlen(text))
        return NULL;

    g_autoptr(DwImage) image = dw_image_new((int)width, (int)height);
    for (int y = 0; y < image->height; y++)
        if (!scan_row(&text, image, y, is_picture))
            return NULL;

    DwGlyph *glyph = dw_glyph_new_for_picture(image, place.left, place.top, place.advance);
    if (!is_picture)
        g_clear_pointer(&glyph->picture, dw_image_unref);
    return glyph;
}

static bool read_font(json_object *entry, GPtrArray *fonts, GError **error)
{
    g_autofree char *name = g_strdup("");
    DwCarriedFont read = {.rows = 0, .ascent = -1};
    json_object *in_colour;
    json_object *glyphs;

    if (!dw_member_get_text(entry, "name", &name, error) ||
        !dw_member_get_int(entry, "rows", 1, DW_MAX_SIDE, &read.rows, error) ||
        !dw_member_get_int(entry, "ascent", 0, DW_MAX_GLYPH_SIDE, &read.ascent, error) ||
        !dw_member_get_int(entry, "descent", 0, DW_MAX_GLYPH_SIDE, &read.descent, error) ||
        !dw_member_get(entry, "in_colour", json_type_boolean, &in_colour, error) ||
        !dw_member_get(entry, "glyphs", json_type_object, &glyphs, error))
        return false;

    DwCarriedFont *font = dw_carried_fonts_add(fonts, name, read.rows,
                                               in_colour && json_object_get_boolean(in_colour));
    font->ascent = read.ascent;
    font->descent = read.descent;
    if (!glyphs)
        return true;
    json_object_object_foreach(glyphs, text, drawing)
    {
        g_autoptr(DwGlyph) glyph = json_object_is_type(drawing, json_type_string)
                                       ? scan_glyph(json_object_get_string(drawing))
                                       : NULL;
        if (!glyph || !g_utf8_validate(text, -1, NULL))
            return dw_fail(
                error, DW_ERROR_INVALID,
                _("a glyph must be its advance, left and top, and then rows of one length"));
        dw_carried_font_put(font, text, glyph);
    }
    return true;
}

bool dw_dotw_read_glyphs(json_object *root, DwDocument *document, GError **error)
{
    g_autoptr(GPtrArray) fonts = dw_carried_fonts_new();
    json_object *list;

    if (!dw_member_get(root, DW_DOTW_GLYPHS, json_type_array, &list, error))
        return false;
    if (dw_json_length(list) > DW_MAX_CARRIED_FONTS)
        return dw_fail(error, DW_ERROR_LIMIT, _("a document carries at most %d fonts"),
                       DW_MAX_CARRIED_FONTS);
    for (size_t i = 0; i < dw_json_length(list); i++)
        if (!read_font(json_object_array_get_idx(list, i), fonts, error)) {
            g_prefix_error(error, "“%s”: ", DW_DOTW_GLYPHS);
            return false;
        }
    if (fonts->len > 0)
        document->carried_fonts = g_steal_pointer(&fonts);
    return true;
}
