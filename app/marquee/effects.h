/* The table of effects that bring a message on and take it off. */
#pragma once

#include "marquee/scene.h"

/* Ends with an empty row. */
extern const DwEffect dw_effects[];
/* The same names, ending with NULL. */
extern const char *const dw_effect_names[];

/* An unknown name, as a newer version may have saved, gives "still". */
const DwEffect *dw_effect_find(const char *name);
/* Whether it is one of ours that format version 1 lacks. */
bool dw_effect_is_new(const char *name);
