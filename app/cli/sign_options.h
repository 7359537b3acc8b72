/* --sign, and the flags that describe a sign or override a saved one's values. */
#pragma once

#include "cli/options.h"
#include "signs/properties.h"

/* Start with {0}. */
typedef struct {
    const char *name;
    /* By property. */
    const char *texts[DW_SIGN_PROPERTY_COUNT];
    bool flags[DW_SIGN_PROPERTY_COUNT];
} DwSignOptions;

#define DW_ABOUT_ALL_BUT_SHAPE (~(unsigned)(DW_ABOUT_SHAPE | DW_ABOUT_ITSELF))

/* `groups` are of DwPropertyGroup. */
void dw_sign_add_flags(DwSignOptions *given, DwOptions *options, unsigned groups);
void dw_sign_add_flag(DwSignOptions *given, DwOptions *options, const char *name);
/* The same with --sign. A saved matrix takes the subcommand's own --size too, so add that first. */
void dw_sign_add_options(DwSignOptions *given, DwOptions *options, unsigned groups);
bool dw_sign_options_have(const DwSignOptions *given, unsigned groups);
/* The saved sign, or one of no kind, with the flags applied. */
bool dw_sign_options_read(const DwSignOptions *given, DwSign *sign, GError **error);
