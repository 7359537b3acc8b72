/* "Add a Sign": leads from what someone has bought to a saved sign. */
#pragma once

#include "device/board.h"

#include <adwaita.h>

#define DW_TYPE_ASSISTANT (dw_assistant_get_type())
G_DECLARE_FINAL_TYPE(DwAssistant, dw_assistant, DW, ASSISTANT, AdwWindow)

/* With a saved matrix, it works out that one's size and wiring again. */
void dw_assistant_show(GtkWindow *parent, DwBoard *board, const DwSign *saved);
