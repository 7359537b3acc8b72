#include "base/config.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define NAME_DIGITS 16

char *dw_config_path(const char *name)
{
    return g_build_filename(g_get_user_config_dir(), "dotwright", name, NULL);
}

char *dw_state_path(const char *folder, const char *thing)
{
    g_autofree char *digits = g_compute_checksum_for_string(G_CHECKSUM_SHA256, thing, -1);

    digits[NAME_DIGITS] = '\0';
    return g_build_filename(g_get_user_state_dir(), "dotwright", folder, digits, NULL);
}

DwConfigLock dw_config_lock(GError **error)
{
    g_autofree char *folder = dw_config_path(NULL);
    g_autofree char *label = dw_file_label(folder);
    int lock = g_mkdir_with_parents(folder, 0700) == 0 ? open(folder, O_RDONLY | O_CLOEXEC) : -1;

    if (lock < 0)
        g_set_error(error, DW_ERROR, DW_ERROR_FILE, _("Cannot write %s: %s"), label,
                    g_strerror(errno));
    else
        flock(lock, LOCK_EX);
    return lock;
}

void dw_config_unlock(DwConfigLock lock)
{
    close(lock);
}
