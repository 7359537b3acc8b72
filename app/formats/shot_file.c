#include "formats/shot_file.h"

#include "base/files.h"
#include "formats/gif.h"
#include "formats/pixbuf.h"

#include <stdio.h>

#define SHOWN_WIDTH 512
#define SHOWN_HEIGHT 384
#define GREYS 256
#define TIME_KEY "tEXt::Creation Time"
#define MOTION_KEY "tEXt::Motion"
#define JPEG_QUALITY "85"

#define UNKNOWN_GAP_MS 250
#define SHORTEST_PLAYING_MS 40
#define LONGEST_PLAYING_MS 1000

char *dw_time_to_iso(int64_t time_ms)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(time_ms / 1000);
    g_autofree char *seconds = time ? g_date_time_format(time, "%Y-%m-%dT%H:%M:%S") : NULL;

    return g_strdup_printf("%s.%03dZ", seconds ? seconds : "1970-01-01T00:00:00",
                           (int)(MAX(time_ms, 0) % 1000));
}

int dw_shot_playing_ms(int64_t gap_ms)
{
    return gap_ms <= 0 ? UNKNOWN_GAP_MS
                       : (int)CLAMP(gap_ms, SHORTEST_PLAYING_MS, LONGEST_PLAYING_MS);
}

static void read_notes(DwShot *shot, GdkPixbuf *pixbuf)
{
    const char *time_text = gdk_pixbuf_get_option(pixbuf, TIME_KEY);
    const char *motion = gdk_pixbuf_get_option(pixbuf, MOTION_KEY);
    g_autoptr(GDateTime) time = time_text ? g_date_time_new_from_iso8601(time_text, NULL) : NULL;
    DwRegion box;

    if (time)
        shot->time_ms =
            g_date_time_to_unix(time) * 1000 + (g_date_time_get_microsecond(time) + 500) / 1000;
    if (motion && sscanf(motion, "%3d %3d %3d %3d", &box.x, &box.y, &box.width, &box.height) == 4)
        shot->motion = box;
}

/* Lays the picture over black. */
static void read_greys(DwShot *shot, GdkPixbuf *pixbuf)
{
    g_autoptr(GdkPixbuf) scaled =
        gdk_pixbuf_scale_simple(pixbuf, DW_SHOT_SIDE, DW_SHOT_SIDE, GDK_INTERP_BILINEAR);
    int channels = gdk_pixbuf_get_n_channels(scaled);

    for (int y = 0; y < DW_SHOT_SIDE; y++) {
        const uint8_t *pixel =
            gdk_pixbuf_read_pixels(scaled) + y * gdk_pixbuf_get_rowstride(scaled);
        for (int x = 0; x < DW_SHOT_SIDE; x++, pixel += channels)
            shot->rows[y][x] = (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2] + 500) / 1000 *
                               (channels == 4 ? pixel[3] : 255) / 255;
    }
}

DwShot *dw_shot_read(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = dw_file_read(path, NULL, error);
    g_autofree char *label = dw_file_label(path);
    const DwFormat *format = bytes ? dw_picture_format_of(bytes) : NULL;
    format = format && format->loader ? format : NULL;
    g_autoptr(GdkPixbuf) pixbuf = format ? dw_pixbuf_decode(bytes, format, NULL, error) : NULL;

    if (bytes && !format)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("%s: this is no PNG, BMP, JPEG or GIF picture"), label);
    else if (bytes && !pixbuf)
        g_prefix_error(error, "%s: ", label);
    if (!pixbuf)
        return NULL;

    DwShot *shot = dw_shot_new();
    read_greys(shot, pixbuf);
    read_notes(shot, pixbuf);
    return shot;
}

static void free_pixels(guchar *pixels, gpointer data)
{
    g_free(pixels);
}

static GdkPixbuf *pixbuf_of(const DwShot *shot, bool as_shown)
{
    g_autoptr(GdkPixbuf) pixbuf =
        gdk_pixbuf_new_from_data(dw_shot_to_rgb(shot), GDK_COLORSPACE_RGB, FALSE, 8, DW_SHOT_SIDE,
                                 DW_SHOT_SIDE, 3 * DW_SHOT_SIDE, free_pixels, NULL);

    return as_shown
               ? gdk_pixbuf_scale_simple(pixbuf, SHOWN_WIDTH, SHOWN_HEIGHT, GDK_INTERP_BILINEAR)
               : g_steal_pointer(&pixbuf);
}

static GifFileType *begin_grey_gif(bool as_shown)
{
    GifColorType greys[GREYS];

    for (int i = 0; i < GREYS; i++)
        greys[i] = (GifColorType){i, i, i};
    return dw_gif_begin(as_shown ? SHOWN_WIDTH : DW_SHOT_SIDE,
                        as_shown ? SHOWN_HEIGHT : DW_SHOT_SIDE, greys, GREYS);
}

static bool put_gif_frame(GifFileType *gif, const DwShot *shot, int ms)
{
    g_autoptr(GdkPixbuf) pixbuf = pixbuf_of(shot, gif->SWidth == SHOWN_WIDTH);
    bool done = dw_gif_begin_frame(gif, ms / DW_GIF_TICK_MS, NULL);

    for (int y = 0; done && y < gif->SHeight; y++) {
        const uint8_t *pixels =
            gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf);
        GifPixelType row[SHOWN_WIDTH];
        for (int x = 0; x < gif->SWidth; x++)
            row[x] = pixels[3 * x];
        done = EGifPutLine(gif, row, gif->SWidth);
    }
    return done;
}

GBytes *dw_shots_encode_clip(const GPtrArray *shots, GCancellable *cancellable, GError **error)
{
    GifFileType *gif = begin_grey_gif(true);
    bool done = true;

    for (guint i = 0; done && i < shots->len; i++) {
        const DwShot *shot = shots->pdata[i];
        const DwShot *next = shots->pdata[MIN(i + 1, shots->len - 1)];
        done = !g_cancellable_is_cancelled(cancellable) &&
               put_gif_frame(gif, shot, dw_shot_playing_ms(next->time_ms - shot->time_ms));
    }
    return dw_gif_end(gif, done, cancellable, error);
}

static GBytes *encode(const DwShot *shot, const DwFormat *format, bool as_shown, GError **error)
{
    if (format == &dw_format_gif) {
        GifFileType *gif = begin_grey_gif(as_shown);
        return dw_gif_end(gif, put_gif_frame(gif, shot, UNKNOWN_GAP_MS), NULL, error);
    }

    g_autoptr(GdkPixbuf) pixbuf = pixbuf_of(shot, as_shown);
    g_autofree char *time = dw_time_to_iso(shot->time_ms);
    g_autofree char *motion = g_strdup_printf("%d %d %d %d", shot->motion.x, shot->motion.y,
                                              shot->motion.width, shot->motion.height);
    const struct {
        bool wanted;
        const char *key;
        const char *value;
    } notes[] = {
        {format == &dw_format_jpeg, "quality", JPEG_QUALITY},
        {format == &dw_format_png && shot->time_ms != 0, TIME_KEY, time},
        {format == &dw_format_png && dw_shot_has_motion(shot), MOTION_KEY, motion},
    };
    const char *keys[G_N_ELEMENTS(notes) + 1] = {0};
    const char *values[G_N_ELEMENTS(notes) + 1] = {0};

    for (size_t i = 0, count = 0; i < G_N_ELEMENTS(notes); i++)
        if (notes[i].wanted) {
            keys[count] = notes[i].key;
            values[count++] = notes[i].value;
        }
    return dw_pixbuf_encode(pixbuf, format, keys, values, error);
}

GBytes *dw_shot_encode(const DwShot *shot, const DwFormat *format, GError **error)
{
    return encode(shot, format, false, error);
}

GBytes *dw_shot_encode_shown(const DwShot *shot, const DwFormat *format, GError **error)
{
    return encode(shot, format, true, error);
}
