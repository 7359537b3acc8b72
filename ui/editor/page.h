/* The Editor page: puts canvas, tools, timeline, console and side panels together. */
#pragma once

#include "device/board.h"
#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_EDITOR_PAGE (dw_editor_page_get_type())
G_DECLARE_FINAL_TYPE(DwEditorPage, dw_editor_page, DW, EDITOR_PAGE, GtkBox)

/* The page must be in its window. It takes up the tool and level that were last used. */
void dw_editor_page_attach(DwEditorPage *self, DwEditor *editor, DwBoard *board,
                           GSettings *settings);
void dw_editor_page_remember(DwEditorPage *self, GSettings *settings);
