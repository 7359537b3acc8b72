#include "document/document.h"

#include "document/layers.h"
#include "marquee/marquee_protocol.h"

/* A row costs this many dots at least, so that a narrow document's file stays in bounds too. */
#define LEAST_ROW_COST 32
/* An RGB dot takes eight times the room in a file. */
#define RGB_DOT_COST 4

DwDocument *dw_document_new_empty(int width, int height)
{
    DwDocument *document = g_new0(DwDocument, 1);

    document->width = width;
    document->height = height;
    document->display_mode = dw_default_display_mode;
    document->sign_width = MARQUEE_COLUMNS;
    document->sign_height = MARQUEE_ROWS;
    document->layer_count = 1;
    /* Not translated: a file must not depend on the locale that made it. */
    document->layers[0] = (DwLayer){g_ref_string_new(""), .visible = true};
    document->frames = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    return document;
}

static void append_unchecked(DwDocument *document, DwImage *image, int duration_ms)
{
    DwFrame *frame = dw_frame_new(duration_ms);

    g_ptr_array_add(frame->cels, dw_image_ref(image));
    g_ptr_array_add(document->frames, frame);
}

DwDocument *dw_document_new_for_image(DwImage *image, DwColourMode colours)
{
    DwDocument *document = dw_document_new_empty(image->width, image->height);

    document->colours = colours;
    append_unchecked(document, image, DW_DEFAULT_DURATION_MS);
    return document;
}

DwDocument *dw_document_new(int width, int height)
{
    g_autoptr(DwImage) image = dw_image_new(width, height);

    return dw_document_new_for_image(image, DW_COLOURS_RED_GREEN);
}

DwDocument *dw_document_new_for_raster(DwRaster raster)
{
    DwDocument *document = dw_document_new(raster.width, raster.height);

    document->colours = raster.colours;
    document->sign_width = raster.width;
    document->sign_height = raster.height;
    return document;
}

DwDocument *dw_document_new_for_message(const char *text)
{
    DwDocument *document = dw_document_new(MARQUEE_COLUMNS, MARQUEE_ROWS);

    g_ptr_array_add(dw_document_edit_messages(document), dw_message_new(text));
    return document;
}

DwDocument *dw_document_copy_without_frames(const DwDocument *document)
{
    DwDocument *copy = g_memdup2(document, sizeof *document);

    for (int i = 0; i < copy->layer_count; i++)
        g_ref_string_acquire(copy->layers[i].name);
    if (copy->messages)
        g_ptr_array_ref(copy->messages);
    if (copy->carried_fonts)
        g_ptr_array_ref(copy->carried_fonts);
    if (copy->font_draft)
        dw_font_draft_ref(copy->font_draft);
    if (copy->palette)
        g_bytes_ref(copy->palette);
    if (copy->foreign_members)
        g_ref_string_acquire(copy->foreign_members);
    copy->frames = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    return copy;
}

DwDocument *dw_document_copy(const DwDocument *document)
{
    DwDocument *copy = dw_document_copy_without_frames(document);

    for (guint i = 0; i < document->frames->len; i++)
        g_ptr_array_add(copy->frames, dw_frame_ref(document->frames->pdata[i]));
    return copy;
}

void dw_document_free(DwDocument *document)
{
    for (int i = 0; i < document->layer_count; i++)
        g_ref_string_release(document->layers[i].name);
    g_clear_pointer(&document->messages, g_ptr_array_unref);
    g_clear_pointer(&document->carried_fonts, g_ptr_array_unref);
    g_clear_pointer(&document->font_draft, dw_font_draft_unref);
    g_clear_pointer(&document->foreign_members, g_ref_string_release);
    g_clear_pointer(&document->palette, g_bytes_unref);
    g_ptr_array_unref(document->frames);
    g_free(document);
}

DwRaster dw_document_raster(const DwDocument *document)
{
    return (DwRaster){document->width, document->height, document->colours};
}

bool dw_document_check_limits(DwRaster raster, int64_t frames, int64_t layers, GError **error)
{
    int width = raster.width;
    int height = raster.height;
    bool is_rgb = raster.colours == DW_COLOURS_RGB;

    if (width < 1 || height < 1 || width > DW_MAX_SIDE || height > DW_MAX_SIDE)
        return dw_fail(error, DW_ERROR_LIMIT,
                       _("a size of %lld×%lld is outside the limits of 1×1 to %d×%d"),
                       (long long)width, (long long)height, DW_MAX_SIDE, DW_MAX_SIDE);
    if (frames > DW_MAX_FRAMES)
        return dw_fail(error, DW_ERROR_LIMIT, _("a document holds at most %d frames"),
                       DW_MAX_FRAMES);
    if (layers > DW_MAX_LAYERS)
        return dw_fail(error, DW_ERROR_LIMIT, _("a document holds at most %d layers"),
                       DW_MAX_LAYERS);

    int64_t most_cels =
        DW_MAX_DOTS / ((int64_t)MAX(width * (is_rgb ? RGB_DOT_COST : 1), LEAST_ROW_COST) * height);
    if (frames * layers > most_cels)
        return dw_fail(error, DW_ERROR_LIMIT,
                       is_rgb ? _("at %d×%d in full colour, frames times layers may be at most %d")
                              : _("at %d×%d, frames times layers may be at most %d"),
                       width, height, (int)most_cels);
    return true;
}

static bool same_palettes(GBytes *first, GBytes *second)
{
    return first == second || (first && second && g_bytes_equal(first, second));
}

bool dw_document_same_messages(const DwDocument *first, const DwDocument *second)
{
    int count = dw_document_message_count(first);

    if (count != dw_document_message_count(second) ||
        !dw_zones_equal(&first->zones, &second->zones) ||
        !dw_dimming_equal(&first->dimming, &second->dimming))
        return false;
    for (int i = 0; i < count && first->messages != second->messages; i++)
        if (!dw_message_equal(first->messages->pdata[i], second->messages->pdata[i]))
            return false;
    return true;
}

bool dw_document_same_settings(const DwDocument *first, const DwDocument *second)
{
    if (!dw_raster_equal(dw_document_raster(first), dw_document_raster(second)) ||
        !same_palettes(first->palette, second->palette) ||
        first->layer_count != second->layer_count ||
        !dw_display_mode_equal(&first->display_mode, &second->display_mode) ||
        !dw_document_same_messages(first, second) || first->sign_width != second->sign_width ||
        first->sign_height != second->sign_height || first->font_draft != second->font_draft ||
        g_strcmp0(first->foreign_members, second->foreign_members) != 0)
        return false;
    for (int i = 0; i < first->layer_count; i++)
        if (first->layers[i].visible != second->layers[i].visible ||
            first->layers[i].locked != second->layers[i].locked ||
            first->layers[i].shared != second->layers[i].shared ||
            first->layers[i].transparency != second->layers[i].transparency ||
            !g_str_equal(first->layers[i].name, second->layers[i].name))
            return false;
    return true;
}

bool dw_document_equal(const DwDocument *first, const DwDocument *second)
{
    if (!dw_document_same_settings(first, second) || first->frames->len != second->frames->len)
        return false;
    for (guint i = 0; i < first->frames->len; i++)
        if (!dw_frame_equal(first->frames->pdata[i], second->frames->pdata[i]))
            return false;
    return true;
}

int dw_document_frame_count(const DwDocument *document)
{
    return (int)document->frames->len;
}

DwFrame *dw_document_frame(const DwDocument *document, int frame)
{
    g_assert((guint)frame < document->frames->len);
    return document->frames->pdata[frame];
}

DwImage *dw_document_cel(const DwDocument *document, int frame, int layer)
{
    return dw_document_frame(document, frame)->cels->pdata[layer];
}

DwFrame *dw_document_edit_frame(DwDocument *document, int frame)
{
    return dw_frame_make_writable((DwFrame **)&document->frames->pdata[frame]);
}

DwImage *dw_document_edit_cel(DwDocument *document, int frame, int layer)
{
    return dw_image_make_writable(
        (DwImage **)&dw_document_edit_frame(document, frame)->cels->pdata[layer]);
}

void dw_document_set_cel(DwDocument *document, int frame, int layer, DwImage *image)
{
    g_return_if_fail(image && layer >= 0 && layer < document->layer_count);

    GPtrArray *cels = dw_document_edit_frame(document, frame)->cels;

    dw_image_unref(cels->pdata[layer]);
    cels->pdata[layer] = image;
}

bool dw_document_append(DwDocument *document, DwImage *image, int duration_ms, GError **error)
{
    g_assert(document->layer_count == 1);

    if (!dw_document_check_limits(dw_document_raster(document), document->frames->len + 1, 1,
                                  error))
        return false;
    append_unchecked(document, image, duration_ms);
    return true;
}

bool dw_layer_check_name(const char *name, GError **error)
{
    glong length = g_utf8_strlen(name, -1);

    return length <= DW_MAX_LAYER_NAME ||
           dw_fail(error, DW_ERROR_LIMIT,
                   _("the name has %ld characters, which is over the limit of %d"), length,
                   DW_MAX_LAYER_NAME);
}

void dw_document_name_layer(DwDocument *document, int layer, const char *name)
{
    g_clear_pointer(&document->layers[layer].name, g_ref_string_release);
    document->layers[layer].name = g_ref_string_new(name);
}

int dw_document_message_count(const DwDocument *document)
{
    return document->messages ? (int)document->messages->len : 0;
}

GPtrArray *dw_document_edit_messages(DwDocument *document)
{
    GPtrArray *messages = g_ptr_array_new_with_free_func((GDestroyNotify)dw_message_unref);

    for (int i = 0; i < dw_document_message_count(document); i++)
        g_ptr_array_add(messages, dw_message_ref(document->messages->pdata[i]));
    g_clear_pointer(&document->messages, g_ptr_array_unref);
    return document->messages = messages;
}

DwImage *dw_document_flatten_below(const DwDocument *document, int frame, int layer)
{
    DwImage *flat = NULL;

    for (int lower = 0; lower < layer; lower++) {
        DwImage *cel = dw_document_cel(document, frame, lower);
        int transparency = document->layers[lower].transparency;
        if (!document->layers[lower].visible)
            continue;
        if (transparency > 0) {
            flat = flat ? flat : dw_image_new(cel->width, cel->height);
            g_autoptr(DwImage) seen = dw_cel_as_seen(cel, flat, transparency);
            dw_image_overlay(dw_image_make_writable(&flat), seen, 0, 0);
        } else if (flat) {
            dw_image_overlay(dw_image_make_writable(&flat), cel, 0, 0);
        } else {
            flat = dw_image_ref(cel);
        }
    }
    return flat ? flat : dw_image_new(document->width, document->height);
}

DwImage *dw_document_flatten(const DwDocument *document, int frame)
{
    return dw_document_flatten_below(document, frame, document->layer_count);
}

/* With one colour a message keeps its level, for when there are levels again. */
static void give_messages_levels(DwDocument *document)
{
    for (int i = 0; i < dw_document_message_count(document); i++) {
        DwColour colour = ((DwMessage *)document->messages->pdata[i])->colour;
        if (!dw_colour_is_level(colour))
            dw_message_make_writable((DwMessage **)&dw_document_edit_messages(document)->pdata[i])
                ->colour = dw_message_colour_in(DW_COLOURS_RED_GREEN, colour);
    }
}

static int64_t cut_under(DwDocument *document, int frame, int layer, DwColourMode colours)
{
    const DwImage *top = dw_document_cel(document, frame, layer);
    int64_t count = 0;

    for (int lower = 0; lower < layer; lower++) {
        g_autoptr(DwImage) cel = dw_image_ref(dw_document_cel(document, frame, lower));
        for (size_t i = 0, area = dw_image_area(cel); i < area && document->layers[lower].visible;
             i++)
            if (top->dots[i] != DW_CLEAR && cel->dots[i] != DW_CLEAR &&
                dw_colour_in(colours, top->dots[i]) == DW_CLEAR) {
                dw_image_make_writable(&cel)->dots[i] = DW_CLEAR;
                count++;
            }
        if (cel != dw_document_cel(document, frame, lower))
            dw_document_set_cel(document, frame, lower, g_steal_pointer(&cel));
    }
    return count;
}

int64_t dw_document_cut_under_dark(DwDocument *document, DwColourMode colours)
{
    int64_t count = 0;

    if (document->colours != DW_COLOURS_RGB || colours == DW_COLOURS_RGB)
        return 0;
    for (int layer = 0; layer < document->layer_count; layer++)
        dw_document_make_opaque(document, layer);
    for (int frame = 0; frame < dw_document_frame_count(document); frame++)
        for (int layer = 1; layer < document->layer_count; layer++)
            count +=
                document->layers[layer].visible ? cut_under(document, frame, layer, colours) : 0;
    return count;
}

bool dw_document_set_colours(DwDocument *document, DwColourMode colours, int64_t *lost,
                             GError **error)
{
    int frames = dw_document_frame_count(document);

    if (!dw_document_check_limits((DwRaster){document->width, document->height, colours}, frames,
                                  document->layer_count, error))
        return false;
    dw_document_cut_under_dark(document, colours);
    document->colours = colours;
    if (colours == DW_COLOURS_RGB)
        return true;

    g_clear_pointer(&document->palette, g_bytes_unref);
    give_messages_levels(document);
    for (int frame = 0; frame < frames; frame++)
        for (int layer = 0; layer < document->layer_count; layer++) {
            DwImage *cel = dw_document_cel(document, frame, layer);
            g_autoptr(DwImage) converted = dw_image_in_colours(cel, colours, lost);
            if (converted != cel)
                dw_document_set_cel(document, frame, layer, g_steal_pointer(&converted));
        }
    return true;
}
