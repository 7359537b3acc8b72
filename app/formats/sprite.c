#include "formats/sprite.h"

/* The most that cairo draws on. */
#define MOST_SIDE 32767

struct DwSprite {
    const DwSource *source;
    const GArray *layers;
    int width;
    int height;
    /* Otherwise it is too large, and its frames are fitted as pictures are. */
    bool keeps_layers;
    /* The current layer alone, and all that is visible so far. Both are premultiplied. */
    cairo_surface_t *own;
    cairo_surface_t *sum;
    guint layer;
    bool is_drawn_on;
    bool has_mixed;
    DwFrame *frame;
    DwDocument *document;
};

static void layer_clear(gpointer layer)
{
    g_free(((DwSpriteLayer *)layer)->name);
}

GArray *dw_sprite_layers_new(void)
{
    GArray *layers = g_array_new(FALSE, FALSE, sizeof(DwSpriteLayer));

    g_array_set_clear_func(layers, layer_clear);
    return layers;
}

static const DwSpriteLayer *layer_at(const DwSprite *self, guint index)
{
    return &g_array_index(self->layers, DwSpriteLayer, index);
}

/* Where there are too many, the lowest ones become one. */
static guint count_merged(const DwSprite *self)
{
    return self->layers->len > DW_MAX_LAYERS ? self->layers->len - DW_MAX_LAYERS : 0;
}

static DwDocument *start_document(const DwSprite *self)
{
    DwDocument *document = dw_document_new_empty(self->width, self->height);
    guint merged = count_merged(self);

    document->colours = DW_COLOURS_RGB;
    document->sign_width = self->width;
    document->sign_height = self->height;
    for (guint i = merged; i < self->layers->len; i++) {
        const char *name = layer_at(self, i)->name;
        g_autofree char *start =
            g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), DW_MAX_LAYER_NAME));
        document->layer_count = (int)(i - merged + 1);
        dw_document_name_layer(document, (int)(i - merged), g_strdelimit(start, "\r\n", ' '));
        document->layers[i - merged].visible =
            layer_at(self, i)->is_visible || (i == merged && merged > 0);
    }
    return document;
}

DwSprite *dw_sprite_new(const DwSource *source, int width, int height, int frames,
                        const GArray *layers, GError **error)
{
    if (layers->len == 0 || frames < 1) {
        dw_picture_fail_damaged(_("it has no layer or no frame"), error);
        return NULL;
    }
    if (!dw_picture_check_size(width, height, error) ||
        !dw_animation_check_size(width, height, (int64_t)frames * layers->len, error) ||
        !dw_document_check_limits((DwRaster){1, 1, DW_COLOURS_RGB}, frames, 1, error) ||
        (MAX(width, height) > MOST_SIDE &&
         !dw_document_check_limits((DwRaster){width, height, DW_COLOURS_RGB}, 1, 1, error)))
        return NULL;

    DwSprite *self = g_new(DwSprite, 1);
    *self = (DwSprite){source,
                       layers,
                       width,
                       height,
                       dw_document_check_limits((DwRaster){width, height, DW_COLOURS_RGB}, frames,
                                                MIN(layers->len, DW_MAX_LAYERS), NULL),
                       cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height),
                       cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height),
                       .frame = dw_frame_new(DW_DEFAULT_DURATION_MS)};
    if (cairo_surface_status(self->own) || cairo_surface_status(self->sum))
        g_error("Out of memory");
    self->document = self->keeps_layers ? start_document(self) : NULL;
    return self;
}

/* With four bytes a pixel, cairo leaves no gap between rows. */
static uint32_t *pixels_of(cairo_surface_t *surface)
{
    cairo_surface_flush(surface);
    return (uint32_t *)(void *)cairo_image_surface_get_data(surface);
}

static uint32_t times(uint32_t first, uint32_t second)
{
    return (first * second + 127) / 255;
}

void dw_sprite_draw(DwSprite *self, const DwPixels *pixels, int64_t left, int64_t top, int opacity)
{
    uint32_t *own = pixels_of(self->own);

    for (int64_t y = MAX(top, 0); y < MIN(top + pixels->height, self->height); y++)
        for (int64_t x = MAX(left, 0); x < MIN(left + pixels->width, self->width); x++) {
            const uint8_t *pixel =
                pixels->data + (y - top) * pixels->stride + (x - left) * pixels->channels;
            uint32_t alpha = times(pixels->channels == 4 ? pixel[3] : 255, opacity);
            own[y * self->width + x] = alpha << 24 | times(pixel[0], alpha) << 16 |
                                       times(pixel[1], alpha) << 8 | times(pixel[2], alpha);
        }
    self->is_drawn_on = true;
}

static void add_to_sum(DwSprite *self, cairo_operator_t blending)
{
    cairo_t *cairo = cairo_create(self->sum);

    cairo_surface_mark_dirty(self->own);
    cairo_surface_mark_dirty(self->sum);
    cairo_set_operator(cairo, blending);
    cairo_set_source_surface(cairo, self->own, 0, 0);
    cairo_paint(cairo);
    cairo_destroy(cairo);
}

/* A cel that is as it was in the last frame shares that one's dots, as a linked cel does. */
static void add_cel(DwSprite *self, const uint32_t *shape, const uint32_t *colours)
{
    int frames = dw_document_frame_count(self->document);
    DwImage *before = frames > 0
                          ? dw_document_cel(self->document, frames - 1, (int)self->frame->cels->len)
                          : NULL;
    g_autoptr(DwImage) cel = dw_image_new(self->width, self->height);

    for (size_t i = 0; i < dw_image_area(cel); i++) {
        cel->dots[i] = shape[i] ? DW_BLACK | colours[i] : DW_CLEAR;
        self->has_mixed |= shape[i] && shape[i] != cel->dots[i];
    }
    g_ptr_array_add(self->frame->cels,
                    dw_image_ref(before && dw_image_equal(before, cel) ? before : cel));
}

void dw_sprite_end_layer(DwSprite *self)
{
    g_return_if_fail(self->layer < self->layers->len);

    const DwSpriteLayer *layer = layer_at(self, self->layer);
    guint merged = count_merged(self);

    if (layer->is_visible && self->is_drawn_on)
        add_to_sum(self, layer->blending);

    uint32_t *own = pixels_of(self->own);
    const uint32_t *sum = pixels_of(self->sum);
    if (self->keeps_layers && merged > 0 && self->layer == merged)
        add_cel(self, sum, sum);
    else if (self->keeps_layers && self->layer >= merged)
        add_cel(self, own, layer->is_visible ? sum : own);
    if (self->is_drawn_on)
        memset(own, 0, sizeof *own * self->width * self->height);
    self->is_drawn_on = false;
    self->layer++;
}

static bool add_as_picture(DwSprite *self, uint32_t *sum, int duration_ms, GError **error)
{
    DwReadOptions options = self->source->options;

    for (size_t i = 0; i < (size_t)self->width * self->height; i++)
        sum[i] = sum[i] ? GUINT32_TO_BE(sum[i] << 8 | 255) : 0;
    options.style.map = options.style.map == DW_MAP_AUTO ? DW_MAP_RGB : options.style.map;
    return dw_picture_add(
        &self->document,
        &(DwPixels){(uint8_t *)sum, self->width, self->height, 4, sizeof *sum * self->width},
        duration_ms, &options, error);
}

bool dw_sprite_end_frame(DwSprite *self, int duration_ms, GError **error)
{
    g_return_val_if_fail(self->layer == self->layers->len, false);

    uint32_t *sum = pixels_of(self->sum);
    if (!self->keeps_layers && !add_as_picture(self, sum, duration_ms, error))
        return false;
    if (self->keeps_layers) {
        self->frame->duration_ms = duration_ms;
        g_ptr_array_add(self->document->frames, self->frame);
        self->frame = dw_frame_new(DW_DEFAULT_DURATION_MS);
    }
    memset(sum, 0, sizeof *sum * self->width * self->height);
    self->layer = 0;
    return !g_cancellable_set_error_if_cancelled(self->source->options.cancellable, error);
}

static void note_changes(const DwSprite *self)
{
    const DwSource *source = self->source;

    if (!self->keeps_layers)
        dw_note(source->options.notes,
                _("%s is too large for a document, so its layers were merged and fitted to %d×%d"),
                source->label, self->document->width, self->document->height);
    else if (count_merged(self) > 0)
        dw_note(source->options.notes, _("%s has over %d layers, so the lowest %u became one"),
                source->label, DW_MAX_LAYERS, count_merged(self) + 1);
    if (self->has_mixed)
        dw_note(source->options.notes,
                _("%s: see-through and blended dots became the solid colours that they showed"),
                source->label);
}

DwDocument *dw_sprite_finish(DwSprite *self, bool is_whole, const DwSource *source, GError **error)
{
    DwDocument *document = self ? self->document : NULL;

    if (self && is_whole)
        note_changes(self);
    if (self) {
        cairo_surface_destroy(self->own);
        cairo_surface_destroy(self->sum);
        dw_frame_unref(self->frame);
        g_free(self);
    }
    return dw_picture_finish(document, is_whole, source, error);
}
