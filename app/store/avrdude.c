/*
 * avrdude tells everything in words on its standard error, and draws a bar of 50 marks for each
 * pass over the flash. At a wrong rate, or with the cable pulled, it tries on for minutes; so it is
 * ended once it has made no progress for a while.
 */
#include "store/avrdude.h"

#include "base/background.h"
#include "base/decode.h"
#include "base/files.h"
#include "link/serial_claim.h"

#include <glib/gstdio.h>

/* A boot loader listens for a second after the reset, and avrdude takes about as long to start. */
#define GREETING_MS 4000
#define STALL_MS 10000
#define BAR_MARKS 50
#define MOST_TOLD_BYTES 65536
#define FILE_NAME "flash"

/* An Uno's and a newer Nano's, and then an older Nano's. */
static const struct {
    int baud;
    size_t boot_loader_at;
} boot_loaders[] = {{115200, 0x7E00}, {57600, 0x7800}};

typedef struct {
    DwAvrdude *avrdude;
    const char *operation;
    /* The word above the first bar, and how many bars there are from that one on. */
    const char *first_bar;
    int bars;
    char *folder;
    char *path;
    GString *told;
} Run;

static void run_clear(Run *run)
{
    if (run->folder) {
        g_unlink(run->path);
        g_rmdir(run->folder);
    }
    g_free(run->folder);
    g_free(run->path);
    if (run->told)
        g_string_free(run->told, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static bool run_prepare(Run *run, GError **error)
{
    run->told = g_string_new(NULL);
    run->folder = g_dir_make_tmp("dotwright-XXXXXX", error);
    run->path = run->folder ? g_build_filename(run->folder, FILE_NAME, NULL) : NULL;
    return run->folder != NULL;
}

bool dw_avrdude_check_present(GError **error)
{
    g_autofree char *path = g_find_program_in_path("avrdude");

    return path ||
           dw_fail(
               error, DW_ERROR_UNSUITED,
               _("writing to an Arduino needs the program avrdude; install the package “avrdude”"));
}

static bool has_told(const Run *run, const char *words)
{
    return strcasestr(run->told->str, words) != NULL;
}

static bool has_reached_chip(const Run *run)
{
    return has_told(run, "device initialized") || has_told(run, "signature") ||
           has_told(run, " | ");
}

static int count_marks(const Run *run)
{
    int marks = 0;

    for (const char *letter = strstr(run->told->str, run->first_bar); letter && *letter; letter++)
        marks += *letter == '#';
    return marks;
}

/* Reads until there is progress, which gives true; or the end, the deadline or a cancellation. */
static bool await_progress(Run *run, GInputStream *output)
{
    g_auto(DwDeadline) deadline = {0};
    bool had_reached_chip = has_reached_chip(run);
    int marks = count_marks(run);

    dw_deadline_start(&deadline, had_reached_chip ? STALL_MS : GREETING_MS,
                      run->avrdude->cancellable);
    while (has_reached_chip(run) == had_reached_chip && count_marks(run) == marks) {
        char text[512];
        gssize size = g_input_stream_read(output, text, sizeof text, deadline.cancellable, NULL);
        if (size <= 0 || run->told->len > MOST_TOLD_BYTES)
            return false;
        g_string_append_len(run->told, text, size);
    }
    return true;
}

static GSubprocess *launch(const Run *run, int baud, GError **error)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
    /* It takes some names for a network address or a USB device, but never a whole path. */
    g_autofree char *port = g_canonicalize_filename(run->avrdude->port, NULL);
    g_autofree char *rate = g_strdup_printf("%d", baud);

    g_subprocess_launcher_set_cwd(launcher, run->folder);
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C", TRUE);
    return g_subprocess_launcher_spawn(launcher, error, "avrdude", "-p", "m328p", "-c", "arduino",
                                       "-P", port, "-b", rate, "-D", "-U", run->operation, NULL);
}

/* False with no error if avrdude ran, but failed. */
static bool run_at(Run *run, int baud, GError **error)
{
    DwAvrdude *avrdude = run->avrdude;
    g_autoptr(GSubprocess) process = launch(run, baud, error);
    g_auto(DwDeadline) deadline = {0};

    if (!process)
        return false;
    g_string_truncate(run->told, 0);
    while (await_progress(run, g_subprocess_get_stdout_pipe(process)))
        if (avrdude->progress)
            avrdude->progress(MIN(count_marks(run) / (double)(run->bars * BAR_MARKS), 1),
                              avrdude->data);
    /* If it has closed its output, it is ending by itself. */
    dw_deadline_start(&deadline, has_reached_chip(run) ? GREETING_MS : 0, avrdude->cancellable);
    if (!g_subprocess_wait(process, deadline.cancellable, NULL)) {
        g_subprocess_force_exit(process);
        g_subprocess_wait(process, NULL, NULL);
    }
    return !g_cancellable_set_error_if_cancelled(avrdude->cancellable, error) &&
           g_subprocess_get_successful(process);
}

/* As in "device signature = 0x1e9406 (probably m168)". */
static bool fail_wrong_chip(const Run *run, GError **error)
{
    const char *guess = strstr(run->told->str, "(probably ");
    g_autofree char *chip = guess ? g_strndup(guess + strlen("(probably "),
                                              strcspn(guess + strlen("(probably "), ")\n"))
                                  : NULL;

    return dw_fail(error, DW_ERROR_UNSUITED,
                   _("%s: the board has the wrong chip (%s); the firmware needs an Uno or Nano "
                     "with an ATmega328P"),
                   run->avrdude->port, chip ? dw_foreign_name(chip) : "?");
}

static bool explain(const Run *run, GError **error)
{
    const char *port = run->avrdude->port;

    if (has_told(run, "expected signature"))
        return fail_wrong_chip(run, error);
    if (has_told(run, "resource busy"))
        return dw_serial_fail_busy(port, error);
    if (has_told(run, "mismatch") && count_marks(run) >= run->bars * BAR_MARKS)
        return dw_fail(
            error, DW_ERROR_PORT_LOST,
            _("%s: the board did not keep what was written; try again, with another cable"), port);
    if (has_reached_chip(run) || !g_file_test(port, G_FILE_TEST_EXISTS))
        return dw_fail(
            error, DW_ERROR_PORT_LOST,
            _("%s: the board stopped answering part of the way; check the cable, and try again"),
            port);
    return dw_fail(error, DW_ERROR_NO_ANSWER,
                   _("%s: no boot loader answers, at 115200 or 57600 baud; check that this is an "
                     "Arduino Uno or Nano, with nothing wired to D0 and D1"),
                   port);
}

/* Gives the place of the boot loader that answered, or -1. */
static int run_avrdude(Run *run, GError **error)
{
    DwAvrdude *avrdude = run->avrdude;

    for (int i = 0; i < (int)G_N_ELEMENTS(boot_loaders) && !has_reached_chip(run); i++) {
        g_autoptr(GError) problem = NULL;
        if (avrdude->baud != 0 && avrdude->baud != boot_loaders[i].baud)
            continue;
        if (run_at(run, boot_loaders[i].baud, &problem)) {
            avrdude->baud = boot_loaders[i].baud;
            return i;
        }
        if (problem) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return -1;
        }
    }
    explain(run, error);
    return -1;
}

GBytes *dw_avrdude_read(DwAvrdude *avrdude, GError **error)
{
    g_auto(Run) run = {avrdude, "flash:r:" FILE_NAME ":r", "Reading", .bars = 1};
    int found = run_prepare(&run, error) ? run_avrdude(&run, error) : -1;
    g_autoptr(GBytes) flash = found >= 0 ? dw_file_read(run.path, NULL, error) : NULL;

    if (!flash)
        return NULL;

    const uint8_t *bytes = g_bytes_get_data(flash, NULL);
    size_t size = MIN(g_bytes_get_size(flash), boot_loaders[found].boot_loader_at);
    while (size > 0 && bytes[size - 1] == 0xFF)
        size--;
    return g_bytes_new(bytes, size);
}

bool dw_avrdude_write(DwAvrdude *avrdude, GBytes *hex, GError **error)
{
    g_auto(Run) run = {avrdude, "flash:w:" FILE_NAME ":i", "Writing", .bars = 2};

    return run_prepare(&run, error) && dw_file_write(run.path, hex, error) &&
           run_avrdude(&run, error) >= 0;
}
