/* The Bench page's waveform part. */
#pragma once

#include "bench/part.h"

#define DW_TYPE_WAVEFORM (dw_waveform_get_type())
G_DECLARE_FINAL_TYPE(DwWaveform, dw_waveform, DW, WAVEFORM, GtkBox)

void dw_waveform_attach(DwWaveform *self, GSettings *settings);
/* Plots a CSV file, once a thread has read it. */
void dw_waveform_open(DwWaveform *self, const char *path);
DwRequestBatch *dw_waveform_batch(DwWaveform *self, GError **error);

void dw_waveform_export(DwWaveform *self);
