/* Telling Thai from Western European in text of one byte a letter. */
#pragma once

#include "base/base.h"

typedef struct {
    /* TIS-620, or else Windows-1252. */
    bool is_thai;
    /* False if the bytes could well be the other, or a third. */
    bool is_sure;
} DwCodePage;

DwCodePage dw_code_page_guess(const uint8_t *bytes, size_t size);
