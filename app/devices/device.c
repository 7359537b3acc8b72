/*
 * A device keeps what the board should show apart from the connection that shows it. Every request
 * changes the former and then tries a delivery. A fault of the line drops the connection but keeps
 * the content, so polling restores it. A refusal keeps the connection and the content before.
 */
#include "devices/device.h"

#include "devices/panel_picture.h"
#include "document/wall_clock.h"

struct DwDevice {
    DwSign sign;
    /* The same at this hour's brightness, as the driver gets it. */
    DwSign dimmed;
    DwEndpoint *endpoint;
    DwDeviceFlags flags;
    GCancellable *cancellable;
    const char *fitting_warnings;
    /* The sign has changed since the last delivery. */
    bool is_outdated;
    /* A board has answered the greeting, so silence means a fault, not an original board. */
    bool has_link;

    /* NULL while not connected. */
    const DwDriver *driver;
    DwConnection connection;
    /* Who took the content, kept while the port is let go. */
    const DwDriver *last_driver;

    /* What the board should show. Only its display mode counts until a picture has been sent. */
    DwContent *content;
    /* What its fields should show, and the second at which they were last compared with it. */
    DwValues *values;
    int64_t compared_at;
    /* Or else this, which is kept after it has arrived only to tell of that. */
    DwRequestBatch *batch;
    bool has_picture;
    bool is_delivered;
    int64_t sent_at;

    bool is_streaming;
    int64_t stream_started_at;
    int64_t next_frame_at;
    /* The time before which the rate allows no frame. Nanoseconds keep 60 a second from drifting.
     */
    int64_t next_turn_ns;
};

DwDevice *dw_device_new(const DwSign *sign, DwEndpoint *endpoint, DwDeviceFlags flags,
                        GCancellable *cancellable)
{
    g_return_val_if_fail(sign && endpoint, NULL);

    DwDevice *device = g_new0(DwDevice, 1);
    device->dimmed = device->sign = *sign;
    device->endpoint = dw_endpoint_ref(endpoint);
    device->flags = flags;
    device->cancellable = cancellable ? g_object_ref(cancellable) : NULL;
    device->connection.sign = &device->dimmed;
    return device;
}

static void drop_driver(DwDevice *device)
{
    if (device->driver && device->driver->clear)
        device->driver->clear(device->connection.state);
    device->driver = NULL;
    device->connection.advice = device->connection.obstacle = NULL;
    device->connection.told.kind = DW_SIGN_ANY;
    g_clear_pointer(&device->connection.state, g_free);
    device->connection.has_modes = device->connection.is_fed = false;
    device->connection.raster = (DwRaster){0};
}

static void drop_connection(DwDevice *device)
{
    drop_driver(device);
    g_clear_pointer(&device->connection.port, dw_port_free);
    device->is_streaming = false;
}

static void disconnect(DwDevice *device)
{
    if (device->driver && device->driver->disconnect)
        device->driver->disconnect(&device->connection);
    drop_connection(device);
}

void dw_device_free(DwDevice *device)
{
    disconnect(device);
    g_free(device->connection.board);
    g_clear_pointer(&device->content, dw_content_unref);
    g_clear_pointer(&device->batch, dw_request_batch_unref);
    dw_values_unref(device->values);
    dw_endpoint_unref(device->endpoint);
    g_clear_object(&device->cancellable);
    g_free(device);
}

static bool plays_messages(const DwDevice *device)
{
    return device->content && dw_content_show(device->content);
}

void dw_device_release(DwDevice *device)
{
    if (!device->is_streaming && !(device->content && dw_content_live_parts(device->content)))
        disconnect(device);
}

DwEndpoint *dw_device_endpoint(const DwDevice *device)
{
    return device->endpoint;
}

const DwSign *dw_device_sign(const DwDevice *device)
{
    return &device->sign;
}

static const char *join_remarks(const DwConnection *connection)
{
    if (!connection->remark || !connection->advice)
        return connection->remark ? connection->remark : connection->advice;

    return dw_intern_printf("%s %s", connection->remark, connection->advice);
}

DwDeviceStatus dw_device_status(const DwDevice *device)
{
    if (device->batch && device->is_delivered)
        return (DwDeviceStatus){&dw_driver_link,
                                .board = _(dw_request_batch_board(device->batch)->name)};
    if (!device->is_delivered)
        return (DwDeviceStatus){0};
    return (DwDeviceStatus){device->last_driver,
                            device->connection.board,
                            join_remarks(&device->connection),
                            device->is_streaming,
                            device->has_picture ? device->content : NULL,
                            device->connection.obstacle,
                            device->connection.told};
}

static bool connect_driver(DwDevice *device, const DwDriver *driver, GError **error)
{
    g_clear_pointer(&device->connection.board, g_free);

    device->connection.state = g_malloc0(driver->state_size);
    device->connection.keep_alive_ms = DW_KEEP_ALIVE_MS;
    if (driver->connect(&device->connection, error))
        device->last_driver = device->driver = driver;
    else
        drop_driver(device);
    return device->driver != NULL;
}

static bool find_driver(DwDevice *device, GError **error)
{
    g_autoptr(GError) problem = NULL;

    if (connect_driver(device, &dw_driver_link, &problem)) {
        device->has_link = true;
        return true;
    }
    if (!g_error_matches(problem, DW_ERROR, DW_ERROR_NO_ANSWER) || device->has_link ||
        device->connection.port->has_link) {
        g_propagate_error(error, g_steal_pointer(&problem));
        return false;
    }
    if (!dw_sign_kind_speaks(device->sign.kind, DW_PROTOCOL_CLASSIC))
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("%s: no board answered; for a sign with its original firmware, choose the "
                         "protocol classic-marquee"),
                       device->connection.port->name);
    if (device->sign.kind == DW_SIGN_ANY && !dw_panel_check_size(device->content, NULL))
        return dw_fail(
            error, DW_ERROR_UNSUITED,
            _("%s: no board answered, and the classic protocol takes only 32×32 pictures. "
              "For a WLED or Arduino matrix, choose the protocol adalight or tpm2; for an original "
              "sign, classic-marquee"),
            device->connection.port->name);
    return connect_driver(device, &dw_driver_classic, error);
}

static bool ensure_connection(DwDevice *device, GError **error)
{
    const DwDriver *driver = dw_drivers[dw_sign_protocol(&device->sign)];

    if (device->driver)
        return true;
    device->connection.port = dw_endpoint_open(device->endpoint, device->cancellable, error);
    if (!device->connection.port)
        return false;
    return driver ? connect_driver(device, driver, error) : find_driver(device, error);
}

/* Turns are counted from when a frame was due, not from when it left. Those that were missed are
 * dropped. */
static void schedule_frame(DwDevice *device, int64_t now, int64_t change_at)
{
    int64_t period_ns = device->sign.fps > 0 ? (int64_t)1000 * G_USEC_PER_SEC / device->sign.fps
                                             : 1000 * DW_MS(device->driver->least_frame_ms);
    bool was_due = device->is_streaming && device->next_frame_at <= now;
    int64_t turn_ns =
        was_due ? MAX(device->next_turn_ns, 1000 * device->next_frame_at) : 1000 * now;

    device->next_turn_ns =
        period_ns > 0 ? turn_ns + (MAX(1000 * now - turn_ns, 0) / period_ns + 1) * period_ns : 0;
    device->next_frame_at = MAX(change_at, device->next_turn_ns / 1000);
}

static bool stream_frame(DwDevice *device, GError **error)
{
    int64_t now = dw_port_now(device->connection.port);
    int64_t ms = (now - device->stream_started_at) / 1000;
    int64_t next_ms = dw_content_next_change(device->content, ms);

    g_autoptr(DwImage) image = dw_content_image_at(device->content, ms);
    g_autoptr(DwContent) still =
        dw_content_new_for_image(image, dw_content_raster(device->content).colours);

    device->connection.is_moving = next_ms != DW_NEVER;
    schedule_frame(device, now,
                   next_ms == DW_NEVER ? DW_NEVER : device->stream_started_at + DW_MS(next_ms));
    return device->driver->send(&device->connection, still, error);
}

/* The board's colours always, and its size if it has one and we may fit to it. */
static DwRaster wanted_raster(const DwDevice *device)
{
    DwRaster board = device->connection.raster;
    DwRaster given = dw_content_raster(device->content);

    if (!(device->flags &
          (plays_messages(device) ? DW_DEVICE_FITS_MESSAGES : DW_DEVICE_FITS_FRAMES)))
        return (DwRaster){given.width, given.height, board.colours};
    if (board.width > 0)
        return board;

    DwRaster told = dw_sign_raster(&device->sign, given);
    return (DwRaster){told.width, told.height, board.colours};
}

/* What messages have to warn of only once they are fitted; NULL if nothing. Nobody frees it. */
static const char *new_warnings(const DwContent *given, const DwContent *fitted)
{
    const char *warnings = dw_content_show(fitted) ? dw_show_warnings(dw_content_show(fitted)) : "";

    return *warnings && !g_str_equal(warnings, dw_show_warnings(dw_content_show(given)))
               ? dw_intern_printf(_("On this sign: %s"), warnings)
               : NULL;
}

static int brightness_at(const DwDevice *device, GDateTime *now)
{
    return dw_sign_dimmed(&device->sign, &dw_content_document(device->content)->dimming,
                          dw_minute_of(now))
        .brightness_percent;
}

/* Nothing that depends on the clock changes within a second, so frames need not each ask. */
static bool is_behind_the_times(DwDevice *device)
{
    int64_t second = g_get_real_time() / G_USEC_PER_SEC;

    if (second == device->compared_at || !dw_content_live_parts(device->content))
        return false;
    device->compared_at = second;

    g_autoptr(GDateTime) now = g_date_time_new_from_unix_local(second);
    return brightness_at(device, now) != device->dimmed.brightness_percent ||
           dw_content_is_stale(device->content, &(DwMoment){now, device->values});
}

/* Content is made again to fit the board, or once its moment has passed. */
static bool freshen(DwDevice *device, bool keep_beat, GError **error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    DwMoment moment = {now, device->values};
    DwRaster raster = wanted_raster(device);
    bool fits = dw_raster_equal(raster, dw_content_raster(device->content));

    device->dimmed = device->sign;
    device->dimmed.brightness_percent = brightness_at(device, now);
    if (fits && !dw_content_is_stale(device->content, &moment))
        return true;

    int64_t ms = device->is_streaming && keep_beat
                     ? (dw_port_now(device->connection.port) - device->stream_started_at) / 1000
                     : -1;
    DwContent *fresh = fits ? dw_content_renew(device->content, &moment, ms, error)
                            : dw_content_refit(device->content, raster, &moment, error);
    if (fresh) {
        if (!fits)
            device->fitting_warnings = new_warnings(device->content, fresh);
        dw_content_unref(device->content);
        device->content = fresh;
    }
    return fresh != NULL;
}

/* NULL if the frames reach the board as they were drawn. */
static const char *describe_fitting(const DwDevice *device)
{
    DwRaster drawn = dw_document_raster(dw_content_document(device->content));
    DwRaster shown = dw_content_raster(device->content);

    if (dw_content_live_parts(device->content) & DW_LIVE_DIMMING &&
        !dw_sign_is_wired(&device->sign))
        return _("This sign has no brightness to set, so it is not dimmed by the hour.");
    if (!device->has_picture || plays_messages(device))
        return plays_messages(device) ? device->fitting_warnings : NULL;
    if (drawn.width != shown.width || drawn.height != shown.height)
        return _("The picture is not the sign’s size, so it was fitted to it.");
    if (drawn.colours == DW_COLOURS_RGB && shown.colours == DW_COLOURS_RED_GREEN)
        return _("The sign has only red and green, so each colour became the nearest level.");
    return NULL;
}

static bool deliver(DwDevice *device, bool mode_only, bool keep_beat, GError **error)
{
    g_autoptr(GError) why_not = NULL;
    bool was_streaming = device->is_streaming;

    if (!ensure_connection(device, error) || !freshen(device, keep_beat, error))
        return false;

    const DwDriver *driver = device->driver;
    DwConnection *connection = &device->connection;
    device->is_outdated = false;
    connection->remark = describe_fitting(device);
    connection->carries_on = keep_beat && device->is_delivered;
    connection->is_moving = false;
    if (!device->has_picture)
        return !connection->has_modes ||
               driver->set_display_mode(connection,
                                        &dw_content_document(device->content)->display_mode, error);
    if (driver->can_play && driver->can_play(connection, device->content, &why_not)) {
        device->is_streaming = false;
        return mode_only && !was_streaming && connection->has_modes
                   ? driver->set_display_mode(
                         connection, &dw_content_document(device->content)->display_mode, error)
                   : driver->send(connection, device->content, error);
    }
    if (driver->streaming == DW_STREAM_NEVER ||
        (driver->streaming == DW_STREAM_ON_REQUEST && !connection->is_fed &&
         !(device->flags & DW_DEVICE_MAY_STREAM))) {
        g_propagate_error(error, g_steal_pointer(&why_not));
        return false;
    }
    if (!was_streaming || !keep_beat)
        device->stream_started_at = dw_port_now(connection->port);
    device->is_streaming = stream_frame(device, error);
    return device->is_streaming;
}

/* After anything but a refusal, the line is in an unknown state and starts afresh. */
static bool conclude(DwDevice *device, bool succeeded, GError *problem, GError **error)
{
    if (succeeded) {
        device->sent_at = dw_port_now(device->connection.port);
        device->is_delivered = true;
        return true;
    }
    if (problem->domain == DW_ERROR && !dw_error_may_pass(problem)) {
        disconnect(device);
        g_clear_pointer(&device->content, dw_content_unref);
        device->has_picture = false;
    } else if (problem->domain == DW_ERROR || !device->driver ||
               !device->driver->outlasts_cancelling) {
        drop_connection(device);
    }
    device->is_delivered = false;
    g_propagate_error(error, problem);
    return false;
}

static bool try_delivery(DwDevice *device, bool mode_only, bool keep_beat, GError **error)
{
    GError *problem = NULL;
    bool succeeded = deliver(device, mode_only, keep_beat, &problem);

    return conclude(device, succeeded, problem, error);
}

/* Takes over `content`. If the board refuses it, what it had before goes on. */
static bool replace_content(DwDevice *device, DwContent *content, bool has_picture, bool mode_only,
                            bool keep_beat, GError **error)
{
    DwDevice before = *device;
    g_autoptr(DwContent) old = before.content;
    GError *problem = NULL;

    device->content = content;
    device->fitting_warnings = NULL;
    device->has_picture = has_picture;

    bool succeeded = deliver(device, mode_only, keep_beat, &problem);
    if (!g_error_matches(problem, DW_ERROR, DW_ERROR_UNSUITED) || !device->driver || !old ||
        !before.is_delivered)
        return conclude(device, succeeded, problem, error);

    dw_content_unref(device->content);
    device->content = g_steal_pointer(&old);
    device->has_picture = before.has_picture;
    device->fitting_warnings = before.fitting_warnings;
    device->is_streaming = before.is_streaming;
    device->stream_started_at = before.stream_started_at;
    device->next_frame_at = before.next_frame_at;
    device->connection.remark = before.connection.remark;
    g_propagate_error(error, problem);
    return false;
}

bool dw_device_send(DwDevice *device, DwContent *content, GError **error)
{
    g_return_val_if_fail(device && content, false);

    const DwDocument *document = dw_content_document(content);
    bool keep_beat = device->content && !dw_content_show(content) && !plays_messages(device) &&
                     dw_document_frame_count(document) == 1 &&
                     dw_display_mode_equal(&dw_content_document(device->content)->display_mode,
                                           &document->display_mode);

    g_clear_pointer(&device->batch, dw_request_batch_unref);
    dw_device_set_values(device, dw_content_moment(content)->values);
    return replace_content(device, dw_content_ref(content), true, false, keep_beat, error);
}

static bool deliver_batch(DwDevice *device, GError **error)
{
    GError *problem = NULL;
    g_autoptr(DwPort) port = dw_endpoint_open(device->endpoint, device->cancellable, &problem);

    device->is_delivered =
        port && dw_request_batch_deliver(
                    device->batch, &(DwLinkClient){port, .max_baud = device->sign.baud}, &problem);
    if (problem && !dw_error_may_pass(problem))
        g_clear_pointer(&device->batch, dw_request_batch_unref);
    if (problem)
        g_propagate_error(error, problem);
    return device->is_delivered;
}

bool dw_device_send_batch(DwDevice *device, DwRequestBatch *batch, GError **error)
{
    g_autoptr(DwRequestBatch) old = device->batch;

    disconnect(device);
    g_clear_pointer(&device->content, dw_content_unref);
    device->has_picture = false;
    device->batch = dw_request_batch_ref(batch);
    return deliver_batch(device, error);
}

bool dw_device_set_display_mode(DwDevice *device, const DwDisplayMode *display_mode, GError **error)
{
    if (device->batch || plays_messages(device))
        return true;

    /* With nothing sent, the picture is the board's own, which the classic protocol takes for
     * 32×32. */
    g_autoptr(DwImage) unknown = dw_image_new(PANEL_SIDE, PANEL_SIDE);
    g_autoptr(DwContent) before = device->content
                                      ? dw_content_ref(device->content)
                                      : dw_content_new_for_image(unknown, DW_COLOURS_RED_GREEN);
    DwContent *content = dw_content_with_mode(before, display_mode);

    return replace_content(device, content, device->has_picture, device->is_delivered, false,
                           error);
}

void dw_device_set_sign(DwDevice *device, const DwSign *sign)
{
    g_return_if_fail(dw_sign_protocol(sign) == dw_sign_protocol(&device->sign) &&
                     sign->baud == device->sign.baud);

    device->sign = *sign;
    device->is_outdated = true;
}

void dw_device_set_values(DwDevice *device, DwValues *values)
{
    g_autoptr(DwValues) old = device->values;

    device->values = dw_values_ref(values);
    device->compared_at = 0;
}

bool dw_device_poll(DwDevice *device, int64_t *wait_us, GError **error)
{
    *wait_us = DW_NEVER;
    if (device->batch)
        return device->is_delivered || deliver_batch(device, error);
    if (device->content && !device->is_delivered && !try_delivery(device, false, false, error))
        return false;
    if (!device->driver)
        return true;

    if (device->content &&
        ((device->is_outdated && (device->is_streaming || device->connection.is_fed)) ||
         is_behind_the_times(device)) &&
        !try_delivery(device, false, true, error))
        return false;

    DwPort *port = device->connection.port;
    bool frame_is_due = device->is_streaming && dw_port_now(port) >= device->next_frame_at;
    if (frame_is_due ||
        dw_port_now(port) >= device->sent_at + DW_MS(device->connection.keep_alive_ms)) {
        GError *problem = NULL;
        bool succeeded = frame_is_due ? stream_frame(device, &problem)
                                      : device->driver->keep_alive(&device->connection, &problem);
        if (!conclude(device, succeeded, problem, error))
            return false;
    }

    int64_t due = MIN(device->sent_at + DW_MS(device->connection.keep_alive_ms),
                      device->is_streaming ? device->next_frame_at : DW_NEVER);
    int64_t now = dw_port_now(port);
    *wait_us = MAX(due - now, 0);
    return true;
}

bool dw_device_play(DwDevice *device, int64_t *ms, GError **error)
{
    DwConnection before = device->connection;
    int64_t wait_us;

    if (!dw_device_poll(device, &wait_us, error))
        return false;
    if (!device->driver)
        return true;

    DwPort *port = device->connection.port;
    int64_t start = dw_port_now(port);
    int64_t total_ms = *ms;
    int64_t end = total_ms == DW_NEVER ? DW_NEVER : start + DW_MS(total_ms);
    for (int64_t now = start; now < end; now = dw_port_now(port)) {
        GError *problem = NULL;
        if (total_ms != DW_NEVER)
            *ms = total_ms - (now - start) / 1000;
        if (device->connection.remark != before.remark ||
            device->connection.advice != before.advice ||
            device->connection.obstacle != before.obstacle)
            return true;
        if (!dw_port_wait_until(port, MIN(now + wait_us, end), &problem))
            return conclude(device, false, problem, error);
        if (now + wait_us < end && !dw_device_poll(device, &wait_us, error))
            return false;
    }
    *ms = 0;
    return true;
}
