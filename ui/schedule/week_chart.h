/* The week at a glance: when the sign is lit, and by which message. A click previews that moment.
 */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_WEEK_CHART (dw_week_chart_get_type())
G_DECLARE_FINAL_TYPE(DwWeekChart, dw_week_chart, DW, WEEK_CHART, GtkWidget)

void dw_week_chart_attach(DwWeekChart *self, DwEditor *editor);
