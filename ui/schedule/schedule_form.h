/* When the current message is due, beside the week that all the messages make. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_SCHEDULE_FORM (dw_schedule_form_get_type())
G_DECLARE_FINAL_TYPE(DwScheduleForm, dw_schedule_form, DW, SCHEDULE_FORM, GtkBox)

GtkWidget *dw_schedule_form_new(DwEditor *editor);
