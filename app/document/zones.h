/* How a sign is divided among playlists, and the border round them all. */
#pragma once

#include "document/box.h"
#include "document/message_settings.h"

typedef struct {
    /* The size of the sign that the boxes were set on. On another they keep their shares of it. */
    int width;
    int height;
    /* 0 if the sign is whole. A later zone covers an earlier one. */
    int count;
    DwBox boxes[DW_MAX_ZONES];
    DwBorder border;
} DwZones;

/* The usual layouts. Zone 1 is the largest in each. Both end with NULL. */
extern const char *const dw_zone_layout_names[];
extern const char *const dw_zone_layout_titles[];

/* At least 1. */
int dw_zones_count(const DwZones *zones);
/* Zone `number`, from 1, on a sign of this size. It is empty if the sign is too small to have it.
 */
DwBox dw_zones_box(const DwZones *zones, int number, int width, int height);
/* Replaces the boxes with the layout at this index in dw_zone_layout_names. */
void dw_zones_lay_out(DwZones *zones, int layout, int width, int height);
/* Moves a zone, or adds the one after the last. The box is on a sign of this size. */
void dw_zones_set_box(DwZones *zones, int number, DwBox box, int width, int height);
bool dw_zones_equal(const DwZones *first, const DwZones *second);
