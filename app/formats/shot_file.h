/* Camera frames as picture files. */
#pragma once

#include "formats/format.h"
#include "picture/shot.h"

#define DW_MAX_CLIP_FRAMES 1000

/* Any picture, of any size and depth, is stretched to a frame. Errors name the file. */
DwShot *dw_shot_read(const char *path, GError **error);
/* Sample for sample, in a format that is a picture. A PNG carries the time and the motion too. */
GBytes *dw_shot_encode(const DwShot *shot, const DwFormat *format, GError **error);
/* At 4:3, as it is shown. */
GBytes *dw_shot_encode_shown(const DwShot *shot, const DwFormat *format, GError **error);
/* Of DwShot: a GIF at 4:3 that keeps their pace, but for long pauses. */
GBytes *dw_shots_encode_clip(const GPtrArray *shots, GCancellable *cancellable, GError **error);
/* How long a frame stays in playback, if the next one came this much later. */
int dw_shot_playing_ms(int64_t gap_ms);
/* As in 2026-12-21T16:45:12.345Z. */
char *dw_time_to_iso(int64_t time_ms);
