/* What an import does to a picture before it becomes dots: crop, background, contrast and so on. */
#pragma once

#include "picture/reduce.h"
#include "widgets/helpers.h"

/* It emits "changed". */
#define DW_TYPE_TONE_FORM (dw_tone_form_get_type())
G_DECLARE_FINAL_TYPE(DwToneForm, dw_tone_form, DW, TONE_FORM, AdwBin)

void dw_tone_form_offer_threshold(DwToneForm *self, bool offers);
/* Sets its own members of the style. */
void dw_tone_form_read(DwToneForm *self, DwImportStyle *style);
/* The lines of commands that change those members from `before`. The caller frees them. */
char *dw_tone_commands(const DwImportStyle *style, const DwImportStyle *before);
