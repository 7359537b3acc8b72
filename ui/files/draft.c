#include "files/draft.h"

#include "base/files.h"
#include "files/watcher.h"
#include "formats/format.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define SUFFIX ".dotw"
/* No path that an older one left behind starts like this. */
#define CHECKSUM_MARK "\nchecksum "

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

void dw_origin_clear(DwOrigin *origin)
{
    g_clear_pointer(&origin->path, g_free);
    g_clear_pointer(&origin->checksum, g_free);
}

static bool note_origin(DwDraft *draft, const DwOrigin *origin)
{
    g_autofree char *folder = g_path_get_dirname(draft->path);
    g_autoptr(GString) note = g_string_new(origin->path);

    if (origin->path)
        g_string_append_printf(g_string_append_c(note, '\0'), CHECKSUM_MARK "%s", origin->checksum);
    g_string_append_c(note, '\0');
    /* In place, since a new file would not have the lock. The closing zero ends an older path. */
    return g_mkdir_with_parents(folder, 0700) == 0 && (draft->lock >= 0 || claim(draft)) &&
           pwrite(draft->lock, note->str, note->len, 0) == (ssize_t)note->len;
}

bool dw_draft_write(DwDraft *draft, const DwDocument *document, const DwOrigin *origin,
                    GError **error)
{
    if (note_origin(draft, origin))
        return dw_write_file(document, draft->path, &dw_format_dotw, NULL, error);

    const char *reason = g_strerror(errno);
    g_autofree char *folder = drafts_folder();
    g_autofree char *label = g_filename_display_name(folder);
    return dw_fail(error, DW_ERROR_FILE, _("Cannot write %s: %s"), label, reason);
}

/* The first release noted no checksum. A file that is newer than its draft gets one that nothing
 * has. */
static char *guess_checksum(const DwDraft *draft, const char *path)
{
    GStatBuf ours;
    GStatBuf theirs;
    bool is_older = g_stat(draft->path, &ours) == 0 && g_stat(path, &theirs) == 0 &&
                    S_ISREG(theirs.st_mode) && theirs.st_mtime <= ours.st_mtime;
    g_autoptr(GBytes) content = is_older ? dw_file_read(path, NULL, NULL) : NULL;

    return content ? dw_checksum_of(content) : g_strdup("");
}

DwDocument *dw_draft_read(DwDraft *draft, DwOrigin *origin, GCancellable *cancellable,
                          GError **error)
{
    g_autofree char *note = NULL;
    size_t size = 0;

    if (g_file_get_contents(draft->origin_path, &note, &size, NULL) && *note) {
        const char *rest = note + MIN(strlen(note) + 1, size);

        origin->path = g_strdup(note);
        origin->checksum = g_str_has_prefix(rest, CHECKSUM_MARK)
                               ? g_strdup(rest + strlen(CHECKSUM_MARK))
                               : guess_checksum(draft, note);
    }
    return dw_read_file(draft->path, &(DwReadOptions){.cancellable = cancellable}, NULL, error);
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
