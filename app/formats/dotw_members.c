#include "formats/dotw_members.h"

#include "document/colour_text.h"

json_object *dw_member_add(json_object *object, const char *name, json_object *value)
{
    json_object_object_add(object, name, value);
    return value;
}

json_object *dw_member_append(json_object *array, json_object *value)
{
    json_object_array_add(array, value);
    return value;
}

bool dw_member_get(json_object *object, const char *name, json_type type, json_object **member,
                   GError **error)
{
    *member = NULL;
    if (!json_object_is_type(object, json_type_object))
        return dw_fail(error, DW_ERROR_INVALID, _("a JSON object is expected"));
    if (json_object_object_get_ex(object, name, member) && !json_object_is_type(*member, type))
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” must be of the JSON type %s"), name,
                       json_type_to_name(type));
    return true;
}

bool dw_member_get_int(json_object *object, const char *name, int least, int most, int *value,
                       GError **error)
{
    json_object *member;

    if (!dw_member_get(object, name, json_type_int, &member, error))
        return false;
    int64_t number = member ? json_object_get_int64(member) : *value;
    if (number >= least && number <= most) {
        *value = (int)number;
        return true;
    }
    if (!member)
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” is missing"), name);
    return dw_fail(error, DW_ERROR_INVALID, _("“%s” must be from %d to %d, not %lld"), name, least,
                   most, (long long)number);
}

bool dw_member_get_text(json_object *object, const char *name, char **value, GError **error)
{
    json_object *member;

    if (!dw_member_get(object, name, json_type_string, &member, error))
        return false;
    if (member) {
        g_free(*value);
        *value = g_utf8_make_valid(json_object_get_string(member), -1);
    }
    return true;
}

bool dw_member_get_choice(json_object *object, const char *name, const char *const *names,
                          int *value, GError **error)
{
    g_autofree char *text = NULL;

    if (!dw_member_get_text(object, name, &text, error))
        return false;
    if (!text || dw_parse_name(names, text, value, error))
        return true;
    if (error)
        (*error)->code = DW_ERROR_INVALID;
    g_prefix_error(error, "“%s”: ", name);
    return false;
}

bool dw_member_read_colour(json_object *text, DwColour *colour, GError **error)
{
    const char *hex = json_object_get_string(text);

    return (json_object_get_string_len(text) == 7 && *hex == '#' &&
            dw_colour_scan_hex(hex + 1, colour)) ||
           dw_fail(error, DW_ERROR_INVALID, _("a colour must be written as #rrggbb"));
}
