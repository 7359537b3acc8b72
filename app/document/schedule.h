/*
 * When a message is due: on which weekdays, at which hours and between which dates. It is a pure
 * function of what the wall clock reads, so it follows a clock that is set or changes for summer.
 */
#pragma once

#include "base/base.h"

#define DW_DAYS_A_WEEK 7
#define DW_MINUTES_A_DAY 1440
#define DW_EVERY_DAY 0x7F

/* All zero is always. */
typedef struct {
    /* A bit for each day on which it does not start, from Monday. */
    int days_off;
    /* Minutes from midnight. An end that is not after the start is on the next day. */
    int start;
    int end;
    /* The first and last days on which it starts, as GDate counts them; 0 for no limit. */
    guint32 first_day;
    guint32 last_day;
    /* It also gives way to any scheduled message of its zone; see dw_message_plays_on(). */
    int is_otherwise;
} DwSchedule;

/* [days] [HH:MM-HH:MM] [DATE..DATE] [otherwise], in any order. An empty text is always. */
bool dw_schedule_parse(const char *text, DwSchedule *schedule, GError **error);
/* As it is parsed; "" for always. The caller frees it. */
char *dw_schedule_print(const DwSchedule *schedule);
bool dw_schedule_equal(const DwSchedule *first, const DwSchedule *second);
bool dw_schedule_is_always(const DwSchedule *schedule);

bool dw_schedule_is_due(const DwSchedule *schedule, GDateTime *now);
/* The same for a day as GDate counts them, and a minute of it. */
bool dw_schedule_is_due_on(const DwSchedule *schedule, guint32 day, int minute);
/* The first start after `now`, as a new time in its zone; NULL if there is none. */
GDateTime *dw_schedule_next_start(const DwSchedule *schedule, GDateTime *now);
