#include "editor/clipboard.h"

#include "formats/format.h"
#include "formats/script_file.h"
#include "widgets/dialogs.h"

/* Pictures of more bytes than this have more pixels than any canvas. */
#define MOST_DOT_BYTES (1024 * 1024)
/* It only says that frames were copied last; they themselves stay in this process. */
#define FRAMES_TYPE "application/x-dotwright-frames"

typedef struct {
    GtkWidget *window;
    DwEditor *editor;
} Paste;

static void paste_free(Paste *paste)
{
    g_object_unref(paste->window);
    g_free(paste);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Paste, paste_free)

void dw_clipboard_offer(GtkWidget *window, const DwImage *dots, DwColourMode colours)
{
    g_autoptr(DwLook) look = dw_look_new(DW_LOOK_PLAIN, colours, 1);
    /* In RGB, clear must come back different from black. */
    g_autoptr(GdkTexture) texture =
        colours == DW_COLOURS_RGB
            ? dw_texture_new(g_memdup2(dots->dots, dw_image_area(dots) * sizeof(DwColour)),
                             dots->width, dots->height)
            : dw_texture_for_image(look, dots);

    gdk_clipboard_set_texture(gtk_widget_get_clipboard(window), texture);
}

/* False if there is nothing more to do: the window has closed, or the user has been told. */
static bool check(const Paste *paste, const GError *error)
{
    if (!gtk_widget_get_realized(paste->window))
        return false;
    if (error)
        dw_show_toast(paste->window, _("Cannot paste: %s"), error->message);
    return !error;
}

static void paste_picture(const Paste *paste, GBytes *bytes)
{
    DwSession *session = dw_editor_session(paste->editor);
    DwLoss loss = {0};
    DwReadOptions options = {.source_size = true,
                             .colours = dw_script_read_options(session).colours,
                             .keeps_dark = true,
                             .loss = &loss};
    g_autoptr(DwDocument) dots =
        g_bytes_get_size(bytes) <= MOST_DOT_BYTES && dw_picture_format_of(bytes)
            ? dw_read_bytes(bytes, "", &options, NULL, NULL)
            : NULL;

    if (!dots || loss.altered > 0 || dw_document_frame_count(dots) > 1 ||
        dots->width > session->document->width || dots->height > session->document->height) {
        gtk_widget_activate_action_variant(
            paste->window, "win.import-bytes",
            g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, bytes, TRUE));
        return;
    }

    DwImage *image = dw_document_cel(dots, 0, 0);
    bool is_ours = session->clipboard && dw_image_equal(session->clipboard, image);
    dw_session_set_clipboard(session, image);
    dw_editor_run(
        paste->editor, "PASTE %d,%d",
        is_ours ? CLAMP(session->copied_x, 0, session->document->width - image->width) : 0,
        is_ours ? CLAMP(session->copied_y, 0, session->document->height - image->height) : 0);
    /* What is pasted is usually moved next. */
    gtk_widget_activate_action(paste->window, "editor.tool", "s", "select");
}

static void on_spliced(GObject *memory, GAsyncResult *result, gpointer data)
{
    g_autoptr(Paste) paste = data;
    g_autoptr(GError) error = NULL;

    g_output_stream_splice_finish(G_OUTPUT_STREAM(memory), result, &error);
    if (!check(paste, error))
        return;

    g_autoptr(GBytes) bytes = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
    paste_picture(paste, bytes);
}

static void on_stream(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(Paste) paste = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GInputStream) stream =
        gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, &error);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();

    if (check(paste, error))
        g_output_stream_splice_async(memory, stream,
                                     G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE |
                                         G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
                                     G_PRIORITY_DEFAULT, NULL, on_spliced, g_steal_pointer(&paste));
}

static void on_file(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(Paste) paste = data;
    g_autoptr(GError) error = NULL;
    const GValue *file = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, &error);

    if (!check(paste, error))
        return;

    g_autofree char *uri = g_file_get_uri(g_value_get_object(file));
    gtk_widget_activate_action(paste->window, "win.drop", "s", uri);
}

static void on_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(Paste) paste = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = text ? g_bytes_new(text, strlen(text)) : NULL;
    const DwFormat *format = bytes ? dw_format_of(bytes, "") : NULL;

    if (!check(paste, NULL))
        return;
    if (format && (format->is_picture || format == &dw_format_header))
        gtk_widget_activate_action_variant(
            paste->window, "win.import-bytes",
            g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, bytes, TRUE));
    else
        dw_show_toast(paste->window, "%s", _("The clipboard holds no picture"));
}

void dw_clipboard_paste(GtkWidget *window, DwEditor *editor)
{
    /* Read as bytes, so that a picture past the limit is refused before it is decoded. */
    static const char *types[] = {"image/gif",  "image/png",     "image/bmp",  "image/jpeg",
                                  "image/webp", "image/svg+xml", "image/tiff", NULL};
    GdkClipboard *clipboard = gtk_widget_get_clipboard(window);
    GdkContentFormats *offered = gdk_clipboard_get_formats(clipboard);

    if (gdk_clipboard_is_local(clipboard) &&
        gdk_content_formats_contain_mime_type(offered, FRAMES_TYPE)) {
        dw_clipboard_paste_frames(editor);
        return;
    }

    g_autoptr(Paste) paste = g_new(Paste, 1);
    *paste = (Paste){g_object_ref(window), editor};
    for (const char **type = types; *type; type++)
        if (gdk_content_formats_contain_mime_type(offered, *type)) {
            gdk_clipboard_read_async(clipboard, (const char *[]){*type, NULL}, G_PRIORITY_DEFAULT,
                                     NULL, on_stream, g_steal_pointer(&paste));
            return;
        }
    if (gdk_content_formats_contain_gtype(offered, G_TYPE_FILE))
        gdk_clipboard_read_value_async(clipboard, G_TYPE_FILE, G_PRIORITY_DEFAULT, NULL, on_file,
                                       g_steal_pointer(&paste));
    else if (gdk_content_formats_contain_gtype(offered, G_TYPE_STRING))
        gdk_clipboard_read_text_async(clipboard, NULL, on_text, g_steal_pointer(&paste));
    else
        dw_show_toast(window, "%s", _("The clipboard holds no picture"));
}

static DwDocument *copied_frames;

static void hand_over(DwDocument **to, const DwDocument *frames)
{
    g_clear_pointer(to, dw_document_free);
    *to = dw_document_copy(frames);
}

void dw_clipboard_copy_frames(GtkWidget *window, DwEditor *editor)
{
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autoptr(GdkContentProvider) mark = gdk_content_provider_new_for_bytes(FRAMES_TYPE, nothing);

    if (!dw_editor_run(editor, "COPYFRAMES"))
        return;
    hand_over(&copied_frames, dw_editor_session(editor)->copied_frames);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(window), mark);
}

void dw_clipboard_paste_frames(DwEditor *editor)
{
    if (copied_frames)
        hand_over(&dw_editor_session(editor)->copied_frames, copied_frames);
    dw_editor_run(editor, "PASTEFRAMES");
}
