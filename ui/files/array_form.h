/* How an import reads a table in a sketch: which one, and its width, bits and order. */
#pragma once

#include "formats/format.h"
#include "widgets/helpers.h"

/* It emits "changed". */
#define DW_TYPE_ARRAY_FORM (dw_array_form_get_type())
G_DECLARE_FINAL_TYPE(DwArrayForm, dw_array_form, DW, ARRAY_FORM, AdwBin)

/* Lists the tables in this source code. */
void dw_array_form_offer(DwArrayForm *self, const char *code);
/* Its name lasts as long as the form. */
DwArrayStyle dw_array_form_style(DwArrayForm *self);
/* Says, beside each choice that is left open, what was guessed. */
void dw_array_form_show_found(DwArrayForm *self, const DwArrayStyle *found);
