#include "marquee/current.h"

#include "widgets/dialogs.h"

const DwMessage *dw_current_message(DwEditor *editor)
{
    static DwMessage *blank;
    const DwSession *session = dw_editor_session(editor);

    if (!blank)
        blank = dw_message_new("");
    return session->document->messages
               ? session->document->messages->pdata[dw_session_message(session)]
               : blank;
}

DwRaster dw_current_raster(DwEditor *editor)
{
    const DwSession *session = dw_editor_session(editor);

    return dw_sign_message_raster(&session->sign, session->document);
}

/* A side zone is mostly for a clock or a label, which should stand and fit. */
char *dw_commands_for_new_message(DwEditor *editor, int zone)
{
    if (zone == 1)
        return g_strdup("NEWMESSAGE\nMESSAGEZONE 1");
    return g_strdup_printf("NEWMESSAGE\nMESSAGEZONE %d\nMESSAGEOVERFLOW shrink\n"
                           "MESSAGEEFFECT still\nMESSAGETIME %d,%d",
                           zone, dw_current_message(editor)->step_ms, DW_READING_PAUSE_MS);
}

bool dw_current_offers_any_colour(DwEditor *editor)
{
    DwColourMode colours = dw_current_raster(editor).colours;

    return colours == DW_COLOURS_RGB ||
           (colours == DW_COLOURS_RED_GREEN && dw_editor_session(editor)->sign.kind == DW_SIGN_ANY);
}

void dw_run_with_colour(DwEditor *editor, gpointer widget, DwColour colour, const char *commands)
{
    DwColourMode colours = dw_editor_document(editor)->colours;
    bool converts = dw_current_offers_any_colour(editor) && dw_colour_is_lit(colour) &&
                    (colours == DW_COLOURS_MONO ||
                     (colours == DW_COLOURS_RED_GREEN && !dw_colour_is_level(colour)));

    if (dw_editor_run(editor, "%s%s", converts ? "COLORS RGB\n" : "", commands) && converts)
        dw_show_toast(widget, "%s", _("The document is now in full colour"));
}
