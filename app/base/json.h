/* json-c, as we use it. */
#pragma once

#include "base/base.h"

#include <json.h>

#define DW_JSON_STYLE                                                                              \
    (JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_object, json_object_put)
