#include "cli/input.h"

void dw_input_add_options(DwInput *input, DwOptions *options)
{
    *input = (DwInput){.mode = -1};
    dw_options_text(options, "size", 0, "WxH", &input->size, N_("The canvas for a script (32x32)"));
    dw_options_choice(options, "mode", dw_mode_names, &input->mode,
                      N_("In place of the document’s mode"));
    dw_options_number(options, "speed", "MS", DW_MIN_MOTION_MS, DW_MAX_MOTION_MS, &input->step_ms,
                      N_("The time that a shift takes for each dot"));
    dw_options_number(options, "blink-on", "MS", DW_MIN_MOTION_MS, DW_MAX_MOTION_MS, &input->on_ms,
                      N_("How long a blink is lit"));
    dw_options_number(options, "blink-off", "MS", DW_MIN_MOTION_MS, DW_MAX_MOTION_MS,
                      &input->off_ms, N_("How long a blink is dark"));
}

static void override_motion(const DwInput *input, DwMotion *motion)
{
    if (input->mode >= 0)
        motion->mode = (DwMode)input->mode;
    if (input->step_ms)
        motion->step_ms = (int)input->step_ms;
    if (input->on_ms)
        motion->on_ms = (int)input->on_ms;
    if (input->off_ms)
        motion->off_ms = (int)input->off_ms;
}

DwDocument *dw_input_read(const DwInput *input, const char *path, GError **error)
{
    DwReadOptions options = {0};

    if (input->size && !dw_parse_size("size", input->size, &options.width, &options.height, error))
        return NULL;

    DwDocument *document = dw_read_file(path, &options, NULL, error);
    if (document)
        override_motion(input, &document->motion);
    return document;
}
