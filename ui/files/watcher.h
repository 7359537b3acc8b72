/* Notices when another program changes or removes a file. Files are compared by their content. */
#pragma once

#include "base/base.h"

typedef enum {
    DW_FILE_SAME,
    DW_FILE_CHANGED,
    DW_FILE_GONE,
} DwFileState;

#define DW_TYPE_FILE_WATCHER (dw_file_watcher_get_type())
G_DECLARE_FINAL_TYPE(DwFileWatcher, dw_file_watcher, DW, FILE_WATCHER, GObject)

/* It emits "changed" when its state does. */
DwFileWatcher *dw_file_watcher_new(void);
/* The checksum is that of the content that we know. With no path it watches nothing. */
void dw_file_watcher_follow(DwFileWatcher *self, const char *path, const char *checksum);
/* While we write the file ourselves, what is seen there means nothing. */
void dw_file_watcher_hold(DwFileWatcher *self, bool holds);
DwFileState dw_file_watcher_state(DwFileWatcher *self);
/* The watcher's own; NULL while it watches nothing. */
const char *dw_file_watcher_checksum(DwFileWatcher *self);

/* These two may run on any thread. The caller frees the checksum. */
char *dw_checksum_of(GBytes *content);
DwFileState dw_file_compare(const char *path, const char *checksum);
