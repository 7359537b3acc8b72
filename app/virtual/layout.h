/* What the virtual matrices share: a sign's properties as their options. */
#pragma once

#include "signs/sign.h"

#define DW_LAYOUT_MOST_BYTES (3 * DW_MAX_SIDE * DW_MAX_SIDE)

/* Leaves a layout that has been started as it is, since options outlast a reset. */
void dw_layout_start(DwSign *layout, DwSignKindId kind);
/* NAME=VALUE; a flag needs no value. */
bool dw_layout_take_option(DwSign *layout, const char *option, GError **error);
bool dw_layout_check(DwSign *layout, GError **error);
size_t dw_layout_bytes(const DwSign *layout);
