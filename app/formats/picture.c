/* Picture files, through gdk-pixbuf. */
#include "formats/format.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

static GBytes *write_png(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    g_autoptr(DwImage) image = dw_document_flatten(document, options->frame);
    int scale = MAX(options->scale, 1);
    g_autoptr(GdkPixbuf) pixbuf =
        gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, image->width * scale, image->height * scale);
    char *data;
    size_t size;

    for (int y = 0; y < image->height * scale; y++) {
        uint8_t *pixel =
            gdk_pixbuf_get_pixels(pixbuf) + (ptrdiff_t)y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < image->width * scale; x++) {
            uint8_t level = DW_DOT(image, x / scale, y / scale);
            *pixel++ = DW_LEVEL_RED(level) * DW_CHANNEL_STEP;
            *pixel++ = DW_LEVEL_GREEN(level) * DW_CHANNEL_STEP;
            *pixel++ = 0;
        }
    }
    return gdk_pixbuf_save_to_buffer(pixbuf, &data, &size, "png", error, NULL)
               ? g_bytes_new_take(data, size)
               : NULL;
}

const DwFormat dw_format_png = {
    .extension = "png",
    .title = N_("PNG picture"),
    .write = write_png,
};
