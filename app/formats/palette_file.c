/* Writes a document's palette. LOADPALETTE reads it. */
#include "document/palette.h"
#include "formats/format.h"

#include <string.h>

/* That of a document of levels is the levels. */
static const DwColour *colours_of(const DwDocument *document, DwColour *levels, int *count)
{
    if (document->colours == DW_COLOURS_RGB)
        return dw_document_palette(document, count);
    for (*count = 0; *count < DW_LEVELS; ++*count)
        levels[*count] = dw_level_colour(*count);
    return levels;
}

static GBytes *write_gpl(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    g_autofree char *name = g_filename_display_basename(options->path ? options->path : "palette");
    DwColour levels[DW_LEVELS];
    int count;
    const DwColour *colours = colours_of(document, levels, &count);

    if (strrchr(name, '.'))
        *strrchr(name, '.') = '\0';

    char *text = dw_palette_to_gpl(colours, count, name);
    return g_bytes_new_take(text, strlen(text));
}

static GBytes *write_hex(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    DwColour levels[DW_LEVELS];
    int count;
    const DwColour *colours = colours_of(document, levels, &count);
    char *text = dw_palette_to_hex(colours, count);

    return g_bytes_new_take(text, strlen(text));
}

const DwFormat dw_format_gpl = {
    .extension = "gpl",
    .title = N_("GIMP palette"),
    .is_text = true,
    .holds_frames = true,
    .write = write_gpl,
};

const DwFormat dw_format_hex_palette = {
    .extension = "hex",
    .title = N_("Lospec palette"),
    .is_text = true,
    .holds_frames = true,
    .write = write_hex,
};
