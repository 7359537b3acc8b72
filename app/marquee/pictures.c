#include "marquee/pictures.h"

#include "animation/playback.h"
#include "draw/transform.h"
#include "picture/fit.h"
#include "picture/reduce.h"

GHashTable *dw_picture_table_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)dw_image_unref);
}

static DwImage *picture_of(const DwDocument *source, int frame, DwRaster raster)
{
    g_autoptr(DwImage) whole = dw_document_flatten(source, frame);
    DwBox ink;

    if (!dw_image_bounds(whole, &ink))
        return dw_image_new(1, 1);

    g_autoptr(DwImage) cropped = dw_image_crop(whole, ink);
    g_autoptr(DwImage) picture = dw_image_in_colours(cropped, raster.colours, NULL);
    if (picture->height <= raster.height)
        return g_steal_pointer(&picture);
    return dw_reduce_image(picture, MAX(picture->width * raster.height / picture->height, 1),
                           raster.height,
                           &(DwImportStyle){DW_FIT_STRETCH, .map = dw_map_keeping(raster.colours)});
}

GPtrArray *dw_message_pictures(const DwDocument *source, const GArray *frames, DwRaster raster,
                               GHashTable *made)
{
    GPtrArray *pictures = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);

    for (guint i = 0; i < frames->len; i++) {
        int number = g_array_index(frames, int, i);
        if (number > dw_document_frame_count(source)) {
            g_ptr_array_add(pictures, dw_image_new(1, 1));
            continue;
        }

        gpointer key = GINT_TO_POINTER(number * (DW_MAX_SIDE + 1) + raster.height);
        if (!g_hash_table_contains(made, key))
            g_hash_table_insert(made, key, picture_of(source, number - 1, raster));
        g_ptr_array_add(pictures, dw_image_ref(g_hash_table_lookup(made, key)));
    }
    return pictures;
}

DwDocument *dw_message_animation(const DwDocument *source, const DwMessage *message,
                                 GString *warnings)
{
    DwDocument *animation = dw_document_copy_without_frames(source);
    int count = dw_document_frame_count(source);
    int first = MIN(message->first_frame, count);
    int last = message->last_frame > 0 ? CLAMP(message->last_frame, first, count) : count;

    if (MAX(message->first_frame, message->last_frame) > count)
        dw_note(warnings, _("there is no frame %d"),
                MAX(message->first_frame, message->last_frame));
    for (int i = first - 1; i < last; i++)
        g_ptr_array_add(animation->frames, dw_frame_ref(dw_document_frame(source, i)));
    return animation;
}

DwImage *dw_animation_image_at(const DwDocument *animation, DwRaster raster, int64_t ms)
{
    g_autoptr(DwImage) frame = dw_document_flatten(animation, dw_playback_frame_at(animation, ms));
    g_autoptr(DwImage) fitted = dw_image_fit(frame, animation->colours, raster, NULL);

    return dw_playback_apply_mode(fitted, &animation->display_mode, ms);
}
