#include "cli/input.h"

#include "base/files.h"
#include "picture/fit.h"

void dw_input_add_options(DwInput *input, DwOptions *options)
{
    *input = (DwInput){.mode = -1};
    dw_options_text(options, "size", 0, "WxH", &input->size,
                    N_("The size in dots (32x32 for scripts and pictures), or “source”"));
    dw_options_choice(options, "fit", dw_fit_names, &input->style.fit,
                      N_("How a picture meets that size"));
    dw_options_choice(options, "map", dw_map_names, &input->style.map,
                      N_("What becomes of a picture’s colours"));
    dw_options_choice(options, "dither", dw_dither_names, &input->style.dither,
                      N_("How shades between levels are made"));
    dw_options_text(options, "sprite", 0, "WxH", &input->sprite,
                    N_("Read a sprite sheet whose frames have this many pixels"));
    dw_options_flag(options, "frames", &input->only_frames,
                    N_("Take the frames of a document that has marquee messages too"));
    dw_options_choice(options, "mode", dw_mode_names, &input->mode,
                      N_("In place of the document’s mode"));
    dw_options_number(options, "speed", "MS", DW_MIN_MODE_MS, DW_MAX_MODE_MS, &input->step_ms,
                      N_("The time that a shift takes for each dot"));
    dw_options_number(options, "blink-on", "MS", DW_MIN_MODE_MS, DW_MAX_MODE_MS, &input->on_ms,
                      N_("How long a blink is lit"));
    dw_options_number(options, "blink-off", "MS", DW_MIN_MODE_MS, DW_MAX_MODE_MS, &input->off_ms,
                      N_("How long a blink is dark"));
}

static void override_display_mode(const DwInput *input, DwDisplayMode *display_mode)
{
    if (input->mode >= 0)
        display_mode->mode = (DwMode)input->mode;
    if (input->step_ms)
        display_mode->step_ms = (int)input->step_ms;
    if (input->on_ms)
        display_mode->on_ms = (int)input->on_ms;
    if (input->off_ms)
        display_mode->off_ms = (int)input->off_ms;
}

static bool parse_sizes(const DwInput *input, DwReadOptions *options, GError **error)
{
    options->source_size = input->size && g_ascii_strcasecmp(input->size, "source") == 0;
    return (!input->size || options->source_size ||
            dw_parse_size("size", input->size, DW_MAX_SIDE, &options->width, &options->height,
                          error)) &&
           (!input->sprite ||
            dw_parse_size("sprite", input->sprite, DW_MAX_PICTURE_SIDE, &options->style.cell_width,
                          &options->style.cell_height, error));
}

static bool fit_to_sign(DwDocument *document, const DwSign *sign, const char *label, GError **error)
{
    DwRaster raster = dw_sign_raster(sign, dw_document_raster(document));
    int64_t lost = 0;

    if (raster.width != document->width || raster.height != document->height)
        dw_cli_say(_("%s is %d×%d, so it was fitted to the sign’s %d×%d"), label, document->width,
                   document->height, raster.width, raster.height);
    if (!dw_document_fit(document, raster, &lost, error))
        return false;
    if (lost > 0)
        dw_cli_say(_("%s: blue and very dim dots are dark, since the sign has only red and green"),
                   label);
    return true;
}

DwDocument *dw_input_read(const DwInput *input, const DwSign *sign, const char *path,
                          GError **error)
{
    DwLoss loss = {0};
    g_autoptr(GString) notes = g_string_new(NULL);
    DwReadOptions options = {.style = input->style, .loss = &loss, .notes = notes};
    const DwFormat *format = NULL;
    g_autofree char *label = dw_file_label(path);

    dw_read_options_suit_sign(&options, sign);

    g_autoptr(DwDocument) document =
        parse_sizes(input, &options, error) ? dw_read_file(path, &options, &format, error) : NULL;

    dw_cli_say_notes(notes->str);
    if (!document)
        return NULL;
    if (dw_loss_is_severe(&loss))
        dw_cli_say(_("%s: most of the picture is blue, which the 16 levels lack; try --map rgb, or "
                     "--map luma"),
                   label);
    override_display_mode(input, &document->display_mode);
    if (input->only_frames)
        g_clear_pointer(&document->messages, g_ptr_array_unref);
    if (document->messages && options.width > 0) {
        document->sign_width = options.width;
        document->sign_height = options.height;
    }
    if (document->messages)
        return g_steal_pointer(&document);
    if (!format->is_picture) {
        /* A drawing meets a sign by whole dots, unless --size or --fit asks for scaling. */
        bool scales = options.width > 0 && (input->size || input->style.fit != DW_FIT_CONTAIN);
        g_autoptr(DwDocument) read = document;
        document = dw_reduce_document(read, scales ? options.width : read->width,
                                      scales ? options.height : read->height, &input->style, error);
    }
    return document && (sign->width == 0 || fit_to_sign(document, sign, label, error))
               ? g_steal_pointer(&document)
               : NULL;
}
