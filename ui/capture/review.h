/* What the Capture page shows: the live picture, or a stored frame; and the range that is chosen.
 */
#pragma once

#include "capture/watch.h"

#define DW_TYPE_REVIEW (dw_review_get_type())
G_DECLARE_FINAL_TYPE(DwReview, dw_review, DW, REVIEW, GObject)

/* It emits "changed", whenever the watch does too. */
DwReview *dw_review_new(DwWatch *watch);
/* The opened folder, or else the one that is recorded into; perhaps NULL. */
DwRing *dw_review_ring(DwReview *self);
int dw_review_count(DwReview *self);
bool dw_review_is_live(DwReview *self);
/* NULL if there is none. With `whole`, a live picture is the last one that has fully arrived. */
DwShot *dw_review_shot(DwReview *self, bool whole);
/* Why a stored frame cannot be shown, or NULL. */
const char *dw_review_problem(DwReview *self);

/* Places in the ring. While live, the place is the count; a frame that has been deleted has -1. */
int dw_review_place(DwReview *self);
/* False unless several frames are chosen. */
bool dw_review_range(DwReview *self, int *first, int *last);

/* With `extends`, the range reaches from where it began to here. */
void dw_review_go_to(DwReview *self, int place, bool extends);
void dw_review_go_live(DwReview *self);
/* False if there is none. From the live picture, the next event is the oldest. */
bool dw_review_go_to_event(DwReview *self, bool backwards);
void dw_review_open(DwReview *self, DwRing *ring);
bool dw_review_is_playing(DwReview *self);
void dw_review_set_playing(DwReview *self, bool playing);
