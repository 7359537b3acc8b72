/* The 16 levels, as buttons for the action "editor.level". */
#pragma once

#include "widgets/choice_grid.h"
#include "widgets/helpers.h"

#define DW_TYPE_LEVEL_STRIP (dw_level_strip_get_type())
G_DECLARE_FINAL_TYPE(DwLevelStrip, dw_level_strip, DW, LEVEL_STRIP, DwChoiceGrid)
