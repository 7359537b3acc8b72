#include "bench/sketch.h"

#include "base/files.h"
#include "formats/gif.h"
#include "formats/pixbuf.h"

/* A GIF's palette: this many steps of each of red, green and blue. */
#define STEPS 6

void dw_set_colour(cairo_t *cairo, uint32_t colour)
{
    cairo_set_source_rgb(cairo, (colour >> 16 & 255) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
}

static GdkPixbuf *render(const DwSketch *sketch)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, sketch->width, sketch->height);
    cairo_t *cairo = cairo_create(surface);
    GdkPixbuf *pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, sketch->width, sketch->height);

    sketch->draw(cairo, sketch->subject);
    cairo_destroy(cairo);
    cairo_surface_flush(surface);
    for (int y = 0; y < sketch->height; y++) {
        const uint32_t *colours = (uint32_t *)(cairo_image_surface_get_data(surface) +
                                               y * cairo_image_surface_get_stride(surface));
        uint8_t *bytes = gdk_pixbuf_get_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int i = 0; i < 3 * sketch->width; i++)
            bytes[i] = colours[i / 3] >> (16 - i % 3 * 8) & 255;
    }
    cairo_surface_destroy(surface);
    return pixbuf;
}

static int step_of(uint8_t channel)
{
    return (channel * (STEPS - 1) + 127) / 255;
}

static GBytes *encode_gif(GdkPixbuf *pixbuf, GError **error)
{
    GifColorType colours[256] = {0};
    int unit = 255 / (STEPS - 1);

    for (int i = 0; i < STEPS * STEPS * STEPS; i++)
        colours[i] =
            (GifColorType){i / STEPS / STEPS * unit, i / STEPS % STEPS * unit, i % STEPS * unit};

    GifFileType *gif = dw_gif_begin(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
                                    colours, G_N_ELEMENTS(colours));
    g_autofree GifPixelType *row = g_malloc(gif->SWidth);
    bool done = dw_gif_begin_frame(gif, 0, NULL);
    for (int y = 0; done && y < gif->SHeight; y++) {
        const uint8_t *pixel =
            gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < gif->SWidth; x++, pixel += 3)
            row[x] = (step_of(pixel[0]) * STEPS + step_of(pixel[1])) * STEPS + step_of(pixel[2]);
        done = EGifPutLine(gif, row, gif->SWidth);
    }
    return dw_gif_end(gif, done, NULL, error);
}

bool dw_sketch_write(const DwSketch *sketch, const char *path, GError **error)
{
    const DwFormat *format = dw_format_for_name(path);
    g_autofree char *label = dw_file_label(path);

    if (!format || !format->is_picture)
        return dw_fail(error, DW_ERROR_USAGE, _("%s: the name must end in one of:%s"), label,
                       " .png .gif .bmp .jpg");

    g_autoptr(GdkPixbuf) pixbuf = render(sketch);
    g_autoptr(GBytes) bytes = format == &dw_format_gif
                                  ? encode_gif(pixbuf, error)
                                  : dw_pixbuf_encode(pixbuf, format, NULL, NULL, error);
    return bytes && dw_file_write(path, bytes, error);
}
