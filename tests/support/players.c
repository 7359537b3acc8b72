#include "support/players.h"

#include "formats/format.h"
#include "signs/saved.h"

#include <fcntl.h>

#define WIDTH 32
#define HEIGHT 8
#define DDP_HEADER 10

GSocket *ddp_sign_new(const char *name)
{
    GSocket *socket = listener_new("ddp");
    DwSign sign = sign_with("size=32x8 gamma=1 supply=100");

    sign.name = g_intern_string(name);
    sign.port = g_intern_string(g_getenv("PORT"));
    g_assert_true(dw_signs_save(&sign, NULL, NULL));
    return socket;
}

GSocket *ddp_sign_reopen(const char *name)
{
    GSocket *socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, NULL);
    DwSign sign;

    g_assert_true(dw_signs_find(name, &sign, NULL));

    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string(
        "127.0.0.1", (guint)g_ascii_strtoll(strrchr(sign.port, ':') + 1, NULL, 10));
    g_assert_true(g_socket_bind(socket, address, FALSE, NULL));
    g_socket_set_blocking(socket, FALSE);
    return socket;
}

DwImage *ddp_sign_take(GSocket *sign)
{
    g_autoptr(GPtrArray) packets = listener_take(sign);
    size_t size;

    if (packets->len == 0)
        return NULL;

    const uint8_t *bytes = g_bytes_get_data(packets->pdata[packets->len - 1], &size);
    DwImage *image = dw_image_new(WIDTH, HEIGHT);
    g_assert_cmpuint(size, ==, DDP_HEADER + 3 * WIDTH * HEIGHT);
    bytes += DDP_HEADER;
    for (int i = 0; i < WIDTH * HEIGHT; i++, bytes += 3)
        image->dots[i] = DW_RGB(bytes[0], bytes[1], bytes[2]);
    return image;
}

static bool has_picture(GSocket *sign, const DwImage *expected)
{
    g_autoptr(DwImage) image = ddp_sign_take(sign);

    for (int i = 0; image && i < WIDTH * HEIGHT; i++)
        if (dw_colour_is_lit(image->dots[i]) != dw_colour_is_lit(expected->dots[i]))
            return false;
    return image != NULL;
}

void await_picture(GSocket *sign, const char *script)
{
    g_autoptr(DwContent) content = compose(script);
    g_autoptr(DwImage) expected = dw_content_image_at(content, 0);

    g_test_message("Waiting for the picture of %s", strrchr(script, '\n') + 1);
    g_ptr_array_unref(listener_take(sign));
    wait_until(has_picture(sign, expected));
}

void put_document(const char *path, const char *script)
{
    g_autoptr(DwDocument) document = draw(WIDTH, HEIGHT, script);

    g_assert_true(dw_write_file(document, path, &dw_format_dotw, NULL, NULL));
}

static int find_free_port(void)
{
    g_autoptr(GSocket) socket = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);

    g_assert_true(g_socket_bind(socket, any, FALSE, NULL));

    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}

void broker_start(Broker *broker, const char *settings)
{
    broker->port = broker->port ? broker->port : find_free_port();

    g_autofree char *file = g_strdup_printf("user %s\nlog_dest file broker.log\n"
                                            "set_tcp_nodelay true\nlistener %d 127.0.0.1\n%s\n",
                                            g_get_user_name(), broker->port,
                                            settings ? settings : "allow_anonymous true");
    g_autofree char *flags =
        g_strdup_printf("--broker mqtt://127.0.0.1:%d --topic shop", broker->port);
    g_autofree char *at = g_strdup_printf("-h 127.0.0.1 -p %d", broker->port);
    g_autofree char *command = g_strdup_printf(
        "PATH='%s':$PATH:/usr/sbin; unset LD_PRELOAD; exec mosquitto -c broker.conf >/dev/null",
        source_path("_build/servers/usr/sbin"));

    put_file("broker.conf", file, -1);
    put_file("broker.log", "", -1);
    g_setenv("BROKER", flags, TRUE);
    g_setenv("AT", at, TRUE);
    broker->process = process_start((const char *[]){"sh", "-c", command, NULL});
    wait_until(file_has("broker.log", " running"));
}

void broker_kill(Broker *broker)
{
    if (!broker->process)
        return;
    g_subprocess_force_exit(broker->process);
    g_subprocess_wait(broker->process, NULL, NULL);
    g_clear_object(&broker->process);
}

static bool has_status(const char *sign, const char *part)
{
    g_autofree char *command =
        g_strdup_printf("mosquitto_sub $AT -t 'shop/status/%s' -C 1 -W 1", sign);
    g_auto(Outcome) outcome = shell_run(command);

    return strstr(outcome.out, part) != NULL;
}

void await_status(const char *sign, const char *part)
{
    g_test_message("Waiting for the status %s", part);
    wait_until(has_status(sign, part));
}

void set_clock(int64_t unix_seconds)
{
    int64_t lead = unix_seconds - g_get_real_time() / G_USEC_PER_SEC;
    int descriptor = open("clock", O_WRONLY | O_CREAT, 0600);

    g_assert_cmpint(write(descriptor, &lead, sizeof lead), ==, sizeof lead);
    close(descriptor);
}

GSubprocess *cli_start_with_clock(const char *arguments)
{
    g_autofree char *command =
        g_strdup_printf("TZ=UTC DW_TEST_CLOCK=clock LD_PRELOAD=\"%s $LD_PRELOAD\" exec \"$CLI\" %s",
                        built_path("tests/preload-clock.so"), arguments);

    return process_start((const char *[]){"sh", "-c", command, NULL});
}
