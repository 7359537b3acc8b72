#include "animation/playback.h"

#include "draw/transform.h"

static int64_t frames_ms(const DwDocument *document)
{
    int64_t total = 0;

    for (int i = 0; i < dw_document_frame_count(document); i++)
        total += dw_document_frame(document, i)->duration_ms;
    return total;
}

static int find_frame(const DwDocument *document, int64_t ms, int64_t *ms_left)
{
    int64_t total = frames_ms(document);
    int frame = 0;

    g_assert(total > 0);
    *ms_left = dw_document_frame(document, 0)->duration_ms - ms % total;
    while (*ms_left <= 0)
        *ms_left += dw_document_frame(document, ++frame)->duration_ms;
    return frame;
}

int dw_playback_frame_at(const DwDocument *document, int64_t ms)
{
    int64_t ms_left;

    return find_frame(document, ms, &ms_left);
}

DwImage *dw_playback_apply_mode(DwImage *image, const DwDisplayMode *display_mode, int64_t ms)
{
    g_assert(display_mode->on_ms + display_mode->off_ms > 0);
    if (display_mode->mode == DW_MODE_OFF ||
        (display_mode->mode == DW_MODE_BLINK &&
         ms % (display_mode->on_ms + display_mode->off_ms) >= display_mode->on_ms))
        return dw_image_new(image->width, image->height);

    int64_t moved = ms / display_mode->step_ms;
    switch (display_mode->mode) {
    case DW_MODE_SHIFT_LEFT:
        return dw_image_roll(image, -moved, 0);
    case DW_MODE_SHIFT_RIGHT:
        return dw_image_roll(image, moved, 0);
    case DW_MODE_SHIFT_UP:
        return dw_image_roll(image, 0, -moved);
    case DW_MODE_SHIFT_DOWN:
        return dw_image_roll(image, 0, moved);
    default:
        return dw_image_ref(image);
    }
}

int64_t dw_playback_next_change(const DwDocument *document, int64_t ms)
{
    const DwDisplayMode *display_mode = &document->display_mode;
    int64_t wait = DW_NEVER;

    if (display_mode->mode == DW_MODE_OFF)
        return DW_NEVER;
    if (dw_document_frame_count(document) > 1)
        find_frame(document, ms, &wait);
    if (dw_mode_is_shift(display_mode->mode))
        wait = MIN(wait, display_mode->step_ms - ms % display_mode->step_ms);
    if (display_mode->mode == DW_MODE_BLINK) {
        int period = display_mode->on_ms + display_mode->off_ms;
        int64_t phase = ms % period;
        wait = MIN(wait, (phase < display_mode->on_ms ? display_mode->on_ms : period) - phase);
    }
    return wait == DW_NEVER ? DW_NEVER : ms + wait;
}

static int64_t mode_ms(const DwDocument *document, DwRaster raster)
{
    const DwDisplayMode *display_mode = &document->display_mode;

    switch (display_mode->mode) {
    case DW_MODE_BLINK:
        return display_mode->on_ms + display_mode->off_ms;
    case DW_MODE_SHIFT_LEFT:
    case DW_MODE_SHIFT_RIGHT:
        return (int64_t)display_mode->step_ms * raster.width;
    case DW_MODE_SHIFT_UP:
    case DW_MODE_SHIFT_DOWN:
        return (int64_t)display_mode->step_ms * raster.height;
    default:
        return 0;
    }
}

int64_t dw_playback_pass_ms(const DwDocument *document, DwRaster raster)
{
    int64_t mode = mode_ms(document, raster);
    int64_t frames = dw_document_frame_count(document) > 1 ? frames_ms(document) : 0;

    if (document->display_mode.mode == DW_MODE_OFF)
        return 0;
    /* Whole turns of the mode, so that a shift loops without a jump. */
    return mode == 0 ? frames : MAX((frames + mode - 1) / mode, 1) * mode;
}

DwDocument *dw_playback_bake(const DwDocument *document, GError **error)
{

    if (document->display_mode.mode == DW_MODE_STILL)
        return dw_document_copy(document);

    g_autoptr(DwDocument) baked = dw_document_copy_without_frames(document);
    int64_t pass_ms = dw_playback_pass_ms(document, dw_document_raster(document));
    int64_t end = pass_ms > 0 ? pass_ms : DW_DEFAULT_DURATION_MS;

    baked->display_mode.mode = DW_MODE_STILL;
    for (int64_t ms = 0, next; ms < end; ms = next) {
        if (!dw_document_check_limits(dw_document_raster(baked), baked->frames->len + 1,
                                      baked->layer_count, error))
            return NULL;
        next = MIN(dw_playback_next_change(document, ms), end);

        int shown = dw_playback_frame_at(document, ms);
        DwFrame *frame = dw_frame_new((int)(next - ms));
        for (int layer = 0; layer < baked->layer_count; layer++)
            g_ptr_array_add(frame->cels,
                            dw_playback_apply_mode(dw_document_cel(document, shown, layer),
                                                   &document->display_mode, ms));
        g_ptr_array_add(baked->frames, frame);
    }
    return g_steal_pointer(&baked);
}

static bool same_layers_show(const DwDocument *first, const DwDocument *second)
{
    for (int i = 0; i < first->layer_count && first->layer_count == second->layer_count; i++)
        if (first->layers[i].visible != second->layers[i].visible ||
            first->layers[i].transparency != second->layers[i].transparency)
            return false;
    return first->layer_count == second->layer_count;
}

bool dw_playback_same(const DwDocument *first, const DwDocument *second)
{
    int count = dw_document_frame_count(first);
    bool same_layers = same_layers_show(first, second);

    if (count != dw_document_frame_count(second) ||
        !dw_display_mode_equal(&first->display_mode, &second->display_mode))
        return false;
    for (int i = 0; i < count; i++) {
        if (same_layers && dw_document_frame(first, i) == dw_document_frame(second, i))
            continue;

        g_autoptr(DwImage) one = dw_document_flatten(first, i);
        g_autoptr(DwImage) other = dw_document_flatten(second, i);
        if (!dw_image_equal(one, other) ||
            (count > 1 &&
             dw_document_frame(first, i)->duration_ms != dw_document_frame(second, i)->duration_ms))
            return false;
    }
    return true;
}
