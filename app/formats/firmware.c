/* An Arduino's firmware with a sign's settings and content, for any programmer to write. */
#include "arduino/hex_file.h"
#include "arduino/store_image.h"
#include "formats/format.h"

static GBytes *write_firmware(const DwDocument *document, const DwWriteOptions *options,
                              GError **error)
{
    const DwSign *sign = &options->sign;

    if (!dw_sign_is_on_arduino(sign)) {
        g_set_error(error, DW_ERROR, DW_ERROR_USAGE,
                    _("firmware needs a saved sign on an Arduino, of the kind max7219, p10, "
                      "p10-red-green or ws2812"));
        return NULL;
    }

    g_autoptr(GBytes) code = dw_firmware_load(dw_sign_kind(sign)->arduino_board, error);
    g_autoptr(DwContent) content =
        code ? dw_content_new(document, sign, &options->moment, error) : NULL;
    g_autoptr(GBytes) store =
        content ? dw_store_image_new(sign, content, options->notes, options->cancellable, error)
                : NULL;
    return store ? dw_hex_file_new_unbroken(code, store) : NULL;
}

const DwFormat dw_format_firmware = {
    .extension = "hex",
    .title = N_("Arduino .hex file"),
    .holds_frames = true,
    .holds_playback = true,
    .is_for_sign = true,
    .write = write_firmware,
};
