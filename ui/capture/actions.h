/* The Capture page's actions, under the prefix "capture", and their keys. */
#pragma once

#include "capture/review.h"
#include "capture/shot_view.h"

typedef struct {
    GtkWidget *page;
    DwWatch *watch;
    DwReview *review;
    DwShotView *view;
    GtkToggleButton *masking;
} DwCaptureParts;

/* The parts must last as long as the page. */
void dw_capture_add_actions(DwCaptureParts *parts);
