#include "document/message.h"

#include "document/image.h"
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
        .step_ms = dw_default_motion.step_ms,
        .level = DW_LEVEL_MAX,
    };
    return message;
}

DwMessage *dw_message_copy(const DwMessage *message)
{
    DwMessage *copy = g_memdup2(message, sizeof *message);

    copy->text = g_strdup(message->text);
    copy->font = g_strdup(message->font);
    copy->entry = g_strdup(message->entry);
    copy->exit = g_strdup(message->exit);
    return copy;
}

bool dw_message_equal(const DwMessage *first, const DwMessage *second)
{
    return g_str_equal(first->text, second->text) && g_str_equal(first->font, second->font) &&
           g_str_equal(first->entry, second->entry) && g_str_equal(first->exit, second->exit) &&
           first->align == second->align && first->step_ms == second->step_ms &&
           first->pause_ms == second->pause_ms && first->level == second->level;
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

void dw_message_free(DwMessage *message)
{
    g_free(message->text);
    g_free(message->font);
    g_free(message->entry);
    g_free(message->exit);
    g_free(message);
}
