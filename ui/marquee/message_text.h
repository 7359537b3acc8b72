/* The current message's text, with its colours and fields; or the frames of its animation. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_MESSAGE_TEXT (dw_message_text_get_type())
G_DECLARE_FINAL_TYPE(DwMessageText, dw_message_text, DW, MESSAGE_TEXT, GtkBox)

void dw_message_text_attach(DwMessageText *self, DwEditor *editor);
