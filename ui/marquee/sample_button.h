/* A choice that is made by looking: its list shows each alternative on a small sign. */
#pragma once

#include "marquee/samples.h"
#include "widgets/helpers.h"

#define DW_TYPE_SAMPLE_BUTTON (dw_sample_button_get_type())
G_DECLARE_FINAL_TYPE(DwSampleButton, dw_sample_button, DW, SAMPLE_BUTTON, AdwBin)

/* It emits "chosen" with a place in the set. The editor says what colours the samples may have. */
GtkWidget *dw_sample_button_new(const DwSampleSet *set, DwEditor *editor, const char *name);
/* A place that the set lacks shows as a choice of the user's own. */
void dw_sample_button_show(DwSampleButton *self, int place);
