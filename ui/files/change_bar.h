/* The bar below the header that tells of a file which another program has changed or removed. */
#pragma once

#include "files/files.h"

/* Fills or empties `place` to suit the files' state. */
void dw_change_bar_update(AdwBin *place, DwFiles *files);
