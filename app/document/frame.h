/* One step of an animation: a duration, and an image (a cel) for each layer. Shared like images. */
#pragma once

#include "document/image.h"

#define DW_DEFAULT_DURATION_MS 100
#define DW_MAX_DURATION_MS 3600000

typedef struct {
    gatomicrefcount references;
    int duration_ms;
    /* Of DwImage, the bottom layer first. */
    GPtrArray *cels;
} DwFrame;

/* The frame starts with no cels. */
DwFrame *dw_frame_new(int duration_ms);
DwFrame *dw_frame_ref(DwFrame *frame);
void dw_frame_unref(DwFrame *frame);
/* Swaps a shared frame for one of the caller's own, with the same cels, and returns it. */
DwFrame *dw_frame_make_writable(DwFrame **frame);
bool dw_frame_equal(const DwFrame *first, const DwFrame *second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwFrame, dw_frame_unref)
