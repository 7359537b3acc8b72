/* A time of day, typed or stepped with the arrow keys. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_TIME_ENTRY (dw_time_entry_get_type())
G_DECLARE_FINAL_TYPE(DwTimeEntry, dw_time_entry, DW, TIME_ENTRY, GtkEntry)

/* It emits "chosen" when the user has changed it. Both are minutes from midnight. */
void dw_time_entry_show(DwTimeEntry *self, int minute);
int dw_time_entry_minute(DwTimeEntry *self);
