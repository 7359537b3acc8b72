/* Reading and writing a document's JSON members. One that is absent keeps the caller's default. */
#pragma once

#include "base/json.h"
#include "document/colour.h"

/* Both return the value, which the parent now owns. */
json_object *dw_member_add(json_object *object, const char *name, json_object *value);
json_object *dw_member_append(json_object *array, json_object *value);

/* `member` is NULL if it is absent. */
bool dw_member_get(json_object *object, const char *name, json_type type, json_object **member,
                   GError **error);
/* It is an error for it to be absent if the default is out of range. */
bool dw_member_get_int(json_object *object, const char *name, int least, int most, int *value,
                       GError **error);
bool dw_member_get_text(json_object *object, const char *name, char **value, GError **error);
bool dw_member_get_choice(json_object *object, const char *name, const char *const *names,
                          int *value, GError **error);
bool dw_member_read_colour(json_object *text, DwColour *colour, GError **error);
