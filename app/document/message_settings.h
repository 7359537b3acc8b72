/*
 * The table of a message's settings that format version 1 lacks. Documents, the command line's
 * flags and the window's controls are all made from it.
 */
#pragma once

#include "document/message.h"

#define DW_MAX_ZONES 8
#define DW_MAX_REPEATS 999
#define DW_LEAST_SPACING (-4)
#define DW_MOST_SPACING 32

typedef enum {
    DW_SETTING_NUMBER,
    DW_SETTING_SWITCH,
    /* Its value is a place in `words`. */
    DW_SETTING_WORD,
    /* A DwColour. */
    DW_SETTING_COLOUR,
} DwSettingKind;

typedef struct {
    /* As a document spells it. */
    const char *name;
    DwSettingKind kind;
    unsigned offset;
    int32_t usual;
    int least;
    int most;
    const char *const *words;
    /* For a flag of the command line; NULL if it has none. */
    const char *summary;
} DwMessageSetting;

/* Ends with an empty row. */
extern const DwMessageSetting dw_message_settings[];

/* Each ends with NULL. */
extern const char *const dw_valign_names[];
extern const char *const dw_overflow_names[];
extern const char *const dw_fill_names[];
extern const char *const dw_shows_names[];
extern const char *const dw_backdrop_names[];
extern const char *const dw_border_names[];

int32_t dw_message_get(const DwMessage *message, const DwMessageSetting *setting);
void dw_message_set(DwMessage *message, const DwMessageSetting *setting, int32_t value);
/* Whether each of these settings has its usual value. */
bool dw_message_is_plain(const DwMessage *message);
