#include "capture/ring.h"

#include "base/files.h"
#include "capture/motion.h"
#include "formats/shot_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define TEMPORARY_NAME ".dw-next.part"
/* Motion that resumes within this many frames belongs to the same event. */
#define EVENT_PAUSE 3

struct DwRing {
    char *folder;
    /* The folder itself, locked for as long as we record; else -1. */
    int claim;

    GMutex lock;
    /* Of DwStored. Those before `oldest` are gone. */
    GArray *frames;
    guint oldest;
    int64_t bytes;
    int most_frames;
    int64_t most_bytes;
};

static DwRing *ring_new(const char *folder, int claim, GError **error)
{
    GArray *frames = dw_stored_list(folder, claim < 0, error);

    if (!frames)
        return NULL;

    DwRing *ring = g_atomic_rc_box_new(DwRing);
    *ring = (DwRing){g_strdup(folder), claim, .frames = frames, .most_frames = DW_MAX_RING_FRAMES};
    g_mutex_init(&ring->lock);
    for (guint i = 0; i < frames->len; i++)
        ring->bytes += g_array_index(frames, DwStored, i).bytes;
    return ring;
}

DwRing *dw_ring_open(const char *folder, GError **error)
{
    g_autofree char *label = dw_file_label(folder);
    int claim = g_mkdir_with_parents(folder, 0777) == 0
                    ? open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC)
                    : -1;
    DwRing *ring = NULL;

    if (claim < 0 || access(folder, W_OK) != 0)
        g_set_error(error, DW_ERROR, DW_ERROR_FILE, _("Cannot record into %s: %s"), label,
                    g_strerror(errno));
    else if (flock(claim, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        g_set_error(error, DW_ERROR, DW_ERROR_FILE,
                    _("%s is busy: another recorder is using this folder. Stop that one, or choose "
                      "another folder"),
                    label);
    else
        ring = ring_new(folder, claim, error);
    if (!ring && claim >= 0)
        close(claim);
    return ring;
}

DwRing *dw_ring_browse(const char *folder, GError **error)
{
    DwRing *ring = ring_new(folder, -1, error);
    DwMotionDetector detector = {0};

    /* The original viewer marked no motion, and had few frames. */
    for (guint i = 0; ring && i < ring->frames->len; i++) {
        DwStored *stored = &g_array_index(ring->frames, DwStored, i);
        g_autoptr(DwShot) shot = stored->original_name[0] ? dw_ring_read(ring, stored, NULL) : NULL;
        if (shot) {
            dw_motion_detect(&detector, &(DwMotionRules){.sensitivity = DW_USUAL_SENSITIVITY},
                             shot);
            stored->has_motion = dw_shot_has_motion(shot);
        }
    }
    return ring;
}

DwRing *dw_ring_ref(DwRing *ring)
{
    return g_atomic_rc_box_acquire(ring);
}

static void ring_clear(gpointer data)
{
    DwRing *ring = data;

    if (ring->claim >= 0)
        close(ring->claim);
    g_mutex_clear(&ring->lock);
    g_array_unref(ring->frames);
    g_free(ring->folder);
}

void dw_ring_unref(DwRing *ring)
{
    g_atomic_rc_box_release_full(ring, ring_clear);
}

const char *dw_ring_folder(const DwRing *ring)
{
    return ring->folder;
}

void dw_ring_set_limits(DwRing *ring, int frames, int64_t bytes)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    ring->most_frames = frames;
    ring->most_bytes = bytes;
}

/* These three need the lock. */
static int count_of(const DwRing *ring)
{
    return (int)(ring->frames->len - ring->oldest);
}

static const DwStored *frame_at(const DwRing *ring, int place)
{
    return &g_array_index(ring->frames, DwStored, ring->oldest + place);
}

static int place_of(const DwRing *ring, int64_t number)
{
    int low = 0;

    for (int high = count_of(ring); low < high;) {
        int middle = (low + high) / 2;
        if (frame_at(ring, middle)->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool take_surplus(DwRing *ring, DwStored *stored)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    if (count_of(ring) <= 1 || (count_of(ring) <= ring->most_frames &&
                                (ring->most_bytes == 0 || ring->bytes <= ring->most_bytes)))
        return false;
    *stored = *frame_at(ring, 0);
    ring->bytes -= stored->bytes;
    /* The list moves up only once in as many frames as it holds. */
    if (++ring->oldest > ring->frames->len / 2) {
        g_array_remove_range(ring->frames, 0, ring->oldest);
        ring->oldest = 0;
    }
    return true;
}

bool dw_ring_store(DwRing *ring, const DwShot *shot, GError **error)
{
    g_autoptr(GBytes) png = dw_shot_encode(shot, &dw_format_png, error);
    DwStored stored;

    g_assert(ring->claim >= 0);
    if (!png)
        return false;

    int64_t number = dw_ring_at(ring, dw_ring_count(ring) - 1, &stored) ? stored.number + 1 : 1;
    stored = (DwStored){number, MAX(shot->time_ms, 0), (int64_t)g_bytes_get_size(png),
                        dw_shot_has_motion(shot), ""};

    g_autofree char *path = dw_ring_path(ring, &stored);

    if (!dw_file_write_through(path, TEMPORARY_NAME, 0666, png, error))
        return false;

    g_mutex_lock(&ring->lock);
    g_array_append_val(ring->frames, stored);
    ring->bytes += stored.bytes;
    g_mutex_unlock(&ring->lock);
    while (take_surplus(ring, &stored)) {
        g_autofree char *old = dw_ring_path(ring, &stored);
        unlink(old);
    }
    return true;
}

int dw_ring_count(DwRing *ring)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    return count_of(ring);
}

bool dw_ring_at(DwRing *ring, int place, DwStored *stored)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    if (place < 0 || place >= count_of(ring))
        return false;
    *stored = *frame_at(ring, place);
    return true;
}

int dw_ring_place_of(DwRing *ring, int64_t number)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    return place_of(ring, number);
}

GArray *dw_ring_list(DwRing *ring, int64_t number, int count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(DwStored));
    int first = place_of(ring, number);

    if (first < count_of(ring))
        g_array_append_vals(list, frame_at(ring, first), MIN(count, count_of(ring) - first));
    return list;
}

void dw_ring_map_motion(DwRing *ring, bool *marks, int count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    for (int64_t place = 0; place < count_of(ring); place++)
        marks[place * count / count_of(ring)] |= frame_at(ring, (int)place)->has_motion;
}

static bool begins_event(const DwRing *ring, int place)
{
    if (!frame_at(ring, place)->has_motion)
        return false;
    for (int before = MAX(place - EVENT_PAUSE, 0); before < place; before++)
        if (frame_at(ring, before)->has_motion)
            return false;
    return true;
}

bool dw_ring_find_event(DwRing *ring, int64_t number, bool backwards, DwStored *stored)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ring->lock);

    for (int place = backwards ? place_of(ring, number) - 1 : place_of(ring, number + 1);
         place >= 0 && place < count_of(ring); place += backwards ? -1 : 1)
        if (begins_event(ring, place)) {
            *stored = *frame_at(ring, place);
            return true;
        }
    return false;
}

char *dw_ring_path(const DwRing *ring, const DwStored *stored)
{
    g_autofree char *name = dw_stored_name(stored);

    return g_build_filename(ring->folder, name, NULL);
}

DwShot *dw_ring_read(const DwRing *ring, const DwStored *stored, GError **error)
{
    g_autofree char *path = dw_ring_path(ring, stored);
    DwShot *shot = dw_shot_read(path, error);

    if (shot)
        shot->time_ms = stored->time_ms;
    return shot;
}
