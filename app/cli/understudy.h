/* Stands in for a target while a script is rehearsed, and refuses what the target would. */
#pragma once

#include "cli/target.h"

/* Start with {.target = a prepared one}. */
typedef struct {
    const DwTarget *target;
    DwDevice *device;
} DwUnderstudy;

/* For DwRealRun. Nothing is opened, and no time passes. */
bool dw_understudy_try(const DwDocument *document, bool mode_only, gpointer understudy,
                       GError **error);
void dw_understudy_clear(DwUnderstudy *understudy);
