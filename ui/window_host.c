/* What commands ask of the window. */
#include "editor/clipboard.h"
#include "files/opening.h"
#include "files/saving.h"
#include "help.h"
#include "widgets/helpers.h"
#include "window_private.h"

#define MOST_CONSOLE_LINES 8

static DwDocument *read_for_import(DwSession *session, const char *path, GError **error)
{
    DwWindow *self = session->host_data;
    DwDocument *offered = dw_editor_offered_import(self->editor);

    if (offered)
        return dw_document_copy(offered);
    dw_files_import_command(self->files, path);
    dw_editor_suspend(error);
    return NULL;
}

static bool load(DwSession *session, const char *path, GError **error)
{
    dw_files_load_command(DW_WINDOW(session->host_data)->files, path);
    return dw_editor_suspend(error);
}

static bool save(DwSession *session, const char *path, GError **error)
{
    dw_files_save_command(DW_WINDOW(session->host_data)->files, path);
    return dw_editor_suspend(error);
}

static bool send_document(DwSession *session, GError **error)
{
    return dw_board_send(DW_WINDOW(session->host_data)->board, error);
}

static bool display(DwSession *session, GError **error)
{
    DwWindow *self = session->host_data;

    /* A mode that is tried in the preview reaches the board only through Live. */
    if (dw_editor_is_typing(self->editor))
        dw_board_send_mode(self->board);
    return true;
}

static void print(DwSession *session, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", MOST_CONSOLE_LINES + 1);

    if (g_strv_length(lines) > MOST_CONSOLE_LINES)
        dw_show_listing(session->host_data, _("Commands"), text);
    else
        dw_editor_print(DW_WINDOW(session->host_data)->editor, text);
}

static void note(DwSession *session, const char *lines)
{
    g_autofree char *sentences = dw_sentence(lines);
    DwWindow *self = session->host_data;

    dw_editor_print(self->editor, sentences);
    /* Someone who works with the mouse is not reading the log. */
    if (!dw_editor_is_typing(self->editor) && !dw_editor_in_gesture(self->editor))
        dw_set_text(&self->note, g_strchomp(sentences));
}

static void copied(DwSession *session)
{
    dw_clipboard_offer(session->host_data, session->clipboard, session->document->colours);
}

/* Undo and redo show what they have changed, on whichever page that is. */
static void travelled(DwSession *session, const DwDocument *before)
{
    DwWindow *self = session->host_data;
    const DwDocument *after = session->document;
    g_autoptr(DwDocument) rest = dw_document_copy(before);
    bool changes_marquee = !dw_document_same_messages(before, after) ||
                           before->sign_width != after->sign_width ||
                           before->sign_height != after->sign_height;

    g_clear_pointer(&rest->messages, g_ptr_array_unref);
    rest->messages = after->messages ? g_ptr_array_ref(after->messages) : NULL;
    rest->zones = after->zones;
    rest->dimming = after->dimming;
    rest->sign_width = after->sign_width;
    rest->sign_height = after->sign_height;
    if (changes_marquee && !dw_document_equal(rest, after))
        return;

    /* The command line would vanish under the user's hands. */
    if (!dw_editor_is_typing(self->editor))
        adw_view_stack_set_visible_child_name(self->pages, changes_marquee ? "marquee" : "editor");
    else if (changes_marquee)
        dw_editor_print(self->editor, _("That changed the Marquee page."));
}

const DwSessionHost dw_window_host = {
    .read = read_for_import,
    .load = load,
    .save = save,
    .send = send_document,
    .display = display,
    .print = print,
    .note = note,
    .copied = copied,
    .travelled = travelled,
};
