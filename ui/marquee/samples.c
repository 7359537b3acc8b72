#include "marquee/samples.h"

#include "marquee/backdrops.h"
#include "marquee/borders.h"
#include "marquee/effects.h"

static const char *effect_title(int place)
{
    return dw_effects[place].title;
}

static const char *layout_title(int place)
{
    return dw_zone_layout_titles[place];
}

static char *entry_commands(const char *name)
{
    return g_strdup_printf("MESSAGE SALE\nMESSAGEEFFECT %s,still\nMESSAGETIME 70,900", name);
}

static char *exit_commands(const char *name)
{
    return g_strdup_printf("MESSAGE SALE\nMESSAGEEFFECT still,%s\nMESSAGETIME 70,900", name);
}

static char *border_commands(const char *name)
{
    return g_strdup_printf("MESSAGE OPEN\nMESSAGEFONT 5x7\nMESSAGEEFFECT still\nMESSAGEBORDER %s",
                           name);
}

static char *backdrop_commands(const char *name)
{
    return g_strdup_printf("MESSAGE OPEN\nMESSAGEFONT 5x7\nMESSAGEEFFECT still\nMESSAGEBACKDROP %s",
                           name);
}

/* Each zone has its number in a frame. */
static char *layout_commands(const char *name)
{
    GString *commands = g_string_new(NULL);
    DwZones zones = {0};

    dw_zones_lay_out(&zones, dw_name_index(dw_zone_layout_names, name), dw_layout_samples.width,
                     dw_layout_samples.height);
    g_string_printf(commands, "ZONES %s", name);
    for (int zone = 1; zone <= dw_zones_count(&zones); zone++)
        g_string_append_printf(commands,
                               "\nNEWMESSAGE %d\nMESSAGEZONE %d\nMESSAGEFONT seven-rows\n"
                               "MESSAGEEFFECT still\nMESSAGEBORDER line,%d",
                               zone, zone, zone == 1 ? 3 : 12);
    return g_string_free(commands, FALSE);
}

const DwSampleSet dw_entry_samples = {dw_effect_names, effect_title, 32, 8, 3, 6, entry_commands};
const DwSampleSet dw_exit_samples = {dw_effect_names, effect_title, 32, 8, 3, 6, exit_commands};
const DwSampleSet dw_border_samples = {dw_border_names, dw_border_title, 36, 15, 3, 5,
                                       border_commands};
const DwSampleSet dw_backdrop_samples = {dw_backdrop_names, dw_backdrop_title, 40, 17, 3, 3,
                                         backdrop_commands};
const DwSampleSet dw_layout_samples = {dw_zone_layout_names, layout_title, 72, 33, 2, 4,
                                       layout_commands};

DwContent *dw_sample_content(const DwSampleSet *set, int place, DwColourMode colours)
{
    DwRaster raster = {set->width, set->height, colours};
    g_autoptr(DwSession) session = dw_session_new(dw_document_new_for_raster(raster), NULL, NULL);
    g_autofree char *commands = set->commands(set->names[place]);

    return dw_session_run_text(session, commands, "", NULL)
               ? dw_content_new(session->document, NULL, NULL, NULL)
               : NULL;
}
