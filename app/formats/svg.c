/* SVG, through librsvg's loader. It is read from memory, so it can refer to no file or address. */
#include "formats/picture.h"
#include "formats/pixbuf.h"

#include <math.h>

#define MOST_BYTES ((size_t)8 * 1024 * 1024)
/* Pixels for each dot, so that a crop and an edge fall nearly where they should. */
#define OVERSAMPLING 4
#define MOST_SIDE 4096

typedef struct {
    const DwReadOptions *options;
    /* The pixels that are drawn for each of the file's own. */
    double scale;
    GError *refusal;
} Sizing;

static void on_size(GdkPixbufLoader *loader, int width, int height, Sizing *sizing)
{
    const DwReadOptions *options = sizing->options;
    const DwImportStyle *style = &options->style;
    double across = (double)(options->width > 0 ? options->width : DW_DEFAULT_SIDE) /
                    MAX(width - style->crop.left - style->crop.right, 1);
    double down = (double)(options->width > 0 ? options->height : DW_DEFAULT_SIDE) /
                  MAX(height - style->crop.top - style->crop.bottom, 1);

    if (!options->source_size && style->cell_width == 0)
        sizing->scale = MIN(
            OVERSAMPLING * (style->fit == DW_FIT_CONTAIN ? MIN(across, down) : MAX(across, down)),
            (double)MOST_SIDE / MAX(MAX(width, height), 1));
    width = MAX((int)lround(width * sizing->scale), 1);
    height = MAX((int)lround(height * sizing->scale), 1);
    if (!sizing->refusal && !dw_picture_check_size(width, height, &sizing->refusal))
        width = height = 1;
    gdk_pixbuf_loader_set_size(loader, width, height);
}

static GdkPixbuf *draw(const char *text, Sizing *sizing, GError **error)
{
    /* The text is UTF-8 by now, whatever its declaration says. */
    const char *declaration_end = g_str_has_prefix(text, "<?xml") ? strstr(text, "?>") : NULL;
    const char *body = declaration_end ? declaration_end + strlen("?>") : text;
    g_autoptr(GdkPixbufLoader) loader =
        dw_pixbuf_check_loader("svg", error) ? gdk_pixbuf_loader_new_with_type("svg", error) : NULL;
    g_autoptr(GError) problem = NULL;

    if (!loader)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), sizing);
    gdk_pixbuf_loader_write(loader, (const uint8_t *)body, strlen(body), &problem);
    gdk_pixbuf_loader_close(loader, problem ? NULL : &problem);
    if (sizing->refusal)
        g_propagate_error(error, sizing->refusal);
    else if (problem || !gdk_pixbuf_loader_get_pixbuf(loader))
        dw_picture_fail_damaged(problem ? g_strchomp(problem->message) : NULL, error);
    else
        return g_object_ref(gdk_pixbuf_loader_get_pixbuf(loader));
    return NULL;
}

static DwDocument *read_svg(const DwSource *source, GError **error)
{
    DwReadOptions options = source->options;
    Sizing sizing = {&options, 1, NULL};
    bool is_small =
        strlen(source->text) <= MOST_BYTES ||
        dw_fail(error, DW_ERROR_LIMIT, _("an SVG file may have at most %zu MiB"), MOST_BYTES >> 20);
    g_autoptr(GdkPixbuf) pixbuf =
        is_small ? draw(source->text + strspn(source->text, " \t\n"), &sizing, error) : NULL;
    DwPixels pixels = pixbuf ? dw_pixbuf_pixels(pixbuf) : (DwPixels){0};
    DwCrop *crop = &options.style.crop;
    DwDocument *document = NULL;

    *crop =
        (DwCrop){(int)lround(crop->left * sizing.scale), (int)lround(crop->top * sizing.scale),
                 (int)lround(crop->right * sizing.scale), (int)lround(crop->bottom * sizing.scale)};

    bool is_whole =
        pixbuf && dw_picture_add(&document, &pixels, DW_DEFAULT_DURATION_MS, &options, error);
    return dw_picture_finish(document, is_whole, source, error);
}

static bool recognise(const DwSource *source)
{
    const char *start = source->text + strspn(source->text, " \t\n");

    return *start == '<' &&
           g_ascii_strncasecmp(start, "<!DOCTYPE html", strlen("<!DOCTYPE html")) != 0 &&
           strstr(start, "<svg");
}

const DwFormat dw_format_svg = {
    .extension = "svg",
    .title = N_("SVG drawing"),
    .is_text = true,
    .is_picture = true,
    .recognise = recognise,
    .read = read_svg,
};
