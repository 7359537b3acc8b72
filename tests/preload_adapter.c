/*
 * Preloaded under umockdev, whose serial devices are pseudo-terminals. It adds what a USB adapter
 * has and they lack: modem lines, the driver's flags, and a range of rates.
 */
#include <dlfcn.h>
#include <errno.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

#define NEXT(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

static int driver_flags;

static void note_latency(void)
{
    FILE *log = fopen("latency.log", "ae");

    fputs(driver_flags & ASYNC_LOW_LATENCY ? "low\n" : "usual\n", log);
    fclose(log);
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (request == TIOCMGET) {
        *(int *)argument = 0;
    } else if (request == TIOCGSERIAL) {
        *(struct serial_struct *)argument = (struct serial_struct){.flags = driver_flags};
    } else if (request == TIOCSSERIAL) {
        driver_flags = ((struct serial_struct *)argument)->flags;
        note_latency();
    } else if (request != TIOCMBIS && request != TIOCMBIC) {
        return NEXT(ioctl)(descriptor, request, argument);
    }
    return 0;
}

/* Linux gives a CP2102 300 baud when asked for less, and reports success. */
int tcsetattr(int descriptor, int when, const struct termios *wanted)
{
    struct termios given = *wanted;

    if (cfgetospeed(wanted) < B300)
        cfsetspeed(&given, B300);
    if (getenv("ADAPTER_IS_SLOW") && cfgetospeed(wanted) > B19200)
        cfsetspeed(&given, B19200);
    return NEXT(tcsetattr)(descriptor, when, &given);
}

/* On request, any libserialport takes the lock, as 0.1.2 does. */
enum sp_return sp_open(struct sp_port *port, enum sp_mode mode)
{
    enum sp_return result = NEXT(sp_open)(port, mode);
    int descriptor = -1;

    if (result != SP_OK || !getenv("LIBRARY_LOCKS"))
        return result;
    ((__typeof__(&sp_get_port_handle))dlsym(RTLD_DEFAULT, "sp_get_port_handle"))(port, &descriptor);
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? SP_OK : SP_ERR_FAIL;
}

char *__realpath_chk(const char *path, char *resolved, size_t size);

/* libserialport 0.1.2 resolves a device's name, and umockdev then overruns the buffer. */
char *__realpath_chk(const char *path, char *resolved, size_t size)
{
    if (strncmp(path, "/dev/tty", strlen("/dev/tty")) != 0)
        return NEXT(__realpath_chk)(path, resolved, size);
    snprintf(resolved, size, "%s", path);
    return resolved;
}
