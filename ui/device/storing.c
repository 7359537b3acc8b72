#include "device/storing.h"

#include "device/installing.h"
#include "store/store.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

typedef struct {
    /* NULL once it has been closed. */
    GtkWindow *window;
    DwTransmitter *transmitter;
    gconstpointer user;
    DwEndpoint *endpoint;
    DwSign sign;
    DwContent *content;
    DwStored stored;
    GString *notes;
} Storing;

static void storing_clear(gpointer data)
{
    Storing *storing = data;

    g_clear_weak_pointer(&storing->window);
    g_object_unref(storing->transmitter);
    dw_endpoint_unref(storing->endpoint);
    dw_content_unref(storing->content);
    g_string_free(storing->notes, TRUE);
}

static void storing_unref(gpointer storing)
{
    g_rc_box_release_full(storing, storing_clear);
}

static bool save_preset(gpointer data, GCancellable *cancellable, GError **error)
{
    Storing *storing = data;

    return dw_store_as_startup(storing->endpoint, &storing->stored, cancellable, error);
}

static void on_preset_saved(gpointer data, const GError *error)
{
    Storing *storing = data;

    if (error)
        dw_show_failure(storing->window, _("The Sign May Start as Before"), error);
    else if (storing->window)
        dw_show_toast(storing->window, _("The sign starts with this, as its preset %d"),
                      storing->stored.startup_preset);
    storing_unref(storing);
}

static void on_startup_wanted(Storing *storing)
{
    dw_job_start((DwJob){save_preset, on_preset_saved, g_rc_box_acquire(storing)}, storing->window,
                 _("Saving the Preset"), NULL);
}

static void offer_startup(Storing *storing)
{
    g_autoptr(GString) body = g_string_new(NULL);

    g_string_printf(body,
                    _("“%s” now plays this by itself, also with the computer off. After a power "
                      "cut it goes back to what it started with before."),
                    storing->sign.name ? storing->sign.name : storing->stored.sign_name);
    if (storing->notes->len > 0)
        g_string_append_len(g_string_append(body, "\n\n"), storing->notes->str,
                            (gssize)storing->notes->len - 1);

    GObject *dialog = dw_alert_new(_("Start With This After a Power Cut?"), body->str);
    dw_alert_add_response(dialog, "close", _("_Not Now"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "accept", _("_Start With This"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(dialog, "response::accept", G_CALLBACK(on_startup_wanted), storing);
    g_object_set_data_full(dialog, "dw-storing", g_rc_box_acquire(storing), storing_unref);
    dw_alert_present(dialog, storing->window);
}

static bool store(gpointer data, GCancellable *cancellable, GError **error)
{
    Storing *storing = data;

    return dw_store(storing->endpoint, &storing->sign, storing->content, &storing->stored,
                    storing->notes, cancellable, error);
}

static void on_stored(gpointer data, const GError *error)
{
    Storing *storing = data;

    if (error)
        dw_show_failure(storing->window, _("Cannot Store on the Sign"), error);
    else
        dw_transmitter_note_stored(storing->transmitter, storing->endpoint, storing->user,
                                   storing->content);
    if (!error && storing->window)
        offer_startup(storing);
    storing_unref(storing);
}

void dw_store_page(GtkWindow *window, DwBoard *board)
{
    g_return_if_fail(dw_board_can_store(board));

    g_autoptr(GError) error = NULL;
    g_autoptr(DwContent) content = dw_board_offer(board, &error).content;
    if (content && dw_sign_is_on_arduino(dw_sign_choice_sign(dw_board_signs(board)))) {
        dw_install(window, board, NULL, content);
        return;
    }

    Storing storing = {.transmitter = dw_board_transmitter(board), .user = board};
    if (content) {
        dw_board_stop(board);
        storing.endpoint = dw_transmitter_lend(storing.transmitter, dw_content_raster(content),
                                               &storing.sign, &error);
    }
    if (!storing.endpoint) {
        dw_show_failure(window, _("Cannot Store on the Sign"), error);
        return;
    }

    Storing *shared = g_rc_box_dup(sizeof storing, &storing);
    g_object_ref(shared->transmitter);
    g_set_weak_pointer(&shared->window, window);
    shared->content = g_steal_pointer(&content);
    shared->notes = g_string_new(NULL);
    dw_job_start((DwJob){store, on_stored, shared}, window, _("Storing on the Sign"), NULL);
}
