/* One of a player's signs: the thread that feeds it, and how it is. */
#pragma once

#include "devices/sender.h"
#include "player/status.h"

typedef struct DwStation DwStation;

/* `changed` is called on the main context when its status or remark may have. */
DwStation *dw_station_new(const DwSign *sign, void (*changed)(DwStation *station, gpointer data),
                          gpointer data);
/* The sign gets its goodbye. */
void dw_station_free(DwStation *self);

const DwSign *dw_station_sign(const DwStation *self);
/* The next dw_station_play() puts it into effect. */
void dw_station_set_sign(DwStation *self, const DwSign *sign);
/* `values` are newer than the content's own. */
void dw_station_play(DwStation *self, DwContent *content, DwValues *values);
void dw_station_set_values(DwStation *self, DwValues *values);

/* It has no document, and borrows its texts until the next change. */
DwPlayerStatus dw_station_status(DwStation *self);
/* What the driver has to say of the content, or NULL. Nobody frees it. */
const char *dw_station_remark(DwStation *self);
/* What a virtual sign's LEDs show, as a new image; or NULL. */
DwImage *dw_station_look(DwStation *self, DwColourMode *colours);
