/* Finding the machine's serial ports. */
#pragma once

#include "base/base.h"

typedef struct {
    char *path;
    char *description;
} DwPortInfo;

/* Of DwPortInfo. */
GPtrArray *dw_port_list_new(void);
void dw_port_list_add(GPtrArray *list, const char *path, const char *description);
/* Sorted by path. Transmits nothing. */
GPtrArray *dw_serial_list(void);
