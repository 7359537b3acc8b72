/* Rows for some of a sign's properties, made from their table. Those that do not apply are hidden.
 */
#pragma once

#include "signs/properties.h"

#include <adwaita.h>

#define DW_TYPE_SIGN_FORM (dw_sign_form_get_type())
G_DECLARE_FINAL_TYPE(DwSignForm, dw_sign_form, DW, SIGN_FORM, AdwBin)

/* `groups` are of DwPropertyGroup. It edits `*sign`, which must outlast it, and then emits
 * "edited". */
void dw_sign_form_attach(DwSignForm *self, DwSign *sign, unsigned groups, bool follows_plugs);
/* After the sign has been changed elsewhere. */
void dw_sign_form_refresh(DwSignForm *self);
/* What is still being typed takes effect. */
void dw_sign_form_commit(DwSignForm *self);

/* If its port is to be typed. */
void dw_sign_form_focus_port(DwSignForm *self);
