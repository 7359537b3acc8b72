#include "device/installing.h"

#include "store/flashing.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

typedef struct {
    /* NULL once it has been closed. */
    GtkWindow *window;
    DwTransmitter *transmitter;
    gconstpointer user;
    DwFlashing flashing;
    /* Both are NULL for the firmware alone. */
    DwContent *content;
    GBytes *store;
    GString *notes;
} Installing;

static void installing_clear(gpointer data)
{
    Installing *installing = data;

    g_clear_weak_pointer(&installing->window);
    g_object_unref(installing->transmitter);
    g_clear_pointer(&installing->flashing.endpoint, dw_endpoint_unref);
    dw_flashing_clear(&installing->flashing);
    g_clear_pointer(&installing->content, dw_content_unref);
    g_clear_pointer(&installing->store, g_bytes_unref);
    g_string_free(installing->notes, TRUE);
}

static void installing_unref(gpointer installing)
{
    g_rc_box_release_full(installing, installing_clear);
}

static void fail(const Installing *installing, const GError *error)
{
    dw_show_failure(installing->window,
                    installing->content ? _("Cannot Store on the Sign")
                                        : _("Cannot Install the Firmware"),
                    error);
}

static void start_job(Installing *installing, DwJob job)
{
    job.data = g_rc_box_acquire(installing);
    dw_job_start(job, installing->window,
                 installing->content ? _("Storing on the Sign") : _("Installing the Firmware"),
                 NULL);
}

static void report(const char *stage, double share, gpointer data)
{
    dw_job_report(stage, share);
}

static bool write_board(gpointer data, GCancellable *cancellable, GError **error)
{
    Installing *installing = data;

    installing->flashing.cancellable = cancellable;
    return dw_flashing_write(&installing->flashing, installing->store, installing->notes, error);
}

static void tell_success(Installing *installing)
{
    const char *news = installing->content
                           ? _("The sign now plays this by itself, also after a power cut")
                           : _("The firmware is installed");

    if (installing->notes->len > 0 || !GTK_IS_APPLICATION_WINDOW(installing->window))
        dw_show_error(installing->window,
                      installing->content ? _("Stored on the Sign") : _("Firmware Installed"),
                      installing->notes->len > 0 ? g_strchomp(installing->notes->str) : NULL);
    else
        dw_show_toast(installing->window, "%s", news);
}

static void on_written(gpointer data, const GError *error)
{
    Installing *installing = data;

    if (dw_error_is_cancellation(error) && installing->window)
        dw_show_error(installing->window, _("Writing Was Stopped"),
                      _("The board may be only partly written. It is not harmed, and doing this "
                        "again mends it."));
    else if (error)
        fail(installing, error);
    if (!error && installing->content)
        dw_transmitter_note_stored(installing->transmitter, installing->flashing.endpoint,
                                   installing->user, installing->content);
    if (!error)
        g_signal_emit_by_name(installing->transmitter, "installed");
    if (!error && installing->window)
        tell_success(installing);
    installing_unref(installing);
}

static void start_writing(Installing *installing)
{
    start_job(installing, (DwJob){write_board, .finish = on_written});
}

static void ask_before_replacing(Installing *installing)
{
    GObject *dialog = dw_ask_before_harm(
        installing->window, _("Replace the Board’s Program?"),
        _("This Arduino has another program, such as the one that it was sold with. Dotwright’s "
          "firmware takes its place, and a copy of it is kept on this computer."),
        _("_Replace"));

    g_signal_connect_swapped(dialog, "response::accept", G_CALLBACK(start_writing), installing);
    g_object_set_data_full(dialog, "dw-installing", g_rc_box_acquire(installing), installing_unref);
}

/* What does not fit is refused before the board is touched. */
static bool examine(gpointer data, GCancellable *cancellable, GError **error)
{
    Installing *installing = data;
    DwFlashing *flashing = &installing->flashing;

    flashing->cancellable = cancellable;
    if (installing->content)
        installing->store = dw_store_image_new(&flashing->sign, installing->content,
                                               installing->notes, cancellable, error);
    return (installing->store || !installing->content) && dw_flashing_examine(flashing, error);
}

static void on_examined(gpointer data, const GError *error)
{
    Installing *installing = data;

    if (error)
        fail(installing, error);
    else if (installing->window)
        (installing->flashing.found == DW_PROGRAM_OTHER ? ask_before_replacing
                                                        : start_writing)(installing);
    installing_unref(installing);
}

void dw_install(GtkWindow *window, DwBoard *board, const DwSign *sign, DwContent *content)
{
    g_return_if_fail(GTK_IS_WINDOW(window) && DW_IS_BOARD(board));

    g_autoptr(GError) error = NULL;
    Installing *installing = g_rc_box_new0(Installing);
    DwFlashing *flashing = &installing->flashing;
    DwRaster raster = content ? dw_content_raster(content) : dw_sign_kinds[DW_SIGN_PANEL].raster;

    g_set_weak_pointer(&installing->window, window);
    installing->transmitter = g_object_ref(dw_board_transmitter(board));
    installing->user = board;
    installing->content = content ? dw_content_ref(content) : NULL;
    installing->notes = g_string_new(NULL);
    flashing->progress = report;
    dw_board_stop(board);
    flashing->endpoint =
        sign ? dw_endpoint_new(sign->port, &error)
             : dw_transmitter_lend(installing->transmitter, raster, &flashing->sign, &error);
    flashing->sign = dw_sign_resolve(sign ? sign : &flashing->sign, raster);
    if (flashing->endpoint && dw_sign_check(&flashing->sign, &error))
        start_job(installing, (DwJob){examine, .finish = on_examined});
    else
        fail(installing, error);
    installing_unref(installing);
}
