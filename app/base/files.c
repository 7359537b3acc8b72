#include "base/files.h"

#include <errno.h>
#include <fcntl.h>

#include <sys/stat.h>
#include <unistd.h>

char *dw_file_label(const char *path)
{
    g_autofree char *name = g_filename_display_name(path);

    return dw_escape_controls(g_str_equal(path, "-") ? _("standard input") : name);
}

/* A pipe may keep us waiting for ever. False once cancelled. */
static bool await_input(int descriptor, GCancellable *cancellable)
{
    GPollFD polled[2] = {{.fd = descriptor, .events = G_IO_IN}};

    if (g_cancellable_make_pollfd(cancellable, &polled[1])) {
        while (g_poll(polled, 2, -1) < 0 && errno == EINTR)
            continue;
        g_cancellable_release_fd(cancellable);
    }
    return !g_cancellable_is_cancelled(cancellable);
}

/* Returns 0 or an errno value. */
static int read_all(int descriptor, GByteArray *content, GCancellable *cancellable)
{
    struct stat status;
    uint8_t block[65536];

    if (fstat(descriptor, &status) == 0 && status.st_size > (off_t)DW_MAX_FILE_BYTES)
        return EFBIG;
    while (await_input(descriptor, cancellable)) {
        ssize_t count = read(descriptor, block, sizeof block);
        if (count == 0)
            return 0;
        if (count < 0 && errno != EINTR && !(cancellable && errno == EAGAIN))
            return errno;
        if (content->len + (size_t)MAX(count, 0) > DW_MAX_FILE_BYTES)
            return EFBIG;
        g_byte_array_append(content, block, (guint)MAX(count, 0));
    }
    return ECANCELED;
}

GBytes *dw_file_read(const char *path, GCancellable *cancellable, GError **error)
{
    g_autoptr(GByteArray) content = g_byte_array_sized_new(1);
    int descriptor = g_str_equal(path, "-")
                         ? dup(STDIN_FILENO)
                         : open(path, O_RDONLY | O_CLOEXEC | (cancellable ? O_NONBLOCK : 0));
    int problem = descriptor < 0 ? errno : read_all(descriptor, content, cancellable);

    if (descriptor >= 0)
        close(descriptor);
    if (problem == 0)
        return g_byte_array_free_to_bytes(g_steal_pointer(&content));

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;

    g_autofree char *label = dw_file_label(path);
    if (problem == EFBIG)
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT, _("%s: the file is over the limit of %zu MiB"),
                    label, DW_MAX_FILE_BYTES >> 20);
    else
        g_set_error(error, DW_ERROR, DW_ERROR_FILE, _("Cannot read %s: %s"), label,
                    g_strerror(problem));
    return NULL;
}

char *dw_file_read_text(const char *path, GString *notes, GError **error)
{
    g_autoptr(GBytes) bytes = dw_file_read(path, NULL, error);
    g_autofree char *label = dw_file_label(path);
    char *text = bytes ? dw_text_decode(bytes, label, notes, error) : NULL;

    if (bytes && !text)
        g_prefix_error(error, "%s: ", label);
    return text;
}
