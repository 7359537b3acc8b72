/* The virtual WLED's web server: as much of it as a sender uses. */
#pragma once

#include "virtual/wled_model.h"

/* Gives true if the request asks for a restart. */
bool dw_virtual_wled_answer(DwVirtualWled *self, const DwHttpRequest *request, DwHttpReply *reply);
