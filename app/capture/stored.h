/* The frames that a folder holds. Their names say all that a list needs, so no file is opened. */
#pragma once

#include "base/base.h"

typedef struct {
    /* Rises in the order of capture, whatever the clock does. */
    int64_t number;
    int64_t time_ms;
    int64_t bytes;
    bool has_motion;
    /* For the original viewer's files, such as "s7.bmp"; else empty. */
    char original_name[8];
} DwStored;

char *dw_stored_name(const DwStored *stored);
/* False unless the name is exactly one that dw_stored_name() gives for a frame of ours. */
bool dw_stored_parse(const char *name, DwStored *stored);
/*
 * Of DwStored, the oldest first. With `or_originals`, a folder that has no frames of ours gives the
 * original viewer's.
 */
GArray *dw_stored_list(const char *folder, bool or_originals, GError **error);
