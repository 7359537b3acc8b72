#include "files/recent.h"

#include "formats/format.h"
#include "widgets/helpers.h"

#define MOST_RECENT 8

static const char *const examples[][2] = {
    {"welcome", N_("Hello")},
    {"heartbeat", N_("Heartbeat")},
    {"campfire", N_("Campfire")},
    {"sunset", N_("Sunset")},
    {"open-sign", N_("Open Sign")},
    {"arrows", N_("Arrows")},
    {"sale", N_("Sale, in Full Colour")},
    {"aquarium", N_("Aquarium, in Full Colour")},
    {"coffee", N_("Coffee, in Full Colour")},
    {"bakery", N_("Bakery, With Zones")},
};

static GStrv recent_paths(GSettings *settings)
{
    GStrv paths;

    g_settings_get(settings, "recent-files", "^aay", &paths);
    return paths;
}

void dw_recent_add(GSettings *settings, const char *path)
{
    g_auto(GStrv) old = recent_paths(settings);
    const char *paths[MOST_RECENT + 1] = {path};
    int count = 1;

    for (char **other = old; *other && count < MOST_RECENT; other++)
        if (!g_str_equal(*other, path))
            paths[count++] = *other;
    if (!g_strv_equal(paths, (const char *const *)old))
        g_settings_set(settings, "recent-files", "^aay", paths);
}

static void append(GMenu *menu, const char *text, const char *action, GVariant *target)
{
    g_autoptr(GString) label = g_string_new(text);

    /* An underscore in a name is not a mnemonic. */
    g_string_replace(label, "_", "__", 0);

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

GMenuModel *dw_open_menu_new(GSettings *settings)
{
    g_auto(GStrv) paths = recent_paths(settings);
    g_autoptr(GMenu) recent = g_menu_new();
    g_autoptr(GMenu) samples = g_menu_new();
    GMenu *menu = g_menu_new();

    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        append(recent, name, "win.open-path", g_variant_new_bytestring(*path));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++)
        append(samples, _(examples[i][1]), "win.open-example",
               g_variant_new_string(examples[i][0]));
    if (*paths)
        g_menu_append_section(menu, _("Recent Files"), G_MENU_MODEL(recent));
    g_menu_append_section(menu, _("Examples"), G_MENU_MODEL(samples));
    return G_MENU_MODEL(menu);
}

DwDocument *dw_example_read(const char *name, const char **title)
{
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        if (!g_str_equal(name, examples[i][0]))
            continue;
        g_autofree char *path = g_strdup_printf(DW_RESOURCE("examples/%s.dotw"), name);
        g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
        *title = _(examples[i][1]);
        return dw_read_bytes(bytes, path, NULL, NULL, NULL);
    }
    return NULL;
}
