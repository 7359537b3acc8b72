/* What the Bench page's parts share. Each keeps its state in settings that start with its prefix.
 */
#pragma once

#include "bench/sketch.h"
#include "devices/request_batch.h"
#include "widgets/helpers.h"

/* Fills in the sketch; false if there is nothing to draw. */
typedef bool (*DwSketcher)(gpointer part, DwSketch *sketch);

/* As large as fits, but never enlarged, so that single pixels stay sharp. */
void dw_show_sketch(GtkDrawingArea *area, DwSketcher sketcher, gpointer part, const char *name);
/* Each asks for a name first. */
void dw_export_sketch(gpointer part, const char *suggestion, DwSketcher sketcher);
/* Takes over the text. */
void dw_export_text(gpointer part, const char *suggestion, char *text);
/* Tells the page that the part has something else to send. */
void dw_part_changed(gpointer part);
