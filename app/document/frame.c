#include "document/frame.h"

DwFrame *dw_frame_new(int duration_ms)
{
    DwFrame *frame = g_new(DwFrame, 1);

    g_atomic_ref_count_init(&frame->references);
    frame->duration_ms = duration_ms;
    frame->cels = g_ptr_array_new_with_free_func((GDestroyNotify)dw_image_unref);
    return frame;
}

DwFrame *dw_frame_ref(DwFrame *frame)
{
    g_atomic_ref_count_inc(&frame->references);
    return frame;
}

void dw_frame_unref(DwFrame *frame)
{
    if (g_atomic_ref_count_dec(&frame->references)) {
        g_ptr_array_unref(frame->cels);
        g_free(frame);
    }
}

DwFrame *dw_frame_make_writable(DwFrame **frame)
{
    if (!g_atomic_ref_count_compare(&(*frame)->references, 1)) {
        DwFrame *copy = dw_frame_new((*frame)->duration_ms);
        for (guint i = 0; i < (*frame)->cels->len; i++)
            g_ptr_array_add(copy->cels, dw_image_ref((*frame)->cels->pdata[i]));
        dw_frame_unref(*frame);
        *frame = copy;
    }
    return *frame;
}

bool dw_frame_equal(const DwFrame *first, const DwFrame *second)
{
    if (first == second)
        return true;
    if (first->duration_ms != second->duration_ms || first->cels->len != second->cels->len)
        return false;
    for (guint i = 0; i < first->cels->len; i++)
        if (!dw_image_equal(first->cels->pdata[i], second->cels->pdata[i]))
            return false;
    return true;
}
