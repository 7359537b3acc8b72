#include "cli/target.h"

#include "playback/playback.h"
#include "virtual/virtual_port.h"

#include <unistd.h>

#define DEFAULT_PATIENCE_MS 5000

void dw_target_add_line_options(DwTarget *target, DwOptions *options)
{
    *target = (DwTarget){.protocol = "auto", .brightness = 100, .patience_ms = DEFAULT_PATIENCE_MS};
    dw_options_text(options, "port", 0, "PORT", &target->port,
                    N_("A device’s path, or a virtual board; by default the one that fits"));
    dw_options_number(options, "baud", "N", DW_MIN_BAUD, DW_MAX_BAUD, &target->baud,
                      N_("The baud rate; on the link, the highest to use"));
    dw_options_number(options, "reconnect", "MS", 0, INT32_MAX, &target->patience_ms,
                      N_("How long to wait for a pulled cable (5000)"));
    dw_options_trace(options);
}

void dw_target_add_options(DwTarget *target, DwOptions *options)
{
    dw_target_add_line_options(target, options);
    dw_options_text(options, "protocol", 0, "NAME", &target->protocol,
                    N_("auto (the default), link, classic, classic-marquee, adalight or tpm2"));
    dw_options_flag(options, "stream", &target->stream,
                    N_("Play from here what the panel cannot store"));
    dw_options_choice(options, "corner", dw_corner_names, &target->corner,
                      N_("A matrix’s first LED"));
    dw_options_choice(options, "order", dw_order_names, &target->order,
                      N_("The way that a matrix is wired, or dots are packed"));
    dw_options_flag(options, "serpentine", &target->serpentine,
                    N_("Every second row or column runs backwards"));
    dw_options_number(options, "brightness", "PERCENT", 0, 100, &target->brightness,
                      N_("A matrix’s brightness (100)"));
}

bool dw_target_prepare(DwTarget *target, const DwDocument *document, GError **error)
{
    target->stand_in =
        document ? dw_virtual_name_for(document->width, document->height) : DW_VIRTUAL_PANEL;

    DwDeviceSettings settings = {
        .port = target->port ? target->port : target->stand_in,
        .baud = (int)target->baud,
        .wiring = {(DwCorner)target->corner, target->order == 1, target->serpentine,
                   (int)target->brightness},
        .may_stream = target->stream,
        .fits_messages = target->fits_messages,
    };

    if (!dw_driver_find(target->protocol, &settings.driver, error)) {
        g_prefix_error(error, "--protocol: ");
        return false;
    }
    if (settings.driver && dw_is_virtual_name(settings.port) &&
        settings.driver != &dw_driver_link &&
        (settings.driver != &dw_driver_classic ||
         g_str_has_prefix(settings.port, DW_VIRTUAL_MARQUEE)))
        return dw_fail(
            error, DW_ERROR_USAGE,
            _("This virtual board does not speak %s; give the real one’s port with --port"),
            settings.driver->name);
    target->settings = settings;
    target->device = dw_device_new(&settings, dw_cli_interrupt(), error);
    return target->device != NULL;
}

void dw_target_clear(DwTarget *target)
{
    if (!target->device)
        return;
    /* Even after Ctrl+C the board gets its goodbye. */
    g_cancellable_reset(dw_cli_interrupt());
    g_clear_pointer(&target->device, dw_device_free);
}

static void say_status(DwTarget *target)
{
    DwDeviceStatus status = dw_device_status(target->device);

    if (status.driver == &dw_driver_classic && g_ascii_strcasecmp(target->protocol, "auto") == 0 &&
        !target->said_unconfirmed) {
        dw_cli_say(
            _("%s: no board answered, so the classic protocol was used; delivery is unconfirmed"),
            target->port);
        target->said_unconfirmed = true;
    }
    if (status.remark && status.remark != target->said_remark)
        dw_cli_say("%s", target->said_remark = status.remark);
}

/* Takes over `problem`, the outcome of a first try. A port that never worked is not waited for. */
static bool is_worth_waiting(const DwTarget *target, const GError *problem)
{
    return dw_error_may_pass(problem) && (target->has_worked || target->waits_forever ||
                                          g_error_matches(problem, DW_ERROR, DW_ERROR_PORT_LOST));
}

/* Leaves in `*problem` what still stands in the way when the time is up, or NULL. */
static void wait_for_board(DwTarget *target, GError **problem, int64_t patience_ms)
{
    int64_t start = g_get_monotonic_time();
    int said = -1;

    while (dw_error_may_pass(*problem) && (g_get_monotonic_time() - start) / 1000 < patience_ms) {
        int64_t wait_us;

        if (said < 0 || (said != (*problem)->code && !target->has_worked && target->waits_forever))
            dw_cli_say(target->waits_forever && !target->has_worked
                           ? _("%s. Waiting for it…")
                           : _("%s. Waiting for it to come back…"),
                       (*problem)->message);
        said = (*problem)->code;
        g_clear_error(problem);
        if (dw_cli_sleep(DW_RETRY_MS, problem) && dw_device_poll(target->device, &wait_us, problem))
            dw_cli_say(target->has_worked ? _("%s: connected again") : _("%s: connected"),
                       target->port);
    }
}

/* Takes over `problem`, the outcome of a first try. */
static bool see_through(DwTarget *target, GError *problem, int64_t patience_ms, GError **error)
{
    if (is_worth_waiting(target, problem))
        wait_for_board(target, &problem, target->waits_forever ? DW_NEVER : patience_ms);
    if (!target->has_worked && g_error_matches(problem, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_error_free(problem);
        return dw_fail(error, DW_ERROR_NO_ANSWER, _("stopped before anything had arrived"));
    }
    if (problem) {
        g_propagate_error(error, problem);
        return false;
    }

    target->has_worked = true;
    say_status(target);
    return true;
}

bool dw_target_send(DwTarget *target, const DwDocument *document, GError **error)
{
    GError *problem = NULL;

    if (!target->port &&
        !g_str_equal(target->stand_in, dw_virtual_name_for(document->width, document->height))) {
        dw_target_clear(target);
        if (!dw_target_prepare(target, document, error))
            return false;
    }
    dw_device_send(target->device, document, &problem);
    return see_through(target, problem, target->patience_ms, error);
}

bool dw_target_send_batch(DwTarget *target, DwRequestBatch *batch, GError **error)
{
    GError *problem = NULL;

    if (!target->port)
        target->port = dw_request_batch_stand_in(batch);
    if (!dw_target_prepare(target, NULL, error))
        return false;
    dw_device_send_batch(target->device, batch, &problem);
    if (!see_through(target, problem, target->patience_ms, error))
        return false;
    if (isatty(STDERR_FILENO))
        dw_cli_say(_("delivered and confirmed: %s"), target->port);
    return true;
}

bool dw_target_set_display_mode(DwTarget *target, const DwDocument *document, GError **error)
{
    GError *problem = NULL;

    dw_device_set_display_mode(target->device, &document->display_mode, &problem);
    return see_through(target, problem, target->patience_ms, error);
}

bool dw_target_play(DwTarget *target, int64_t ms, GError **error)
{
    if (!target->has_worked)
        return dw_cli_sleep(target->port && !dw_is_virtual_name(target->port) ? ms : 0, error);
    while (ms > 0) {
        GError *problem = NULL;
        dw_device_play(target->device, &ms, &problem);
        if (!see_through(target, problem, ms == DW_NEVER ? DW_NEVER : target->patience_ms, error))
            return false;
    }
    return true;
}
