#include "cli/target.h"

#include "animation/playback.h"
#include "devices/wled_api.h"
#include "virtual/twin.h"
#include "virtual/virtual_port.h"

#include <unistd.h>

#define DEFAULT_PATIENCE_MS 5000

static void add_patience_options(DwTarget *target, DwOptions *options)
{
    target->patience_ms = DEFAULT_PATIENCE_MS;
    dw_options_number(options, "reconnect", "MS", 0, INT32_MAX, &target->patience_ms,
                      N_("How long to wait for a pulled cable (5000)"));
    dw_options_trace(options);
}

static const char **text_for(DwTarget *target, const char *property)
{
    return &target->given.texts[dw_sign_property_find(property) - dw_sign_properties];
}

void dw_target_add_line_options(DwTarget *target, DwOptions *options)
{
    dw_sign_add_flag(&target->given, options, "port");
    dw_sign_add_flag(&target->given, options, "baud");
    add_patience_options(target, options);
}

void dw_target_add_options(DwTarget *target, DwOptions *options)
{
    dw_sign_add_options(&target->given, options, DW_ABOUT_ALL_BUT_SHAPE);
    dw_options_flag(options, "stream", &target->stream,
                    N_("Play from here what the panel cannot store"));
    add_patience_options(target, options);
}

bool dw_target_has_port(const DwTarget *target)
{
    return target->sign.port || *text_for((DwTarget *)target, "port");
}

bool dw_target_check(DwTarget *target, GError **error)
{
    DwSign *sign = &target->sign;
    DwWled wled;

    if (!dw_sign_options_read(&target->given, sign, error))
        return false;
    /* Pictures are best read at the sign's size. If it cannot be had, sending will say why. */
    if (dw_sign_protocol(sign) == DW_PROTOCOL_WLED && sign->width == 0 && sign->port &&
        (dw_is_network_name(sign->port) || strstr(sign->port, ",size=")) &&
        dw_wled_read_at(sign->port, &wled, dw_cli_interrupt(), NULL)) {
        sign->width = wled.width;
        sign->height = wled.height;
    }
    return true;
}

DwDeviceFlags dw_target_flags(const DwTarget *target)
{
    return (target->stream ? DW_DEVICE_MAY_STREAM : 0) |
           (target->fits_messages ? DW_DEVICE_FITS_MESSAGES : 0) |
           (target->sign.name || dw_sign_protocol(&target->sign) == DW_PROTOCOL_WLED
                ? DW_DEVICE_FITS_MESSAGES | DW_DEVICE_FITS_FRAMES
                : 0);
}

bool dw_target_prepare(DwTarget *target, DwRaster picture, GError **error)
{
    DwSign sign = dw_sign_plug_in(&target->sign, picture);
    const DwVirtualKind *board = dw_virtual_kind_at(sign.port);
    DwProtocol protocol = dw_sign_protocol(&sign);

    if (target->device &&
        g_str_equal(dw_endpoint_name(dw_device_endpoint(target->device)), sign.port))
        return true;
    if (board && protocol != DW_PROTOCOL_AUTO &&
        !((board->protocols ? board->protocols : 1 << DW_PROTOCOL_LINK) >> protocol & 1))
        return dw_fail(
            error, DW_ERROR_USAGE,
            _("This virtual board does not speak %s; give the real one’s port with --port"),
            dw_protocol_names[protocol]);

    if (!dw_cli_check_no_player(&target->sign, error))
        return false;

    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new(sign.port, error);
    dw_target_clear(target);
    target->device =
        endpoint ? dw_device_new(&sign, endpoint, dw_target_flags(target), dw_cli_interrupt())
                 : NULL;
    return target->device != NULL;
}

DwVirtualBoard *dw_target_virtual_board(const DwTarget *target)
{
    return dw_virtual_board_at(dw_device_endpoint(target->device));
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

    if (status.driver == &dw_driver_classic && target->sign.protocol == DW_PROTOCOL_AUTO &&
        !target->said_unconfirmed) {
        dw_cli_say(
            _("%s: no board answered, so the classic protocol was used; delivery is unconfirmed"),
            target->sign.port);
        target->said_unconfirmed = true;
    }
    if (status.obstacle && status.obstacle != target->said_obstacle)
        dw_cli_say("%s", status.obstacle);
    else if (status.obstacle != target->said_obstacle)
        dw_cli_say(_("%s: our picture shows now"), target->sign.port);
    target->said_obstacle = status.obstacle;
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
                       target->sign.port);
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

bool dw_target_send(DwTarget *target, DwContent *content, GError **error)
{
    GError *problem = NULL;

    if (!dw_target_prepare(target, dw_content_raster(content), error))
        return false;
    if (dw_device_send(target->device, content, &problem) && !target->waits_forever &&
        dw_device_status(target->device).obstacle)
        return dw_fail(error, DW_ERROR_PORT_BUSY, "%s", dw_device_status(target->device).obstacle);

    return see_through(target, problem, target->patience_ms, error);
}

bool dw_target_send_batch(DwTarget *target, DwRequestBatch *batch, GError **error)
{
    GError *problem = NULL;

    if (!dw_target_has_port(target))
        *text_for(target, "port") = dw_virtual_port_named(dw_request_batch_board(batch)->name);
    if (!dw_target_check(target, error) ||
        !dw_target_prepare(target, dw_sign_kinds[DW_SIGN_PANEL].raster, error))
        return false;
    dw_device_send_batch(target->device, batch, &problem);
    if (!see_through(target, problem, target->patience_ms, error))
        return false;
    if (isatty(STDERR_FILENO))
        dw_cli_say(_("delivered and confirmed: %s"), target->sign.port);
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
        return dw_cli_sleep(target->sign.port && !dw_is_virtual_name(target->sign.port) ? ms : 0,
                            error);
    while (ms > 0) {
        GError *problem = NULL;
        dw_device_play(target->device, &ms, &problem);
        if (!see_through(target, problem, ms == DW_NEVER ? DW_NEVER : target->patience_ms, error))
            return false;
    }
    return true;
}
