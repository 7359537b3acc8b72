/* The table of a sign's properties. Its file, its flags and its form in the window all come from
 * it. */
#pragma once

#include "signs/sign.h"

typedef enum {
    /* An interned string. */
    DW_PROPERTY_TEXT,
    /* An int: a place in `names`. */
    DW_PROPERTY_CHOICE,
    DW_PROPERTY_FLAG,
    DW_PROPERTY_WHOLE,
    DW_PROPERTY_DECIMAL,
    /* Two ints in a row: across and down. */
    DW_PROPERTY_SIZE,
} DwPropertyType;

typedef enum {
    DW_ABOUT_SHAPE = 1 << 0,
    DW_ABOUT_LINE = 1 << 1,
    /* The next four count only for a sign whose wiring is ours to apply. */
    DW_ABOUT_TILING = 1 << 2,
    DW_ABOUT_WIRING = 1 << 3,
    DW_ABOUT_TILE_WIRING = 1 << 4,
    DW_ABOUT_TONE = 1 << 5,
    DW_ABOUT_SUPPLY = 1 << 6,
    DW_ABOUT_UNIVERSES = 1 << 7,
    /* What the sign tells of itself, which nobody needs to set. */
    DW_ABOUT_ITSELF = 1 << 8,
    DW_ABOUT_MAX7219 = 1 << 9,
    DW_ABOUT_P10 = 1 << 10,
} DwPropertyGroup;

#define DW_ABOUT_CHAIN                                                                             \
    (DW_ABOUT_TILING | DW_ABOUT_WIRING | DW_ABOUT_TILE_WIRING | DW_ABOUT_MAX7219 | DW_ABOUT_P10)

typedef struct {
    const char *name;
    /* Not yet translated, like `titles`. */
    const char *title;
    const char *help;
    const char *placeholder;
    DwPropertyGroup group;
    DwPropertyType type;
    size_t offset;
    /* A number may also be "none", which is 0, if `may_be_none`. */
    double least;
    double most;
    bool may_be_none;
    const char *const *names;
    const char *const *titles;
    /* For the form; or NULL. */
    const char *hint;
} DwSignProperty;

#define DW_SIGN_PROPERTY_COUNT 28

/* The kind comes first, since it sets the others' defaults. */
extern const DwSignProperty dw_sign_properties[DW_SIGN_PROPERTY_COUNT];

#define DW_SIGN_FIELD(sign, property, Type) ((Type *)G_STRUCT_MEMBER_P(sign, (property)->offset))

/* In any letter case; NULL if there is none. */
const DwSignProperty *dw_sign_property_find(const char *name);
/* Setting the kind gives all but the name and port that kind's defaults. Errors are of usage. */
bool dw_sign_set(DwSign *sign, const DwSignProperty *property, const char *text, GError **error);
/* As dw_sign_set() reads it. The caller frees it. */
char *dw_sign_get(const DwSign *sign, const DwSignProperty *property);
bool dw_sign_same_value(const DwSign *first, const DwSign *second, const DwSignProperty *property);
bool dw_sign_equal(const DwSign *first, const DwSign *second);
