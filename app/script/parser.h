/* Turns one line into a command and its checked arguments. */
#pragma once

#include "script/command.h"
#include "script/quoting.h"

/* The line has no outer white space. On failure call->blame points at the cause. */
bool dw_parse_call(const char *start, const char *end, DwCall *call, GError **error);
/* The command that a line starts with, or NULL. */
const DwCommand *dw_parse_command(const char *start, const char *end);

void dw_call_clear(DwCall *call);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwCall, dw_call_clear)
