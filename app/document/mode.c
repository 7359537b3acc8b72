#include "document/mode.h"

#include "panel/panel_protocol.h"

const char *const dw_mode_names[] = {
    "still", "blink", "shift-left", "shift-right", "shift-up", "shift-down", "off", NULL,
};

const DwDisplayMode dw_default_display_mode = {
    DW_MODE_STILL,
    PANEL_DEFAULT_STEP_MS,
    PANEL_DEFAULT_ON_MS,
    PANEL_DEFAULT_OFF_MS,
};

const char *dw_mode_title(DwMode mode)
{
    static const char *const titles[DW_MODE_COUNT] = {
        N_("Still"),    N_("Blink"),      N_("Shift Left"), N_("Shift Right"),
        N_("Shift Up"), N_("Shift Down"), N_("Off"),
    };

    return _(titles[mode]);
}

bool dw_mode_is_shift(DwMode mode)
{
    return mode >= DW_MODE_SHIFT_LEFT && mode <= DW_MODE_SHIFT_DOWN;
}

bool dw_display_mode_equal(const DwDisplayMode *first, const DwDisplayMode *second)
{
    return first->mode == second->mode && first->step_ms == second->step_ms &&
           first->on_ms == second->on_ms && first->off_ms == second->off_ms;
}
