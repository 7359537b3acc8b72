/* When messages are due, and how bright the sign is. 4 January 2027 is a Monday. */
#include "document/due.h"
#include "formats/format.h"
#include "support/players.h"

/* Clocks go forward at 01:00 on 28 March 2027, and back at 02:00 on 31 October. */
#define LONDON "GMT0BST,M3.5.0/1,M10.5.0"

static DwSchedule parsed(const char *text)
{
    g_autoptr(GError) error = NULL;
    DwSchedule schedule;

    dw_schedule_parse(text, &schedule, &error);
    g_assert_no_error(error);
    return schedule;
}

static GDateTime *utc(const char *text)
{
    g_autofree char *whole = g_strconcat(text, ":00Z", NULL);

    return g_date_time_new_from_iso8601(whole, NULL);
}

static void test_due(void)
{
    static const struct {
        const char *when;
        const char *due;
        const char *not_due;
    } cases[] = {
        {"09:00-17:00", "2027-01-04T09:00 2027-01-10T16:59", "2027-01-04T08:59 2027-01-04T17:00"},
        {"Mon-Fri 22:00-06:00", "2027-01-04T22:00 2027-01-05T05:59 2027-01-09T03:00",
         "2027-01-04T03:00 2027-01-05T06:00 2027-01-09T22:00 2027-01-10T03:00 2027-01-04T21:59"},
        {"Sat-Mon", "2027-01-04T23:59 2027-01-09T00:00 2027-01-10T12:00",
         "2027-01-05T00:00 2027-01-08T23:59"},
        {"Tue,Thu 18:00-24:00", "2027-01-05T23:59 2027-01-07T18:00",
         "2027-01-06T00:00 2027-01-06T19:00"},
        {"Sun 06:00-06:00", "2027-01-10T06:00 2027-01-11T05:59",
         "2027-01-10T05:59 2027-01-11T06:00"},
        {"2026-12-24..2027-01-01", "2026-12-24T00:00 2027-01-01T23:59",
         "2026-12-23T23:59 2027-01-02T00:00"},
        {"23:00-01:00 2028-02-28..2028-02-29", "2028-02-28T23:00 2028-03-01T00:59",
         "2028-02-28T00:30 2028-03-01T23:00"},
        {"2027-02-14", "2027-02-14T12:00", "2027-02-13T12:00 2028-02-14T12:00"},
        {"Mon ..2027-01-11", "2020-01-06T10:00 2027-01-11T10:00",
         "2027-01-18T10:00 2027-01-10T10:00"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        for (int is_due = 0; is_due < 2; is_due++) {
            DwSchedule schedule = parsed(cases[i].when);
            g_auto(GStrv) times = g_strsplit(is_due ? cases[i].due : cases[i].not_due, " ", -1);
            for (char **time = times; *time; time++) {
                g_autoptr(GDateTime) now = utc(*time);
                if (dw_schedule_is_due(&schedule, now) != is_due)
                    g_error("%s is wrong at %s", cases[i].when, *time);
            }
        }
}

/* The real minutes for which it is due, in two days from this time. */
static int minutes_due(const char *when, const char *from)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_identifier(LONDON);
    g_autoptr(GDateTime) start = utc(from);
    DwSchedule schedule = parsed(when);
    int count = 0;

    for (int minute = 0; minute < 2 * DW_MINUTES_A_DAY; minute++) {
        g_autoptr(GDateTime) then = g_date_time_add_minutes(start, minute);
        g_autoptr(GDateTime) local = g_date_time_to_timezone(then, zone);
        count += dw_schedule_is_due(&schedule, local);
    }
    return count;
}

static void test_clock_changes(void)
{
    g_assert_cmpint(minutes_due("Sat 22:00-06:00", "2027-03-27T00:00"), ==, 420);
    g_assert_cmpint(minutes_due("Sat 22:00-06:00", "2027-10-30T00:00"), ==, 540);
    g_assert_cmpint(minutes_due("Sun 01:00-02:00", "2027-03-27T00:00"), ==, 0);
    g_assert_cmpint(minutes_due("Sun 01:30-03:00", "2027-03-27T00:00"), ==, 60);
    g_assert_cmpint(minutes_due("Sun 01:00-02:00", "2027-10-30T00:00"), ==, 120);
    g_assert_cmpint(minutes_due("2027-10-31", "2027-10-30T12:00"), ==, 1500);
}

static void test_next_start(void)
{
    static const char *const cases[][3] = {
        {"Mon-Fri 09:00-17:00", "2027-01-08T17:00", "2027-01-11 09:00"},
        {"Mon 09:00-17:00", "2027-01-04T08:00", "2027-01-04 09:00"},
        {"Mon 09:00-17:00", "2027-01-04T18:00", "2027-01-11 09:00"},
        {"Wed 2027-06-01..", "2027-01-04T08:00", "2027-06-02 00:00"},
        {"2026-01-01", "2027-01-04T08:00", NULL},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        DwSchedule schedule = parsed(cases[i][0]);
        g_autoptr(GDateTime) now = utc(cases[i][1]);
        g_autoptr(GDateTime) next = dw_schedule_next_start(&schedule, now);
        g_autofree char *text = next ? g_date_time_format(next, "%F %R") : NULL;
        g_assert_cmpstr(text, ==, cases[i][2]);
    }
}

static void test_otherwise(void)
{
    g_autoptr(DwDocument) document =
        draw(32, 8,
             "MESSAGE Open\nMESSAGEWHEN Mon-Sat 09:00-17:30\nNEWMESSAGE Welcome\nNEWMESSAGE "
             "Closed\nMESSAGEWHEN otherwise");
    g_autoptr(GDateTime) monday = utc("2027-01-04T12:00");
    g_autoptr(GDateTime) sunday = utc("2027-01-10T12:00");
    g_autoptr(GDateTime) next = dw_message_next_time(document, 2, monday);
    g_autofree char *text = g_date_time_format(next, "%F %R");
    g_autoptr(DwContent) over = compose("MESSAGE Gone\nMESSAGEWHEN Sat 2027-01-04");

    g_assert_false(dw_message_plays(document, 2, monday));
    g_assert_true(dw_message_plays(document, 2, sunday));
    g_assert_cmpstr(text, ==, "2027-01-04 17:30");
    assert_contains(dw_show_warnings(dw_content_show(over)), "never come again");
}

static void test_spellings(void)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"daily 00:00-24:00", ""},
        {"MONDAY – friday, 9.00 - 17:30", "Mon-Fri 09:00-17:30"},
        {"weekends 9-17", "Sat,Sun 09:00-17:00"},
        {"Otherwise 12am-12:30PM", "00:00-12:30 otherwise"},
        {"9pm-2am", "21:00-02:00"},
        {"2027-01-01 .. 2027-1-9 fri-tue 22:00-0:00",
         "Mon,Tue,Fri-Sun 22:00-24:00 2027-01-01..2027-01-09"},
        {"2027-01-01.. 09:00-10:00", "09:00-10:00 2027-01-01.."},
        {"Mon Wed ..2027-01-01", "Mon,Wed ..2027-01-01"},
    };
    static const char *const faults[][2] = {
        {"9-5", "hours such as 09:00-17:00"},
        {"Mo-Fr", "“Mo-Fr” is not days"},
        {"09:00-25:00", "“25:00” is not a time"},
        {"24:00-06:00", "starts at 00:00"},
        {"2027-02-29", "is not a date"},
        {"2027-02-02..2027-02-01", "must not come before"},
        {"2570-01-01", "write 2027"},
        {"09:00-12:00 13:00-17:00", "duplicate it"},
        {"..", "is not days"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        DwSchedule schedule = parsed(cases[i][0]);
        g_autofree char *printed = dw_schedule_print(&schedule);
        g_assert_cmpstr(printed, ==, cases[i][1]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        GError *error = NULL;
        g_assert_false(dw_schedule_parse(faults[i][0], &(DwSchedule){0}, &error));
        assert_failure(error, faults[i][1]);
    }
}

static void test_dimming(void)
{
    DwSign sign = sign_with("brightness=50");
    DwDimming dimming;
    GError *error = NULL;

    g_assert_true(dw_dimming_parse("22:00 30%, 7:00=100; 01:00 0 , 02:00 1", &dimming, NULL));
    static const int cases[][2] = {{0, 15},   {60, 0},    {120, 1},  {419, 1},
                                   {420, 50}, {1319, 50}, {1320, 15}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(dw_sign_dimmed(&sign, &dimming, cases[i][0]).brightness_percent, ==,
                        cases[i][1]);
    g_assert_false(dw_dimming_parse("07:00 100, 7:00 5", &dimming, &error));
    assert_failure(error, "07:00 has two");
    g_assert_false(dw_dimming_parse("50", &dimming, &error));
    assert_failure(error, "give each time and its percentage");
    g_assert_false(dw_dimming_parse("07:00 101", &dimming, &error));
    assert_failure(error, "from 0 to 100");
}

static void test_preview(void)
{
    put_document("hours.dotw",
                 STILL "Open\nMESSAGEWHEN Mon-Fri 09:00-17:00\nSIGNBORDER line\n"
                       "NEWMESSAGE {time}\nMESSAGEWHEN Mon 17:00-18:00\nBRIGHTNESS 12:00 50");
    put_document("open.dotw", STILL "Open\nSIGNBORDER line");
    put_document("time.dotw", STILL "17:01\nSIGNBORDER line");
    expect_output(
        "see() { \"$CLI\" preview \"$@\" -o - 2>>said; }\n"
        "test \"$(see hours.dotw --now 2027-01-04T09:30:00)\" = \"$(see open.dotw)\" && echo open\n"
        "test \"$(see hours.dotw --now '2027-01-04 16:59' --at 120000)\" = \"$(see time.dotw)\" && "
        "echo time\n"
        "see hours.dotw --now 2027-01-09T09:30:00 | tr -d '0\\n'; grep -c 'no message is due' "
        "said\n"
        "\"$CLI\" convert hours.dotw again.dotw; grep -E '\"(when|brightness|version)' again.dotw "
        "| tr -d ' \"'",
        "open\ntime\n1\nversion:2,\nbrightness:12:0050,\nwhen:Mon-Fri09:00-17:00\nwhen:Mon17:00-18:"
        "00\n");
    expect_refusal("preview hours.dotw --now tomorrow", 2, "“tomorrow” is not a time such as");
    expect_output("sed 's/Mon-Fri/Mo/' hours.dotw >bad.dotw; \"$CLI\" preview bad.dotw 2>&1 | grep "
                  "-c 'message 1: “when”'",
                  "1\n");
}

static void test_fixture(void)
{
    g_autoptr(DwDocument) saved =
        dw_read_file(source_path("tests/fixtures/schedule-2.dotw"), NULL, NULL, NULL);
    const DwSchedule *when = &((DwMessage *)saved->messages->pdata[0])->when;

    g_assert_cmphex(when->days_off, ==, 0x60);
    g_assert_cmpint(when->start, ==, 1320);
    g_assert_cmpint(when->end, ==, 360);
    g_assert_cmpint(when->last_day - when->first_day, ==, 30);
    g_assert_cmpint(dw_dimming_percent(&saved->dimming, 0), ==, 30);
}

static void test_storing_tells_what_stops(void)
{
    g_autoptr(DwContent) content = compose(STILL "{value a}\nMESSAGEWHEN Sun\nBRIGHTNESS 12:00 50");
    g_autoptr(GString) notes = g_string_new(NULL);

    dw_content_note_storing(content, notes);
    assert_contains(notes->str, "gets no new values");
    assert_contains(notes->str, "cannot follow a schedule");
    assert_contains(notes->str, "cannot dim by the hour");
    assert_contains(notes->str, "stays dark");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/schedule/due", test_due);
    g_test_add_func("/schedule/clock-changes", test_clock_changes);
    g_test_add_func("/schedule/next-start", test_next_start);
    g_test_add_func("/schedule/otherwise", test_otherwise);
    g_test_add_func("/schedule/spellings", test_spellings);
    g_test_add_func("/schedule/dimming", test_dimming);
    g_test_add_func("/schedule/preview", test_preview);
    g_test_add_func("/schedule/fixture", test_fixture);
    g_test_add_func("/schedule/storing-tells-what-stops", test_storing_tells_what_stops);
    return test_run();
}
