/*
 * dotwright-cli streams a scrolling message to a socket here, and a bare loop sends the same
 * packets at the same times. The kernel stamps each packet as it arrives. Usage: network
 * [LONG_SECONDS]
 */
#include "support/network.h"

#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>

#define SETTLING_SECONDS 1
#define SECONDS 5
#define ROUNDS 3
#define TEXT "'ยินดีต้อนรับ Welcome to the coffee shop, open every day from seven'"
#define NS 1000000000LL

typedef struct {
    const char *scheme;
    const char *size;
    int fps;
    const char *options;
} Case;

typedef struct {
    double fps;
    double cpu_percent;
    double on_time_percent;
    double drift_ms;
    /* One frame's, as GBytes. */
    GPtrArray *packets;
} Figures;

static int64_t clock_ns(clockid_t clock)
{
    struct timespec time;

    clock_gettime(clock, &time);
    return time.tv_sec * NS + time.tv_nsec;
}

static bool ends_frame(const uint8_t *packet, ssize_t size)
{
    return (packet[0] == 0x41 && packet[2] == 0x0B) || (packet[0] == 0 && size == 49);
}

static int compare(gconstpointer first, gconstpointer second)
{
    return (*(const int64_t *)first > *(const int64_t *)second) -
           (*(const int64_t *)first < *(const int64_t *)second);
}

static int64_t median(const int64_t *values, size_t count)
{
    g_autofree int64_t *sorted = g_memdup2(values, count * sizeof *values);

    qsort(sorted, count, sizeof *sorted, compare);
    return sorted[count / 2];
}

/* Times are against a grid at the frame rate. A frame that never came counts as late. */
static void judge_times(GArray *times, int fps, Figures *figures)
{
    int64_t *offsets = (int64_t *)times->data;
    int64_t first = offsets[0];
    int64_t slots = ((offsets[times->len - 1] - first) * fps + NS / 2) / NS + 1;
    guint tenth = times->len / 10;
    int on_time = 0;

    figures->fps = (times->len - 1) * (double)NS / (double)(offsets[times->len - 1] - first);
    for (guint i = 0; i < times->len; i++) {
        int64_t slot = ((offsets[i] - first) * fps + NS / 2) / NS;
        offsets[i] -= first + slot * NS / fps;
    }

    int64_t start = median(offsets, tenth);
    for (guint i = 0; i < times->len; i++)
        on_time += ABS(offsets[i] - start) <= 2000000;
    figures->on_time_percent = 100.0 * on_time / (double)slots;
    figures->drift_ms = (double)(median(offsets + times->len - tenth, tenth) - start) / 1e6;
}

/* It looks every few milliseconds and is never woken, as a sign would not cost the sender that. */
static Figures observe(GSocket *listener, pid_t sender, int fps, int seconds)
{
    Figures figures = {.packets = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref)};
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(int64_t));
    int64_t from = clock_ns(CLOCK_REALTIME) + SETTLING_SECONDS * NS;
    int64_t cpu_from = -1;
    clockid_t cpu;

    clock_getcpuclockid(sender, &cpu);
    g_socket_set_option(listener, SOL_SOCKET, SO_TIMESTAMPNS, 1, NULL);
    while (clock_ns(CLOCK_REALTIME) < from + seconds * NS) {
        uint8_t packet[1500];
        char control[CMSG_SPACE(sizeof(struct timespec))];
        struct msghdr message = {
            .msg_iov = &(struct iovec){packet, sizeof packet}, 1, control, sizeof control};
        ssize_t size = recvmsg(g_socket_get_fd(listener), &message, MSG_DONTWAIT);
        struct timespec stamp;
        if (cpu_from < 0 && clock_ns(CLOCK_REALTIME) >= from)
            cpu_from = clock_ns(cpu);
        if (size < 0)
            g_usleep(5000);
        if (size < 0 || cpu_from < 0 || !CMSG_FIRSTHDR(&message))
            continue;
        memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof stamp);
        if (times->len == 1)
            g_ptr_array_add(figures.packets, g_bytes_new(packet, size));
        if (ends_frame(packet, size))
            g_array_append_vals(times, &(int64_t){stamp.tv_sec * NS + stamp.tv_nsec}, 1);
    }
    figures.cpu_percent = 100.0 * (double)(clock_ns(cpu) - cpu_from) / (double)(seconds * NS);
    g_assert_cmpuint(times->len, >, 20);
    judge_times(times, fps, &figures);
    return figures;
}

static Figures measure_ours(const Case *test, int seconds)
{
    g_autoptr(GSocket) listener = listener_new(test->scheme);
    g_autofree char *arguments = g_strdup_printf(
        "marquee " TEXT " --colour orange --speed 10 --forever --port $PORT --size %s --fps %d %s",
        test->size, test->fps, test->options);
    g_autoptr(GSubprocess) sender = cli_start(arguments);
    Figures figures =
        observe(listener, (pid_t)g_ascii_strtoll(g_subprocess_get_identifier(sender), NULL, 10),
                test->fps, seconds);

    interrupt(sender);
    return figures;
}

G_NORETURN static void send_for_ever(int out, const GPtrArray *packets, int fps)
{
    for (int64_t frame = 0, start = clock_ns(CLOCK_MONOTONIC);; frame++) {
        int64_t due = start + frame * NS / fps;
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){due / NS, due % NS},
                        NULL);
        for (guint i = 0; i < packets->len; i++)
            if (send(out, g_bytes_get_data(packets->pdata[i], NULL),
                     g_bytes_get_size(packets->pdata[i]), 0) < 0)
                _exit(0);
    }
}

static Figures measure_bare(const Case *test, const GPtrArray *packets)
{
    g_autoptr(GSocket) listener = listener_new(test->scheme);
    struct sockaddr address;
    int out = socket(AF_INET, SOCK_DGRAM, 0);

    getsockname(g_socket_get_fd(listener), &address, &(socklen_t){sizeof address});
    g_assert_cmpint(connect(out, &address, sizeof address), ==, 0);

    pid_t child = fork();
    if (child == 0)
        send_for_ever(out, packets, test->fps);

    Figures figures = observe(listener, child, test->fps, SECONDS);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    close(out);
    return figures;
}

static void report(const char *who, const Case *test, Figures figures)
{
    g_print("%-9s %s %s %s: %.2f frames a second, %.2f %% of a core, %.2f %% within 2 ms, drift "
            "%.3f ms\n",
            who, test->scheme, test->size, test->options, figures.fps, figures.cpu_percent,
            figures.on_time_percent, figures.drift_ms);
    g_ptr_array_unref(figures.packets);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"ddp", "128x64", 60, "--gamma 2.2 --serpentine"},
        {"ddp", "128x64", 60, "--gamma 2.2 --serpentine --supply 10"},
        {"e131", "128x64", 60, "--gamma 2.2 --serpentine"},
        {"ddp", "256x256", 40, "--gamma 2.2 --serpentine"},
    };
    int long_seconds = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : 600;

    test_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(cases) * ROUNDS; i++) {
        const Case *test = &cases[i / ROUNDS];
        Figures ours = measure_ours(test, SECONDS);
        Figures bare = measure_bare(test, ours.packets);
        report("Dotwright", test, ours);
        report("bare loop", test, bare);
    }
    if (long_seconds > 0)
        report("long run", &cases[0], measure_ours(&cases[0], long_seconds));
    return test_run();
}
