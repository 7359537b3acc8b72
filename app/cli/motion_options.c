#include "cli/motion_options.h"

#include "formats/shot_file.h"

void dw_motion_add_options(DwMotionOptions *given, DwOptions *options)
{
    *given = (DwMotionOptions){DW_USUAL_SENSITIVITY, NULL};
    dw_options_number(options, "sensitivity", "N", DW_LEAST_SENSITIVITY, DW_MOST_SENSITIVITY,
                      &given->sensitivity, N_("From 1, for large things only, to 10 (5)"));
    dw_options_text(options, "mask", 0, "PICTURE", &given->mask,
                    N_("Ignore motion where this picture is white"));
}

bool dw_motion_read_rules(const DwMotionOptions *given, DwMotionRules *rules, GError **error)
{
    g_autoptr(DwShot) mask = given->mask ? dw_shot_read(given->mask, error) : NULL;

    *rules = (DwMotionRules){.sensitivity = (int)given->sensitivity};
    if (mask)
        dw_mask_from_shot(&rules->mask, mask);
    return mask || !given->mask;
}
