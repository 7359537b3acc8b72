#include "playback/current.h"

#include "panel/board.h"

/* For one colour of one dot, by step. */
static const double average_ma[] = {0, 1.28, 2.55, 3.83};
#define LIT_MA_A_STEP 23.2

DwCurrent dw_current_of(const DwImage *image)
{
    int dots_by_level[DW_LEVELS] = {0};
    int steps_by_column[BOARD_COLUMNS] = {0};
    DwCurrent current = {0};

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++) {
            int level = dw_nearest_level(DW_DOT(image, x, y));
            dots_by_level[level]++;
            steps_by_column[x % BOARD_COLUMNS] += DW_LEVEL_RED(level) + DW_LEVEL_GREEN(level);
        }
    for (int level = 0; level < DW_LEVELS; level++)
        current.average_ma += dots_by_level[level] *
                              (average_ma[DW_LEVEL_RED(level)] + average_ma[DW_LEVEL_GREEN(level)]);
    for (int column = 0; column < BOARD_COLUMNS; column++)
        current.peak_ma = MAX(current.peak_ma, steps_by_column[column] * LIT_MA_A_STEP);
    return current;
}

/* Where this frame stood before, if it is still in place as counted from either end; else -1. */
static int find_measured(const DwDocument *old, const DwDocument *document, int frame)
{
    int count = dw_document_frame_count(old);
    int places[] = {frame, frame + count - dw_document_frame_count(document)};

    for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
        if (places[i] >= 0 && places[i] < count &&
            dw_document_frame(old, places[i]) == dw_document_frame(document, frame))
            return places[i];
    return -1;
}

void dw_current_meter_update(DwCurrentMeter *meter, const DwDocument *document)
{
    int count = dw_document_frame_count(document);
    DwCurrentMeter next = {dw_document_copy(document), g_new0(DwCurrent, count), 0};
    bool may_reuse = meter->measured && dw_document_same_settings(meter->measured, document);

    for (int frame = 0; frame < count; frame++) {
        int old = may_reuse ? find_measured(meter->measured, document, frame) : -1;
        g_autoptr(DwImage) image = old < 0 ? dw_document_flatten(document, frame) : NULL;
        next.frames[frame] = old < 0 ? dw_current_of(image) : meter->frames[old];
        if (next.frames[frame].peak_ma > next.frames[next.worst].peak_ma)
            next.worst = frame;
    }
    dw_current_meter_clear(meter);
    *meter = next;
}

void dw_current_meter_clear(DwCurrentMeter *meter)
{
    g_clear_pointer(&meter->measured, dw_document_free);
    g_clear_pointer(&meter->frames, g_free);
}
