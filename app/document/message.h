/* One entry of a document's marquee playlist. One that several playlists hold is never changed. */
#pragma once

#include "document/colour.h"

typedef enum {
    DW_ALIGN_LEFT,
    DW_ALIGN_CENTRE,
    DW_ALIGN_RIGHT,
} DwAlign;

typedef struct {
    gatomicrefcount references;
    char *text;
    /* A font's name or file; empty for the default. */
    char *font;
    /* The effects that bring the text on and take it off, by name. */
    char *entry;
    char *exit;
    DwAlign align;
    int step_ms;
    int pause_ms;
    DwColour colour;
} DwMessage;

#define DW_MAX_MESSAGES 200
#define DW_MAX_TEXT_CHARACTERS 20000
#define DW_READING_PAUSE_MS 2000

extern const char *const dw_align_names[];

DwMessage *dw_message_new(const char *text);
DwMessage *dw_message_copy(const DwMessage *message);
bool dw_message_equal(const DwMessage *first, const DwMessage *second);
/* Sets entry and exit alike, with a pause for reading unless the text scrolls by or blinks. */
void dw_message_set_effect(DwMessage *message, const char *name);
DwMessage *dw_message_ref(DwMessage *message);
void dw_message_unref(DwMessage *message);
/* Swaps a shared message for a copy of the caller's own, and returns it. */
DwMessage *dw_message_make_writable(DwMessage **message);
/* As dw_colour_in(), but a colour that would go dark becomes amber, so that the text can be read.
 */
DwColour dw_message_colour_in(DwColourMode mode, DwColour colour);
/* The memory that it takes. */
size_t dw_message_size(const DwMessage *message);
bool dw_message_check_text(const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwMessage, dw_message_unref)
