#include "cli/output.h"

#define MAX_SCALE 32

void dw_output_add_options(DwOutput *output, DwOptions *options, const char *help)
{
    if (help)
        dw_options_text(options, "output", 'o', "OUT", &output->path, help);
    dw_options_number(options, "scale", "N", 1, MAX_SCALE, &output->scale,
                      N_("Pixels for each dot of a picture"));
}

bool dw_output_check(DwOutput *output, GError **error)
{
    if (!output->path)
        return true;
    output->format = g_str_equal(output->path, "-") ? &dw_format_grid
                                                    : dw_format_for_output(output->path, error);
    return output->format != NULL;
}

bool dw_output_write(const DwOutput *output, const DwDocument *document, GError **error)
{
    DwWriteOptions options = {.scale = (int)output->scale};

    if (!output->path)
        return true;
    if (g_str_equal(output->path, "-")) {
        g_autoptr(GBytes) grid = output->format->write(document, &options, error);
        return dw_cli_print(g_bytes_get_data(grid, NULL), g_bytes_get_size(grid), error);
    }
    if (!dw_write_file(document, output->path, output->format, &options, error))
        return false;
    if (!output->format->holds_frames && dw_document_frame_count(document) > 1)
        dw_cli_say(_("a .%s file holds one picture, so it has only the first of %d frames"),
                   output->format->extension, dw_document_frame_count(document));
    return true;
}

bool dw_output_write_image(const DwOutput *output, DwImage *image, bool one_colour, GError **error)
{
    g_autoptr(DwDocument) document = dw_document_new_for_image(image);

    document->one_colour = one_colour;
    return dw_output_write(output, document, error);
}
