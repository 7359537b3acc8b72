/* Commands for the selection and the clipboard. */
#include "script/command.h"

#include "draw/transform.h"

static bool adopt_selection(DwSession *session, DwImage *selection)
{
    if (selection && dw_image_is_blank(selection))
        g_clear_pointer(&selection, dw_image_unref);
    dw_session_select(session, selection);
    return true;
}

static bool select_box(DwSession *session, DwCall *call, GError **error)
{
    DwPen pen = {.image = dw_image_new(session->document->width, session->document->height),
                 .level = 1};

    dw_pen_fill(&pen, call->count > 0 ? dw_call_box(call) : dw_box(0, 0, DW_MAX_SIDE, DW_MAX_SIDE));
    return adopt_selection(session, pen.image);
}

static bool select_level(DwSession *session, DwCall *call, GError **error)
{
    DwImage *selection = dw_image_copy(dw_session_cel(session));
    uint8_t level = dw_document_paint_level(session->document, call->values[0]);

    for (size_t i = 0, area = dw_image_area(selection); i < area; i++)
        selection->dots[i] = selection->dots[i] == level;
    return adopt_selection(session, selection);
}

static bool deselect(DwSession *session, DwCall *call, GError **error)
{
    return adopt_selection(session, NULL);
}

static bool move(DwSession *session, DwCall *call, GError **error)
{
    DwFloatingSelection *floating = dw_session_lift(session);

    floating->x += call->values[0];
    floating->y += call->values[1];
    dw_session_put_down(session, floating, session->place.selection != NULL);
    return true;
}

static bool erase(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(DwFloatingSelection) floating = dw_session_lift(session);

    dw_session_set_cel(session, dw_image_ref(floating->ground));
    return true;
}

static bool copy(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(DwFloatingSelection) floating =
        dw_floating_lift(dw_session_cel(session), session->place.selection);

    dw_session_set_clipboard(session, floating->dots);
    session->copied_x = (int)floating->x;
    session->copied_y = (int)floating->y;
    if (session->host->copied)
        session->host->copied(session);
    return true;
}

static bool cut(DwSession *session, DwCall *call, GError **error)
{
    return copy(session, call, error) && erase(session, call, error);
}

static bool paste(DwSession *session, DwCall *call, GError **error)
{
    if (!session->clipboard)
        return dw_fail(error, DW_ERROR_INVALID, _("there is nothing to paste; use COPY first"));

    DwFloatingSelection *floating =
        dw_floating_new(dw_session_cel(session), session->clipboard,
                        call->count > 0 ? call->values[0] : session->copied_x,
                        call->count > 0 ? call->values[1] : session->copied_y);
    for (size_t i = 0, area = dw_image_area(floating->dots); i < area; i++)
        floating->dots->dots[i] =
            dw_document_paint_level(session->document, floating->dots->dots[i]);
    dw_session_put_down(session, floating, true);
    return true;
}

const DwCommand dw_select_commands[] = {
    {"SELECT",
     select_box,
     N_("Selects a rectangle; drawing then stays inside it"),
     {DW_TWO_POINTS}},
    {"SELECTCOLOR", select_level, N_("Selects the dots of one level"), {DW_LEVEL_NUMBER("level")}},
    {"SELECTALL", select_box, N_("Selects the whole canvas"), {{0}}},
    {"DESELECT", deselect, N_("Ends the selection"), {{0}}},
    {"MOVE",
     move,
     N_("Moves the selected dots, or all"),
     {DW_COORDINATE("dx"), DW_COORDINATE("dy")}},
    {"ERASE", erase, N_("Removes the selected dots, or all"), {{0}}},
    {"CUT", cut, N_("Copies the selected dots, or all, and removes them"), {{0}}},
    {"COPY", copy, N_("Copies the selected dots, or all"), {{0}}},
    {"PASTE",
     paste,
     N_("Pastes at x,y, or where the dots were copied from"),
     {DW_OPTIONAL_NUMBER("x", INT32_MIN, INT32_MAX), DW_COORDINATE("y")}},
    {0},
};
