#include "files/draft.h"

#include "formats/format.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define SUFFIX ".dotw"

struct DwDraft {
    char *path;
    char *origin_path;
    /* The locked origin file, or -1. */
    int lock;
};

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "dotwright", "drafts", NULL);
}

static DwDraft *draft_named(const char *name)
{
    g_autofree char *folder = drafts_folder();
    DwDraft *draft = g_new(DwDraft, 1);

    *draft = (DwDraft){g_strconcat(folder, "/", name, SUFFIX, NULL),
                       g_strconcat(folder, "/", name, ".origin", NULL), -1};
    return draft;
}

DwDraft *dw_draft_new(void)
{
    g_autofree char *name = g_uuid_string_random();

    return draft_named(name);
}

static void release(DwDraft *draft)
{
    if (draft->lock >= 0)
        close(draft->lock);
    draft->lock = -1;
}

void dw_draft_free(DwDraft *draft)
{
    release(draft);
    g_free(draft->path);
    g_free(draft->origin_path);
    g_free(draft);
}

/* Sets errno on failure. */
static bool claim(DwDraft *draft)
{
    draft->lock = open(draft->origin_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (draft->lock >= 0 && flock(draft->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        release(draft);
    return draft->lock >= 0;
}

GPtrArray *dw_draft_claim_orphans(void)
{
    g_autofree char *folder = drafts_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    GPtrArray *orphans = g_ptr_array_new_with_free_func((GDestroyNotify)dw_draft_free);

    for (const char *file; listing && (file = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(file, SUFFIX))
            continue;
        g_autofree char *name = g_strndup(file, strlen(file) - strlen(SUFFIX));
        DwDraft *draft = draft_named(name);
        if (claim(draft))
            g_ptr_array_add(orphans, draft);
        else
            dw_draft_free(draft);
    }
    return orphans;
}

static bool note_origin(DwDraft *draft, const char *origin)
{
    g_autofree char *folder = g_path_get_dirname(draft->path);
    ssize_t size = (ssize_t)strlen(origin) + 1;

    /* In place, since a new file would not have the lock. The closing zero ends an older path. */
    return g_mkdir_with_parents(folder, 0700) == 0 && (draft->lock >= 0 || claim(draft)) &&
           pwrite(draft->lock, origin, size, 0) == size;
}

bool dw_draft_write(DwDraft *draft, const DwDocument *document, const char *origin, GError **error)
{
    if (note_origin(draft, origin ? origin : ""))
        return dw_write_file(document, draft->path, &dw_format_dotw, NULL, error);

    const char *reason = g_strerror(errno);
    g_autofree char *folder = drafts_folder();
    g_autofree char *label = g_filename_display_name(folder);
    return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, reason);
}

DwDocument *dw_draft_read(DwDraft *draft, char **origin, GError **error)
{
    if (g_file_get_contents(draft->origin_path, origin, NULL, NULL) && !**origin)
        g_clear_pointer(origin, g_free);
    return dw_read_file(draft->path, NULL, NULL, error);
}

void dw_draft_discard(DwDraft *draft)
{
    if (draft->lock < 0)
        return;
    g_unlink(draft->path);
    g_unlink(draft->origin_path);
    release(draft);
}

char *dw_draft_set_aside(DwDraft *draft)
{
    char *kept = g_strconcat(draft->path, ".unreadable", NULL);

    if (g_rename(draft->path, kept) == 0)
        dw_draft_discard(draft);
    return kept;
}
