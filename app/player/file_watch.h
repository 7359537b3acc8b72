/* Tells the main loop when a file may have changed, come or gone. */
#pragma once

#include "base/base.h"

typedef struct DwFileWatch DwFileWatch;

/* `changed` is called once the file has been left alone for `settle_ms`. It may free the watch. */
DwFileWatch *dw_file_watch_new(const char *path, int settle_ms, void (*changed)(gpointer data),
                               gpointer data);
void dw_file_watch_free(DwFileWatch *self);

/* Whether the kernel makes it up at each reading, as it does a sensor's, so that it has no age. */
bool dw_file_is_generated(const char *path);
