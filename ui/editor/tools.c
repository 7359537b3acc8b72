#include "editor/tools.h"

#include "document/colour_text.h"
#include "script/parser.h"

static DwPoint end_of(const DwDrag *drag, bool may_be_straight)
{
    int dx = drag->now.x - drag->start.x;
    int dy = drag->now.y - drag->start.y;
    int side = MAX(ABS(dx), ABS(dy));

    if (!drag->constrained)
        return drag->now;
    return (DwPoint){drag->start.x + (may_be_straight && 2 * ABS(dx) < side ? 0
                                      : dx < 0                              ? -side
                                                                            : side),
                     drag->start.y + (may_be_straight && 2 * ABS(dy) < side ? 0
                                      : dy < 0                              ? -side
                                                                            : side)};
}

static char *between(const char *command, DwPoint from, DwPoint to)
{
    return g_strdup_printf("%s %d,%d,%d,%d", command, from.x, from.y, to.x, to.y);
}

static char *write_point(const DwDrag *drag, const DwSession *session)
{
    return g_strdup_printf("%s %d,%d", drag->tool->command, drag->now.x, drag->now.y);
}

static char *write_stroke(const DwDrag *drag, const DwSession *session)
{
    bool adjoins = ABS(drag->now.x - drag->last.x) <= 1 && ABS(drag->now.y - drag->last.y) <= 1;

    return adjoins ? write_point(drag, session) : between("LINE", drag->last, drag->now);
}

static char *write_stamp(const DwDrag *drag, const DwSession *session)
{
    return dw_drag_is_at(drag, drag->last) ? write_point(drag, session)
                                           : between(drag->tool->command, drag->last, drag->now);
}

static char *write_path(const DwDrag *drag, const DwSession *session)
{
    GString *line = g_string_new(drag->tool->command);
    DwPoint point = drag->start;

    for (guint i = 0; i < drag->path->len; i++) {
        point = g_array_index(drag->path, DwPoint, i);
        g_string_append_printf(line, "%c%d,%d", i > 0 ? ',' : ' ', point.x, point.y);
    }
    if (!dw_drag_is_at(drag, point))
        g_string_append_printf(line, ",%d,%d", drag->now.x, drag->now.y);
    return g_string_free(line, FALSE);
}

static char *write_line(const DwDrag *drag, const DwSession *session)
{
    return between(drag->tool->command, drag->start, end_of(drag, true));
}

static char *write_box(const DwDrag *drag, const DwSession *session)
{
    return between(drag->tool->command, drag->start, end_of(drag, false));
}

static char *write_gradient(const DwDrag *drag, const DwSession *session)
{
    g_autofree char *line = write_line(drag, session);

    return g_strjoin(",", line,
                     dw_colour_argument(session->document->colours, session->colour).text,
                     dw_colour_argument(session->document->colours, drag->end_colour).text, NULL);
}

static char *write_text(const DwDrag *drag, const DwSession *session)
{
    g_autofree char *point = write_point(drag, session);
    g_autofree char *text = dw_quote_text(drag->text);

    return g_strjoin(",", point, text, NULL);
}

static bool has_moved(const DwDrag *drag)
{
    return !dw_drag_is_at(drag, drag->start);
}

static char *write_move(const DwDrag *drag, const DwSession *session)
{
    DwPoint end = end_of(drag, true);

    return has_moved(drag)
               ? g_strdup_printf("MOVE %d,%d", end.x - drag->start.x, end.y - drag->start.y)
               : g_strdup("");
}

static bool starts_in_selection(const DwDrag *drag, const DwBitmap *selection)
{
    return selection && dw_bitmap_has(selection, drag->start.x, drag->start.y);
}

static char *write_select(const DwDrag *drag, const DwSession *session)
{
    if (!has_moved(drag))
        return g_strdup(session->place.selection ? "DESELECT" : "");
    return (starts_in_selection(drag, session->place.selection) ? write_move : write_box)(drag,
                                                                                          session);
}

static char *write_select_colour(const DwDrag *drag, const DwSession *session)
{
    const DwImage *cel = dw_session_cel(session);

    if (starts_in_selection(drag, session->place.selection))
        return write_select(drag, session);
    if (!dw_image_contains(cel, drag->start.x, drag->start.y))
        return g_strdup("DESELECT");
    return g_strdup_printf(
        "SELECTCOLOR %s",
        dw_colour_argument(session->document->colours, DW_DOT(cel, drag->start.x, drag->start.y))
            .text);
}

static char *write_select_area(const DwDrag *drag, const DwSession *session)
{
    return starts_in_selection(drag, session->place.selection)
               ? write_select(drag, session)
               : g_strdup_printf("SELECTAREA %d,%d", drag->start.x, drag->start.y);
}

static char *write_lasso(const DwDrag *drag, const DwSession *session)
{
    return (drag->path->len < 2 || starts_in_selection(drag, session->place.selection)
                ? write_select
                : write_path)(drag, session);
}

#define OUTLINE (DW_TOOL_PAINTS | DW_TOOL_HAS_BRUSH)

/* In rows of three. The keys 0 to 9 and A to F belong to the levels and the palette. */
const DwTool dw_tools[] = {
    {"pencil", N_("Pencil"), "p", OUTLINE | DW_TOOL_FREEHAND, "PUTPIXEL", write_stroke},
    {"perfect", N_("Pixel-perfect pencil, with no doubled corners"), "<Shift>p",
     OUTLINE | DW_TOOL_HAS_PATH, "STROKE", write_path},
    {"eraser", N_("Eraser"), "x", OUTLINE | DW_TOOL_FREEHAND | DW_TOOL_ERASES, "PUTPIXEL",
     write_stroke},
    {"line", N_("Line"), "l", OUTLINE, "LINE", write_line},
    {"text", N_("Text"), "t", DW_TOOL_PAINTS | DW_TOOL_HAS_TEXT, "OUTTEXT", write_text},
    {"stamp", N_("Stamp; Ctrl+B makes one of the selection"), "u",
     DW_TOOL_PAINTS | DW_TOOL_FREEHAND, "STAMP", write_stamp},
    {"rectangle", N_("Rectangle"), "r", OUTLINE, "RECTANGLE", write_box},
    {"ellipse", N_("Ellipse; Shift makes a circle"), "o", OUTLINE, "ELLIPSE", write_box},
    {"polygon", N_("Polygon; click each corner, and the last one twice"), "y",
     OUTLINE | DW_TOOL_HAS_CORNERS, "POLYGON", write_path},
    {"bar", N_("Bar"), "<Shift>r", DW_TOOL_PAINTS, "BAR", write_box},
    {"disc", N_("Filled ellipse; Shift makes a circle"), "<Shift>o", DW_TOOL_PAINTS, "FILLELLIPSE",
     write_box},
    {"patch", N_("Filled polygon; click each corner, and the last one twice"), "<Shift>y",
     DW_TOOL_PAINTS | DW_TOOL_HAS_CORNERS, "FILLPOLYGON", write_path},
    {"fill", N_("Flood fill"), "g", DW_TOOL_PAINTS, "FILL", write_point},
    {"gradient", N_("Gradient"), "<Shift>g", DW_TOOL_HAS_END_COLOUR, "GRADIENT", write_gradient},
    {"picker", N_("Pick a colour"), "i", 0, "PICK", write_point},
    {"select", N_("Select a rectangle"), "m", DW_TOOL_SELECTS, "SELECT", write_select},
    {"lasso", N_("Lasso"), "q", DW_TOOL_SELECTS | DW_TOOL_HAS_PATH, "SELECTPOLYGON", write_lasso},
    {"move", N_("Move"), "v", DW_TOOL_SELECTS, "MOVE", write_move},
    {"wand", N_("Select the same colour"), "w", DW_TOOL_SELECTS, "SELECTCOLOR",
     write_select_colour},
    {"area", N_("Select what touches and has the same colour"), "<Shift>w", DW_TOOL_SELECTS,
     "SELECTAREA", write_select_area},
    {0},
};

const DwTool *dw_tool_find(const char *name)
{
    for (const DwTool *tool = dw_tools; tool->name; tool++)
        if (g_str_equal(tool->name, name))
            return tool;
    return dw_tools;
}

bool dw_drag_is_at(const DwDrag *drag, DwPoint point)
{
    return drag->now.x == point.x && drag->now.y == point.y;
}

bool dw_drag_erases(const DwDrag *drag)
{
    return drag->erasing || (drag->tool->flags & DW_TOOL_ERASES);
}

char *dw_drag_commands(const DwDrag *drag, const DwSession *session)
{
    return drag->tool->write(drag, session);
}
