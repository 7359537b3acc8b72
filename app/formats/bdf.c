/* Writes the font that is being edited, in Adobe's Glyph Bitmap Distribution Format 2.1. */
#include "formats/format.h"
#include "text/font_editing.h"
#include "text/sign_font.h"

/* At this resolution a point is a dot. */
#define DOTS_AN_INCH 72

static DwBox box_of(const DwGlyph *glyph)
{
    return glyph->dots ? dw_glyph_box(glyph) : (DwBox){0, 0, -1, -1};
}

/* Its width and height, and its lower left corner from the pen, upwards. */
static void print_box(GString *text, const char *keyword, DwBox box)
{
    g_string_append_printf(text, "%s %d %d %d %d\n", keyword, (int)(box.right - box.left + 1),
                           (int)(box.bottom - box.top + 1), (int)box.left, (int)(-box.bottom - 1));
}

static void print_glyph(GString *text, gunichar character, const DwGlyph *glyph, int rows)
{
    g_string_append_printf(text, "STARTCHAR uni%04X\nENCODING %u\nSWIDTH %d 0\nDWIDTH %d 0\n",
                           character, character, 1000 * glyph->advance / rows, glyph->advance);
    print_box(text, "BBX", box_of(glyph));
    g_string_append(text, "BITMAP\n");
    for (int y = 0; glyph->dots && y < glyph->dots->height; y++) {
        for (int x = 0; x < glyph->dots->width; x += 8) {
            unsigned byte = 0;
            for (int bit = 0; bit < 8; bit++)
                byte = byte << 1 | dw_bitmap_has(glyph->dots, x + bit, y);
            g_string_append_printf(text, "%02X", byte);
        }
        g_string_append_c(text, '\n');
    }
    g_string_append(text, "ENDCHAR\n");
}

/* An X font name is plain ASCII, and hyphens part its fields. */
static char *family_for(const char *path)
{
    char *name = g_path_get_basename(path ? path : "font");

    *strchrnul(name, '.') = '\0';
    return g_strcanon(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '_');
}

static GBytes *write_bdf(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    if (!document->font_draft) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("no font is being edited; EDITFONT opens one"));
        return NULL;
    }

    g_autoptr(DwFontDraft) draft = dw_font_draft_settle(document);
    g_autoptr(GArray) characters = dw_font_draft_characters(draft);
    g_autofree char *family = family_for(options->path);
    int rows = MAX(draft->ascent + draft->descent, 1);
    DwBox all = {0, -draft->ascent, 0, draft->descent - 1};
    int64_t advances = 0;
    GString *text = g_string_new("STARTFONT 2.1\n");

    for (guint i = 0; i < characters->len; i++) {
        const DwGlyph *glyph = dw_font_draft_glyph(draft, g_array_index(characters, gunichar, i));
        DwBox box = box_of(glyph);
        all = (DwBox){MIN(all.left, box.left), MIN(all.top, box.top), MAX(all.right, box.right),
                      MAX(all.bottom, box.bottom)};
        advances += glyph->advance;
    }
    g_string_append_printf(
        text, "FONT -Misc-%s-Medium-R-Normal--%d-%d-%d-%d-P-%d-ISO10646-1\nSIZE %d %d %d\n", family,
        rows, 10 * rows, DOTS_AN_INCH, DOTS_AN_INCH, (int)(10 * advances / MAX(characters->len, 1)),
        rows, DOTS_AN_INCH, DOTS_AN_INCH);
    print_box(text, "FONTBOUNDINGBOX", all);
    g_string_append_printf(text,
                           "STARTPROPERTIES %d\n%sFAMILY_NAME \"%s\"\nPIXEL_SIZE %d\n"
                           "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n"
                           "FONT_ASCENT %d\nFONT_DESCENT %d\nENDPROPERTIES\nCHARS %u\n",
                           6 + draft->has_thai_beside,
                           draft->has_thai_beside ? DW_THAI_BESIDE_PROPERTY " 1\n" : "", family,
                           rows, draft->ascent, draft->descent, characters->len);
    for (guint i = 0; i < characters->len; i++) {
        gunichar character = g_array_index(characters, gunichar, i);
        print_glyph(text, character, dw_font_draft_glyph(draft, character), rows);
    }
    return g_string_free_to_bytes(g_string_append(text, "ENDFONT\n"));
}

const DwFormat dw_format_bdf = {
    .extension = "bdf",
    .title = N_("BDF font"),
    .holds_frames = true,
    .write = write_bdf,
};
