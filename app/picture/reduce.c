#include "picture/reduce.h"

#include "draw/gradient.h"

#include <math.h>

const char *const dw_fit_names[] = {"contain", "cover", "stretch", NULL};
const char *const dw_map_names[] = {"auto", "channels", "luma", "mono", "rgb", "lit", NULL};
const char *const dw_dither_names[] = {"none", "ordered", "diffusion", NULL};

typedef struct {
    double channels[3];
    /* From 0 to 1. */
    double cover;
    bool has_ink;
} Colour;

/* Along one axis: `dots` dots show `length` pixels from `start` on. */
typedef struct {
    int dots;
    double start;
    double length;
} Axis;

/* The pixels under one dot, in pixel units. */
typedef struct {
    double from;
    double to;
} Span;

DwMap dw_map_for(DwColourMode colours)
{
    return colours == DW_COLOURS_MONO ? DW_MAP_LIT : dw_map_keeping(colours);
}

DwMap dw_map_keeping(DwColourMode colours)
{
    return (DwMap[]){[DW_COLOURS_RED_GREEN] = DW_MAP_CHANNELS,
                     [DW_COLOURS_MONO] = DW_MAP_MONO,
                     [DW_COLOURS_RGB] = DW_MAP_RGB}[colours];
}

DwColourMode dw_map_colours(DwMap map)
{
    if (map == DW_MAP_MONO || map == DW_MAP_LIT)
        return DW_COLOURS_MONO;
    return map == DW_MAP_RGB ? DW_COLOURS_RGB : DW_COLOURS_RED_GREEN;
}

static Axis fit_axis(int pixels, int dots, double scale, DwFit fit)
{
    if (fit == DW_FIT_CONTAIN)
        return (Axis){CLAMP((int)lround(pixels * scale), 1, dots), 0, pixels};

    double shown = fit == DW_FIT_COVER ? MIN(dots / scale, pixels) : pixels;
    /* Starting on a whole pixel keeps pixel art sharp. */
    return (Axis){dots, floor((pixels - shown) / 2), shown};
}

static Span span_of(const Axis *axis, int dot)
{
    double size = axis->length / axis->dots;

    /* Enlarging takes the nearest pixel, since blending would invent levels. */
    if (size < 1) {
        double nearest = floor(axis->start + (dot + 0.5) * size);
        return (Span){nearest, nearest + 1};
    }
    return (Span){axis->start + dot * size, axis->start + (dot + 1) * size};
}

static inline void add_run(const DwPixels *pixels, int y, int from, int to, double weight,
                           Colour *sum)
{
    const uint8_t *pixel = pixels->data + y * pixels->stride + (size_t)from * pixels->channels;
    uint32_t red = 0;
    uint32_t green = 0;
    uint32_t blue = 0;
    uint32_t ink = 0;

    for (int x = from; x < to; x++, pixel += pixels->channels) {
        uint32_t alpha = pixels->channels == 4 ? pixel[3] : 255;
        red += pixel[0] * alpha;
        green += pixel[1] * alpha;
        blue += pixel[2] * alpha;
        ink += alpha;
    }
    sum->channels[0] += red * weight;
    sum->channels[1] += green * weight;
    sum->channels[2] += blue * weight;
    sum->cover += ink * weight;
    sum->has_ink |= ink != 0 && weight > 0;
}

static Colour average(const DwPixels *pixels, Span across, Span down)
{
    int first = (int)across.from;
    int last = MIN((int)ceil(across.to), pixels->width) - 1;
    double share = 1 / (255 * (across.to - across.from) * (down.to - down.from));
    Colour sum = {{0}, 0, false};

    for (int y = (int)down.from; y < down.to && y < pixels->height; y++) {
        double weight = share * (MIN(y + 1, down.to) - MAX(y, down.from));
        add_run(pixels, y, first, first + 1, weight * (MIN(first + 1, across.to) - across.from),
                &sum);
        if (last > first) {
            add_run(pixels, y, first + 1, last, weight, &sum);
            add_run(pixels, y, last, last + 1, weight * (across.to - last), &sum);
        }
    }
    return sum;
}

static void adjust(Colour *colour, const DwImportStyle *style)
{
    const int ground[] = {DW_RED(style->background), DW_GREEN(style->background),
                          DW_BLUE(style->background)};
    double open = style->background != DW_CLEAR ? MAX(1 - colour->cover, 0) : 0;
    double white = 255 * (colour->cover + open);
    /* At 50 the distances from mid-grey double, and at 100 only black and white are left. */
    double gain =
        style->contrast > 0 ? 100 / MAX(100.0 - style->contrast, 0.1) : 1 + style->contrast / 100.0;

    colour->has_ink |= style->background != DW_CLEAR;
    for (int i = 0; i < 3; i++) {
        double value = colour->channels[i] + open * ground[i];
        value = style->inverts ? white - value : value;
        colour->channels[i] = CLAMP(white / 2 + (value - white / 2) * gain, 0, MIN(white, 255));
    }
}

/* Rounds a plane of values from 0 to 255 to steps from 0 to `top`, in place. */
static void quantise(double *plane, int width, int height, int top, DwDither dither)
{
    double step = 255.0 / top;

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            double *value = &plane[y * width + x];
            double bias = dither == DW_DITHER_ORDERED ? dw_dither_threshold(x, y) : 0.5;
            double steps = CLAMP(floor(*value / step + bias), 0, top);
            double error = (*value - steps * step) / 16;
            *value = steps;
            if (dither != DW_DITHER_DIFFUSION)
                continue;
            /* Floyd and Steinberg's weights. */
            if (x + 1 < width)
                value[1] += 7 * error;
            for (int side = MAX(-1, -x); y + 1 < height && side <= 1 && x + side < width; side++)
                value[width + side] += (side < 0 ? 3 : side == 0 ? 5 : 1) * error;
        }
}

static DwImage *keep_colours(const Colour *colours, int width, int height)
{
    DwImage *image = dw_image_new(width, height);

    for (size_t i = 0, area = dw_image_area(image); i < area; i++) {
        const double *rgb = colours[i].channels;
        if (colours[i].has_ink)
            image->dots[i] = DW_RGB(lround(rgb[0]), lround(rgb[1]), lround(rgb[2]));
    }
    return image;
}

static double brightness_of(const double *rgb, DwMap map, int threshold)
{
    double peak = MAX(MAX(rgb[0], rgb[1]), rgb[2]);
    double luma = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];

    if (threshold > 0)
        return CLAMP(round(map == DW_MAP_LIT ? peak : luma) + 128 - threshold, 0, 255);
    /* Lit from half of the dimmest level. */
    return map == DW_MAP_LIT ? MIN(3 * peak, 255) : luma;
}

static DwImage *map_to_levels(const Colour *colours, int width, int height,
                              const DwImportStyle *style, DwLoss *loss)
{
    DwImage *image = dw_image_new(width, height);
    size_t area = dw_image_area(image);
    g_autofree double *reds = g_new0(double, area);
    g_autofree double *greens = g_new0(double, area);
    int top = dw_map_colours(style->map) == DW_COLOURS_MONO ? 1 : 3;
    bool by_channels = style->map == DW_MAP_AUTO || style->map == DW_MAP_CHANNELS;

    for (size_t i = 0; i < area; i++) {
        const double *rgb = colours[i].channels;
        double luma = brightness_of(rgb, style->map, top == 1 ? style->threshold : 0);
        reds[i] = round(by_channels ? rgb[0] : luma);
        greens[i] = round(by_channels ? rgb[1] : luma);
    }
    quantise(reds, width, height, top, style->dither);
    quantise(greens, width, height, top, style->dither);
    for (size_t i = 0; i < area; i++) {
        const double *rgb = colours[i].channels;
        image->dots[i] = dw_level_colour(DW_LEVEL((int)reds[i], (int)greens[i]) * (3 / top));
        if (loss)
            loss->altered += lround(rgb[0]) % DW_CHANNEL_STEP != 0 ||
                             lround(rgb[1]) % DW_CHANNEL_STEP != 0 || lround(rgb[2]) != 0;
        if (loss && by_channels && MAX(MAX(rgb[0], rgb[1]), rgb[2]) > DW_CHANNEL_STEP / 2.0) {
            loss->visible++;
            loss->lost += image->dots[i] == DW_CLEAR && rgb[2] > MAX(rgb[0], rgb[1]);
        }
    }
    return image;
}

DwImage *dw_reduce(const DwPixels *pixels, int width, int height, const DwImportStyle *style,
                   DwLoss *loss)
{
    double scale_x = (double)width / pixels->width;
    double scale_y = (double)height / pixels->height;
    double scale = style->fit == DW_FIT_CONTAIN ? MIN(scale_x, scale_y) : MAX(scale_x, scale_y);
    Axis across = fit_axis(pixels->width, width, scale, style->fit);
    Axis down = fit_axis(pixels->height, height, scale, style->fit);
    g_autofree Colour *colours = g_new0(Colour, (size_t)across.dots * down.dots);

    for (int y = 0; y < down.dots; y++)
        for (int x = 0; x < across.dots; x++)
            colours[y * across.dots + x] = average(pixels, span_of(&across, x), span_of(&down, y));

    for (int i = 0; i < across.dots * down.dots; i++) {
        if (loss) {
            loss->inked += colours[i].has_ink;
            loss->open += colours[i].cover < 0.5;
        }
        if (style->background != DW_CLEAR || style->inverts || style->contrast != 0)
            adjust(&colours[i], style);
    }

    /* Dithered apart from the margins, which so stay dark. */
    g_autoptr(DwImage) fitted = style->map == DW_MAP_RGB
                                    ? keep_colours(colours, across.dots, down.dots)
                                    : map_to_levels(colours, across.dots, down.dots, style, loss);
    DwImage *image = dw_image_new(width, height);
    dw_image_overlay(image, fitted, (width - across.dots) / 2, (height - down.dots) / 2);
    return image;
}

DwImage *dw_reduce_image(const DwImage *image, int width, int height, const DwImportStyle *style)
{
    g_autofree uint32_t *data = g_new0(uint32_t, dw_image_area(image));
    DwPixels pixels = {(uint8_t *)data, image->width, image->height, 4, (size_t)image->width * 4};

    /* Alpha moves from the first byte to the last. */
    for (size_t i = 0, area = dw_image_area(image); i < area; i++)
        data[i] = GUINT32_TO_BE(image->dots[i] << 8 | image->dots[i] >> 24);
    return dw_reduce(&pixels, width, height, style, NULL);
}

static DwMap map_for_document(const DwDocument *document, DwMap asked)
{
    bool keeps =
        asked == DW_MAP_AUTO || (document->colours == DW_COLOURS_MONO && asked != DW_MAP_RGB);

    return keeps ? dw_map_keeping(document->colours) : asked;
}

DwDocument *dw_reduce_document(const DwDocument *document, int width, int height,
                               const DwImportStyle *style, GError **error)
{
    int frames = dw_document_frame_count(document);
    DwImportStyle used = *style;

    used.map = map_for_document(document, style->map);

    DwRaster raster = {width, height, dw_map_colours(used.map)};
    if (!dw_document_check_limits(raster, frames, document->layer_count, error))
        return NULL;

    DwDocument *reduced = dw_document_copy(document);
    if (dw_raster_equal(raster, dw_document_raster(document)) && used.map != DW_MAP_LUMA)
        return reduced;
    reduced->width = width;
    reduced->height = height;
    for (int frame = 0; frame < frames; frame++)
        for (int layer = 0; layer < document->layer_count; layer++)
            dw_document_set_cel(
                reduced, frame, layer,
                dw_reduce_image(dw_document_cel(document, frame, layer), width, height, &used));
    dw_document_set_colours(reduced, raster.colours, NULL, NULL);
    return reduced;
}

bool dw_loss_is_severe(const DwLoss *loss)
{
    return loss->lost > loss->visible / 2;
}
