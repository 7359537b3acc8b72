/* One entry of a document's marquee playlist. */
#pragma once

#include "base/base.h"

typedef enum {
    DW_ALIGN_LEFT,
    DW_ALIGN_CENTRE,
    DW_ALIGN_RIGHT,
} DwAlign;

typedef struct {
    char *text;
    /* A font's name or file; empty for the default. */
    char *font;
    /* The effects that bring the text on and take it off, by name. */
    char *entry;
    char *exit;
    DwAlign align;
    int step_ms;
    int pause_ms;
    int level;
} DwMessage;

#define DW_MAX_MESSAGES 200
#define DW_READING_PAUSE_MS 2000

extern const char *const dw_align_names[];

DwMessage *dw_message_new(const char *text);
DwMessage *dw_message_copy(const DwMessage *message);
bool dw_message_equal(const DwMessage *first, const DwMessage *second);
/* Sets entry and exit alike, with a pause for reading unless the text scrolls by or blinks. */
void dw_message_set_effect(DwMessage *message, const char *name);
void dw_message_free(DwMessage *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwMessage, dw_message_free)
