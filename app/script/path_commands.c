/* Commands that draw through a list of points. */
#include "draw/path.h"
#include "script/command.h"

/* The lines' lengths together, so that a hostile list is refused quickly. */
#define MOST_PATH_DOTS 100000

GArray *dw_call_points(const DwCall *call, GError **error)
{
    g_auto(GStrv) numbers = g_strsplit(call->text, ",", 2 * DW_MAX_PATH_POINTS + 1);
    g_autoptr(GArray) points = g_array_new(FALSE, TRUE, sizeof(DwPoint));
    guint count = g_strv_length(numbers);
    bool is_sound = count > 0 && count % 2 == 0;
    int length = 0;

    for (guint i = 0; is_sound && i + 1 < count; i += 2) {
        gint64 x = 0;
        gint64 y = 0;
        is_sound = g_ascii_string_to_signed(g_strstrip(numbers[i]), 10, -DW_MAX_PATH_REACH,
                                            DW_MAX_PATH_REACH, &x, NULL) &&
                   g_ascii_string_to_signed(g_strstrip(numbers[i + 1]), 10, -DW_MAX_PATH_REACH,
                                            DW_MAX_PATH_REACH, &y, NULL);

        DwPoint point = {(int)x, (int)y};
        DwPoint last = i > 0 ? g_array_index(points, DwPoint, points->len - 1) : point;
        length += MAX(ABS(point.x - last.x), ABS(point.y - last.y));
        g_array_append_val(points, point);
    }
    if (is_sound && length <= MOST_PATH_DOTS)
        return g_steal_pointer(&points);
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                _("write the points as x,y,x,y and so on: at most %d, within %d of 0,0, and at "
                  "most %d dots from end to end"),
                DW_MAX_PATH_POINTS, DW_MAX_PATH_REACH, MOST_PATH_DOTS);
    return NULL;
}

/* Serves FILLPOLYGON too. */
static bool polygon(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GArray) points = dw_call_points(call, error);

    if (!points)
        return false;

    DwPen pen = dw_session_pen(session);
    dw_draw_polygon(&pen, points, g_str_has_prefix(call->command->name, "FILL"));
    return true;
}

static bool stroke(DwSession *session, DwCall *call, GError **error)
{
    g_autoptr(GArray) points = dw_call_points(call, error);

    if (!points)
        return false;

    DwPen pen = dw_session_pen(session);
    dw_draw_thin_path(&pen, points);
    return true;
}

static bool stamp(DwSession *session, DwCall *call, GError **error)
{
    if (!session->stamp)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("there is no stamp yet; select some dots, then choose Use Selection as "
                         "Stamp, or type TAKESTAMP"));

    g_autoptr(GArray) points = dw_call_points(call, error);
    if (!points)
        return false;

    g_autoptr(DwImage) dots = dw_image_in_colours(session->stamp, session->document->colours, NULL);
    DwPen pen = dw_session_pen(session);
    dw_draw_stamps(&pen, points, dots);
    return true;
}

const DwCommand dw_path_commands[] = {
    {"POLYGON", polygon, N_("Draws a polygon’s outline through x,y,x,y and so on"), {DW_POINTS}},
    {"FILLPOLYGON", polygon, N_("Draws a filled polygon"), {DW_POINTS}},
    {"STROKE",
     stroke,
     N_("Draws a pixel-perfect line through the points, with no doubled corners"),
     {DW_POINTS}},
    {"STAMP", stamp, N_("Draws the stamp at a point, or along several"), {DW_POINTS}},
    {0},
};
