/* The table of the editor's operations. Nearly all are a command with a name and a key. */
#pragma once

#include "editor/canvas.h"

typedef struct {
    GtkWindow *window;
    DwEditor *editor;
    DwCanvas *canvas;
    /* Whether transforms change every frame. */
    bool all_frames;
} DwWorkplace;

/* What must hold for an operation to be enabled. */
typedef enum {
    DW_NEEDS_NOTHING,
    DW_NEEDS_UNDO,
    DW_NEEDS_REDO,
    DW_NEEDS_SELECTION,
    DW_NEEDS_DOTS_OR_FRAMES,
    DW_NEEDS_FRAMES,
    DW_NEEDS_EARLIER_FRAME,
    DW_NEEDS_LATER_FRAME,
    DW_NEEDS_MODE,
    DW_NEEDS_FULL_COLOUR,
    DW_NEEDS_LAYERS,
    DW_NEEDS_LAYER_BELOW,
    DW_NEEDS_LAYER_ABOVE,
    DW_NEEDS_ROOM_FOR_LAYER,
} DwNeed;

typedef struct DwOperation DwOperation;

struct DwOperation {
    /* A row with no name starts a menu, or with no title either, a section of one. */
    const char *name;
    const char *title;
    /* Alternatives have '|' between them. */
    const char *keys;
    const char *command;
    /* NULL runs the command as it stands. */
    void (*run)(DwWorkplace *place, const DwOperation *operation);
    int amount;
    DwNeed need;
    /* Set for operations that switch something on and off. */
    bool (*is_on)(const DwWorkplace *place, const DwOperation *operation);
    /* Left out of the menus. */
    bool key_only;
    /* For its prompt; not yet translated. */
    const char *hint;
};

extern const DwOperation dw_operations[];
extern const size_t dw_operation_count;
