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

void dw_message_free(DwMessage *message)
{
    g_free(message->text);
    g_free(message->font);
    g_free(message->entry);
    g_free(message->exit);
    g_free(message);
}
