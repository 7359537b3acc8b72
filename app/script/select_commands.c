/* Commands for the selection and the clipboard. */
#include "script/command.h"

#include "draw/fill.h"
#include "draw/path.h"
#include "draw/transform.h"

static bool adopt_selection(DwSession *session, DwBitmap *selection)
{
    if (selection && !dw_bitmap_bounds(selection, &(DwBox){0}))
        g_clear_pointer(&selection, dw_bitmap_unref);
    dw_session_select(session, selection);
    return true;
}

static bool select_box(DwSession *session, DwCall *call, GError **error)
{
    DwBitmap *selection = dw_bitmap_new(session->document->width, session->document->height);

    dw_bitmap_fill(selection,
                   call->count > 0 ? dw_call_box(call) : dw_box(0, 0, DW_MAX_SIDE, DW_MAX_SIDE),
                   true);
    return adopt_selection(session, selection);
}

static bool select_colour(DwSession *session, DwCall *call, GError **error)
{
    const DwImage *cel = dw_session_cel(session);
    DwBitmap *selection = dw_bitmap_new(cel->width, cel->height);
    DwColour colour = dw_call_colour(call, 0, session);

    for (size_t i = 0, area = dw_image_area(cel); i < area; i++)
        selection->dots[i] = cel->dots[i] == colour;
    return adopt_selection(session, selection);
}

static bool select_area(DwSession *session, DwCall *call, GError **error)
{
    /* No dot has this colour, nor that which the flood uses for itself. */
    const DwColour marker = 2;
    g_autoptr(DwImage) marked = dw_image_copy(dw_session_cel(session));
    DwBitmap *selection = dw_bitmap_new(marked->width, marked->height);

    dw_draw_flood(&(DwPen){marked, .colour = marker}, call->values[0], call->values[1]);
    for (size_t i = 0, area = dw_image_area(marked); i < area; i++)
        selection->dots[i] = marked->dots[i] == marker;
    return adopt_selection(session, selection);
}

static bool select_polygon(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GArray) points = dw_call_points(call, error);
    g_autoptr(DwImage) shape = dw_image_new(session->document->width, session->document->height);

    if (!points)
        return false;
    dw_draw_polygon(&(DwPen){shape, .colour = DW_BLACK}, points, true);
    return adopt_selection(session, dw_bitmap_from_image(shape));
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

    g_autoptr(DwImage) dots =
        dw_image_in_colours(session->clipboard, session->document->colours, NULL);
    DwFloatingSelection *floating = dw_floating_new(
        dw_session_cel(session), dots, call->count > 0 ? call->values[0] : session->copied_x,
        call->count > 0 ? call->values[1] : session->copied_y);
    dw_session_put_down(session, floating, true);
    return true;
}

const DwCommand dw_select_commands[] = {
    {"SELECT",
     select_box,
     N_("Selects a rectangle; drawing then stays inside it"),
     {DW_TWO_POINTS}},
    {"SELECTCOLOR", select_colour, N_("Selects the dots of one colour"), {DW_COLOUR("colour")}},
    {"SELECTAREA", select_area, N_("Selects the dots of one colour that touch x,y"), {DW_POINT}},
    {"SELECTPOLYGON",
     select_polygon,
     N_("Selects what lies within the points, as a lasso does"),
     {DW_POINTS}},
    {"SELECTALL", select_box, N_("Selects the whole canvas"), {{0}}},
    {"DESELECT", deselect, N_("Ends the selection"), {{0}}},
    {"COPY", copy, N_("Copies the selected dots, or all"), {{0}}},
    {0},
};

const DwCommand dw_lift_commands[] = {
    {"MOVE",
     move,
     N_("Moves the selected dots, or all"),
     {DW_COORDINATE("dx"), DW_COORDINATE("dy")}},
    {"ERASE", erase, N_("Removes the selected dots, or all"), {{0}}},
    {"CUT", cut, N_("Copies the selected dots, or all, and removes them"), {{0}}},
    {"PASTE",
     paste,
     N_("Pastes at x,y, or where the dots were copied from"),
     {DW_OPTIONAL_NUMBER("x", INT32_MIN, INT32_MAX), DW_COORDINATE("y")}},
    {0},
};
