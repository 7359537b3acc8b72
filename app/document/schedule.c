#include "document/schedule.h"

#include "base/decode.h"
#include "document/wall_clock.h"

#define LONGEST_TEXT 200
#define DAY_LETTERS 3
#define WEEKEND 0x60
#define OTHERWISE "otherwise"

static const char *const day_names[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                        "Friday", "Saturday", "Sunday"};

static const struct {
    const char *name;
    int days;
} day_groups[] = {
    {"always", DW_EVERY_DAY}, {"daily", DW_EVERY_DAY}, {"weekdays", DW_EVERY_DAY & ~WEEKEND},
    {"weekend", WEEKEND},     {"weekends", WEEKEND},
};

/* By its first three letters or more; or -1. */
static int find_day(const char *name)
{
    for (int day = 0; strlen(name) >= DAY_LETTERS && day < DW_DAYS_A_WEEK; day++)
        if (g_ascii_strncasecmp(name, day_names[day], strlen(name)) == 0)
            return day;
    return -1;
}

static bool fail_word(const char *word, GError **error)
{
    g_autofree char *typed = dw_excerpt(word, strchr(word, '\0'));

    return dw_fail(error, DW_ERROR_INVALID,
                   _("“%s” is not days such as Mon-Fri, hours such as 09:00-17:00, or dates such "
                     "as 2027-01-01..2027-01-31"),
                   typed);
}

static bool take_days(const char *word, int *days, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(day_groups); i++)
        if (g_ascii_strcasecmp(word, day_groups[i].name) == 0) {
            *days |= day_groups[i].days;
            return true;
        }

    g_auto(GStrv) ends = g_strsplit(word, "-", 2);
    int day = find_day(ends[0]);
    int last = ends[1] ? find_day(ends[1]) : day;
    if (day < 0 || last < 0)
        return fail_word(word, error);
    for (*days |= 1 << last; day != last; day = (day + 1) % DW_DAYS_A_WEEK)
        *days |= 1 << day;
    return true;
}

static bool take_hours(const char *word, DwSchedule *schedule, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(word, "-", 2);

    if (!ends[1])
        return fail_word(word, error);
    if (!dw_minute_parse(ends[0], &schedule->start, error) ||
        !dw_minute_parse(ends[1], &schedule->end, error))
        return false;
    /* 9-5 would mean twenty hours, which nobody intends. */
    if (!strpbrk(ends[1], ":.mM") && schedule->end <= schedule->start)
        return fail_word(word, error);
    if (schedule->start == DW_MINUTES_A_DAY)
        return dw_fail(error, DW_ERROR_INVALID, _("a day starts at 00:00, not at 24:00"));
    schedule->end %= DW_MINUTES_A_DAY;
    return true;
}

static bool take_dates(const char *word, DwSchedule *schedule, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(word, "..", 2);
    const char *last = ends[1] ? ends[1] : ends[0];

    if (!*ends[0] && !*last)
        return fail_word(word, error);
    if ((*ends[0] && !dw_day_parse(ends[0], &schedule->first_day, error)) ||
        (*last && !dw_day_parse(last, &schedule->last_day, error)))
        return false;
    return schedule->last_day == 0 || schedule->last_day >= schedule->first_day ||
           dw_fail(error, DW_ERROR_INVALID, _("the last date must not come before the first"));
}

static bool take_once(bool *is_taken, GError **error)
{
    if (*is_taken)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("a message has one range of hours and one of dates; duplicate it for "
                         "another"));
    *is_taken = true;
    return true;
}

/* Ranges lose their spaces, and a word processor's dashes and dots become plain ones. */
static GStrv split_words(const char *text)
{
    g_autoptr(GString) plain = g_string_new(text);
    g_autoptr(GRegex) range_mark = g_regex_new(
        "(?|[ \t]*(-)[ \t]*|(?<=-[0-9]{2})[ \t]*(\\.\\.)[ \t]*(?=[0-9]{4}))", 0, 0, NULL);

    g_string_replace(plain, "–", "-", 0);
    g_string_replace(plain, "—", "-", 0);
    g_string_replace(plain, "…", "..", 0);
    g_string_replace(plain, "\u00A0", " ", 0);

    g_autofree char *joined = g_regex_replace(range_mark, plain->str, -1, 0, "\\1", 0, NULL);
    return g_strsplit_set(joined, " \t,", -1);
}

bool dw_schedule_parse(const char *text, DwSchedule *schedule, GError **error)
{
    g_return_val_if_fail(text && schedule, false);

    if (strlen(text) > LONGEST_TEXT || !g_utf8_validate(text, -1, NULL)) {
        g_autofree char *valid = g_utf8_make_valid(text, -1);
        return fail_word(valid, error);
    }

    g_auto(GStrv) words = split_words(text);
    DwSchedule read = {0};
    bool has_hours = false;
    bool has_dates = false;
    int days = 0;

    for (char **word = words; *word; word++) {
        bool is_sound = true;
        if (g_ascii_strcasecmp(*word, OTHERWISE) == 0)
            read.is_otherwise = true;
        else if (strstr(*word, "..") || strspn(*word, "0123456789") == 4)
            is_sound = take_once(&has_dates, error) && take_dates(*word, &read, error);
        else if (g_ascii_isdigit(**word))
            is_sound = take_once(&has_hours, error) && take_hours(*word, &read, error);
        else if (**word)
            is_sound = take_days(*word, &days, error);
        if (!is_sound)
            return false;
    }
    read.days_off = days ? DW_EVERY_DAY & ~days : 0;
    *schedule = read;
    return true;
}

static bool has_weekday(const DwSchedule *schedule, int weekday)
{
    return weekday < DW_DAYS_A_WEEK && !(schedule->days_off >> weekday & 1);
}

static void print_days(const DwSchedule *schedule, GString *text)
{
    for (int day = 0; day < DW_DAYS_A_WEEK; day++) {
        if (!has_weekday(schedule, day))
            continue;
        g_string_append_printf(text, "%s%.3s", text->len > 0 ? "," : "", day_names[day]);
        if (!has_weekday(schedule, day + 1) || !has_weekday(schedule, day + 2))
            continue;
        while (has_weekday(schedule, day + 1))
            day++;
        g_string_append_printf(text, "-%.3s", day_names[day]);
    }
}

char *dw_schedule_print(const DwSchedule *schedule)
{
    GString *text = g_string_new(NULL);

    if (schedule->days_off)
        print_days(schedule, text);
    if (schedule->start || schedule->end)
        g_string_append_printf(
            text, " %s-%s", dw_minute_print(schedule->start).text,
            dw_minute_print(schedule->end ? schedule->end : DW_MINUTES_A_DAY).text);
    if (schedule->first_day || schedule->last_day)
        g_string_append_printf(text, " %s..%s",
                               schedule->first_day ? dw_day_print(schedule->first_day).text : "",
                               schedule->last_day ? dw_day_print(schedule->last_day).text : "");
    if (schedule->is_otherwise)
        g_string_append(text, " " OTHERWISE);
    return g_strchug(g_string_free(text, FALSE));
}

bool dw_schedule_equal(const DwSchedule *first, const DwSchedule *second)
{
    return memcmp(first, second, sizeof *first) == 0;
}

bool dw_schedule_is_always(const DwSchedule *schedule)
{
    return dw_schedule_equal(schedule, &(DwSchedule){0});
}

static bool starts_on(const DwSchedule *schedule, guint32 day)
{
    return has_weekday(schedule, dw_weekday_of(day)) && day >= schedule->first_day &&
           (schedule->last_day == 0 || day <= schedule->last_day);
}

bool dw_schedule_is_due_on(const DwSchedule *schedule, guint32 day, int minute)
{
    bool crosses_midnight = schedule->end <= schedule->start;

    if (minute >= schedule->start)
        return (crosses_midnight || minute < schedule->end) && starts_on(schedule, day);
    return crosses_midnight && minute < schedule->end && starts_on(schedule, day - 1);
}

bool dw_schedule_is_due(const DwSchedule *schedule, GDateTime *now)
{
    return dw_schedule_is_always(schedule) ||
           dw_schedule_is_due_on(schedule, dw_day_of(now), dw_minute_of(now));
}

GDateTime *dw_schedule_next_start(const DwSchedule *schedule, GDateTime *now)
{
    guint32 first =
        MAX(dw_day_of(now) + (dw_minute_of(now) >= schedule->start), schedule->first_day);

    for (guint32 day = first; day < first + DW_DAYS_A_WEEK; day++)
        if (starts_on(schedule, day))
            return dw_time_on(g_date_time_get_timezone(now), day, schedule->start);
    return NULL;
}
