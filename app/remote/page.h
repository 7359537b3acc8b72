/* The page for browsers, in the viewer's language, and its two files. */
#pragma once

#include "remote/answer.h"

/* Takes a paused message; false if the path is none of these. */
bool dw_page_send(SoupServerMessage *message, const char *path, const char *viewer_name);
