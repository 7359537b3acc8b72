#include "document/dimming.h"

#include "document/schedule.h"
#include "document/wall_clock.h"

static bool add_step(DwDimming *dimming, const char *time, const char *share, GError **error)
{
    int place = 0;
    int minute;
    int64_t percent;

    if (!share || !strpbrk(time, ":."))
        return dw_fail(error, DW_ERROR_INVALID,
                       _("give each time and its percentage, as in 07:00 100, 22:00 30"));
    if (!dw_minute_parse(time, &minute, error) || !dw_whole_parse(share, 0, 100, &percent, error)) {
        if (error)
            (*error)->code = DW_ERROR_INVALID;
        return false;
    }
    if (dimming->count == DW_MAX_DIMMING_STEPS)
        return dw_fail(error, DW_ERROR_LIMIT, _("the brightness can change at most %d times a day"),
                       DW_MAX_DIMMING_STEPS);
    minute %= DW_MINUTES_A_DAY;
    while (place < dimming->count && dimming->steps[place].minute < minute)
        place++;
    if (place < dimming->count && dimming->steps[place].minute == minute)
        return dw_fail(error, DW_ERROR_INVALID, _("%s has two brightnesses"),
                       dw_minute_print(minute).text);
    memmove(&dimming->steps[place + 1], &dimming->steps[place],
            (dimming->count++ - place) * sizeof(DwDimmingStep));
    dimming->steps[place] = (DwDimmingStep){minute, (int)percent};
    return true;
}

/* Ends the next word in place, and gives it; or NULL. */
static const char *next_word(char **rest)
{
    static const char between[] = " \t,;=%";
    char *word = *rest + strspn(*rest, between);

    *rest = word + strcspn(word, between);
    if (**rest)
        *(*rest)++ = '\0';
    return *word ? word : NULL;
}

bool dw_dimming_parse(const char *text, DwDimming *dimming, GError **error)
{
    g_return_val_if_fail(text && dimming, false);

    g_autofree char *words = g_utf8_make_valid(text, -1);
    char *rest = words;
    DwDimming read = {0};

    for (const char *time; (time = next_word(&rest));)
        if (!add_step(&read, time, next_word(&rest), error))
            return false;
    *dimming = read;
    return true;
}

char *dw_dimming_print(const DwDimming *dimming)
{
    GString *text = g_string_new(NULL);

    for (int i = 0; i < dimming->count; i++)
        g_string_append_printf(text, "%s%s %d", i > 0 ? ", " : "",
                               dw_minute_print(dimming->steps[i].minute).text,
                               dimming->steps[i].percent);
    return g_string_free(text, FALSE);
}

bool dw_dimming_equal(const DwDimming *first, const DwDimming *second)
{
    return first->count == second->count &&
           memcmp(first->steps, second->steps, first->count * sizeof(DwDimmingStep)) == 0;
}

int dw_dimming_percent(const DwDimming *dimming, int minute)
{
    int percent = dimming->count > 0 ? dimming->steps[dimming->count - 1].percent : 100;

    for (int i = 0; i < dimming->count && dimming->steps[i].minute <= minute; i++)
        percent = dimming->steps[i].percent;
    return percent;
}
