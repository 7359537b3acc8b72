#include "virtual/scene.h"

#include "base/files.h"
#include "camera/camera_protocol.h"
#include "formats/shot_file.h"

#include <glib/gstdio.h>
#include <math.h>

#define LINE_SAMPLES 264
#define SYNC_SAMPLES 6
#define SYNC_LEVEL 20
#define NOISE 2
#define FLOOR_Y 170

/* A cat crosses the room, and then nothing happens for a while. */
#define STORY_MS 18000
#define WALK_MS 11000

struct DwScene {
    /* Paths; NULL for the room. */
    GPtrArray *pictures;
    guint next;
    DwShot *room;
    GRand *random;
};

static bool in_box(int x, int y, int left, int top, int right, int bottom)
{
    return x >= left && x < right && y >= top && y < bottom;
}

static bool in_oval(double x, double y, double middle_x, double middle_y, double across, double up)
{
    double dx = (x - middle_x) / across;
    double dy = (y - middle_y) / up;

    return dx * dx + dy * dy <= 1;
}

static int window_at(int x, int y)
{
    if (!in_box(x, y, 28, 36, 92, 116) || ABS(x - 60) < 2 || ABS(y - 76) < 2)
        return 70;
    return y > 98 + 7 * sin(x / 9.0) ? 175 : 245 - (y - 36) / 4;
}

static int floor_at(int x, int y)
{
    /* Boards run towards a point far behind the wall. */
    double board = (x - 128) * 9.0 / (y - 40) + 100;

    if (in_oval(x, y, 140, 222, 70, 20))
        return in_oval(x, y, 140, 222, 58, 15) ? 190 : 90;
    return board - floor(board) < 0.08 ? 85 : 120 + (int)board % 3 * 8;
}

static int room_at(int x, int y)
{
    if (in_box(x, y, 24, 31, 96, 121))
        return window_at(x, y);
    if (in_box(x, y, 186, 40, 236, FLOOR_Y))
        return in_oval(x, y, 194, 110, 2.2, 3)       ? 235
               : in_box(x, y, 190, 45, 232, FLOOR_Y) ? 125
                                                     : 75;
    if (in_oval(x, y, 140, 56, 13, 17))
        return !in_oval(x, y, 140, 56, 11, 14.5) || in_box(x, y, 139, 45, 141, 57) ||
                       in_box(x, y, 139, 55, 147, 57)
                   ? 45
                   : 235;
    if (y >= FLOOR_Y)
        return floor_at(x, y);
    return y >= FLOOR_Y - 7 ? 95 : 195 - x / 8 - y / 10;
}

/* From the middle of its body. */
static bool is_cat(int x, int y, double stride)
{
    bool is_leg = y > 0 && y < 24 && (fabs(ABS(x) - 12 + stride * y / 6 * (x < 0 ? -1 : 1)) < 2);
    bool is_ear = y < -17 && ABS(ABS(x - 22) - 4) < (y + 28) / 2.5;
    bool is_tail = y > -28 && y < 0 && fabs(x + 20 - 3 * sin(y / 6.0)) < 1.8;

    return in_oval(x, y, 0, 0, 20, 11) || in_oval(x, y, 22, -12, 8, 9) || is_leg || is_ear ||
           is_tail;
}

static void add_cat(DwShot *shot, int64_t time_ms)
{
    int story_ms = (int)(time_ms % STORY_MS);
    int middle = story_ms * (DW_SHOT_SIDE + 40) / WALK_MS - 10;
    double stride = sin(story_ms / 200.0);

    for (int y = -30; y < 25; y++)
        for (int x = MAX(-26, -middle); x < 32 && middle + x < DW_SHOT_SIDE; x++)
            if (is_cat(x, y, stride))
                shot->rows[186 + y][middle + x] = 25;
}

static uint8_t sample_for(int grey)
{
    return CAMERA_BLACK + (CLAMP(grey, 0, 255) * (255 - CAMERA_BLACK) + 127) / 255;
}

/* As the real board stores it: from somewhere in a line, and with lines of uneven length. */
static void store_leaning(const DwShot *shot, GRand *random, uint8_t *field)
{
    int at = -g_rand_int_range(random, SYNC_SAMPLES, LINE_SAMPLES - 2);

    for (int y = 0; at < DW_SHOT_AREA; y++)
        for (int x = -SYNC_SAMPLES, end = x + LINE_SAMPLES + g_rand_int_range(random, -1, 2);
             x < end; x++, at++) {
            int noise = (int)(g_rand_int(random) % (2 * NOISE + 1)) - NOISE;
            if (at >= 0 && at < DW_SHOT_AREA)
                field[at] = x < 0 ? SYNC_LEVEL + noise
                                  : sample_for(shot->rows[y][MIN(x, DW_SHOT_SIDE - 1)] + noise);
        }
}

static bool is_raw_field(const char *path)
{
    const DwFormat *format = dw_format_for_name(path);
    GStatBuf status;

    return (format == &dw_format_binary || format == &dw_format_raw) &&
           g_stat(path, &status) == 0 && status.st_size == DW_SHOT_AREA;
}

static bool load_field(const char *path, uint8_t *field, GError **error)
{
    if (is_raw_field(path)) {
        g_autoptr(GBytes) bytes = dw_file_read(path, NULL, error);
        if (bytes)
            memcpy(field, g_bytes_get_data(bytes, NULL),
                   MIN(g_bytes_get_size(bytes), DW_SHOT_AREA));
        return bytes != NULL;
    }

    /* A whole picture leaves no room for syncs. */
    g_autoptr(DwShot) shot = dw_shot_read(path, error);
    for (int i = 0; shot && i < DW_SHOT_AREA; i++)
        field[i] = sample_for(shot->rows[i / DW_SHOT_SIDE][i % DW_SHOT_SIDE]);
    return shot != NULL;
}

void dw_scene_film(DwScene *scene, int64_t time_ms, uint8_t *field)
{
    if (!scene->pictures) {
        g_autoptr(DwShot) shot = dw_shot_copy(scene->room);
        add_cat(shot, time_ms);
        store_leaning(shot, scene->random, field);
        return;
    }
    /* A file that cannot be read gives no signal. */
    if (!load_field(scene->pictures->pdata[scene->next], field, NULL))
        memset(field, 0, DW_SHOT_AREA);
    scene->next = (scene->next + 1) % scene->pictures->len;
}

static int compare_paths(gconstpointer first, gconstpointer second)
{
    return strverscmp(*(char *const *)first, *(char *const *)second);
}

static GPtrArray *list_pictures(const char *folder, GError **error)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, error);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *label = dw_file_label(folder);

    if (!listing)
        return NULL;
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (name[0] != '.' && dw_format_for_name(name) &&
            (dw_format_for_name(name)->is_picture || is_raw_field(path)))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    if (paths->len == 0) {
        g_set_error(error, DW_ERROR, DW_ERROR_FILE,
                    _("%s: the folder has no PNG, BMP, JPEG or GIF pictures"), label);
        return NULL;
    }
    g_ptr_array_sort(paths, compare_paths);

    g_autofree uint8_t *field = g_malloc(DW_SHOT_AREA);
    return load_field(paths->pdata[0], field, error) ? g_steal_pointer(&paths) : NULL;
}

DwScene *dw_scene_new(const char *folder, GError **error)
{
    GPtrArray *pictures = folder ? list_pictures(folder, error) : NULL;

    if (folder && !pictures)
        return NULL;

    DwScene *scene = g_new(DwScene, 1);
    *scene = (DwScene){pictures, 0, dw_shot_new(), g_rand_new_with_seed(1)};
    for (int y = 0; !folder && y < DW_SHOT_SIDE; y++)
        for (int x = 0; x < DW_SHOT_SIDE; x++)
            scene->room->rows[y][x] = room_at(x, y);
    return scene;
}

void dw_scene_free(DwScene *scene)
{
    g_clear_pointer(&scene->pictures, g_ptr_array_unref);
    dw_shot_unref(scene->room);
    g_rand_free(scene->random);
    g_free(scene);
}
