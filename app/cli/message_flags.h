/* A flag for each of a message's settings that has one, and what they do to a message. */
#pragma once

#include "cli/options.h"
#include "document/message_settings.h"

/* Each holds what was given for the setting at its place in dw_message_settings. */
typedef struct {
    char name[24];
    int64_t number;
    int word;
    bool is_set;
    const char *colour;
} DwMessageFlag;

/* The caller frees the list, after `options`. */
DwMessageFlag *dw_message_flags_add(DwOptions *options);
bool dw_message_flags_apply(const DwMessageFlag *flags, DwMessage *message, GError **error);
