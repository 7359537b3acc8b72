/* Glowing LEDs that show an image or play content. It wakes only when the picture changes. */
#pragma once

#include "playback/content.h"
#include "widgets/helpers.h"

#define DW_TYPE_LED_VIEW (dw_led_view_get_type())
G_DECLARE_FINAL_TYPE(DwLedView, dw_led_view, DW, LED_VIEW, GtkWidget)

/* NULL shows nothing. */
void dw_led_view_show(DwLedView *self, DwImage *image, DwColourMode colours);
/* Time runs on from the last content, unless the mode differs. With a sign, it looks as it will
 * there. */
void dw_led_view_play(DwLedView *self, DwContent *content, const DwSign *sign);
/* Why a view is brighter than this sign will be, for the caller to free; or NULL. */
char *dw_led_view_describe_starvation(const DwSign *sign);
/* Moves what is playing to this time. */
void dw_led_view_seek(DwLedView *self, int64_t ms);
/* The time that shows. The signal "advanced" follows each change. */
int64_t dw_led_view_time(DwLedView *self);
void dw_led_view_set_paused(DwLedView *self, bool is_paused);
bool dw_led_view_is_paused(DwLedView *self);
/* Where in the widget its dots are. */
graphene_rect_t dw_led_view_dots_area(DwLedView *self);
void dw_led_view_set_look(DwLedView *self, DwLookKind kind);
const DwImage *dw_led_view_image(DwLedView *self);
