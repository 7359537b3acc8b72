#include "document/history.h"

/* A run of dots to XOR, counted in dots; a colour for each follows it. */
typedef struct {
    uint16_t start;
    uint16_t last;
} Run;

G_STATIC_ASSERT(DW_MAX_SIDE *DW_MAX_SIDE - 1 <= UINT16_MAX);

/* Applying a step swaps its content with the document's, so one routine undoes and redoes. */
typedef struct {
    DwPlace place_before;
    DwPlace place_after;
    /* NULL unless the settings differ. */
    DwDocument *settings;
    /* Either these frames take the place of `replaced` frames from `first` on... */
    int first;
    int replaced;
    GPtrArray *frames;
    /* ...or runs change one cel of the frame `first`. */
    int layer;
    GBytes *runs;
    size_t bytes;
} Step;

struct DwHistory {
    GQueue undo;
    GQueue redo;
    size_t bytes;
};

void dw_place_set(DwPlace *place, const DwPlace *from)
{
    g_autoptr(DwBitmap) old_selection = place->selection;
    g_autoptr(DwBitmap) old_frames = place->frames;

    *place = from ? *from : (DwPlace){0};
    if (place->selection)
        dw_bitmap_ref(place->selection);
    if (place->frames)
        dw_bitmap_ref(place->frames);
}

static void step_free(gpointer data)
{
    Step *step = data;

    dw_place_set(&step->place_before, NULL);
    dw_place_set(&step->place_after, NULL);
    g_clear_pointer(&step->settings, dw_document_free);
    g_clear_pointer(&step->frames, g_ptr_array_unref);
    g_clear_pointer(&step->runs, g_bytes_unref);
    g_free(step);
}

DwHistory *dw_history_new(void)
{
    return g_new0(DwHistory, 1);
}

void dw_history_free(DwHistory *history)
{
    g_queue_clear_full(&history->undo, step_free);
    g_queue_clear_full(&history->redo, step_free);
    g_free(history);
}

static GBytes *difference(const DwImage *before, const DwImage *after)
{
    g_autoptr(GByteArray) runs = g_byte_array_new();
    size_t area = dw_image_area(before);

    for (size_t start = 0; start < area; start++) {
        if (before->dots[start] == after->dots[start])
            continue;
        size_t last = start;
        for (size_t i = start; i < area && i <= last + 1; i++)
            if (before->dots[i] != after->dots[i])
                last = i;

        Run run = {(uint16_t)start, (uint16_t)last};
        g_byte_array_append(runs, (const uint8_t *)&run, sizeof run);
        for (size_t i = start; i <= last; i++) {
            DwColour change = before->dots[i] ^ after->dots[i];
            g_byte_array_append(runs, (const uint8_t *)&change, sizeof change);
        }
        start = last;
    }
    return g_bytes_new(runs->data, runs->len);
}

static void apply_runs(GBytes *runs, DwImage *image)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(runs, &size);

    for (size_t at = 0; at < size;) {
        Run run;
        memcpy(&run, data + at, sizeof run);
        at += sizeof run;
        for (size_t i = run.start; i <= run.last; i++, at += sizeof(DwColour)) {
            DwColour change;
            memcpy(&change, data + at, sizeof change);
            image->dots[i] ^= change;
        }
    }
}

/* The one layer in which two frames of one shape differ, or -1. */
static int only_changed_layer(const DwFrame *before, const DwFrame *after)
{
    int changed = -1;

    if (before->duration_ms != after->duration_ms)
        return -1;
    for (guint i = 0; i < before->cels->len; i++) {
        if (dw_image_equal(before->cels->pdata[i], after->cels->pdata[i]))
            continue;
        if (changed >= 0)
            return -1;
        changed = (int)i;
    }
    return changed;
}

/* False if the frames are the same. */
static bool record_frames(Step *step, const DwDocument *before, const DwDocument *after)
{
    int first = 0;
    int end_before = dw_document_frame_count(before);
    int end_after = dw_document_frame_count(after);

    while (first < MIN(end_before, end_after) &&
           dw_frame_equal(dw_document_frame(before, first), dw_document_frame(after, first)))
        first++;
    while (first < MIN(end_before, end_after) &&
           dw_frame_equal(dw_document_frame(before, end_before - 1),
                          dw_document_frame(after, end_after - 1))) {
        end_before--;
        end_after--;
    }
    step->first = first;
    step->replaced = end_after - first;

    step->layer = -1;
    if (!step->settings && end_before == first + 1 && end_after == first + 1)
        step->layer =
            only_changed_layer(dw_document_frame(before, first), dw_document_frame(after, first));
    if (step->layer >= 0) {
        step->runs = difference(dw_document_cel(before, first, step->layer),
                                dw_document_cel(after, first, step->layer));
        step->bytes += g_bytes_get_size(step->runs);
        return true;
    }

    step->frames = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    for (int i = first; i < end_before; i++)
        g_ptr_array_add(step->frames, dw_frame_ref(dw_document_frame(before, i)));
    step->bytes += sizeof(DwColour) * step->frames->len *
                   (size_t)(before->layer_count * before->width * before->height);
    return end_before != first || end_after != first;
}

/* What `kept` holds, frames aside, that it does not share with `other`. */
static size_t settings_bytes(const DwDocument *kept, const DwDocument *other)
{
    size_t bytes = sizeof *kept;

    for (int i = 0; i < kept->layer_count; i++)
        if (i >= other->layer_count || kept->layers[i].name != other->layers[i].name)
            bytes += g_ref_string_length(kept->layers[i].name);
    if (kept->palette && kept->palette != other->palette)
        bytes += g_bytes_get_size(kept->palette);
    if (kept->foreign_members && kept->foreign_members != other->foreign_members)
        bytes += g_ref_string_length(kept->foreign_members);
    if (kept->font_draft && kept->font_draft != other->font_draft)
        bytes += dw_font_draft_size(kept->font_draft);
    for (int i = 0; kept->messages != other->messages && i < dw_document_message_count(kept); i++) {
        const DwMessage *message = kept->messages->pdata[i];
        bool is_shared = other->messages && g_ptr_array_find(other->messages, message, NULL);
        bytes += sizeof message + (is_shared ? 0 : dw_message_size(message));
    }
    return bytes;
}

static void forget(DwHistory *history, Step *step)
{
    history->bytes -= step->bytes;
    step_free(step);
}

bool dw_history_record(DwHistory *history, const DwDocument *before, DwPlace place_before,
                       const DwDocument *after, DwPlace place_after)
{
    Step *step = g_new0(Step, 1);
    bool same_selection = place_before.selection && place_after.selection
                              ? dw_bitmap_equal(place_before.selection, place_after.selection)
                              : place_before.selection == place_after.selection;

    dw_place_set(&step->place_before, &place_before);
    dw_place_set(&step->place_after, &place_after);
    step->bytes = sizeof *step + (same_selection ? 0 : (size_t)after->width * after->height);
    if (!dw_document_same_settings(before, after)) {
        step->settings = dw_document_copy_without_frames(before);
        /* Once it is undone, the step holds the other version. */
        step->bytes += MAX(settings_bytes(before, after), settings_bytes(after, before));
    }
    if (!record_frames(step, before, after) && !step->settings && same_selection) {
        step_free(step);
        return false;
    }

    while (dw_history_can_redo(history))
        forget(history, g_queue_pop_tail(&history->redo));
    history->bytes += step->bytes;
    while (history->bytes > DW_MAX_HISTORY_BYTES && dw_history_can_undo(history))
        forget(history, g_queue_pop_head(&history->undo));
    g_queue_push_tail(&history->undo, step);
    return true;
}

static void swap_frames(Step *step, DwDocument *document)
{
    GPtrArray *kept = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    GPtrArray *taken = g_ptr_array_new_with_free_func((GDestroyNotify)dw_frame_unref);
    int count = dw_document_frame_count(document);

    for (int i = 0; i < step->first; i++)
        g_ptr_array_add(kept, dw_frame_ref(dw_document_frame(document, i)));
    int inserted = (int)step->frames->len;
    g_ptr_array_extend_and_steal(kept, step->frames);
    for (int i = step->first; i < count; i++)
        g_ptr_array_add(i < step->first + step->replaced ? taken : kept,
                        dw_frame_ref(dw_document_frame(document, i)));

    g_ptr_array_unref(document->frames);
    document->frames = kept;
    step->frames = taken;
    step->replaced = inserted;
}

static void swap_settings(Step *step, DwDocument *document)
{
    DwDocument present = *document;

    *document = *step->settings;
    *step->settings = present;
    step->settings->frames = document->frames;
    document->frames = present.frames;
}

static const Step *apply_next(GQueue *from, GQueue *to, DwDocument *document)
{
    Step *step = g_queue_pop_tail(from);

    if (step->settings)
        swap_settings(step, document);
    if (step->runs)
        apply_runs(step->runs, dw_document_edit_cel(document, step->first, step->layer));
    else
        swap_frames(step, document);
    g_queue_push_tail(to, step);
    return step;
}

bool dw_history_can_undo(const DwHistory *history)
{
    return history->undo.length > 0;
}

bool dw_history_can_redo(const DwHistory *history)
{
    return history->redo.length > 0;
}

void dw_history_undo(DwHistory *history, DwDocument *document, DwPlace *place)
{
    if (dw_history_can_undo(history))
        dw_place_set(place, &apply_next(&history->undo, &history->redo, document)->place_before);
}

void dw_history_redo(DwHistory *history, DwDocument *document, DwPlace *place)
{
    if (dw_history_can_redo(history))
        dw_place_set(place, &apply_next(&history->redo, &history->undo, document)->place_after);
}
