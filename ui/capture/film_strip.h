/* Thumbnails of the stored frames, over a bar that stands for all of them. Motion is marked on
 * both. */
#pragma once

#include "capture/review.h"
#include "widgets/helpers.h"

#define DW_TYPE_FILM_STRIP (dw_film_strip_get_type())
G_DECLARE_FINAL_TYPE(DwFilmStrip, dw_film_strip, DW, FILM_STRIP, GtkWidget)

void dw_film_strip_attach(DwFilmStrip *self, DwReview *review);
