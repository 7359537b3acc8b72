#include "link/serial_claim.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* The group whose members may use the device. NULL if there is none, or it is root's. */
static char *group_to_join(const char *device)
{
    const mode_t use = S_IRGRP | S_IWGRP;
    struct stat status;
    struct group entry;
    struct group *found = NULL;
    char buffer[16384];

    if (stat(device, &status) != 0 || status.st_gid == 0 || (status.st_mode & use) != use)
        return NULL;
    if (getgrgid_r(status.st_gid, &entry, buffer, sizeof buffer, &found) != 0 || !found)
        return NULL;
    return g_strdup(found->gr_name);
}

static void explain_denial(const char *device, const char *label, GError **error)
{
    g_autofree char *group = group_to_join(device);

    if (group)
        g_set_error(
            error, DW_ERROR, DW_ERROR_PORT_DENIED,
            _("%s: you lack the permission to open this port. It belongs to the group “%s”: "
              "join it with “sudo adduser $USER %s”, then log in again"),
            label, group, group);
    else
        g_set_error(
            error, DW_ERROR, DW_ERROR_PORT_DENIED,
            _("%s: you lack the permission to open this port, and no group of users has "
              "it. Give it to one with a udev rule, as “When a port fails” in the manual shows"),
            label);
}

bool dw_serial_fail_busy(const char *label, GError **error)
{
    return dw_fail(error, DW_ERROR_PORT_BUSY,
                   _("%s: the port is busy; close the other program that is using it"), label);
}

static void explain(int problem, const char *device, const char *label, GError **error)
{
    if (problem == EACCES || problem == EPERM) {
        explain_denial(device, label, error);
    } else if (problem == EBUSY) {
        dw_serial_fail_busy(label, error);
    } else if (problem == ENOTTY || problem == EISDIR) {
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID,
                    _("%s: this is not a serial port; “dotwright-cli ports” lists them"), label);
    } else if (problem == ENOENT && !strchr(device, '/') && strchr(device, '.')) {
        g_set_error(error, DW_ERROR, DW_ERROR_PORT_MISSING,
                    _("%s: there is no such serial port; for a sign on the network, start its "
                      "address with wled://, ddp://, e131:// or artnet://"),
                    label);
    } else {
        g_set_error(
            error, DW_ERROR, DW_ERROR_PORT_MISSING,
            _("%s: cannot open the port (%s); check the cable, or see “dotwright-cli ports”"),
            label, g_strerror(problem));
    }
}

/* minicom and its kind claim a port with a file that holds their process number. */
static bool has_lock_file(const char *device)
{
    g_autofree char *name = g_path_get_basename(device);
    g_autofree char *path = g_strconcat("/run/lock/LCK..", name, NULL);
    g_autofree char *content = NULL;

    if (!g_file_get_contents(path, &content, NULL, NULL))
        return false;
    pid_t owner = (pid_t)g_ascii_strtoll(content, NULL, 10);
    return owner > 0 && (kill(owner, 0) == 0 || errno == EPERM);
}

/* Returns 0 or an errno value. */
static int lock(int descriptor)
{
    struct termios settings;
    int exclusive = 0;

    if (tcgetattr(descriptor, &settings) != 0)
        return ENOTTY;
    /* The kernel lets root past another program's TIOCEXCL, so ask for it. */
    if (ioctl(descriptor, TIOCGEXCL, &exclusive) == 0 && exclusive)
        return EBUSY;
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? 0 : EBUSY;
}

int dw_serial_claim(const char *device, const char *label, GError **error)
{
    if (has_lock_file(device)) {
        explain(EBUSY, device, label, error);
        return -1;
    }

    int descriptor = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    int problem = descriptor < 0 ? errno : lock(descriptor);
    if (problem == 0)
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    explain(problem, device, label, error);
    return -1;
}
