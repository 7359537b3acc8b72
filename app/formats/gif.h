/* GIF, through giflib. Its reader and writer share this. */
#pragma once

#include "formats/picture.h"

#include <gif_lib.h>

#define DW_GIF_TICK_MS 10
/* Browsers play a shorter delay as 100 ms, and so do we. */
#define DW_GIF_LEAST_DELAY 2
#define DW_GIF_LOOP_NAME "NETSCAPE2.0"

DwDocument *dw_gif_read(const DwSource *source, GError **error);

/* A GIF that loops. Each frame's rows follow its beginning, through EGifPutLine(). */
GifFileType *dw_gif_begin(int width, int height, GifColorType *colours, int count);
/* `colours` may be NULL, for those that the GIF began with. */
bool dw_gif_begin_frame(GifFileType *gif, int delay, const ColorMapObject *colours);
/* Frees the writer, and fails unless `is_whole`. */
GBytes *dw_gif_end(GifFileType *gif, bool is_whole, GCancellable *cancellable, GError **error);
