#include "cli/output.h"

#include "base/files.h"

void dw_output_add_options(DwOutput *output, DwOptions *options, const char *help)
{
    if (help)
        dw_options_text(options, "output", 'o', "OUT", &output->path, help);
    dw_options_number(options, "scale", "N", 1, DW_MAX_SCALE, &output->scale,
                      N_("Pixels for each dot of a picture"));
    dw_options_choice(options, "look", dw_look_names, &output->look, N_("A picture’s dots"));
    dw_options_number(options, "sheet", "COLUMNS", 1, DW_MAX_FRAMES, &output->sheet_columns,
                      N_("Write all frames as a sprite sheet"));
    output->bits = -1;
    dw_options_choice(options, "bits", dw_bits_names, &output->bits,
                      N_("Bits for a packed dot, where 16 is RGB565 and 24 is RGB888"));
    dw_options_choice(options, "order", dw_order_names, &output->order,
                      N_("The way that a matrix is wired, or dots are packed"));
    dw_options_choice(options, "first-bit", dw_first_bit_names, &output->first_bit,
                      N_("Where a byte’s first dot goes"));
    dw_options_choice(options, "library", dw_library_names, &output->library,
                      N_("Write a C header in the form that this library for sketches draws"));
    dw_options_flag(options, "serpentine", &output->serpentine,
                    N_("Every second row or column runs backwards"));
}

bool dw_output_check(DwOutput *output, GError **error)
{
    if (!output->path)
        return true;
    output->format = g_str_equal(output->path, "-") ? &dw_format_grid
                                                    : dw_format_for_output(output->path, error);
    if (output->format && output->library != DW_LIBRARY_NONE && output->format != &dw_format_header)
        return dw_fail(error, DW_ERROR_USAGE, _("--library needs an output that ends in .h"));
    return output->format &&
           (g_str_equal(output->path, "-") || dw_file_check_writable(output->path, error));
}

void dw_output_suit_sign(DwOutput *output, const DwSignOptions *given, const DwSign *sign)
{
    output->sign = *sign;
    output->is_wired = sign->name || dw_sign_options_have(given, DW_ABOUT_CHAIN);
}

bool dw_output_write(const DwOutput *output, const DwDocument *document, GError **error)
{
    DwWiring plain = {.leds = {.order = output->order, .serpentine = output->serpentine}};
    DwPacking packing = {output->bits < 0 ? 0 : dw_bits_values[output->bits],
                         output->first_bit == 1,
                         .wiring = output->is_wired ? output->sign.wiring : plain};
    g_autoptr(GString) notes = g_string_new(NULL);
    DwWriteOptions options = {.style = {output->look == 1, (int)output->scale,
                                        (int)output->sheet_columns, packing, output->library},
                              .sign = output->sign,
                              .moment = output->moment,
                              .notes = notes};

    if (!output->path)
        return true;
    if (g_str_equal(output->path, "-")) {
        g_autoptr(GBytes) grid = output->format->write(document, &options, error);
        return dw_cli_print(g_bytes_get_data(grid, NULL), g_bytes_get_size(grid), error);
    }
    if (!dw_write_file(document, output->path, output->format, &options, error))
        return false;
    dw_cli_say_notes(notes->str);
    if (output->format->holds_only_levels && document->colours == DW_COLOURS_RGB)
        dw_cli_say(_("a .%s file holds only the 16 levels, so each colour became the nearest"),
                   output->format->extension);
    if (!output->format->holds_frames &&
        !(output->format->is_picture && output->sheet_columns > 0) &&
        dw_document_frame_count(document) > 1)
        dw_cli_say(_("a .%s file holds one picture, so it has only the first of %d frames"),
                   output->format->extension, dw_document_frame_count(document));
    return true;
}

bool dw_output_write_image(const DwOutput *output, DwImage *image, DwColourMode colours,
                           GError **error)
{
    g_autoptr(DwDocument) document = dw_document_new_for_image(image, colours);

    return dw_output_write(output, document, error);
}
