/* LEDs on an Arduino: how many it drives, and the order in which modules take their dots. */
#pragma once

#include "signs/sign.h"

/* Each ends with NULL. A group order has a digit for each address: the group that it lights. */
extern const char *const dw_module_names[];
extern const char *const dw_module_titles[];
extern const char *const dw_group_names[];

/* For a sign on an Arduino. */
bool dw_modules_check(const DwSign *sign, GError **error);
/* The sign's wiring, in which each module is a tile unless larger tiles are given. */
DwWiring dw_sign_wiring(const DwSign *sign);
/*
 * As dw_wiring_chain(), for any sign that has a size and has passed its check. Modules come in the
 * order in which their data is sent; in each come its registers or addresses, and in those the bits
 * as they are sent.
 */
int *dw_sign_chain(const DwSign *sign);
/* Whether a P10 panel's LED is lit by a low bit. */
bool dw_p10_lights_low(const DwSign *sign);
/* The share of its greatest current that the sign's brightness leaves a lit dot. */
double dw_module_duty(const DwSign *sign);
