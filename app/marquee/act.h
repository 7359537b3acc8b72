/* One message, laid out and timed: entry, a scroll through what does not fit, pause, and exit. */
#pragma once

#include "document/document.h"
#include "marquee/effects.h"
#include "text/layout.h"

typedef struct DwAct DwAct;

/* `source` lends its frames as pictures, which its acts share through `made_pictures`, a table of
 * DwImage by frame number. Warnings are added to `warnings`, a line each. */
DwAct *dw_act_new(const DwDocument *source, int index, GDateTime *now, GHashTable *made_pictures,
                  GString *warnings, GError **error);
void dw_act_free(DwAct *act);

/* A new image. */
DwImage *dw_act_strip(const DwAct *act);
/* With its fields filled in. */
const char *dw_act_text(const DwAct *act);
bool dw_act_has_clock(const DwAct *act);
bool dw_act_moves(const DwAct *act);
int64_t dw_act_length_ms(const DwAct *act);
/* When the end of the text has just come into full view. */
int64_t dw_act_arrival_ms(const DwAct *act);
/* For a time within its length: the picture, and how long that lasts. `image` may be NULL. */
int64_t dw_act_paint(const DwAct *act, int64_t ms, DwImage *image);
