#include "marquee/fields.h"

#include "text/clusters.h"

#define BUDDHIST_ERA 543
#define LONGEST_FIELD 16
#define FRAME_WORD "frame "

const DwField dw_fields[] = {
    {"time", N_("Time"), "%H:%M"},
    {"seconds", N_("Time With Seconds"), "%H:%M:%S"},
    {"date", N_("Date"), "%d/%m/%Y"},
    {"date-be", N_("Date, Buddhist Era"), "%d/%m/%E"},
    {"thai-date", N_("Date in Thai"), "%-d %L %E"},
    {"year", N_("Year"), "%Y"},
    {"year-be", N_("Year, Buddhist Era"), "%E"},
    {0},
};

static char *format_time(const DwField *field, GDateTime *now)
{
    static const char *const thai_months[] = {"ม.ค.", "ก.พ.", "มี.ค.", "เม.ย.", "พ.ค.", "มิ.ย.",
                                              "ก.ค.", "ส.ค.", "ก.ย.", "ต.ค.",  "พ.ย.", "ธ.ค."};
    g_autoptr(GString) format = g_string_new(field->format);
    g_autofree char *year = g_strdup_printf("%d", g_date_time_get_year(now) + BUDDHIST_ERA);

    g_string_replace(format, "%E", year, 0);
    g_string_replace(format, "%L", thai_months[g_date_time_get_month(now) - 1], 0);
    return g_date_time_format(now, format->str);
}

static bool fill_one(DwFilled *filled, const char *name, GDateTime *now)
{
    int64_t frame;

    if (g_ascii_strncasecmp(name, FRAME_WORD, strlen(FRAME_WORD)) == 0 &&
        g_ascii_string_to_signed(name + strlen(FRAME_WORD), 10, 1, INT_MAX, &frame, NULL)) {
        int number = (int)frame;
        g_array_append_val(filled->frames, number);
        g_string_append_unichar(filled->text, DW_PICTURE_CHARACTER);
        return true;
    }
    for (const DwField *field = dw_fields; field->name; field++)
        if (g_ascii_strcasecmp(name, field->name) == 0) {
            g_autofree char *value = format_time(field, now);
            g_string_append(filled->text, value);
            return filled->has_clock = true;
        }
    return false;
}

DwFilled dw_fill_fields(const char *text, GDateTime *now)
{
    DwFilled filled = {g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(int)), false};

    while (*text) {
        const char *close = *text == '{' ? memchr(text, '}', strnlen(text, LONGEST_FIELD)) : NULL;
        g_autofree char *name = close ? g_strndup(text + 1, close - text - 1) : NULL;
        if (name && fill_one(&filled, name, now)) {
            text = close + 1;
            continue;
        }
        if (g_utf8_get_char(text) != DW_PICTURE_CHARACTER)
            g_string_append_len(filled.text, text, g_utf8_next_char(text) - text);
        text = g_utf8_next_char(text);
    }
    return filled;
}

void dw_filled_clear(DwFilled *filled)
{
    g_string_free(filled->text, TRUE);
    g_array_unref(filled->frames);
}
