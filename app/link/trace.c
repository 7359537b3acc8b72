#include "link/trace.h"

#include "base/files.h"

#include <errno.h>
#include <stdio.h>

#define BYTES_A_LINE 16

static GMutex lock;
static FILE *stream;
/* NULL for standard error. */
static char *file_path;
static size_t written;

/* Call with the lock held. Takes over the path. */
static void switch_to(FILE *next, char *path)
{
    if (stream && file_path)
        fclose(stream);
    g_free(file_path);
    file_path = path;
    written = 0;
    g_atomic_pointer_set(&stream, next);
}

void dw_trace_to_stderr(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    switch_to(stderr, NULL);
}

bool dw_trace_to_file(const char *path, GError **error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_autofree char *label = dw_file_label(path);
    FILE *file = fopen(path, "we");

    if (!file)
        return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, g_strerror(errno));
    switch_to(file, g_strdup(path));
    return true;
}

void dw_trace_stop(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    switch_to(NULL, NULL);
}

bool dw_trace_is_on(void)
{
    return g_atomic_pointer_get(&stream) != NULL;
}

static void put(const GString *lines)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    if (file_path && written > DW_MAX_TRACE_BYTES) {
        g_autofree char *old = g_strconcat(file_path, ".old", NULL);

        rename(file_path, old);
        switch_to(fopen(file_path, "we"), g_strdup(file_path));
    }
    if (!stream)
        return;
    written += fwrite(lines->str, 1, lines->len, stream);
    fflush(stream);
}

/* By the port's own clock, which for a virtual board is simulated time. */
static void start_line(GString *lines, DwPort *port, int64_t now, char mark)
{
    g_autofree char *name = dw_escape_controls(port->name);

    if (port->traced_from < 0) {
        g_autoptr(GDateTime) wall = g_date_time_new_now_local();
        g_autofree char *time = g_date_time_format_iso8601(wall);

        port->traced_from = now;
        start_line(lines, port, now, '#');
        g_string_append_printf(lines, " times are seconds from %s\n", time);
    }

    long long us = now - port->traced_from;
    g_string_append_printf(lines, "%4lld.%06lld %s %c", us / G_USEC_PER_SEC, us % G_USEC_PER_SEC,
                           name, mark);
}

void dw_trace_bytes(DwPort *port, DwTraceDirection direction, const uint8_t *data, size_t size)
{
    if (!dw_trace_is_on())
        return;

    g_autoptr(GString) lines = g_string_new(NULL);
    int64_t now = dw_port_now(port);
    for (size_t i = 0; i < size; i++) {
        if (i % BYTES_A_LINE == 0)
            start_line(lines, port, now, (char)direction);
        g_string_append_printf(lines, " %02x", data[i]);
        if ((i + 1) % BYTES_A_LINE == 0 || i + 1 == size)
            g_string_append_c(lines, '\n');
    }
    put(lines);
}

void dw_trace_note(DwPort *port, const char *format, ...)
{
    if (!dw_trace_is_on())
        return;

    g_autoptr(GString) lines = g_string_new(NULL);
    va_list arguments;

    start_line(lines, port, dw_port_now(port), '#');
    va_start(arguments, format);
    g_string_append_vprintf(g_string_append_c(lines, ' '), format, arguments);
    va_end(arguments);
    put(g_string_append_c(lines, '\n'));
}

void dw_trace_exchange(DwPort *port, const DwHttpRequest *request, const DwHttpReply *reply)
{
    dw_trace_note(port, "%s %s %s", request->json || request->file ? "POST" : "GET", request->path,
                  request->json   ? request->json
                  : request->file ? request->file_name
                                  : "");
    if (request->file)
        dw_trace_bytes(port, DW_TRACE_SENT, g_bytes_get_data(request->file, NULL),
                       g_bytes_get_size(request->file));
    if (!reply->body)
        return;
    dw_trace_note(port, "status %d", reply->status);
    dw_trace_bytes(port, DW_TRACE_RECEIVED, g_bytes_get_data(reply->body, NULL),
                   g_bytes_get_size(reply->body));
}
