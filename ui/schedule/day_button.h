/* A date, chosen from a calendar. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_DAY_BUTTON (dw_day_button_get_type())
G_DECLARE_FINAL_TYPE(DwDayButton, dw_day_button, DW, DAY_BUTTON, AdwBin)

/* It emits "chosen" when the user has changed it. Days are as GDate counts them; 0 is none. */
void dw_day_button_show(DwDayButton *self, guint32 day);
guint32 dw_day_button_day(DwDayButton *self);
/* The title is its tooltip. With words for having no date, it offers that too. Both must last. */
void dw_day_button_describe(DwDayButton *self, const char *title, const char *no_date);

/* From 0 for Monday, in a few letters. Nobody frees it. */
const char *dw_weekday_title(int weekday);
