#include "document/message.h"

#include "document/image.h"
#include "document/message_settings.h"
#include "document/mode.h"

const char *const dw_align_names[] = {"left", "centre", "right", NULL};

DwMessage *dw_message_new(const char *text)
{
    DwMessage *message = g_new(DwMessage, 1);

    *message = (DwMessage){
        .text = g_strdup(text),
        .font = g_strdup(""),
        .entry = g_strdup(dw_mode_names[DW_MODE_SHIFT_LEFT]),
        .exit = g_strdup(dw_mode_names[DW_MODE_SHIFT_LEFT]),
        .align = DW_ALIGN_CENTRE,
        .step_ms = dw_default_display_mode.step_ms,
        .colour = DW_AMBER,
    };
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++)
        dw_message_set(message, setting, setting->usual);
    g_atomic_ref_count_init(&message->references);
    return message;
}

DwMessage *dw_message_copy(const DwMessage *message)
{
    DwMessage *copy = dw_message_new(message->text);

    dw_set_text(&copy->font, message->font);
    dw_set_text(&copy->entry, message->entry);
    dw_set_text(&copy->exit, message->exit);
    copy->align = message->align;
    copy->step_ms = message->step_ms;
    copy->pause_ms = message->pause_ms;
    copy->colour = message->colour;
    copy->when = message->when;
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++)
        dw_message_set(copy, setting, dw_message_get(message, setting));
    return copy;
}

bool dw_message_equal(const DwMessage *first, const DwMessage *second)
{
    if (first == second)
        return true;
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++)
        if (dw_message_get(first, setting) != dw_message_get(second, setting))
            return false;
    return g_str_equal(first->text, second->text) && g_str_equal(first->font, second->font) &&
           g_str_equal(first->entry, second->entry) && g_str_equal(first->exit, second->exit) &&
           first->align == second->align && first->step_ms == second->step_ms &&
           first->pause_ms == second->pause_ms && first->colour == second->colour &&
           dw_schedule_equal(&first->when, &second->when);
}

void dw_message_set_effect(DwMessage *message, const char *name)
{
    int mode = dw_name_index(dw_mode_names, name);
    bool needs_no_pause =
        mode == DW_MODE_BLINK || mode == DW_MODE_SHIFT_LEFT || mode == DW_MODE_SHIFT_RIGHT;

    dw_set_text(&message->entry, name);
    dw_set_text(&message->exit, name);
    message->pause_ms = needs_no_pause ? 0 : DW_READING_PAUSE_MS;
}

void dw_message_set_overflow(DwMessage *message, DwOverflow overflow)
{
    const char *left = dw_mode_names[DW_MODE_SHIFT_LEFT];
    const char *up = dw_mode_names[DW_MODE_SHIFT_UP];
    const char *still = dw_mode_names[DW_MODE_STILL];
    const char *usual[] = {[DW_OVERFLOW_SCROLL] = left,
                           [DW_OVERFLOW_PAGES] = still,
                           [DW_OVERFLOW_ROLL] = up,
                           [DW_OVERFLOW_SHRINK] = still};
    const char *before = usual[message->overflow];
    bool is_usual = g_str_equal(message->entry, before) && g_str_equal(message->exit, before) &&
                    message->pause_ms == (before == still ? DW_READING_PAUSE_MS : 0);

    message->overflow = overflow;
    if (!is_usual)
        return;
    dw_message_set_effect(message, usual[overflow]);
    message->pause_ms = usual[overflow] == still ? DW_READING_PAUSE_MS : 0;
}

DwMessage *dw_message_ref(DwMessage *message)
{
    g_atomic_ref_count_inc(&message->references);
    return message;
}

DwMessage *dw_message_make_writable(DwMessage **message)
{
    if (!g_atomic_ref_count_compare(&(*message)->references, 1)) {
        DwMessage *copy = dw_message_copy(*message);
        dw_message_unref(*message);
        *message = copy;
    }
    return *message;
}

DwColour dw_message_colour_in(DwColourMode mode, DwColour colour)
{
    DwColour nearest = dw_colour_in(mode, colour);

    return mode == DW_COLOURS_MONO || (nearest == DW_CLEAR && colour != DW_CLEAR) ? DW_AMBER
                                                                                  : nearest;
}

size_t dw_message_size(const DwMessage *message)
{
    return sizeof *message + strlen(message->text) + strlen(message->font) +
           strlen(message->entry) + strlen(message->exit);
}

bool dw_message_check_text(const char *text, GError **error)
{
    glong length = g_utf8_strlen(text, -1);

    return length <= DW_MAX_TEXT_CHARACTERS ||
           dw_fail(error, DW_ERROR_LIMIT,
                   _("the text has %ld characters, which is over the limit of %d"), length,
                   DW_MAX_TEXT_CHARACTERS);
}

void dw_message_unref(DwMessage *message)
{
    if (!g_atomic_ref_count_dec(&message->references))
        return;
    g_free(message->text);
    g_free(message->font);
    g_free(message->entry);
    g_free(message->exit);
    g_free(message);
}
