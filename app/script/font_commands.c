/* Commands that edit a font. The drawing commands work on its glyph, and SAVE writes it as BDF. */
#include "script/command.h"

#include "text/font_editing.h"
#include "text/font_library.h"

static bool show_canvas(DwSession *session, DwDocument *canvas)
{
    if (!canvas)
        return false;
    dw_session_set_document(session, canvas);
    session->place.layer = DW_GLYPH_INK_LAYER;
    return true;
}

static bool edit_font(DwSession *session, DwCall *call, GError **error)
{
    DwFont *font = dw_font_open(call->text ? call->text : DW_FONT_SIGN, DW_USUAL_FONT_ROWS, error);
    g_autoptr(DwFontDraft) draft = font ? dw_font_draft_open(font) : NULL;

    return draft &&
           show_canvas(session,
                       dw_font_canvas_new(draft, dw_font_draft_first_character(draft, ""), error));
}

static bool need_draft(const DwSession *session, GError **error)
{
    return session->document->font_draft ||
           dw_fail(error, DW_ERROR_INVALID, _("no font is being edited; EDITFONT opens one"));
}

static bool go_to_glyph(DwSession *session, DwCall *call, GError **error)
{
    gunichar character;

    if (!need_draft(session, error) || !dw_character_parse(call->text, &character, error))
        return false;

    g_autoptr(DwFontDraft) draft = dw_font_draft_settle(session->document);
    return show_canvas(session, dw_font_canvas_new(draft, character, error));
}

static bool set_advance(DwSession *session, DwCall *call, GError **error)
{
    return need_draft(session, error) &&
           show_canvas(session,
                       dw_font_canvas_with_advance(session->document, call->values[0], error));
}

const DwCommand dw_font_commands[] = {
    {"EDITFONT",
     edit_font,
     N_("Replaces the document with a font, to edit its glyphs"),
     {DW_OPTIONAL_FILE("font")}},
    {"GLYPH",
     go_to_glyph,
     N_("Works on the glyph of a letter, or of a code such as U+0E01"),
     {{.name = "letter", .kind = DW_PARAMETER_TEXT}}},
    {"GLYPHWIDTH",
     set_advance,
     N_("Sets how many columns this glyph takes, with the gap after it"),
     {DW_NUMBER("columns", 0, DW_MAX_SIDE)}},
    {0},
};
