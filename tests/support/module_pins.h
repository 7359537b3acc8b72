/*
 * MAX7219 chains, P10 panels and WS2812s on an Uno's pins, from their data sheets. It shares no
 * code with the firmware, the driver or the virtual boards. A pulse that the parts would not take
 * fails the test.
 */
#pragma once

#include "support/uno.h"

typedef struct {
    int x;
    int y;
    bool is_turned;
} ModulePlace;

/* The modules as they really are. */
typedef struct {
    DwSignKindId kind;
    int width;
    int height;
    /* From the module farthest from the Arduino. With NULL they run in rows from the top left. */
    const ModulePlace *places;
    /* MAX7219. */
    bool has_columns_for_registers;
    bool reverses_columns;
    bool reverses_rows;
    /* P10. With NULL, each address lights the group of its own number. */
    bool is_lit_by_one;
    bool is_enabled_by_low;
    const char *groups;
    /* WS2812: each LED's dot. With NULL they run in rows from the top left. */
    const int *dots;
} Modules;

typedef struct {
    int64_t cycle;
    DwImage *image;
} Sighting;

typedef struct {
    /* Of Sighting: each picture that differs from the one before it. WS2812s give their bytes as
     * colours. */
    GArray *sightings;
    int showings;
    /* MAX7219: each module's, and when each was last written. */
    uint8_t registers[32][16];
    int64_t written_at[16];
    /* P10, in cycles: a scan's shortest and longest, the longest that one group was lit, and all
     * the lit time. */
    int64_t shortest_scan;
    int64_t longest_scan;
    int64_t longest_lit;
    int64_t lit;
    /* WS2812: the longest low within a picture, in cycles. */
    int64_t longest_pause;
    /* If set, it gets the pins as a value change dump, in nanoseconds. */
    GString *dump;
} ModuleLog;

typedef struct ModulePins ModulePins;

/* It watches the Uno, which must outlast it. */
ModulePins *module_pins_new(Uno *uno, const Modules *modules);
void module_pins_free(ModulePins *pins);
/* Brought up to the present. */
ModuleLog *module_pins_log(ModulePins *pins);
/* The last sighting, which is lent. */
DwImage *module_pins_look(ModulePins *pins);
/* Forgets the figures, and all sightings but the last. */
void module_pins_restart_log(ModulePins *pins);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ModulePins, module_pins_free)
