#include "signs/old_settings.h"

#include "base/config.h"
#include "link/address.h"
#include "signs/properties.h"

static char *text_of(GVariant *value)
{
    return g_variant_is_of_type(value, G_VARIANT_TYPE_STRING) ? g_variant_dup_string(value, NULL)
                                                              : g_variant_print(value, FALSE);
}

/* A value that is out of range keeps the default, as it did in the settings. */
static void carry_over(DwSettingLookup lookup, gpointer settings, const char *key,
                       const char *property, DwSign *sign)
{
    g_autoptr(GVariant) value = lookup(settings, key);
    g_autofree char *text = value ? text_of(value) : NULL;

    if (text)
        dw_sign_set(sign, dw_sign_property_find(property), text, NULL);
}

bool dw_old_settings_to_sign(DwSettingLookup lookup, gpointer settings, DwSign *sign)
{
    static const char *const same_names[] = {"port",  "protocol",   "baud",      "corner",
                                             "order", "serpentine", "brightness"};

    /* With gamma 1 and no size, the same bytes go out as before. */
    *sign = dw_sign_new(DW_SIGN_ANY);
    for (size_t i = 0; i < G_N_ELEMENTS(same_names); i++)
        carry_over(lookup, settings, same_names[i], same_names[i], sign);
    carry_over(lookup, settings, "supply-amperes", "supply", sign);
    if (sign->port && g_str_has_prefix(sign->port, DW_VIRTUAL_PREFIX))
        sign->port = NULL;
    sign->kind = dw_protocol_kind(sign->protocol);
    sign->width = dw_sign_kind(sign)->raster.width;
    sign->height = dw_sign_kind(sign)->raster.height;

    g_autofree char *name =
        sign->port ? g_filename_display_basename(sign->port) : g_strdup(_("My Sign"));
    sign->name = g_intern_string(name);
    return sign->port || sign->kind != DW_SIGN_ANY;
}

static GVariant *look_up_in_file(gpointer keys, const char *key)
{
    g_autofree char *text = g_key_file_get_value(keys, "Dotwright", key, NULL);

    return text ? g_variant_parse(NULL, text, NULL, NULL, NULL) : NULL;
}

bool dw_old_settings_read(DwSign *sign)
{
    g_autofree char *path = dw_config_path("settings.ini");
    g_autoptr(GKeyFile) keys = g_key_file_new();

    return g_key_file_load_from_file(keys, path, G_KEY_FILE_NONE, NULL) &&
           dw_old_settings_to_sign(look_up_in_file, keys, sign);
}
