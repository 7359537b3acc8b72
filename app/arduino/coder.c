/*
 * Each way of sliding the old picture is tried, and none, and runs patch what still differs. The
 * shortest wins, so every effect is right, and a scroll costs only its new edge.
 */
#include "arduino/coder.h"

/* Shorter runs cost as much as the bytes that they stand for. */
#define SHORTEST_RUN 3
#define RGB_BYTES 3

typedef struct {
    int planes;
    int lines;
    int length;
    int line_bytes;
    int size;
    size_t longest;
    /* What the board is to have. */
    uint32_t dots[DW_ARDUINO_MOST_DOTS];
    uint8_t bytes[WS2812_PICTURE_BYTES];
} Goal;

static void put(DwCodes *codes, const uint8_t *bytes, size_t count)
{
    g_assert(codes->size + count <= sizeof codes->bytes);

    memcpy(codes->bytes + codes->size, bytes, count);
    memset(codes->starts + codes->size, 0, count);
    codes->size += count;
}

static void put_code(DwCodes *codes, int code)
{
    put(codes, &(uint8_t){code}, 1);
    codes->starts[codes->size - 1] = true;
}

static void pack(const Goal *goal, const uint32_t *dots, uint8_t *bytes)
{
    memset(bytes, 0, goal->size);
    for (int line = 0; line < goal->lines; line++)
        for (int position = 0; position < goal->length; position++) {
            uint32_t dot = *dots++;
            for (int byte = 0; goal->planes == ARDUINO_RGB && byte < RGB_BYTES; byte++)
                *bytes++ = dot >> (16 - 8 * byte) & 255;
            for (int plane = 0; plane < goal->planes && dot != 0; plane++, dot >>= 1)
                bytes[(plane * goal->lines + line) * goal->line_bytes + position / 8] |=
                    (dot & 1) << (7 - position % 8);
        }
}

static int matching(const uint8_t *first, const uint8_t *second, int most)
{
    int count = 0;

    while (count < most && first[count] == second[count])
        count++;
    return count;
}

static int repeating(const Goal *goal, int at, int most)
{
    int back = goal->planes == ARDUINO_RGB ? RGB_BYTES : 1;

    return at < back ? 0 : matching(goal->bytes + at, goal->bytes + at - back, most);
}

static int literal_length(const Goal *goal, const uint8_t *old, int at, int most)
{
    int count = 1;

    for (; count < most; count++) {
        int reach = MIN(SHORTEST_RUN, goal->size - at - count);
        if (matching(goal->bytes + at + count, old + at + count, reach) == SHORTEST_RUN ||
            repeating(goal, at + count, reach) == SHORTEST_RUN)
            break;
    }
    return count;
}

static void put_patch(DwCodes *codes, const Goal *goal, const uint8_t *old)
{
    int end = goal->size;

    while (end > 0 && old[end - 1] == goal->bytes[end - 1])
        end--;
    for (int at = 0, count; at < end; at += count) {
        int most = MIN(ARDUINO_LONGEST_RUN, end - at);
        int same = matching(goal->bytes + at, old + at, most);
        int repeated = repeating(goal, at, most);
        count = MAX(same, repeated);
        if (count >= MIN(SHORTEST_RUN, most)) {
            put_code(codes,
                     (same >= repeated ? ARDUINO_CODE_SKIP : ARDUINO_CODE_REPEAT) + count - 1);
            continue;
        }
        count = literal_length(goal, old, at, (int)MIN((size_t)most, goal->longest - 1));
        put_code(codes, ARDUINO_CODE_BYTES + count - 1);
        put(codes, goal->bytes + at, count);
    }
}

/* The new line in each plane, or each line's new dot. */
static void put_edge(DwCodes *codes, const Goal *goal, int way)
{
    bool is_first = way & ARDUINO_TOWARDS_END;
    int position = is_first ? 0 : goal->length - 1;
    const uint8_t *line = goal->bytes;

    for (int i = 0; i < goal->size / goal->line_bytes; i++, line += goal->line_bytes) {
        if (!(way & ARDUINO_WITHIN_LINES)) {
            if (i % goal->lines == (is_first ? 0 : goal->lines - 1))
                put(codes, line, goal->line_bytes);
        } else if (goal->planes == ARDUINO_RGB) {
            put(codes, line + RGB_BYTES * position, RGB_BYTES);
        } else {
            if (i % 8 == 0)
                put(codes, &(uint8_t){0}, 1);
            codes->bytes[codes->size - 1] |= (line[position / 8] >> (7 - position % 8) & 1)
                                             << (7 - i % 8);
        }
    }
}

static void slide(const Goal *goal, const uint32_t *old, int way, uint32_t *slid)
{
    int step = way & ARDUINO_TOWARDS_END ? -1 : 1;
    bool is_within = way & ARDUINO_WITHIN_LINES;

    for (int line = 0, at = 0; line < goal->lines; line++)
        for (int position = 0; position < goal->length; position++, at++) {
            int from = (is_within ? position : line) + step;
            slid[at] = from < 0 || from >= (is_within ? goal->length : goal->lines)
                           ? goal->dots[at]
                           : old[at + (is_within ? step : step * goal->length)];
        }
}

/* False if the slide is too long a code, or would renew half the picture. */
static bool try_way(const DwCoder *coder, const Goal *goal, int way, DwCodes *codes)
{
    uint32_t slid[DW_ARDUINO_MOST_DOTS];
    uint8_t old[WS2812_PICTURE_BYTES];

    codes->size = 0;
    if (way != DW_NO_SLIDE) {
        put_code(codes, ARDUINO_CODE_SLIDE + way);
        put_edge(codes, goal, way);
        if (codes->size > MIN(goal->longest, WS2812_PICTURE_BYTES / 2))
            return false;
        slide(goal, coder->dots, way, slid);
    }

    size_t slide_size = codes->size;
    pack(goal, way == DW_NO_SLIDE ? coder->dots : slid, old);
    put_patch(codes, goal, old);
    codes->only_slide = codes->size == slide_size ? way : DW_NO_SLIDE;
    return true;
}

static void choose_way(DwCoder *coder, const Goal *goal, DwCodes *best)
{
    DwCodes tried;

    if (coder->way != DW_NO_SLIDE && try_way(coder, goal, coder->way, best) &&
        best->only_slide != DW_NO_SLIDE)
        return;
    try_way(coder, goal, coder->way = DW_NO_SLIDE, best);
    for (int way = 0; way < ARDUINO_WAYS && best->size > 0; way++)
        if (try_way(coder, goal, way, &tried) && tried.size < best->size) {
            *best = tried;
            coder->way = way;
        }
}

static void put_inks(DwCoder *coder, DwCodes *codes)
{
    for (int ink = 0; ink < ARDUINO_INKS; ink++) {
        const uint8_t *bytes = coder->inking.inks[ink];
        if (!(coder->inking.used_inks >> ink & 1) ||
            ((coder->known_inks >> ink & 1) && memcmp(coder->inks[ink], bytes, RGB_BYTES) == 0))
            continue;
        put_code(codes, ARDUINO_CODE_INK + ink);
        put(codes, memcpy(coder->inks[ink], bytes, RGB_BYTES), RGB_BYTES);
        coder->known_inks |= 1U << ink;
        codes->only_slide = DW_NO_SLIDE;
    }
}

static void set_goal(Goal *goal, const DwInking *inking, const DwImage *image, bool by_columns)
{
    goal->planes = inking->planes;
    goal->lines = by_columns ? image->width : image->height;
    goal->length = by_columns ? image->height : image->width;
    goal->line_bytes =
        goal->planes == ARDUINO_RGB ? RGB_BYTES * goal->length : (goal->length + 7) / 8;
    goal->size = MAX(goal->planes, 1) * goal->lines * goal->line_bytes;
    g_assert(goal->size <= (int)sizeof goal->bytes);

    for (int line = 0, at = 0; line < goal->lines; line++)
        for (int position = 0; position < goal->length; position++, at++)
            goal->dots[at] = inking->dots[by_columns ? position * goal->lines + line : at];
    pack(goal, goal->dots, goal->bytes);
}

void dw_coder_run(DwCoder *coder, const DwSign *sign, const ArduinoSettings *settings,
                  const DwImage *image, size_t longest, DwCodes *codes)
{
    static const uint8_t cleared[WS2812_PICTURE_BYTES];
    Goal goal = {0};

    dw_inking_take(&coder->inking, sign, image);
    goal.longest = longest;
    set_goal(&goal, &coder->inking, image, settings->flags & ARDUINO_BY_COLUMNS);
    if (coder->knows_picture && coder->planes == goal.planes) {
        choose_way(coder, &goal, codes);
    } else {
        codes->size = 0;
        codes->only_slide = coder->way = DW_NO_SLIDE;
        put_code(codes, ARDUINO_CODE_CLEAR + goal.planes);
        put_patch(codes, &goal, cleared);
    }
    put_inks(coder, codes);
    coder->knows_picture = true;
    coder->planes = goal.planes;
    memcpy(coder->dots, goal.dots, dw_image_area(image) * sizeof *goal.dots);
}
