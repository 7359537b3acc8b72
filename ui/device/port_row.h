/* Chooses its property "port": a virtual board, one that is found, or a typed path or address. */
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

/* Whether an address on the network is among the choices; and whether that is chosen while there is
 * no port. */
void dw_port_row_offer_network(DwPortRow *self, bool is_offered, bool is_expected);
/* Whether what is typed is an address. Then the port may be a bare host, for its owner to complete.
 */
bool dw_port_row_is_on_network(DwPortRow *self);

/* If there is something to type. */
void dw_port_row_focus_entry(DwPortRow *self);
