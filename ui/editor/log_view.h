/* A text view that leaves out a line which would be cut by its top or its bottom. */
#pragma once

#include <gtk/gtk.h>

#define DW_TYPE_LOG_VIEW (dw_log_view_get_type())
G_DECLARE_FINAL_TYPE(DwLogView, dw_log_view, DW, LOG_VIEW, GtkTextView)
