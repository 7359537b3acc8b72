/* Chooses its property "port": a virtual board, one that is found, or a typed path. */
#pragma once

#include "widgets/helpers.h"

#define DW_TYPE_PORT_ROW (dw_port_row_get_type())
G_DECLARE_FINAL_TYPE(DwPortRow, dw_port_row, DW, PORT_ROW, AdwComboRow)

/* The virtual board is the first choice. `path` shows only while it is needed. The strings must
 * last. */
void dw_port_row_attach(DwPortRow *self, AdwEntryRow *path, const char *virtual_name,
                        const char *virtual_title);
/* From now on it keeps looking while it shows, and chooses a port that is plugged in. */
void dw_port_row_follow_plugs(DwPortRow *self);
/* A path that is still being typed takes effect. */
void dw_port_row_commit(DwPortRow *self);
