/* The user's settings. */
#pragma once

#include "base/base.h"

extern const char *const dw_language_names[];

/* Comes before any translation and any thread, so it reads the file itself. */
void dw_settings_apply_language(void);
GSettings *dw_settings_new(void);
/* For a string key that holds one of `names`: its place there, or 0. */
int dw_settings_choice(GSettings *settings, const char *key, const char *const *names);
/* Binds such a key to the "selected" property of a list of choices. `names` must last. */
void dw_settings_bind_choice(GSettings *settings, const char *key, gpointer chooser,
                             const char *const *names);

typedef struct {
    const char *key;
    gpointer object;
    const char *property;
} DwBinding;

/* Both ways. The list ends with a NULL key. */
void dw_settings_bind_all(GSettings *settings, const DwBinding *bindings);
