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
    return drag->now.x != drag->start.x || drag->now.y != drag->start.y;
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

#define OUTLINE (DW_TOOL_PAINTS | DW_TOOL_HAS_BRUSH)

/* The keys 0 to 9 and A to F belong to the levels and the palette. */
const DwTool dw_tools[] = {
    {"pencil", N_("Pencil"), "p", OUTLINE | DW_TOOL_FREEHAND, "PUTPIXEL", write_stroke},
    {"eraser", N_("Eraser"), "x", OUTLINE | DW_TOOL_FREEHAND | DW_TOOL_ERASES, "PUTPIXEL",
     write_stroke},
    {"line", N_("Line"), "l", OUTLINE, "LINE", write_line},
    {"text", N_("Text"), "t", DW_TOOL_PAINTS | DW_TOOL_HAS_TEXT, "OUTTEXT", write_text},
    {"rectangle", N_("Rectangle"), "r", OUTLINE, "RECTANGLE", write_box},
    {"bar", N_("Bar"), "<Shift>r", DW_TOOL_PAINTS, "BAR", write_box},
    {"ellipse", N_("Ellipse; Shift makes a circle"), "o", OUTLINE, "ELLIPSE", write_box},
    {"disc", N_("Filled ellipse; Shift makes a circle"), "<Shift>o", DW_TOOL_PAINTS, "FILLELLIPSE",
     write_box},
    {"fill", N_("Flood fill"), "g", DW_TOOL_PAINTS, "FILL", write_point},
    {"gradient", N_("Gradient"), "<Shift>g", DW_TOOL_HAS_END_COLOUR, "GRADIENT", write_gradient},
    {"select", N_("Select a rectangle"), "m", 0, "SELECT", write_select},
    {"wand", N_("Select the same colour"), "w", 0, "SELECTCOLOR", write_select_colour},
    {"move", N_("Move"), "v", 0, "MOVE", write_move},
    {"picker", N_("Pick a colour"), "i", 0, "PICK", write_point},
    {0},
};

const DwTool *dw_tool_find(const char *name)
{
    for (const DwTool *tool = dw_tools; tool->name; tool++)
        if (g_str_equal(tool->name, name))
            return tool;
    return dw_tools;
}

bool dw_drag_erases(const DwDrag *drag)
{
    return drag->erasing || (drag->tool->flags & DW_TOOL_ERASES);
}

char *dw_drag_commands(const DwDrag *drag, const DwSession *session)
{
    return drag->tool->write(drag, session);
}
