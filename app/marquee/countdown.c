#include "marquee/countdown.h"

enum {
    YEAR = 1,
    MONTH,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    PART_COUNT,
};

#define SECONDS_A_DAY 86400

/* A part that is left out is -1. */
static bool scan(const char *moment, int parts[PART_COUNT])
{
    g_autoptr(GRegex) pattern =
        g_regex_new("^ *(?:([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?:[ T]+|$))?"
                    "(?:([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?)? *$",
                    G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (!g_regex_match(pattern, moment, 0, &match))
        return false;
    for (int i = YEAR; i < PART_COUNT; i++) {
        g_autofree char *digits = g_match_info_fetch(match, i);
        parts[i] = digits && *digits ? (int)g_ascii_strtoll(digits, NULL, 10) : -1;
    }
    return parts[YEAR] >= 0 || parts[HOUR] >= 0;
}

static char *days_left(const int *parts, GDateTime *now)
{
    GDate today;
    GDate then;

    if (!g_date_valid_dmy(parts[DAY], parts[MONTH], parts[YEAR]))
        return NULL;
    g_date_clear(&today, 1);
    g_date_clear(&then, 1);
    g_date_set_dmy(&today, g_date_time_get_day_of_month(now), g_date_time_get_month(now),
                   g_date_time_get_year(now));
    g_date_set_dmy(&then, parts[DAY], parts[MONTH], parts[YEAR]);
    return g_strdup_printf("%d", MAX(g_date_days_between(&today, &then), 0));
}

char *dw_countdown_text(const char *moment, GDateTime *now)
{
    int parts[PART_COUNT];

    g_return_val_if_fail(moment && now, NULL);
    if (!scan(moment, parts))
        return NULL;
    if (parts[HOUR] < 0)
        return days_left(parts, now);

    bool is_daily = parts[YEAR] < 0;
    if (is_daily)
        g_date_time_get_ymd(now, &parts[YEAR], &parts[MONTH], &parts[DAY]);

    g_autoptr(GDateTime) then =
        g_date_time_new(g_date_time_get_timezone(now), parts[YEAR], parts[MONTH], parts[DAY],
                        parts[HOUR], parts[MINUTE], MAX(parts[SECOND], 0));
    if (!then)
        return NULL;

    bool is_tomorrow = is_daily && g_date_time_to_unix(then) < g_date_time_to_unix(now);
    g_autoptr(GDateTime) next = g_date_time_add_days(then, is_tomorrow);
    int64_t left = next ? MAX(g_date_time_to_unix(next) - g_date_time_to_unix(now), 0) : 0;
    int rest = (int)(left % SECONDS_A_DAY);
    g_autofree char *days =
        left >= SECONDS_A_DAY ? g_strdup_printf("%dd ", (int)(left / SECONDS_A_DAY)) : g_strdup("");

    return g_strdup_printf("%s%02d:%02d:%02d", days, rest / 3600, rest / 60 % 60, rest % 60);
}
