/* The text and the settings of the current message. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_MESSAGE_FORM (dw_message_form_get_type())
G_DECLARE_FINAL_TYPE(DwMessageForm, dw_message_form, DW, MESSAGE_FORM, GtkBox)

void dw_message_form_attach(DwMessageForm *self, DwEditor *editor);
