/* Commands that change colours: of dots, of the whole document, and of its palette. */
#include "base/files.h"
#include "document/colour_text.h"
#include "document/palette.h"
#include "script/command.h"

const char *const dw_colours_words[] = {
    [DW_COLOURS_RED_GREEN] = "16", [DW_COLOURS_MONO] = "1", [DW_COLOURS_RGB] = "RGB", NULL};

typedef struct {
    bool inverts;
    DwColour from;
    DwColour to;
} Recolouring;

static DwColour recoloured(const Recolouring *change, DwColourMode colours, DwColour dot)
{
    if (change->inverts)
        return colours == DW_COLOURS_RGB ? ~dot | DW_BLACK
                                         : dw_level_colour(DW_LEVEL_MAX - dw_nearest_level(dot));
    return dot == change->from ? change->to : dot;
}

static bool recolour(DwSession *session, const DwCall *call, const Recolouring *change)
{
    const DwBitmap *selection = session->place.selection;
    DwColourMode colours = session->document->colours;
    DwFrameRange range = dw_call_frames(call, session);

    session->has_drawn = true;
    for (int frame = range.first; frame < range.end; frame++) {
        DwImage *cel = dw_document_edit_cel(session->document, frame, session->place.layer);
        for (size_t i = 0, area = dw_image_area(cel); i < area; i++)
            if (!selection || selection->dots[i])
                cel->dots[i] = recoloured(change, colours, cel->dots[i]);
    }
    return true;
}

static bool invert(DwSession *session, DwCall *call, GError **error)
{
    return recolour(session, call, &(Recolouring){.inverts = true});
}

static bool replace(DwSession *session, DwCall *call, GError **error)
{
    return recolour(
        session, call,
        &(Recolouring){false, dw_call_colour(call, 0, session), dw_call_colour(call, 1, session)});
}

static bool set_colours(DwSession *session, DwCall *call, GError **error)
{
    DwColourMode colours = (DwColourMode)call->values[0];
    int64_t lost = 0;

    for (int layer = 0; colours != DW_COLOURS_RGB && layer < session->document->layer_count;
         layer++)
        if (session->document->layers[layer].transparency > 0) {
            dw_session_note(session, _("only full colour has opacity, so the dots keep the colours "
                                       "in which they showed\n"));
            break;
        }
    if (dw_document_cut_under_dark(session->document, colours) > 0)
        dw_session_note(session, _("only full colour has a black that covers, so what it hid in "
                                   "lower layers is erased\n"));
    if (!dw_document_set_colours(session->document, colours, &lost, error))
        return false;
    if (lost > 0)
        dw_session_note(
            session,
            _("blue and very dim dots have gone dark, since the 16 levels are of red and green\n"));
    return true;
}

static bool set_palette(DwSession *session, DwCall *call, GError **error)
{
    g_auto(GStrv) words =
        g_strsplit_set(call->text ? call->text : "", ", \t", DW_MAX_PALETTE_COLOURS * 4);
    g_autoptr(GArray) colours = g_array_new(FALSE, FALSE, sizeof(DwColour));

    for (char **word = words;
         *word && !g_str_equal(*word, "#") && colours->len <= DW_MAX_PALETTE_COLOURS; word++) {
        DwColour colour;
        if (!**word)
            continue;
        if (!dw_colour_parse(*word, &colour, error))
            return false;
        colour |= DW_BLACK;
        g_array_append_val(colours, colour);
    }
    return dw_document_set_palette(session->document, (DwColour *)colours->data, colours->len,
                                   error);
}

static bool load_palette(DwSession *session, DwCall *call, GError **error)
{
    g_autofree char *label = dw_file_label(call->text);
    g_autofree char *text = dw_file_read_text(call->text, NULL, error);
    g_autoptr(GArray) colours = text ? dw_palette_parse(text, label, error) : NULL;

    return colours && dw_document_set_palette(session->document, (DwColour *)colours->data,
                                              colours->len, error);
}

const DwCommand dw_colour_commands[] = {
    {"COLORS",
     set_colours,
     N_("Gives the document 16 levels, one colour, or full colour"),
     {DW_WORD("count", dw_colours_words)}},
    {"PALETTE",
     set_palette,
     N_("Sets the palette; with no colours, to the usual one"),
     {DW_OPTIONAL_TEXT("colours")}},
    {"LOADPALETTE",
     load_palette,
     N_("Takes the palette from a .gpl or .hex file"),
     {{.name = "file", .kind = DW_PARAMETER_FILE}}},
    {0},
};

const DwCommand dw_recolour_commands[] = {
    {"INVERT",
     invert,
     N_("Turns each level n into 15 − n, and each colour into its opposite"),
     {DW_ALL_FRAMES}},
    {"REPLACE",
     replace,
     N_("Turns one colour into another"),
     {DW_COLOUR("from"), DW_COLOUR("to"), DW_ALL_FRAMES}},
    {0},
};
