#include "player/handover.h"

#include "base/config.h"
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define LOCK_FILE "lock"
#define LOG_FILE "log"
/* It is there while systemd has been told to start the player. */
#define ENABLED_FILE "enabled"
#define UNIT "dotwright-play@"
#define PATIENCE_MS 8000
#define LOOK_MS 10

char *dw_handover_path(const char *sign, const char *file)
{
    g_autofree char *folder = dw_state_path("players", sign);

    return g_build_filename(folder, file, NULL);
}

static bool has_file(const char *sign, const char *file)
{
    g_autofree char *path = dw_handover_path(sign, file);

    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void remove_file(const char *sign, const char *file)
{
    g_autofree char *path = dw_handover_path(sign, file);

    g_unlink(path);
}

/* The kernel names whoever holds the lock, so the number is never a stale one. 0 if nobody does. */
static pid_t find_player(const char *sign)
{
    g_autofree char *path = dw_handover_path(sign, LOCK_FILE);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct flock lock = {.l_type = F_WRLCK};
    bool is_held =
        descriptor >= 0 && fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;

    if (descriptor >= 0)
        close(descriptor);
    return is_held ? (lock.l_pid > 0 ? lock.l_pid : -1) : 0;
}

bool dw_handover_is_playing(const char *sign)
{
    return find_player(sign) != 0;
}

bool dw_handover_claim(const char *sign, GError **error)
{
    g_autofree char *path = dw_handover_path(sign, LOCK_FILE);
    g_autofree char *label = dw_file_label(path);
    int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

    if (descriptor < 0)
        return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, g_strerror(errno));
    if (fcntl(descriptor, F_SETLK, &(struct flock){.l_type = F_WRLCK}) == 0) {
        remove_file(sign, DW_HANDOVER_STATUS);
        /* cppcheck-suppress resourceLeak ; closing it would give up the lock. */
        return true;
    }
    close(descriptor);
    return dw_fail(error, DW_ERROR_PORT_BUSY, _("a player has “%s” already"), sign);
}

bool dw_handover_leave(const char *sign, GBytes *document, GError **error)
{
    g_return_val_if_fail(sign && document, false);

    g_autofree char *path = dw_handover_path(sign, DW_HANDOVER_DOCUMENT);
    return dw_file_write_private(path, document, error);
}

DwPlayerStatus *dw_handover_status(const char *sign)
{
    g_autofree char *path = dw_handover_path(sign, DW_HANDOVER_STATUS);
    g_autoptr(GBytes) json = dw_file_read(path, NULL, NULL);

    return json ? dw_player_status_from_json(json) : NULL;
}

/* As systemd-escape does it, so that the unit's %I gives the name back. */
static char *unit_of(const char *sign)
{
    GString *unit = g_string_new(UNIT);

    for (const char *place = sign; *place; place++)
        if (g_ascii_isalnum(*place) || *place == '_')
            g_string_append_c(unit, *place);
        else
            g_string_append_printf(unit, "\\x%02x", (guint8)*place);
    return g_string_free(g_string_append(unit, ".service"), FALSE);
}

static bool tell_systemd(const char *verb, const char *sign)
{
    g_autofree char *unit = unit_of(sign);
    const char *argv[] = {"systemctl", "--user", verb, "--now", unit, NULL};
    int status;

    return g_spawn_sync(NULL, (char **)argv, NULL,
                        G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL |
                            G_SPAWN_STDERR_TO_DEV_NULL,
                        NULL, NULL, NULL, NULL, &status, NULL) &&
           g_spawn_check_wait_status(status, NULL);
}

/* Only an installed Dotwright has a unit that starts this very program. */
static bool start_by_systemd(const char *sign)
{
    g_autofree char *unit =
        dw_find_beside_program((const char *[]){"../lib/systemd/user/" UNIT ".service", NULL});
    g_autofree char *enabled = dw_handover_path(sign, ENABLED_FILE);

    if (!unit || !dw_file_write_text(enabled, "", NULL))
        return false;
    if (tell_systemd("enable", sign))
        return true;
    tell_systemd("disable", sign);
    g_unlink(enabled);
    return false;
}

static void leave_session(gpointer data)
{
    setsid();
}

static bool start_by_ourselves(const char *sign, GError **error)
{
    g_autofree char *program =
        dw_find_beside_program((const char *[]){"dotwright-cli", "../app/dotwright-cli", NULL});
    g_autofree char *log_path = dw_handover_path(sign, LOG_FILE);
    const char *argv[] = {program, "play", "--sign", sign, NULL};

    if (!program)
        return dw_fail(error, DW_ERROR_FILE,
                       _("dotwright-cli is missing; install Dotwright again"));

    int log = open(log_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    bool has_started = g_spawn_async_with_fds("/", (char **)argv, NULL,
                                              G_SPAWN_STDOUT_TO_DEV_NULL |
                                                  (log < 0 ? G_SPAWN_STDERR_TO_DEV_NULL : 0),
                                              leave_session, NULL, NULL, -1, -1, log, error);
    if (log >= 0)
        close(log);
    return has_started;
}

static bool has_reported(const char *sign)
{
    return dw_handover_is_playing(sign) && has_file(sign, DW_HANDOVER_STATUS);
}

static bool has_ended(const char *sign)
{
    return !dw_handover_is_playing(sign);
}

static bool wait_for(bool (*condition)(const char *sign), const char *sign)
{
    for (int ms = 0; ms < PATIENCE_MS && !condition(sign); ms += LOOK_MS)
        g_usleep(1000 * (gulong)LOOK_MS);
    return condition(sign);
}

bool dw_handover_stop(const char *sign, GError **error)
{
    g_return_val_if_fail(sign, false);

    if (has_file(sign, ENABLED_FILE) && !tell_systemd("disable", sign))
        return dw_fail(error, DW_ERROR_PORT_BUSY, _("systemd did not stop the player of “%s”"),
                       sign);
    remove_file(sign, ENABLED_FILE);

    pid_t player = find_player(sign);
    if (player > 0)
        kill(player, SIGTERM);
    if (!wait_for(has_ended, sign))
        return dw_fail(error, DW_ERROR_PORT_BUSY, _("the player of “%s” does not stop"), sign);
    remove_file(sign, DW_HANDOVER_STATUS);
    return true;
}

static bool fail_to_start(const char *sign, bool by_systemd, GError **error)
{
    g_autofree char *path = dw_handover_path(sign, LOG_FILE);
    g_autofree char *log = by_systemd ? NULL : dw_file_read_text(path, NULL, NULL);

    dw_handover_stop(sign, NULL);
    return dw_fail(error, DW_ERROR_FILE, _("the player did not start: %s"),
                   log && *log ? g_strstrip(log) : _("“journalctl --user” may tell why"));
}

bool dw_handover_start(const char *sign, const DwBrokerSettings *broker, GError **error)
{
    g_return_val_if_fail(sign, false);

    g_autofree char *broker_path = dw_handover_path(sign, DW_HANDOVER_BROKER);
    if (!dw_handover_stop(sign, error))
        return false;
    g_unlink(broker_path);
    if (broker && !dw_broker_settings_write(broker, broker_path, error))
        return false;

    bool by_systemd = start_by_systemd(sign);
    return (by_systemd || start_by_ourselves(sign, error)) &&
           (wait_for(has_reported, sign) || fail_to_start(sign, by_systemd, error));
}

DwReturns dw_handover_returns(const char *sign)
{
    g_autofree char *linger = g_build_filename("/var/lib/systemd/linger", g_get_user_name(), NULL);

    if (!has_file(sign, ENABLED_FILE))
        return DW_RETURNS_NEVER;
    return g_file_test(linger, G_FILE_TEST_EXISTS) ? DW_RETURNS_AT_BOOT : DW_RETURNS_AT_LOGIN;
}

const char *dw_returns_describe(DwReturns returns)
{
    static const char *const words[] = {
        [DW_RETURNS_NEVER] = N_("It will not come back after the computer restarts; that needs "
                                "systemd and an installed Dotwright."),
        [DW_RETURNS_AT_LOGIN] = N_("It runs while you are logged in. To have it start with the "
                                   "computer, run “loginctl enable-linger” once."),
        [DW_RETURNS_AT_BOOT] = N_("It starts again with the computer."),
    };

    return _(words[returns]);
}
