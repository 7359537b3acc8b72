/* The studio as a process: style, first windows and drafts left by a crash. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_APPLICATION (dw_application_get_type())
G_DECLARE_FINAL_TYPE(DwApplication, dw_application, DW, APPLICATION, AdwApplication)

DwApplication *dw_application_new(void);
