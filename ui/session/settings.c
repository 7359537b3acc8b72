#include "session/settings.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

static GSettingsSchema *find_schema(void)
{
    g_autofree char *file = dw_find_beside_program((const char *[]){
        "../data/gschemas.compiled", "../share/dotwright/gschemas.compiled", NULL});
    g_autofree char *folder = file ? g_path_get_dirname(file) : NULL;
    g_autoptr(GSettingsSchemaSource) own =
        folder ? g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL) : NULL;
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    GSettingsSchema *schema = own ? g_settings_schema_source_lookup(own, DW_APP_ID, FALSE) : NULL;

    return schema || !system ? schema : g_settings_schema_source_lookup(system, DW_APP_ID, TRUE);
}

const char *const dw_language_names[] = {"system", "en", "th", NULL};

static char *settings_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "dotwright", "settings.ini", NULL);
}

void dw_settings_apply_language(void)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *path = settings_path();
    g_autofree char *value = g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL)
                                 ? g_key_file_get_value(file, "Dotwright", "language", NULL)
                                 : NULL;
    int language =
        value ? dw_name_index(dw_language_names, g_strstrip(g_strdelimit(value, "'\"", ' '))) : 0;

    if (language > 0)
        g_setenv("LANGUAGE", dw_language_names[language], TRUE);
}

GSettings *dw_settings_new(void)
{
    g_autoptr(GSettingsSchema) schema = find_schema();
    g_autofree char *path = settings_path();
    /* A key file works with no session bus too, which dconf does not. */
    g_autoptr(GSettingsBackend) backend =
        g_getenv("GSETTINGS_BACKEND")
            ? NULL
            : g_keyfile_settings_backend_new(path, "/org/dotwright/Dotwright/", "Dotwright");

    if (!schema)
        g_error("The settings schema %s is not installed", DW_APP_ID);
    return g_settings_new_full(schema, backend, NULL);
}

int dw_settings_choice(GSettings *settings, const char *key, const char *const *names)
{
    g_autofree char *name = g_settings_get_string(settings, key);

    return MAX(dw_name_index(names, name), 0);
}

static gboolean name_to_place(GValue *place, GVariant *name, gpointer names)
{
    g_value_set_uint(place, MAX(dw_name_index(names, g_variant_get_string(name, NULL)), 0));
    return TRUE;
}

static GVariant *place_to_name(const GValue *place, const GVariantType *type, gpointer names)
{
    guint index = g_value_get_uint(place);

    return index < g_strv_length(names) ? g_variant_new_string(((char **)names)[index]) : NULL;
}

void dw_settings_bind_choice(GSettings *settings, const char *key, gpointer chooser,
                             const char *const *names)
{
    g_settings_bind_with_mapping(settings, key, chooser, "selected", G_SETTINGS_BIND_DEFAULT,
                                 name_to_place, place_to_name, (gpointer)names, NULL);
}

void dw_settings_bind_all(GSettings *settings, const DwBinding *bindings)
{
    for (const DwBinding *one = bindings; one->key; one++)
        g_settings_bind(settings, one->key, one->object, one->property, G_SETTINGS_BIND_DEFAULT);
}
