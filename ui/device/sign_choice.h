/* The saved signs, kept in step with their file, and the one that is chosen. */
#pragma once

#include "signs/sign.h"

#define DW_TYPE_SIGN_CHOICE (dw_sign_choice_get_type())
G_DECLARE_FINAL_TYPE(DwSignChoice, dw_sign_choice, DW, SIGN_CHOICE, GObject)

/*
 * It starts with the sign that was chosen last, unless `name` gives another; `port` takes the place
 * of that sign's own. Both may be NULL. It emits "changed" when the chosen sign does.
 */
DwSignChoice *dw_sign_choice_new(GSettings *settings, const char *name, const char *port);

/* These three lend. With none chosen, the sign has no name and no kind. */
const DwSign *dw_sign_choice_sign(DwSignChoice *self);
const GArray *dw_sign_choice_saved(DwSignChoice *self);
/* What is wrong with the file, a line for each. */
const GString *dw_sign_choice_problems(DwSignChoice *self);
/* The chosen sign; or with none, a virtual matrix if neither original sign has this raster's size.
 */
DwSign dw_sign_choice_sign_for(DwSignChoice *self, DwRaster picture);
/* Of the chosen sign, or else as the settings have it. */
double dw_sign_choice_supply(DwSignChoice *self);

/* NULL chooses none. */
void dw_sign_choice_choose(DwSignChoice *self, const char *name);
/* As dw_signs_save(), and then chooses it. */
bool dw_sign_choice_save(DwSignChoice *self, const DwSign *sign, const char *old_name,
                         GError **error);
bool dw_sign_choice_set_supply(DwSignChoice *self, double amperes, GError **error);
bool dw_sign_choice_remove(DwSignChoice *self, const char *name, GError **error);
/* NULL if no saved sign has the name. */
const DwSign *dw_sign_choice_find(DwSignChoice *self, const char *name);
