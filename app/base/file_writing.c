/*
 * A file is replaced by renaming a whole new one over it. The new one has no name while it is
 * written, where the file system allows, so that nothing stays behind however the program ends.
 * g_file_set_contents() would replace links and devices, and drop the old file's permissions.
 */
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_LINKS 40

/* The functions here that return an int give 0 or an errno value. */
static int write_all(int descriptor, GBytes *bytes, bool durable)
{
    size_t left;
    const char *data = g_bytes_get_data(bytes, &left);

    while (left > 0) {
        ssize_t count = write(descriptor, data, left);
        if (count < 0 && errno != EINTR)
            return errno;
        data += MAX(count, 0);
        left -= (size_t)MAX(count, 0);
    }
    return durable && fsync(descriptor) != 0 && errno != EINVAL ? errno : 0;
}

static int write_and_close(int descriptor, GBytes *bytes, bool durable)
{
    int problem = write_all(descriptor, bytes, durable);

    return close(descriptor) != 0 && problem == 0 ? errno : problem;
}

/* A signal to end waits until the temporary name has gone again. Returns the mask to go back to. */
static sigset_t hold_signals(void)
{
    sigset_t ending;
    sigset_t usual;

    sigemptyset(&ending);
    for (const int *number = (const int[]){SIGHUP, SIGINT, SIGQUIT, SIGTERM, 0}; *number; number++)
        sigaddset(&ending, *number);
    pthread_sigmask(SIG_BLOCK, &ending, &usual);
    return usual;
}

/* `old` is the file whose permissions it keeps, or NULL. */
static int write_named(const char *temporary, int mode, const struct stat *old, GBytes *bytes)
{
    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);

    if (descriptor < 0)
        return errno;
    if (old)
        fchmod(descriptor, old->st_mode & 0777);
    return write_and_close(descriptor, bytes, true);
}

static int settle(const char *temporary, const char *target, int problem, const sigset_t *signals)
{
    if (problem == 0 && rename(temporary, target) != 0)
        problem = errno;
    if (problem != 0)
        unlink(temporary);
    pthread_sigmask(SIG_SETMASK, signals, NULL);
    return problem;
}

/* Where a chain of links ends, whether or not a file is there yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);

    for (int hops = 0; hops < MOST_LINKS; hops++) {
        g_autofree char *next = g_file_read_link(target, NULL);
        if (!next)
            break;

        g_autofree char *link = target;
        g_autofree char *folder = g_path_get_dirname(link);
        target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
    }
    return target;
}

static int replace(const char *target, const struct stat *old, int mode, GBytes *bytes)
{
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *unique = g_uuid_string_random();
    g_autofree char *temporary = g_strconcat(folder, "/.dotwright-", unique, NULL);
    int nameless = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
    g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", nameless);

    if (nameless >= 0 && old)
        fchmod(nameless, old->st_mode & 0777);

    int problem = nameless >= 0 ? write_all(nameless, bytes, true) : 0;
    sigset_t signals = hold_signals();
    if (problem == 0 &&
        (nameless < 0 || linkat(AT_FDCWD, handle, AT_FDCWD, temporary, AT_SYMLINK_FOLLOW) != 0))
        problem = write_named(temporary, mode, old, bytes);
    if (nameless >= 0)
        close(nameless);
    return settle(temporary, target, problem, &signals);
}

static int find_obstacle(const char *path)
{
    g_autofree char *target = follow_links(path);
    g_autofree char *folder = g_path_get_dirname(target);
    struct stat old;

    if (stat(path, &old) != 0)
        return errno != ENOENT || access(folder, W_OK) != 0 ? errno : 0;
    if (S_ISDIR(old.st_mode))
        return EISDIR;
    return access(path, W_OK) != 0 || (S_ISREG(old.st_mode) && access(folder, W_OK) != 0) ? errno
                                                                                          : 0;
}

static bool check_written(const char *path, int problem, GError **error)
{
    if (problem == 0)
        return true;

    g_autofree char *label = dw_file_label(path);
    return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, g_strerror(problem));
}

bool dw_file_check_writable(const char *path, GError **error)
{
    return check_written(path, find_obstacle(path), error);
}

bool dw_file_write(const char *path, GBytes *bytes, GError **error)
{
    g_autofree char *target = follow_links(path);
    struct stat old;
    bool exists = stat(path, &old) == 0;

    if (!dw_file_check_writable(path, error))
        return false;
    if (!exists || S_ISREG(old.st_mode))
        return check_written(path, replace(target, exists ? &old : NULL, 0666, bytes), error);

    int device = open(path, O_WRONLY | O_CLOEXEC);
    return check_written(path, device < 0 ? errno : write_and_close(device, bytes, false), error);
}

bool dw_file_write_text(const char *path, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

    return dw_file_write(path, bytes, error);
}

bool dw_file_write_private(const char *path, GBytes *bytes, GError **error)
{
    g_autofree char *target = follow_links(path);
    g_autofree char *folder = g_path_get_dirname(target);

    return check_written(
        path, g_mkdir_with_parents(folder, 0700) == 0 ? replace(target, NULL, 0600, bytes) : errno,
        error);
}

bool dw_file_write_through(const char *path, const char *temporary_name, int mode, GBytes *bytes,
                           GError **error)
{
    g_autofree char *target = follow_links(path);
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, temporary_name, NULL);
    sigset_t signals = hold_signals();

    unlink(temporary);
    return check_written(
        path, settle(temporary, target, write_named(temporary, mode, NULL, bytes), &signals),
        error);
}
