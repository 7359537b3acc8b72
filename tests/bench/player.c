/* dotwright-cli play, as processes, with Mosquitto and with signs that are sockets here. */
#include "player/broker.h"
#include "signs/saved.h"
#include "support/players.h"

#include <glib/gstdio.h>
#include <time.h>

#define VALUE_ROUNDS 200
#define SIGNS 50
#define PLAYERS 200
#define SECONDS 10
#define MONDAY 1799020800
#define MONTH_MINUTES (31 * DW_MINUTES_A_DAY)
#define TEXT "ยินดีต้อนรับ Welcome to the coffee shop. Now serving {value q}"
#define SHOP                                                                                       \
    "SIGNSIZE 64,32\nCOLORS RGB\nZONE 1,0,0,63,15\nZONE 2,0,16,63,31\nMESSAGE " TEXT               \
    "\nMESSAGETIME 20,0\nNEWMESSAGE {time}\nMESSAGEZONE 2\nMESSAGEEFFECT still\n"

static int compare(gconstpointer first, gconstpointer second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static double ms_since(int64_t start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static double cpu_seconds(GSubprocess *process)
{
    struct timespec time;
    clockid_t clock;

    clock_getcpuclockid((pid_t)g_ascii_strtoll(g_subprocess_get_identifier(process), NULL, 10),
                        &clock);
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int64_t resident_kb(GSubprocess *process)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/status", g_subprocess_get_identifier(process));
    g_autofree char *status = get_file(path, NULL);

    return g_ascii_strtoll(strstr(status, "VmRSS:") + strlen("VmRSS:"), NULL, 10);
}

static DwBroker *connect_to(const Broker *broker)
{
    g_autofree char *url = g_strdup_printf("127.0.0.1:%d", broker->port);
    g_autoptr(DwBrokerSettings) settings =
        dw_broker_settings_new(url, "shop", NULL, NULL, NULL, NULL);
    DwBroker *connection = dw_broker_new(settings, (const char *[]){NULL}, NULL);

    wait_until(dw_broker_is_connected(connection));
    return connection;
}

/* Waits for a picture that is dark, or for one that is not. */
static void await_light(GSocket *sign, bool is_lit)
{
    for (bool has_come = false; !has_come;) {
        g_assert_true(
            g_socket_condition_timed_wait(sign, G_IO_IN, (int64_t)30 * G_USEC_PER_SEC, NULL, NULL));

        g_autoptr(DwImage) image = ddp_sign_take(sign);
        bool has_light = false;
        for (size_t i = 0; image && i < dw_image_area(image); i++)
            has_light |= dw_colour_is_lit(image->dots[i]);
        has_come = image && has_light == is_lit;
    }
}

static void measure_values(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};
    double ms[VALUE_ROUNDS];

    broker_start(&broker, NULL);
    put_document("queue.dotw", STILL "{value q|}");

    g_autoptr(DwBroker) connection = connect_to(&broker);
    g_autoptr(GSubprocess) player =
        cli_start("play queue.dotw --sign door --value-file q=q.txt $BROKER");
    await_status("door", "playing");
    for (int by_file = 0; by_file < 2; by_file++) {
        for (int i = 0; i < VALUE_ROUNDS; i++) {
            g_usleep(g_random_int_range(20000, 70000));

            int64_t start = g_get_monotonic_time();
            if (by_file)
                put_file("q.txt", i % 2 ? "" : "A42", -1);
            else
                dw_broker_post(connection, "value/q", i % 2 ? "" : "A42");
            await_light(door, i % 2 == 0);
            ms[i] = ms_since(start);
        }
        qsort(ms, VALUE_ROUNDS, sizeof *ms, compare);
        g_print("A value to the sign, by %s: median %.1f ms, longest %.1f ms\n",
                by_file ? "a file" : "the broker", ms[VALUE_ROUNDS / 2], ms[VALUE_ROUNDS - 1]);
    }

    double before = cpu_seconds(player);
    g_usleep((gulong)SECONDS * G_USEC_PER_SEC);
    g_print("A still picture, with a broker and a watched file: %.3f %% of a core\n",
            100 * (cpu_seconds(player) - before) / SECONDS);
    interrupt(player);
}

/* Each is a process, with its own connection and sign. */
static void measure_fan_out(void)
{
    g_autoptr(GPtrArray) signs = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) players = g_ptr_array_new_with_free_func(g_object_unref);
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    put_document("dark.dotw", STILL);
    put_document("lit.dotw", "RESIZE 64,32\n" STILL "ยินดี Hi\nNEWMESSAGE " TEXT);
    expect_refusal("publish dark.dotw $BROKER", 0, "the broker has");
    for (int i = 0; i < PLAYERS; i++) {
        g_autofree char *name = g_strdup_printf("branch%d", i);
        g_ptr_array_add(signs, ddp_sign_new(name));
    }
    for (int i = 0; i < PLAYERS; i++) {
        g_autofree char *command = g_strdup_printf(
            "XDG_STATE_HOME=$PWD/state%d exec \"$CLI\" play --sign branch%d $BROKER", i, i);
        g_ptr_array_add(players, process_start((const char *[]){"sh", "-c", command, NULL}));
        await_light(signs->pdata[i], false);
    }

    int64_t start = g_get_monotonic_time();
    expect_refusal("publish lit.dotw $BROKER", 0, "the broker has");
    for (int i = 0; i < PLAYERS; i++)
        await_light(signs->pdata[i], true);
    g_print(
        "From starting publish until the last of %d players' signs has the new picture: %.0f ms\n",
        PLAYERS, ms_since(start));
    for (int i = 0; i < PLAYERS; i++)
        interrupt(players->pdata[i]);
    g_remove(".config/dotwright/signs.ini");
}

static int count_frames(GSocket *sign)
{
    g_autoptr(GPtrArray) packets = listener_take(sign);
    int count = 0;

    for (guint i = 0; i < packets->len; i++)
        count += *(const uint8_t *)g_bytes_get_data(packets->pdata[i], NULL) & 1;
    return count;
}

static void measure_many_signs(void)
{
    g_autoptr(GPtrArray) signs = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GString) arguments = g_string_new("play shop.dotw --value q=42");
    double before = 0;
    int64_t start = 0;
    int frames = 0;

    put_document("shop.dotw", SHOP);
    for (int i = 0; i < SIGNS; i++) {
        DwSign sign = sign_with("size=64x32 fps=30 serpentine=true supply=40");
        g_ptr_array_add(signs, listener_new("ddp"));
        sign.name = dw_intern_printf("wall%d", i);
        sign.port = g_intern_string(g_getenv("PORT"));
        g_assert_true(dw_signs_save(&sign, NULL, NULL));
        g_string_append_printf(arguments, " --sign %s", sign.name);
    }

    g_autoptr(GSubprocess) player = cli_start(arguments->str);
    for (int tenth = -20; tenth <= 10 * SECONDS; tenth++) {
        g_usleep(100000);
        for (int i = 0; i < SIGNS; i++)
            frames += count_frames(signs->pdata[i]);
        if (tenth == 0) {
            before = cpu_seconds(player);
            start = g_get_monotonic_time();
            frames = 0;
        }
    }
    g_print("%d signs of 64×32: %.1f frames a second each, %.1f %% of a core, %.1f MB\n", SIGNS,
            1000 * frames / ms_since(start) / SIGNS,
            100000 * (cpu_seconds(player) - before) / ms_since(start),
            (double)resident_kb(player) / 1024);
    interrupt(player);
}

/* Each minute brings a new clock and a new value; each day a new document, and a broker's restart.
 */
static void measure_month(void)
{
    g_autoptr(GSocket) door = ddp_sign_new("door");
    g_auto(Broker) broker = {0};

    broker_start(&broker, NULL);
    set_clock(MONDAY);

    g_autoptr(DwBroker) connection = connect_to(&broker);
    g_autoptr(GSubprocess) player = cli_start_with_clock("play --sign door $BROKER 2>/dev/null");
    g_autoptr(GString) sizes = g_string_new("Memory through a month, in MB:");
    for (int minute = 0; minute <= MONTH_MINUTES; minute++) {
        g_autofree char *text = g_strdup_printf("คิว %d", minute);
        int day = minute / DW_MINUTES_A_DAY;
        if (minute % DW_MINUTES_A_DAY == 0) {
            g_autofree char *script =
                g_strdup_printf("SIGNSIZE 32,8\nMESSAGE Day %d {time} " TEXT
                                "\nMESSAGEWHEN 06:00-22:00\nNEWMESSAGE {date} {value q}\n"
                                "MESSAGEWHEN Mon-Fri 22:00-05:00\nBRIGHTNESS 07:00 100, 21:00 30",
                                day);
            if (day % 5 == 1)
                g_string_append_printf(sizes, " %.2f (day %d)", (double)resident_kb(player) / 1024,
                                       day);
            broker_kill(&broker);
            wait_until(!dw_broker_is_connected(connection));
            broker_start(&broker, NULL);
            put_document("day.dotw", script);
            expect_refusal("publish day.dotw $BROKER", 0, "the broker has");
            await_status("door", "\"document\"");
            wait_until(dw_broker_is_connected(connection));
        }
        set_clock(MONDAY + (int64_t)60 * minute);
        dw_broker_post(connection, "value/q", text);
        g_usleep(1500);
        g_ptr_array_unref(listener_take(door));
    }
    g_print("%s\n", sizes->str);
    interrupt(player);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/player/values", measure_values);
    g_test_add_func("/player/fan-out", measure_fan_out);
    g_test_add_func("/player/many-signs", measure_many_signs);
    g_test_add_func("/player/month", measure_month);
    return test_run();
}
