/* A message's text in a text buffer, where colours are tags and lines are lines. */
#pragma once

#include "document/colour.h"

#include <gtk/gtk.h>

void dw_markup_load(GtkTextBuffer *buffer, const char *text);
/* With {color} and {br} fields. The caller frees it. */
char *dw_markup_save(GtkTextBuffer *buffer);
/* DW_CLEAR gives the words the message's own colour again. */
void dw_markup_colour(GtkTextBuffer *buffer, const GtkTextIter *start, const GtkTextIter *end,
                      DwColour colour);
