#include "cli/message_flags.h"

#include "document/colour_text.h"

static void add_flag(DwOptions *options, const DwMessageSetting *setting, DwMessageFlag *flag)
{
    switch (setting->kind) {
    case DW_SETTING_NUMBER:
        dw_options_number(options, flag->name, "DOTS", setting->least, setting->most, &flag->number,
                          setting->summary);
        break;
    case DW_SETTING_SWITCH:
        dw_options_flag(options, flag->name, &flag->is_set, setting->summary);
        break;
    case DW_SETTING_WORD:
        dw_options_choice(options, flag->name, setting->words, &flag->word, setting->summary);
        break;
    case DW_SETTING_COLOUR:
        dw_options_text(options, flag->name, 0, "COLOUR", &flag->colour, setting->summary);
        break;
    }
}

DwMessageFlag *dw_message_flags_add(DwOptions *options)
{
    size_t count = 1;

    while (dw_message_settings[count].name)
        count++;

    DwMessageFlag *flags = g_new0(DwMessageFlag, count);
    for (size_t i = 0; i < count; i++) {
        const DwMessageSetting *setting = &dw_message_settings[i];
        flags[i] = (DwMessageFlag){
            .number = setting->usual, .word = setting->usual, .is_set = setting->usual != 0};
        g_strlcpy(flags[i].name, setting->name, sizeof flags[i].name);
        g_strdelimit(flags[i].name, "_", '-');
        if (setting->summary)
            add_flag(options, setting, &flags[i]);
    }
    return flags;
}

bool dw_message_flags_apply(const DwMessageFlag *flags, DwMessage *message, GError **error)
{
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++, flags++) {
        g_autofree char *typed = flags->colour ? g_utf8_make_valid(flags->colour, -1) : NULL;
        DwColour colour = (DwColour)setting->usual;

        if (typed && g_ascii_strcasecmp(typed, "none") == 0)
            colour = DW_CLEAR;
        else if (typed && !dw_colour_parse(typed, &colour, NULL))
            return dw_fail(error, DW_ERROR_USAGE,
                           _("--%s: “%s” is not a level, nor a colour such as #ff8000 or orange"),
                           flags->name, typed);
        if (colour == DW_CLEAR && setting->usual != 0)
            colour = DW_BLACK;

        const int32_t values[] = {[DW_SETTING_NUMBER] = (int32_t)flags->number,
                                  [DW_SETTING_SWITCH] = flags->is_set,
                                  [DW_SETTING_WORD] = flags->word,
                                  [DW_SETTING_COLOUR] = (int32_t)colour};
        if (setting->words == dw_overflow_names)
            dw_message_set_overflow(message, (DwOverflow)flags->word);
        else
            dw_message_set(message, setting, values[setting->kind]);
    }
    return true;
}
