#include "devices/marquee_program.h"

/* Far more than any playlist that fits, and few enough to refuse quickly. */
#define MOST_PICTURES 400000
/* Fewer pictures than this in a row are not worth treating as a scroll. */
#define SHORTEST_SCROLL 3

typedef struct {
    uint8_t bytes[MARQUEE_WINDOW_BYTES];
    int ms;
    /* Where its bytes stand among the columns. */
    int offset;
} Picture;

typedef struct {
    int offset;
    int stride;
    int steps;
    int ms;
} Segment;

static void pack(const DwImage *image, Picture *picture)
{
    for (int y = 0; y < MARQUEE_ROWS; y++)
        for (int x = 0; x < MARQUEE_COLUMNS; x++)
            if (dw_colour_is_lit(DW_DOT(image, x, y)))
                picture->bytes[x * MARQUEE_COLUMN_BYTES + y / MARQUEE_BYTE_ROWS] |=
                    1 << y % MARQUEE_BYTE_ROWS;
}

static int64_t next_picture(const DwContent *content, int64_t ms)
{
    return MIN(
        MIN(dw_content_next_change(content, ms), MAX(dw_content_length(content), LINK_TICK_MS)),
        ms + MARQUEE_MAX_MS);
}

static bool gather(const DwContent *content, GArray *pictures, GError **error)
{
    int64_t end = MAX(dw_content_length(content), 1);

    /* Counting them is far quicker than painting them. */
    for (int64_t ms = 0, count = 0; ms < end; ms = next_picture(content, ms))
        if (++count > MOST_PICTURES)
            return dw_fail(error, DW_ERROR_UNSUITED,
                           _("This has over %d steps, far more than the sign holds; shorten it"),
                           MOST_PICTURES);
    for (int64_t ms = 0; ms < end;) {
        g_autoptr(DwImage) image = dw_content_image_at(content, ms);
        Picture picture = {.ms = (int)(next_picture(content, ms) - ms)};

        pack(image, &picture);
        g_array_append_val(pictures, picture);
        ms += picture.ms;
    }
    return true;
}

/* Whether `right` is `left` with the window moved a column to the right. */
static bool adjoins(const Picture *left, const Picture *right)
{
    return memcmp(left->bytes + MARQUEE_COLUMN_BYTES, right->bytes,
                  MARQUEE_WINDOW_BYTES - MARQUEE_COLUMN_BYTES) == 0;
}

static int scroll_length(const Picture *pictures, int most, bool leftwards)
{
    int length = 1;

    while (length < most && adjoins(&pictures[length - leftwards], &pictures[length - !leftwards]))
        length++;
    return length;
}

static void store_scroll(GByteArray *columns, Picture *pictures, int length, bool leftwards)
{
    for (int i = 0; i < length; i++) {
        Picture *picture = &pictures[leftwards ? i : length - 1 - i];
        int fresh = i == 0 ? MARQUEE_WINDOW_BYTES : MARQUEE_COLUMN_BYTES;
        g_byte_array_append(columns, picture->bytes + MARQUEE_WINDOW_BYTES - fresh, fresh);
        picture->offset = (int)columns->len - MARQUEE_WINDOW_BYTES;
    }
}

/* A picture that is there already, as in an exit that undoes the entry, costs nothing. */
static void store_single(GByteArray *columns, Picture *picture)
{
    const uint8_t *found = columns->len > 0
                               ? memmem(columns->data, MIN(columns->len, MARQUEE_PROGRAM_BYTES),
                                        picture->bytes, MARQUEE_WINDOW_BYTES)
                               : NULL;

    picture->offset = found ? (int)(found - columns->data) : (int)columns->len;
    if (!found)
        g_byte_array_append(columns, picture->bytes, MARQUEE_WINDOW_BYTES);
}

static void store_columns(GByteArray *columns, Picture *pictures, int count)
{
    for (int i = 0, length; i < count; i += length) {
        int left = scroll_length(pictures + i, count - i, true);
        int right = scroll_length(pictures + i, count - i, false);
        /* Dark pictures adjoin both ways, so a run that is as long each way is standing still. */
        length = MAX(left, right) >= SHORTEST_SCROLL && left != right ? MAX(left, right) : 1;
        if (length > 1)
            store_scroll(columns, pictures + i, length, left > right);
        else
            store_single(columns, pictures + i);
    }
}

static void add_step(GArray *segments, const Picture *picture)
{
    Segment *last = segments->len > 0 ? &g_array_index(segments, Segment, segments->len - 1) : NULL;

    if (last && last->ms == picture->ms && last->steps == 1)
        last->stride = picture->offset - last->offset;
    if (last && last->ms == picture->ms && last->steps < UINT16_MAX &&
        picture->offset == last->offset + last->steps * last->stride)
        last->steps++;
    else
        g_array_append_vals(segments, &(Segment){picture->offset, 0, 1, picture->ms}, 1);
}

static void put_word(GByteArray *bytes, int word)
{
    uint8_t halves[] = {LINK_WORD_BYTES((uint16_t)word)};

    g_byte_array_append(bytes, halves, sizeof halves);
}

GByteArray *dw_marquee_program(const DwContent *content, GError **error)
{
    g_autoptr(GArray) pictures = g_array_new(FALSE, FALSE, sizeof(Picture));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(Segment));
    g_autoptr(GByteArray) columns = g_byte_array_new();
    DwRaster raster = dw_content_raster(content);

    if (raster.width != MARQUEE_COLUMNS || raster.height != MARQUEE_ROWS) {
        g_set_error(
            error, DW_ERROR, DW_ERROR_UNSUITED,
            _("The sign is %d×%d but this is %d×%d; resize it, or fit it with --sign or --size"),
            MARQUEE_COLUMNS, MARQUEE_ROWS, raster.width, raster.height);
        return NULL;
    }
    if (!gather(content, pictures, error))
        return NULL;
    store_columns(columns, (Picture *)pictures->data, (int)pictures->len);
    for (guint i = 0; i < pictures->len; i++)
        add_step(segments, &g_array_index(pictures, Picture, i));

    GByteArray *program = g_byte_array_new();
    put_word(program, (int)segments->len);
    for (guint i = 0; i < segments->len; i++) {
        const Segment *segment = &g_array_index(segments, Segment, i);
        put_word(program,
                 MARQUEE_TABLE_AT + (int)segments->len * MARQUEE_SEGMENT_BYTES + segment->offset);
        put_word(program, segment->stride);
        put_word(program, segment->steps);
        put_word(program, segment->ms);
    }
    return g_byte_array_append(program, columns->data, columns->len);
}
