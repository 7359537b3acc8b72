/* A choice that is made by looking: a button with a picture of LEDs above its words. */
#pragma once

#include "document/image.h"

#include <gtk/gtk.h>

/* `description` may be NULL. The picture gets a space of this size. */
GtkWidget *dw_picture_button_new(DwImage *picture, DwColourMode colours, int width, int height,
                                 const char *title, const char *description);
