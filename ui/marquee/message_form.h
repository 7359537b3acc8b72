/* The current message's settings, on tabs that are made from the table of controls. */
#pragma once

#include "session/editor.h"
#include "widgets/helpers.h"

#define DW_TYPE_MESSAGE_FORM (dw_message_form_get_type())
G_DECLARE_FINAL_TYPE(DwMessageForm, dw_message_form, DW, MESSAGE_FORM, GtkBox)

void dw_message_form_attach(DwMessageForm *self, DwEditor *editor);
/* A tab whose one widget is built when it is first shown. */
void dw_message_form_add_tab(DwMessageForm *self, const char *title,
                             GtkWidget *(*build)(gpointer data), gpointer data);
