#include "link/serial.h"

#include "link/serial_claim.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* Opening a port resets an Arduino, whose boot loader then ignores us. */
#define BOOT_MS 2000
#define WRITE_GRACE_MS 2000
#define FASTEST_BAUD 115200
#define MAX_LINKS 16
/* Both ends together may be off by about 4.5 %, and a board's crystal takes its share. */
#define MOST_BAUD_ERROR 0.025

typedef struct {
    DwPort port;
    int descriptor;
    /* Keeps a pseudo-terminal of ours alive between its users; or -1. */
    int held;
    /* NULL for a pseudo-terminal, which libserialport cannot open. */
    struct sp_port *hardware;
    bool is_exclusive;
    bool has_lowered_latency;
} Serial;

static int64_t serial_now(DwPort *port)
{
    return g_get_monotonic_time();
}

static bool fail_lost(const DwPort *port, GError **error)
{
    return dw_fail(error, DW_ERROR_PORT_LOST, _("%s: the port was disconnected; check the cable"),
                   port->name);
}

static bool fail_hardware(const DwPort *port, enum sp_return result, GError **error)
{
    char *reason = result == SP_ERR_FAIL ? sp_last_error_message() : NULL;

    g_set_error(error, DW_ERROR, DW_ERROR_PORT_MISSING, _("%s: cannot set up the port (%s)"),
                port->name, reason ? reason : _("it does not support these settings"));
    sp_free_error_message(reason);
    return false;
}

/* 1 when ready, 0 at the deadline, -1 on an unplug or a cancellation. */
static int await(Serial *serial, GIOCondition condition, int64_t deadline, GError **error)
{
    GPollFD polled[2] = {{.fd = serial->descriptor, .events = (gushort)condition}};
    bool cancellable = g_cancellable_make_pollfd(serial->port.cancellable, &polled[1]);
    int64_t ms = (deadline - g_get_monotonic_time() + 999) / 1000;

    g_poll(polled, 1 + cancellable, (int)CLAMP(ms, 0, INT_MAX));
    if (cancellable)
        g_cancellable_release_fd(serial->port.cancellable);
    if (g_cancellable_set_error_if_cancelled(serial->port.cancellable, error))
        return -1;
    if (polled[0].revents & condition)
        return 1;
    if (polled[0].revents == 0)
        return 0;
    fail_lost(&serial->port, error);
    return -1;
}

static gssize serial_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline,
                          GError **error)
{
    Serial *serial = (Serial *)port;

    do {
        int ready = await(serial, G_IO_IN, deadline, error);
        if (ready < 0)
            return -1;
        if (ready == 0)
            continue;
        ssize_t count = read(serial->descriptor, data, size);
        if (count > 0)
            return count;
        /* An unplugged port is always readable and always empty. */
        if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
            fail_lost(port, error);
            return -1;
        }
    } while (g_get_monotonic_time() < deadline);
    return 0;
}

static bool serial_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    Serial *serial = (Serial *)port;
    int64_t deadline = port->idle_at + DW_MS(WRITE_GRACE_MS);

    while (size > 0) {
        ssize_t count = write(serial->descriptor, data, size);
        if (count > 0) {
            data += count;
            size -= (size_t)count;
        } else if (count < 0 && errno != EAGAIN && errno != EINTR) {
            return fail_lost(port, error);
        } else if (g_get_monotonic_time() >= deadline) {
            return dw_port_fail_stalled(port, error);
        } else if (await(serial, G_IO_OUT, deadline, error) < 0) {
            return false;
        }
    }
    return true;
}

/* A pseudo-terminal has no speed, but a bridge at its other end may copy the setting. */
static void note_speed(int descriptor, int baud)
{
    struct termios settings;

    if (tcgetattr(descriptor, &settings) == 0 && cfsetspeed(&settings, (speed_t)baud) == 0)
        tcsetattr(descriptor, TCSANOW, &settings);
}

/* A driver may take any rate, and give the nearest that its chip has. */
static bool check_baud(Serial *serial, int wanted, GError **error)
{
    struct sp_port_config *config = NULL;
    int given = wanted;

    if (sp_new_config(&config) == SP_OK && sp_get_config(serial->hardware, config) == SP_OK)
        sp_get_config_baudrate(config, &given);
    g_clear_pointer(&config, sp_free_config);
    if (ABS(given - wanted) <= wanted * MOST_BAUD_ERROR)
        return true;

    if (serial->port.baud > 0)
        sp_set_baudrate(serial->hardware, serial->port.baud);
    return dw_fail(error, DW_ERROR_BAUD,
                   _("%s: this adapter cannot run at %d baud; it gives %d. Use another adapter"),
                   serial->port.name, wanted, given);
}

static bool serial_set_baud(DwPort *port, int baud, GError **error)
{
    Serial *serial = (Serial *)port;

    if (!serial->hardware) {
        note_speed(serial->descriptor, baud);
        return true;
    }
    sp_drain(serial->hardware);
    enum sp_return result = sp_set_baudrate(serial->hardware, baud);
    return result == SP_OK ? check_baud(serial, baud, error) : fail_hardware(port, result, error);
}

static size_t serial_queued(DwPort *port)
{
    int count = 0;

    ioctl(((Serial *)port)->descriptor, TIOCOUTQ, &count);
    return (size_t)MAX(count, 0);
}

/* Without this flag an FTDI adapter holds each reply for up to 16 ms. True if it was changed. */
static bool set_low_latency(int descriptor, bool wanted)
{
    struct serial_struct driver = {0};

    if (ioctl(descriptor, TIOCGSERIAL, &driver) != 0 ||
        ((driver.flags & ASYNC_LOW_LATENCY) != 0) == wanted)
        return false;
    driver.flags ^= ASYNC_LOW_LATENCY;
    return ioctl(descriptor, TIOCSSERIAL, &driver) == 0;
}

static void serial_free(DwPort *port)
{
    Serial *serial = (Serial *)port;

    if (serial->hardware) {
        /* Closing would wait for what a cancelled transfer left in the queue. */
        if (port->idle_at > g_get_monotonic_time())
            sp_flush(serial->hardware, SP_BUF_OUTPUT);
        if (serial->has_lowered_latency)
            set_low_latency(serial->descriptor, false);
        if (serial->is_exclusive)
            ioctl(serial->descriptor, TIOCNXCL);
        sp_close(serial->hardware);
        sp_free_port(serial->hardware);
    } else if (serial->descriptor >= 0) {
        close(serial->descriptor);
    }
    if (serial->held >= 0)
        close(serial->held);
    g_free(serial);
}

static Serial *serial_new(const char *name, GCancellable *cancellable)
{
    static const DwPortClass class = {serial_set_baud, serial_write, serial_read,
                                      serial_now,      serial_free,  .queued = serial_queued};
    Serial *serial = g_new0(Serial, 1);

    dw_port_init(&serial->port, &class, name, cancellable);
    serial->descriptor = -1;
    serial->held = -1;
    return serial;
}

static void make_raw(int descriptor)
{
    struct termios settings;

    if (tcgetattr(descriptor, &settings) != 0)
        return;
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    tcsetattr(descriptor, TCSANOW, &settings);
}

/*
 * libserialport 0.1.2 takes the lock itself, and 0.1.1 does not. So `claimed` gives it up just
 * before, and the library's descriptor takes it after. `claimed` stays open meanwhile, since the
 * last close would drop DTR and reset an Arduino a second time.
 */
static bool open_hardware(Serial *serial, const char *device, int claimed, GError **error)
{
    enum sp_return result = sp_get_port_by_name(device, &serial->hardware);

    flock(claimed, LOCK_UN);
    if (result == SP_OK)
        result = sp_open(serial->hardware, SP_MODE_READ_WRITE);
    if (result == SP_OK)
        result = sp_get_port_handle(serial->hardware, &serial->descriptor);
    if (result == SP_OK ? flock(serial->descriptor, LOCK_EX | LOCK_NB) != 0
                        : result == SP_ERR_FAIL && (errno == EWOULDBLOCK || errno == EBUSY))
        return dw_serial_fail_busy(serial->port.name, error);

    serial->is_exclusive = result == SP_OK && ioctl(serial->descriptor, TIOCEXCL) == 0;

    if (result == SP_OK)
        result = sp_set_bits(serial->hardware, 8);
    if (result == SP_OK)
        result = sp_set_parity(serial->hardware, SP_PARITY_NONE);
    if (result == SP_OK)
        result = sp_set_stopbits(serial->hardware, 1);
    if (result == SP_OK)
        result = sp_set_flowcontrol(serial->hardware, SP_FLOWCONTROL_NONE);
    if (result != SP_OK)
        return fail_hardware(&serial->port, result, error);

    fcntl(serial->descriptor, F_SETFD, FD_CLOEXEC);
    serial->has_lowered_latency = set_low_latency(serial->descriptor, true);
    serial->port.settled_at = g_get_monotonic_time() + DW_MS(BOOT_MS);
    return true;
}

/*
 * libserialport does not follow links such as /dev/serial/by-id. The last name is followed here,
 * since under umockdev realpath() overruns its buffer when it is given a device.
 */
static char *follow_links(const char *path)
{
    char *device = g_strdup(path);

    for (int hops = 0; hops < MAX_LINKS && g_file_test(device, G_FILE_TEST_IS_SYMLINK); hops++) {
        g_autofree char *link = device;
        g_autofree char *target = g_file_read_link(link, NULL);
        g_autofree char *parent = g_path_get_dirname(link);
        g_autofree char *folder = realpath(parent, NULL);
        device = target && folder ? g_canonicalize_filename(target, folder) : g_strdup(link);
    }
    return device;
}

DwPort *dw_serial_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_autofree char *device = follow_links(path);
    Serial *serial = serial_new(path, cancellable);
    g_autoptr(DwPort) port = &serial->port;

    int claimed = dw_serial_claim(device, port->name, error);
    if (claimed < 0)
        return NULL;

    if (g_str_has_prefix(device, "/dev/pts/")) {
        /* No TIOCEXCL here: on a pseudo-terminal it would outlive a crash of ours. */
        serial->descriptor = claimed;
        make_raw(claimed);
    } else {
        bool opened = open_hardware(serial, device, claimed, error);

        close(claimed);
        if (!opened)
            return NULL;
    }
    tcflush(serial->descriptor, TCIFLUSH);
    return g_steal_pointer(&port);
}

DwPort *dw_serial_create_pseudo_terminal(char **path, GCancellable *cancellable, GError **error)
{
    Serial *serial = serial_new("/dev/ptmx", cancellable);
    g_autoptr(DwPort) port = &serial->port;
    char name[64];

    serial->descriptor = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (serial->descriptor >= 0 && grantpt(serial->descriptor) == 0 &&
        unlockpt(serial->descriptor) == 0 && ptsname_r(serial->descriptor, name, sizeof name) == 0)
        serial->held = open(name, O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (serial->held < 0) {
        g_set_error(error, DW_ERROR, DW_ERROR_PORT_MISSING, _("Cannot make a pseudo-terminal: %s"),
                    g_strerror(errno));
        return NULL;
    }
    make_raw(serial->held);
    /* The board paces itself, so this only has to be fast enough for time-outs. */
    port->baud = FASTEST_BAUD;
    *path = g_strdup(name);
    return g_steal_pointer(&port);
}
