#include "devices/device.h"

#include "devices/outlet.h"
#include "devices/panel_picture.h"
#include "marquee/show.h"
#include "playback/playback.h"

struct DwDevice {
    DwDeviceSettings settings;
    DwOutlet *outlet;

    /* NULL while not connected. */
    const DwDriver *driver;
    DwConnection connection;
    /* Who took the content, kept while the port is let go. */
    const DwDriver *last_driver;

    /* What the board should show. Only its display mode counts until a picture has been sent. */
    DwDocument *content;
    /* Or else this, which is kept after it has arrived only to tell of that. */
    DwRequestBatch *batch;
    bool has_picture;
    bool is_delivered;
    int64_t sent_at;

    bool is_streaming;
    int64_t stream_started_at;
    int64_t next_frame_at;
};

DwDevice *dw_device_new(const DwDeviceSettings *settings, GCancellable *cancellable, GError **error)
{
    g_autoptr(DwDevice) device = g_new0(DwDevice, 1);

    device->settings = *settings;
    /* The name is the caller's; the outlet keeps a copy. */
    device->settings.port = NULL;
    device->outlet = dw_outlet_new(settings, cancellable, error);
    return device->outlet ? g_steal_pointer(&device) : NULL;
}

static void drop_driver(DwDevice *device)
{
    device->driver = NULL;
    g_clear_pointer(&device->connection.state, g_free);
    device->connection.has_modes = false;
    device->connection.width = 0;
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
    g_clear_pointer(&device->content, dw_document_free);
    g_clear_pointer(&device->batch, dw_request_batch_unref);
    g_clear_pointer(&device->outlet, dw_outlet_free);
    g_free(device);
}

static DwShow *show_of(const DwDevice *device)
{
    return device->content ? dw_show_of(device->content) : NULL;
}

void dw_device_release(DwDevice *device)
{
    if (!device->is_streaming && !(show_of(device) && dw_show_has_clock(show_of(device))))
        disconnect(device);
}

DwVirtualBoard *dw_device_virtual_board(DwDevice *device)
{
    return dw_outlet_virtual_board(device->outlet);
}

DwDeviceStatus dw_device_status(const DwDevice *device)
{
    if (device->batch && device->is_delivered)
        return (DwDeviceStatus){&dw_driver_link,
                                .board = _(dw_request_batch_board(device->batch)->name)};
    if (!device->is_delivered)
        return (DwDeviceStatus){0};
    return (DwDeviceStatus){device->last_driver, device->connection.board,
                            device->connection.remark, device->is_streaming,
                            device->has_picture ? device->content : NULL};
}

static bool connect_driver(DwDevice *device, const DwDriver *driver, GError **error)
{
    g_clear_pointer(&device->connection.board, g_free);
    device->connection.settings = &device->settings;
    device->connection.state = g_malloc0(driver->state_size);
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
        /* From now on silence means a fault, not an original board. */
        device->settings.driver = &dw_driver_link;
        return true;
    }
    if (!g_error_matches(problem, DW_ERROR, DW_ERROR_NO_ANSWER) ||
        device->connection.port->has_link) {
        g_propagate_error(error, g_steal_pointer(&problem));
        return false;
    }
    if (!dw_panel_check_size(device->content, NULL))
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
    if (device->driver)
        return true;
    device->connection.port = dw_outlet_open(device->outlet, error);
    if (!device->connection.port)
        return false;
    return device->settings.driver ? connect_driver(device, device->settings.driver, error)
                                   : find_driver(device, error);
}

static bool stream_frame(DwDevice *device, GError **error)
{
    int64_t ms = (dw_port_now(device->connection.port) - device->stream_started_at) / 1000;
    int64_t next_ms = dw_playback_next_change(device->content, ms);
    g_autoptr(DwImage) image = dw_playback_image_at(device->content, ms);
    g_autoptr(DwDocument) still = dw_document_new_for_image(image, device->content->colours);

    device->next_frame_at =
        next_ms == DW_NEVER ? DW_NEVER : device->stream_started_at + DW_MS(next_ms);
    return device->driver->send(&device->connection, still, error);
}

/* A marquee is laid out again once its clock has moved on, or to fit the board. */
static bool freshen_show(DwDevice *device, GError **error)
{
    const DwConnection *connection = &device->connection;
    bool resizes = show_of(device) && device->settings.fits_messages && connection->width > 0 &&
                   (connection->width != device->content->width ||
                    connection->height != device->content->height);

    if (!resizes && !(show_of(device) && dw_show_is_stale(show_of(device))))
        return true;

    g_autoptr(DwDocument) source = dw_document_copy(dw_show_source(show_of(device)));
    if (resizes) {
        source->sign_width = MIN(connection->width, DW_MAX_SIDE);
        source->sign_height = CLAMP(connection->height, 1, DW_MAX_SIDE);
    }

    DwDocument *fresh = dw_show_compose(source, NULL, error);
    if (fresh) {
        dw_document_free(device->content);
        device->content = fresh;
    }
    return fresh != NULL;
}

static bool deliver(DwDevice *device, bool mode_only, bool keep_beat, GError **error)
{
    g_autoptr(GError) why_not = NULL;
    bool was_streaming = device->is_streaming;

    if (!ensure_connection(device, error) || !freshen_show(device, error))
        return false;

    const DwDriver *driver = device->driver;
    DwConnection *connection = &device->connection;
    connection->remark = NULL;
    connection->carries_on = keep_beat && device->is_delivered;
    if (!device->has_picture)
        return !connection->has_modes ||
               driver->set_display_mode(connection, &device->content->display_mode, error);
    if (driver->can_play(connection, device->content, &why_not)) {
        device->is_streaming = false;
        return mode_only && !was_streaming && connection->has_modes
                   ? driver->set_display_mode(connection, &device->content->display_mode, error)
                   : driver->send(connection, device->content, error);
    }
    if (driver->streaming == DW_STREAM_NEVER ||
        (driver->streaming == DW_STREAM_ON_REQUEST && !device->settings.may_stream)) {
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
        g_clear_pointer(&device->content, dw_document_free);
        device->has_picture = false;
    } else {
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
static bool replace_content(DwDevice *device, DwDocument *content, bool has_picture, bool mode_only,
                            bool keep_beat, GError **error)
{
    DwDevice before = *device;
    g_autoptr(DwDocument) old = before.content;
    GError *problem = NULL;

    device->content = content;
    device->has_picture = has_picture;

    bool succeeded = deliver(device, mode_only, keep_beat, &problem);
    if (!g_error_matches(problem, DW_ERROR, DW_ERROR_UNSUITED) || !device->driver || !old ||
        !before.is_delivered)
        return conclude(device, succeeded, problem, error);

    dw_document_free(device->content);
    device->content = g_steal_pointer(&old);
    device->has_picture = before.has_picture;
    device->is_streaming = before.is_streaming;
    device->stream_started_at = before.stream_started_at;
    device->next_frame_at = before.next_frame_at;
    device->connection.remark = before.connection.remark;
    g_propagate_error(error, problem);
    return false;
}

bool dw_device_send(DwDevice *device, const DwDocument *document, GError **error)
{
    bool keep_beat = device->content && !document->show && !show_of(device) &&
                     dw_document_frame_count(document) == 1 &&
                     dw_display_mode_equal(&device->content->display_mode, &document->display_mode);

    g_clear_pointer(&device->batch, dw_request_batch_unref);
    return replace_content(device, dw_document_copy(document), true, false, keep_beat, error);
}

static bool deliver_batch(DwDevice *device, GError **error)
{
    GError *problem = NULL;
    g_autoptr(DwPort) port = dw_outlet_open(device->outlet, &problem);

    device->is_delivered =
        port && dw_request_batch_deliver(device->batch,
                                         &(DwLinkClient){port, .max_baud = device->settings.baud},
                                         &problem);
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
    g_clear_pointer(&device->content, dw_document_free);
    device->has_picture = false;
    device->batch = dw_request_batch_ref(batch);
    return deliver_batch(device, error);
}

bool dw_device_set_display_mode(DwDevice *device, const DwDisplayMode *display_mode, GError **error)
{
    if (device->batch || show_of(device))
        return true;

    /* With nothing sent, the picture is the board's own, which the classic protocol takes for
     * 32×32. */
    DwDocument *content = device->content ? dw_document_copy(device->content)
                                          : dw_document_new(PANEL_SIDE, PANEL_SIDE);
    content->display_mode = *display_mode;
    return replace_content(device, content, device->has_picture, device->is_delivered, false,
                           error);
}

void dw_device_set_wiring(DwDevice *device, const DwMatrixSettings *wiring)
{
    device->settings.wiring = *wiring;
    /* Only a stream is wired, and its next frame is due at once. */
    device->next_frame_at = 0;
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

    if (show_of(device) && dw_show_is_stale(show_of(device)) &&
        !try_delivery(device, false, true, error))
        return false;

    DwPort *port = device->connection.port;
    bool frame_is_due = device->is_streaming && dw_port_now(port) >= device->next_frame_at;
    if (frame_is_due || dw_port_now(port) >= device->sent_at + DW_MS(DW_KEEP_ALIVE_MS)) {
        GError *problem = NULL;
        bool succeeded = frame_is_due ? stream_frame(device, &problem)
                                      : device->driver->keep_alive(&device->connection, &problem);
        if (!conclude(device, succeeded, problem, error))
            return false;
    }

    int64_t due = MIN(device->sent_at + DW_MS(DW_KEEP_ALIVE_MS),
                      device->is_streaming ? device->next_frame_at : DW_NEVER);
    int64_t now = dw_port_now(port);
    *wait_us = MAX(due - now, 0);
    return true;
}

bool dw_device_play(DwDevice *device, int64_t *ms, GError **error)
{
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
        if (!dw_port_wait_until(port, MIN(now + wait_us, end), &problem))
            return conclude(device, false, problem, error);
        if (now + wait_us < end && !dw_device_poll(device, &wait_us, error))
            return false;
    }
    *ms = 0;
    return true;
}
