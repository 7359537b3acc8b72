#include "support/web.h"

#include "support/support.h"

#include <sys/socket.h>

Site site_start(const char *options)
{
    g_autofree char *arguments = g_strconcat("capture --listen 127.0.0.1:0 ", options, NULL);

    expect_output("$CLI user list | grep -qx mali || echo 'open sesame' | $CLI user add mali", "");

    Site site = {cli_start(arguments), NULL};
    site.url = g_strchomp(process_read_line(site.process, false));
    g_assert_true(g_str_has_suffix(site.url, "/"));
    site.url[strlen(site.url) - 1] = '\0';
    g_setenv("URL", site.url, TRUE);
    g_setenv("no_proxy", "*", TRUE);
    return site;
}

void site_stop(Site *site)
{
    if (!site->process)
        return;
    g_subprocess_send_signal(site->process, SIGTERM);

    g_auto(Outcome) outcome = process_finish(site->process, NULL);
    if (outcome.status != 0 || strstr(outcome.err, "WARNING") || strstr(outcome.err, "CRITICAL"))
        g_error("The recorder ended with %d: %s", outcome.status, outcome.err);
    g_clear_object(&site->process);
    g_free(site->url);
}

GSocket *web_connect(const char *url)
{
    GSocket *socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string(
        "127.0.0.1", g_ascii_strtoull(strrchr(url, ':') + 1, NULL, 10));

    g_socket_set_option(socket, SOL_SOCKET, SO_RCVBUF, 32768, NULL);
    g_socket_set_timeout(socket, 60);
    g_assert_true(g_socket_connect(socket, address, NULL, NULL));
    return socket;
}

GSocket *web_get(const char *url, const char *path, const char *user)
{
    GSocket *socket = web_connect(url);
    g_autofree char *secret = g_base64_encode((const guchar *)user, strlen(user));
    g_autofree char *request = g_strdup_printf(
        "GET %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic %s\r\n\r\n", path, secret);

    g_assert_cmpint(g_socket_send(socket, request, strlen(request), NULL, NULL), ==,
                    strlen(request));
    return socket;
}

int web_status(GSocket *socket)
{
    char line[sizeof "HTTP/1.1 200"] = "";

    return g_socket_receive(socket, line, sizeof line - 1, NULL, NULL) > 0
               ? (int)g_ascii_strtoll(line + strlen("HTTP/1.1"), NULL, 10)
               : 0;
}

int web_take_frames(GSocket *socket)
{
    static const char mark[] = "Content-Type: image/jpeg";
    char block[65536];
    int frames = 0;

    while (g_socket_condition_check(socket, G_IO_IN)) {
        gssize count = g_socket_receive(socket, block, sizeof block, NULL, NULL);
        if (count <= 0)
            return -1;
        for (const char *at = block; (at = memmem(at, block + count - at, mark, strlen(mark)));
             at++)
            frames++;
    }
    return frames;
}
