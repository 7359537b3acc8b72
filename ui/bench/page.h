/* The Bench page: waveforms, PWM and small displays. */
#pragma once

#include "device/board.h"
#include "widgets/helpers.h"

#define DW_TYPE_BENCH_PAGE (dw_bench_page_get_type())
G_DECLARE_FINAL_TYPE(DwBenchPage, dw_bench_page, DW, BENCH_PAGE, GtkBox)

GtkWidget *dw_bench_page_new(DwEditor *editor, DwBoard *board, GSettings *settings);
/* A DwBoardSource. */
DwOffer dw_bench_page_offer(gpointer page, GError **error);
void dw_bench_page_plot(DwBenchPage *self, const char *path);
