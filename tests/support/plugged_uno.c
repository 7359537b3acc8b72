#include "support/plugged_uno.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define SLICE_US 1000
#define BOOT_LOADER_BAUD 57600

struct PluggedUno {
    GMutex lock;
    GThread *thread;
    bool is_ending;
    Uno *uno;
    ModulePins *pins;
    char *port;
    int master;
    bool is_open;
    /* 0 for never. */
    int bytes_to_pull;
};

static void plug_in(PluggedUno *plugged)
{
    char name[64];
    struct termios settings;

    plugged->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    g_assert_true(grantpt(plugged->master) == 0 && unlockpt(plugged->master) == 0 &&
                  ptsname_r(plugged->master, name, sizeof name) == 0 &&
                  tcgetattr(plugged->master, &settings) == 0);
    cfmakeraw(&settings);
    tcsetattr(plugged->master, TCSANOW, &settings);
    /* Only after a first close does the master tell that nobody has it open. */
    close(open(name, O_RDWR | O_NOCTTY | O_CLOEXEC));
    g_unlink(plugged->port);
    g_assert_cmpint(symlink(name, plugged->port), ==, 0);
    plugged->is_open = false;
    uno_reset(plugged->uno);
}

static int host_baud(const PluggedUno *plugged)
{
    static const int rates[][2] = {{B9600, 9600},     {B19200, 19200},   {B57600, 57600},
                                   {B115200, 115200}, {B500000, 500000}, {B1000000, 1000000}};
    struct termios settings;

    for (size_t i = 0; tcgetattr(plugged->master, &settings) == 0 && i < G_N_ELEMENTS(rates); i++)
        if (cfgetospeed(&settings) == (speed_t)rates[i][0])
            return rates[i][1];
    return 300;
}

/* True if bytes are on their way. */
static bool run_slice(PluggedUno *plugged)
{
    struct pollfd polled = {plugged->master, POLLIN, 0};
    Uno *uno = plugged->uno;
    int baud = host_baud(plugged);
    uint8_t bytes[256];

    poll(&polled, 1, 0);
    if (!plugged->is_open && !(polled.revents & POLLHUP))
        uno_reset(uno);
    plugged->is_open = !(polled.revents & POLLHUP);

    ssize_t count = read(plugged->master, bytes, sizeof bytes);
    if (count > 0 && baud == BOOT_LOADER_BAUD && plugged->bytes_to_pull > 0 &&
        (plugged->bytes_to_pull -= (int)count) <= 0) {
        close(plugged->master);
        plug_in(plugged);
        return false;
    }
    uno_send(uno, bytes, (size_t)MAX(count, 0), baud);
    for (int64_t end = uno_now(uno) + SLICE_US; uno_now(uno) < end;) {
        size_t said = uno_run(uno, end, baud, bytes, sizeof bytes);
        if (plugged->is_open && write(plugged->master, bytes, said) < 0)
            break;
    }
    return uno_is_sending(uno) || uno_input_ends(uno) > uno_now(uno);
}

/* It hurries while bytes flow, but waits no faster than a real chip. */
static gpointer run(gpointer data)
{
    PluggedUno *plugged = data;

    for (bool is_ending = false; !is_ending;) {
        int64_t due = g_get_monotonic_time() + SLICE_US;
        g_mutex_lock(&plugged->lock);
        bool is_busy = run_slice(plugged);
        is_ending = plugged->is_ending;
        g_mutex_unlock(&plugged->lock);

        /* MAX() would read the clock twice, and a negative time is an endless sleep. */
        int64_t left = due - g_get_monotonic_time() - 60;
        g_usleep(is_busy ? 0 : (gulong)MAX(left, 1));
    }
    return NULL;
}

PluggedUno *plugged_uno_new(const char *port, const char *hex, const Modules *modules)
{
    PluggedUno *plugged = g_new0(PluggedUno, 1);

    g_mutex_init(&plugged->lock);
    plugged->uno = uno_new(OLD_NANO_BOOT_LOADER);
    plugged->pins = module_pins_new(plugged->uno, modules);
    plugged->port = g_canonicalize_filename(port, NULL);
    uno_skip_waiting(plugged->uno);
    if (hex)
        uno_load(plugged->uno, hex);
    plug_in(plugged);
    plugged->thread = g_thread_new("uno", run, plugged);
    return plugged;
}

void plugged_uno_free(PluggedUno *plugged)
{
    g_mutex_lock(&plugged->lock);
    plugged->is_ending = true;
    g_mutex_unlock(&plugged->lock);
    g_thread_join(plugged->thread);
    close(plugged->master);
    module_pins_free(plugged->pins);
    uno_free(plugged->uno);
    g_mutex_clear(&plugged->lock);
    g_free(plugged->port);
    g_free(plugged);
}

void plugged_uno_pull_after(PluggedUno *plugged, int bytes)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plugged->lock);

    plugged->bytes_to_pull = bytes;
}

DwImage *plugged_uno_look(PluggedUno *plugged)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plugged->lock);

    return dw_image_copy(module_pins_look(plugged->pins));
}

GBytes *plugged_uno_flash(PluggedUno *plugged)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&plugged->lock);

    return g_bytes_new(uno_chip(plugged->uno)->flash, uno_chip(plugged->uno)->flashend + 1);
}
