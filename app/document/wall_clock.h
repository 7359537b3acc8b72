/* Days and minutes as a calendar and a wall clock show them, and as people write them. */
#pragma once

#include "base/base.h"

/* The day as GDate counts them, and the minutes from midnight. */
guint32 dw_day_of(GDateTime *time);
int dw_minute_of(GDateTime *time);
/* From 0 for Monday. */
int dw_weekday_of(guint32 day);
/* A new time in that zone, or NULL past the calendar's end. */
GDateTime *dw_time_on(GTimeZone *zone, guint32 day, int minute);

/* 9:00, 09.30, 5pm or 24:00. */
bool dw_minute_parse(const char *text, int *minute, GError **error);
/* 2027-01-04. */
bool dw_day_parse(const char *text, guint32 *day, GError **error);

typedef struct {
    char text[24];
} DwClockText;

DwClockText dw_minute_print(int minute);
DwClockText dw_day_print(guint32 day);
