/* The signs that announce themselves on the network. It keeps looking while it shows. */
#pragma once

#include "signs/sign.h"
#include "widgets/helpers.h"

#define DW_TYPE_FOUND_LIST (dw_found_list_get_type())
G_DECLARE_FINAL_TYPE(DwFoundList, dw_found_list, DW, FOUND_LIST, GtkBox)

/* It emits "chosen" with a pointer to a DwSign, which has its announced name. */

/* Whether it says why it has nothing to list. Otherwise it then takes no room. */
void dw_found_list_set_explaining(DwFoundList *self, bool is_explaining);
