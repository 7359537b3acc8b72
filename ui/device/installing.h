/* Installing the firmware on a sign's Arduino, alone or with content, with its question and its
 * progress. */
#pragma once

#include "device/board.h"

#include <gtk/gtk.h>

/*
 * `sign` is one that is still being set up, or NULL for the chosen one, which may get `content`.
 * It stops what is being sent. After a success the transmitter emits "installed".
 */
void dw_install(GtkWindow *window, DwBoard *board, const DwSign *sign, DwContent *content);
