/* One entry of a document's marquee playlist. One that several playlists hold is never changed. */
#pragma once

#include "document/colour.h"
#include "document/schedule.h"

typedef enum {
    DW_ALIGN_LEFT,
    DW_ALIGN_CENTRE,
    DW_ALIGN_RIGHT,
} DwAlign;

typedef enum {
    DW_VALIGN_TOP,
    DW_VALIGN_MIDDLE,
    DW_VALIGN_BOTTOM,
} DwValign;

/* What becomes of text that is too long for its zone. */
typedef enum {
    DW_OVERFLOW_SCROLL,
    DW_OVERFLOW_PAGES,
    DW_OVERFLOW_ROLL,
    DW_OVERFLOW_SHRINK,
} DwOverflow;

typedef enum {
    DW_FILL_PLAIN,
    DW_FILL_DOWN,
    DW_FILL_ACROSS,
    DW_FILL_RAINBOW,
} DwFill;

typedef enum {
    DW_SHOWS_TEXT,
    DW_SHOWS_ANIMATION,
} DwShows;

/* How letters are painted, beyond their font and colour. All zero is plain. */
typedef struct {
    int is_bold;
    int letter_spacing;
    DwFill fill;
    /* Where a gradient ends. */
    DwColour second_colour;
    /* DW_CLEAR for none. */
    DwColour outline;
    DwColour shadow;
} DwTextLook;

typedef struct {
    /* An index in dw_border_names, where 0 is none. */
    int style;
    DwColour colour;
} DwBorder;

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
    DwSchedule when;

    /* The rest are in dw_message_settings. */
    DwValign valign;
    DwOverflow overflow;
    int line_spacing;
    DwTextLook look;
    /* DW_CLEAR for none. */
    DwColour background;
    /* An index in dw_backdrop_names, where 0 is none. */
    int backdrop;
    DwBorder border;
    DwShows shows;
    /* Of the animation, from 1. A last frame of 0 is the document's last. */
    int first_frame;
    int last_frame;
    /* From 1. */
    int zone;
    int repeats;
    int is_on;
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
/* Effects and a pause that were the usual ones for the old way become those for the new. */
void dw_message_set_overflow(DwMessage *message, DwOverflow overflow);
DwMessage *dw_message_ref(DwMessage *message);
void dw_message_unref(DwMessage *message);
/* Swaps a shared message for a copy of the caller's own, and returns it. */
DwMessage *dw_message_make_writable(DwMessage **message);
/* As dw_colour_in(), but a colour that would go dark becomes amber, so that it can be seen. */
DwColour dw_message_colour_in(DwColourMode mode, DwColour colour);
/* The memory that it takes. */
size_t dw_message_size(const DwMessage *message);
bool dw_message_check_text(const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwMessage, dw_message_unref)
