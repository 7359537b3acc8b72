#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

char *dw_file_label(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
}

/* Returns 0 or an errno value. */
static int read_all(int descriptor, GByteArray *content)
{
    struct stat status;
    uint8_t block[65536];

    if (fstat(descriptor, &status) == 0 && status.st_size > (off_t)DW_MAX_FILE_BYTES)
        return EFBIG;
    for (;;) {
        ssize_t count = read(descriptor, block, sizeof block);
        if (count == 0)
            return 0;
        if (count < 0 && errno != EINTR)
            return errno;
        if (content->len + (size_t)MAX(count, 0) > DW_MAX_FILE_BYTES)
            return EFBIG;
        g_byte_array_append(content, block, (guint)MAX(count, 0));
    }
}

GBytes *dw_file_read(const char *path, GError **error)
{
    g_autoptr(GByteArray) content = g_byte_array_sized_new(1);
    int descriptor = g_str_equal(path, "-") ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    int problem = descriptor < 0 ? errno : read_all(descriptor, content);

    if (descriptor >= 0)
        close(descriptor);
    if (problem == 0)
        return g_byte_array_free_to_bytes(g_steal_pointer(&content));

    g_autofree char *label = dw_file_label(path);
    if (problem == EFBIG)
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT, _("%s: the file is over the limit of %zu MiB"),
                    label, DW_MAX_FILE_BYTES >> 20);
    else
        g_set_error(error, DW_ERROR, DW_ERROR_FILE, _("Cannot read %s: %s"), label,
                    g_strerror(problem));
    return NULL;
}

char *dw_file_read_text(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = dw_file_read(path, error);
    g_autofree char *label = dw_file_label(path);
    char *text = bytes ? dw_text_decode(bytes, error) : NULL;

    if (bytes && !text)
        g_prefix_error(error, "%s: ", label);
    return text;
}

/* Closes the descriptor. Returns 0 or an errno value. */
static int write_and_close(int descriptor, GBytes *bytes, bool durable)
{
    size_t left;
    const char *data = g_bytes_get_data(bytes, &left);
    int problem = 0;

    while (left > 0 && problem == 0) {
        ssize_t count = write(descriptor, data, left);
        if (count >= 0) {
            data += count;
            left -= (size_t)count;
        } else if (errno != EINTR) {
            problem = errno;
        }
    }
    if (problem == 0 && durable && fsync(descriptor) != 0 && errno != EINVAL)
        problem = errno;
    if (close(descriptor) != 0 && problem == 0)
        problem = errno;
    return problem;
}

static int write_and_rename(int descriptor, GBytes *bytes, const char *temporary,
                            const char *target)
{
    int problem = write_and_close(descriptor, bytes, true);

    if (problem == 0 && rename(temporary, target) != 0)
        problem = errno;
    if (problem != 0)
        unlink(temporary);
    return problem;
}

/* g_file_set_contents() would replace links and devices, and drop the old file's permissions. */
static int replace(const char *path, GBytes *bytes)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;

    if (exists && !S_ISREG(old.st_mode)) {
        int device = open(path, O_WRONLY | O_CLOEXEC);
        return device < 0 ? errno : write_and_close(device, bytes, false);
    }
    if (exists && access(path, W_OK) != 0)
        return errno;

    g_autofree char *resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".dotwright-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);

    return write_and_rename(descriptor, bytes, temporary, target);
}

static bool check_written(const char *path, int problem, GError **error)
{
    if (problem == 0)
        return true;
    g_autofree char *label = dw_file_label(path);
    return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, g_strerror(problem));
}

bool dw_file_write(const char *path, GBytes *bytes, GError **error)
{
    return check_written(path, replace(path, bytes), error);
}

bool dw_file_write_text(const char *path, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

    return dw_file_write(path, bytes, error);
}

bool dw_file_write_through(const char *path, const char *temporary, int mode, GBytes *bytes,
                           GError **error)
{
    unlink(temporary);

    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    return check_written(
        path, descriptor < 0 ? errno : write_and_rename(descriptor, bytes, temporary, path), error);
}
