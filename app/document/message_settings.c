#include "document/message_settings.h"

#include "document/document.h"

const char *const dw_valign_names[] = {"top", "middle", "bottom", NULL};
const char *const dw_overflow_names[] = {"scroll", "pages", "roll", "shrink", NULL};
const char *const dw_fill_names[] = {"plain", "down", "across", "rainbow", NULL};
const char *const dw_shows_names[] = {"text", "animation", NULL};
const char *const dw_backdrop_names[] = {"none", "stars", "fire", "plasma", "snow", "rain", NULL};
const char *const dw_border_names[] = {"none",    "line",  "dots",  "dashes",  "corners", "chase",
                                       "running", "comet", "blink", "rainbow", NULL};

G_STATIC_ASSERT(sizeof(DwValign) == sizeof(int32_t) && sizeof(int) == sizeof(int32_t));

#define AT(member) (unsigned)offsetof(DwMessage, member)
#define NUMBER(member, value, low, high)                                                           \
    DW_SETTING_NUMBER, AT(member), (value), .least = (low), .most = (high)
#define SWITCH(member, value) DW_SETTING_SWITCH, AT(member), (value), .most = 1
#define WORD(member, value, list) DW_SETTING_WORD, AT(member), (value), .words = (list)
#define COLOUR(member, value) DW_SETTING_COLOUR, AT(member), .usual = (int32_t)(value)

const DwMessageSetting dw_message_settings[] = {
    {"valign", WORD(valign, DW_VALIGN_MIDDLE, dw_valign_names),
     .summary = N_("How high the text rests")},
    {"overflow", WORD(overflow, DW_OVERFLOW_SCROLL, dw_overflow_names),
     .summary = N_("What text does that is too long for the sign")},
    {"line_spacing", NUMBER(line_spacing, 0, DW_LEAST_SPACING, DW_MOST_SPACING),
     .summary = N_("Extra rows between lines")},
    {"letter_spacing", NUMBER(look.letter_spacing, 0, DW_LEAST_SPACING, DW_MOST_SPACING),
     .summary = N_("Extra columns between letters")},
    {"bold", SWITCH(look.is_bold, false), .summary = N_("Thicken the letters")},
    {"fill", WORD(look.fill, DW_FILL_PLAIN, dw_fill_names),
     .summary = N_("One colour, a gradient down or across, or a rainbow")},
    {"second_colour", COLOUR(look.second_colour, DW_RGB(255, 0, 0)),
     .summary = N_("The colour at which a gradient ends")},
    {"outline", COLOUR(look.outline, DW_CLEAR), .summary = N_("Draw a line round the letters")},
    {"shadow", COLOUR(look.shadow, DW_CLEAR), .summary = N_("Give the letters a shadow")},
    {"background", COLOUR(background, DW_CLEAR), .summary = N_("Fill the sign behind the text")},
    {"backdrop", WORD(backdrop, 0, dw_backdrop_names),
     .summary = N_("A moving picture behind the text")},
    {"border", WORD(border.style, 0, dw_border_names), .summary = N_("A border round the text")},
    {"border_colour", COLOUR(border.colour, DW_RGB(255, 0, 0)),
     .summary = N_("The border’s colour")},
    {"shows", WORD(shows, DW_SHOWS_TEXT, dw_shows_names)},
    {"first_frame", NUMBER(first_frame, 1, 1, DW_MAX_FRAMES)},
    {"last_frame", NUMBER(last_frame, 0, 0, DW_MAX_FRAMES)},
    {"zone", NUMBER(zone, 1, 1, DW_MAX_ZONES)},
    {"repeats", NUMBER(repeats, 1, 1, DW_MAX_REPEATS)},
    {"on", SWITCH(is_on, true)},
    {0},
};

int32_t dw_message_get(const DwMessage *message, const DwMessageSetting *setting)
{
    int32_t value;

    memcpy(&value, (const char *)message + setting->offset, sizeof value);
    return value;
}

void dw_message_set(DwMessage *message, const DwMessageSetting *setting, int32_t value)
{
    memcpy((char *)message + setting->offset, &value, sizeof value);
}

bool dw_message_is_plain(const DwMessage *message)
{
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++)
        if (dw_message_get(message, setting) != setting->usual)
            return false;
    return true;
}
