/* Ending a paused request. */
#pragma once

#include "base/base.h"

#include <libsoup/soup.h>

/* The headers that every answer has. */
void dw_answer_begin(SoupServerMessage *message, guint status);
void dw_answer(SoupServerMessage *message, const char *type, GBytes *body);
/* With the status's own phrase as the body. */
void dw_answer_status(SoupServerMessage *message, guint status);
/* A parameter of the query, or NULL. */
char *dw_request_parameter(SoupServerMessage *message, const char *name);
