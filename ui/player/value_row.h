/* One live value: its text, to read or to set, and its age. */
#pragma once

#include "player/broker_link.h"
#include "widgets/helpers.h"

#define DW_TYPE_VALUE_ROW (dw_value_row_get_type())
G_DECLARE_FINAL_TYPE(DwValueRow, dw_value_row, DW, VALUE_ROW, GtkBox)

GtkWidget *dw_value_row_new(DwBrokerLink *link, const char *name);
/* It follows the feeds by itself, but not the passing of time. */
void dw_value_row_refresh(DwValueRow *self);
