/* Where a board is plugged in. It can be opened again and again, and a virtual board stays. */
#pragma once

#include "devices/settings.h"

typedef struct DwOutlet DwOutlet;

/* Fails only for a virtual board's name that is wrong. */
DwOutlet *dw_outlet_new(const DwDeviceSettings *settings, GCancellable *cancellable,
                        GError **error);
void dw_outlet_free(DwOutlet *outlet);
DwPort *dw_outlet_open(DwOutlet *outlet, GError **error);
/* The settings' own. */
int dw_outlet_baud(const DwOutlet *outlet);
/* NULL unless the port is a virtual board. */
DwVirtualBoard *dw_outlet_virtual_board(const DwOutlet *outlet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwOutlet, dw_outlet_free)
