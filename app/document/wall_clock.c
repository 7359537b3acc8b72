#include "document/wall_clock.h"

#include "base/decode.h"

#define BUDDHIST_ERA 543
#define FIRST_YEAR 1970
/* A later year is surely one of the Buddhist era. */
#define LAST_YEAR 2400

static GDate date_of(guint32 day)
{
    GDate date;

    g_date_clear(&date, 1);
    g_date_set_julian(&date, day);
    return date;
}

static guint32 count_day(int year, int month, int day)
{
    GDate date;

    g_date_clear(&date, 1);
    g_date_set_dmy(&date, day, month, year);
    return g_date_get_julian(&date);
}

guint32 dw_day_of(GDateTime *time)
{
    return count_day(g_date_time_get_year(time), g_date_time_get_month(time),
                     g_date_time_get_day_of_month(time));
}

int dw_minute_of(GDateTime *time)
{
    return 60 * g_date_time_get_hour(time) + g_date_time_get_minute(time);
}

/* Day 1 was a Monday. */
int dw_weekday_of(guint32 day)
{
    return (int)((day + 6) % 7);
}

GDateTime *dw_time_on(GTimeZone *zone, guint32 day, int minute)
{
    GDate date = date_of(day);

    return g_date_time_new(zone, g_date_get_year(&date), g_date_get_month(&date),
                           g_date_get_day(&date), minute / 60, minute % 60, 0);
}

/* The pattern's groups are numbers; one that is left out is 0. */
static bool scan_numbers(const char *pattern, const char *text, int *numbers, int count)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (!g_regex_match(regex, text, 0, &match))
        return false;
    for (int i = 0; i < count; i++) {
        g_autofree char *digits = g_match_info_fetch(match, i + 1);
        numbers[i] = digits ? (int)g_ascii_strtoll(digits, NULL, 10) : 0;
    }
    return true;
}

bool dw_minute_parse(const char *text, int *minute, GError **error)
{
    g_autofree char *typed = dw_excerpt(text, strchr(text, '\0'));
    int parts[2];
    bool is_sound =
        scan_numbers("(?i)^ *([0-9]{1,2})(?:[:.]([0-9]{2}))? *(?:[ap]m *)?$", text, parts, 2);

    if (is_sound && strpbrk(text, "mM")) {
        is_sound = parts[0] >= 1 && parts[0] <= 12;
        parts[0] = parts[0] % 12 + (strpbrk(text, "pP") ? 12 : 0);
    }
    if (!is_sound || parts[1] > 59 || 60 * parts[0] + parts[1] > 24 * 60)
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” is not a time from 00:00 to 24:00"), typed);
    *minute = 60 * parts[0] + parts[1];
    return true;
}

bool dw_day_parse(const char *text, guint32 *day, GError **error)
{
    g_autofree char *typed = dw_excerpt(text, strchr(text, '\0'));
    int parts[3];
    bool is_written_well =
        scan_numbers("^ *([0-9]{4})-([0-9]{1,2})-([0-9]{1,2}) *$", text, parts, 3);

    if (is_written_well && parts[0] > LAST_YEAR)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("“%s” is centuries away; for the Buddhist year %d, write %d"), typed,
                       parts[0], parts[0] - BUDDHIST_ERA);
    if (!is_written_well || parts[0] < FIRST_YEAR ||
        !g_date_valid_dmy(parts[2], parts[1], parts[0]))
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” is not a date such as 2027-01-31"), typed);
    *day = count_day(parts[0], parts[1], parts[2]);
    return true;
}

DwClockText dw_minute_print(int minute)
{
    DwClockText printed;

    g_snprintf(printed.text, sizeof printed.text, "%02d:%02d", minute / 60, minute % 60);
    return printed;
}

DwClockText dw_day_print(guint32 day)
{
    GDate date = date_of(day);
    DwClockText printed;

    g_snprintf(printed.text, sizeof printed.text, "%04d-%02d-%02d", g_date_get_year(&date),
               g_date_get_month(&date), g_date_get_day(&date));
    return printed;
}
