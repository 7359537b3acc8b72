/* Requests for a board that shows no documents. They go in one session, and never change once made.
 */
#pragma once

#include "devices/link.h"

typedef struct DwParcel DwParcel;

DwParcel *dw_parcel_new(const DwLinkBoard *board);
DwParcel *dw_parcel_ref(DwParcel *parcel);
void dw_parcel_unref(DwParcel *parcel);
void dw_parcel_add(DwParcel *parcel, uint8_t command, uint8_t argument, const uint8_t *payload,
                   size_t size);
const DwLinkBoard *dw_parcel_board(const DwParcel *parcel);
/* The virtual board that takes it. */
const char *dw_parcel_stand_in(const DwParcel *parcel);
/* Connects, sends all, and says goodbye. After a fault on the line it starts again. */
bool dw_parcel_deliver(const DwParcel *parcel, DwLinkClient *client, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwParcel, dw_parcel_unref)
