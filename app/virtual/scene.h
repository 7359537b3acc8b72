/* What the virtual camera films: a made-up room, or a folder of pictures. */
#pragma once

#include "base/base.h"

typedef struct DwScene DwScene;

/* With NULL it is the room. */
DwScene *dw_scene_new(const char *folder, GError **error);
void dw_scene_free(DwScene *scene);
/* Fills the board's RAM with the next field. The room moves on with `time_ms`. */
void dw_scene_film(DwScene *scene, int64_t time_ms, uint8_t *field);
