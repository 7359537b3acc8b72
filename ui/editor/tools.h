/* The table of tools. A tool only turns a drag into commands. */
#pragma once

#include "draw/path.h"
#include "script/session.h"

typedef struct DwTool DwTool;

typedef struct {
    const DwTool *tool;
    /* Where it began, where it was last, and where it is. */
    DwPoint start;
    DwPoint last;
    DwPoint now;
    /* Of DwPoint: the places that it has passed, or for a polygon its corners so far. */
    GArray *path;
    /* Keep to squares, circles and multiples of 45°. */
    bool constrained;
    bool erasing;
    /* What the text tool writes, and the colour at which a gradient ends. */
    const char *text;
    DwColour end_colour;
} DwDrag;

typedef enum {
    /* Each move adds to what the drag has done; for the others it starts afresh. */
    DW_TOOL_FREEHAND = 1 << 0,
    DW_TOOL_PAINTS = 1 << 1,
    DW_TOOL_ERASES = 1 << 2,
    DW_TOOL_HAS_BRUSH = 1 << 3,
    DW_TOOL_HAS_TEXT = 1 << 4,
    DW_TOOL_HAS_END_COLOUR = 1 << 5,
    DW_TOOL_HAS_PATH = 1 << 6,
    /* Each click adds a corner, until one lands on the first or the last. */
    DW_TOOL_HAS_CORNERS = 1 << 7,
    DW_TOOL_SELECTS = 1 << 8,
} DwToolFlags;

struct DwTool {
    const char *name;
    const char *title;
    const char *key;
    DwToolFlags flags;
    const char *command;
    char *(*write)(const DwDrag *drag, const DwSession *session);
};

/* Ends with an empty row. */
extern const DwTool dw_tools[];

/* An unknown name gives the pencil. */
const DwTool *dw_tool_find(const char *name);
/* The commands that the drag equals, a line each. */
char *dw_drag_commands(const DwDrag *drag, const DwSession *session);
bool dw_drag_is_at(const DwDrag *drag, DwPoint point);
bool dw_drag_erases(const DwDrag *drag);
