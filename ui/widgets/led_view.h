/* Glowing LEDs that show an image or play a document. It wakes only when the picture changes. */
#pragma once

#include "document/document.h"
#include "widgets/helpers.h"

#define DW_TYPE_LED_VIEW (dw_led_view_get_type())
G_DECLARE_FINAL_TYPE(DwLedView, dw_led_view, DW, LED_VIEW, GtkWidget)

/* NULL shows nothing. */
void dw_led_view_show(DwLedView *self, DwImage *image, DwColourMode colours);
/* Plays a copy. Time runs on from the last document, unless the mode differs. */
void dw_led_view_play(DwLedView *self, const DwDocument *document);
/* Moves what is playing to this time. */
void dw_led_view_seek(DwLedView *self, int64_t ms);
void dw_led_view_set_look(DwLedView *self, DwLookKind kind);
const DwImage *dw_led_view_image(DwLedView *self);
