/* Signs that announce themselves on the network. Nothing is scanned, and no sign is contacted. */
#pragma once

#include "signs/sign.h"

typedef struct {
    /* With the name that it announces, its kind, and a port by its host's name, which outlasts an
     * address. */
    DwSign sign;
    const char *address;
} DwFoundSign;

/* It listens for a second or two. The caller frees the array, which is of DwFoundSign. */
GArray *dw_discover_signs(GCancellable *cancellable, GError **error);
