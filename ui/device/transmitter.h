/* The application's one line to the chosen sign, or to its twin. All windows send through it. */
#pragma once

#include "device/keeper.h"
#include "devices/sender.h"
#include "player/feeds.h"
#include "virtual/board.h"

#define DW_TYPE_TRANSMITTER (dw_transmitter_get_type())
G_DECLARE_FINAL_TYPE(DwTransmitter, dw_transmitter, DW, TRANSMITTER, GObject)

/* It emits "changed" when its state does; and others have it emit "installed", once a board has new
 * firmware. */
DwTransmitter *dw_transmitter_new(DwSignChoice *signs);

/* `user` is any pointer, by which a window can tell whether another has sent since. */
void dw_transmitter_send(DwTransmitter *self, gconstpointer user, DwContent *content);
void dw_transmitter_send_batch(DwTransmitter *self, gconstpointer user, DwRequestBatch *batch);
/* To a sign that is still being set up, in place of the chosen one. */
void dw_transmitter_try(DwTransmitter *self, const DwSign *sign, DwContent *content);
void dw_transmitter_set_display_mode(DwTransmitter *self, const DwDisplayMode *display_mode);
/* Lets go of the port, and goes back to the chosen sign. */
void dw_transmitter_stop(DwTransmitter *self);
/* Stops, and gives a reference to the chosen sign's endpoint, for storing content of this raster.
 * `sign` gets its port. */
DwEndpoint *dw_transmitter_lend(DwTransmitter *self, DwRaster raster, DwSign *sign, GError **error);
/* Tells that the sign at the endpoint now plays this by itself. */
void dw_transmitter_note_stored(DwTransmitter *self, DwEndpoint *endpoint, gconstpointer user,
                                DwContent *content);
/* Swaps a virtual board that has no LEDs for the last one that had. */
void dw_transmitter_return_to_leds(DwTransmitter *self);

/* The rest lend what they return, apart from the image. */
DwSignChoice *dw_transmitter_signs(DwTransmitter *self);
/* The live values, which what is sent follows. They are read when they are first asked for. */
DwFeeds *dw_transmitter_feeds(DwTransmitter *self);
/* While it is on, a real sign is its player's. Whatever is sent from here takes the sign back. */
DwKeeper *dw_transmitter_keeper(DwTransmitter *self);
const DwSenderState *dw_transmitter_state(DwTransmitter *self);
/* Why the sign's port cannot be used, or NULL. */
const GError *dw_transmitter_problem(DwTransmitter *self);
/* What was last sent, whether or not it arrived, and by whom. Each may be NULL. */
const DwContent *dw_transmitter_sent(DwTransmitter *self);
gconstpointer dw_transmitter_user(DwTransmitter *self);
/* What the sign has been left playing by itself, if nothing has been sent since; or NULL. */
const DwContent *dw_transmitter_stored(DwTransmitter *self);
/* Whether the line is with a sign that is still being set up. */
bool dw_transmitter_is_trying(DwTransmitter *self);
/* NULL for a real board. */
const DwVirtualKind *dw_transmitter_virtual_kind(DwTransmitter *self);
/* What a virtual board's LEDs show now, or NULL. */
DwImage *dw_transmitter_look(DwTransmitter *self);
