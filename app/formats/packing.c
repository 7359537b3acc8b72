#include "formats/packing.h"

#define PAGE_ROWS 8
#define MARK "Made by Dotwright: "
#define MARK_WITHIN 2000

bool dw_packed_layout_init(DwPackedLayout *layout, DwPacking packing, int width, int height,
                           GError **error)
{
    int lines = packing.in_pages ? 1 : packing.wiring.leds.order == DW_BY_COLUMNS ? width : height;

    g_return_val_if_fail(width > 0 && height > 0 && (packing.bits == 1 || !packing.in_pages),
                         false);
    if (!dw_wiring_check(&packing.wiring, width, height, error))
        return false;

    int line_bytes = packing.in_pages ? width * ((height + PAGE_ROWS - 1) / PAGE_ROWS)
                                      : (width * height / lines * packing.bits + 7) / 8;
    *layout = (DwPackedLayout){packing,
                               width,
                               height,
                               lines,
                               line_bytes,
                               lines * line_bytes,
                               dw_wiring_chain(&packing.wiring, width, height)};
    return true;
}

void dw_packed_layout_clear(DwPackedLayout *layout)
{
    g_clear_pointer(&layout->chain, g_free);
}

/* The first bit of the chain's nth dot, counted through the frame. */
static size_t bit_of(const DwPackedLayout *layout, int n)
{
    int length = layout->width * layout->height / layout->lines;
    int row = n / layout->width;

    if (layout->packing.in_pages)
        return 8 * ((size_t)(row / PAGE_ROWS) * layout->width + n % layout->width) +
               row % PAGE_ROWS;
    return 8 * (size_t)(n / length) * layout->line_bytes +
           (size_t)(n % length) * layout->packing.bits;
}

static int shift_of(const DwPacking *packing, size_t bit)
{
    return packing->lsb_first ? (int)(bit % 8) : 8 - packing->bits - (int)(bit % 8);
}

static int small_value(DwColour dot, int bits)
{
    int level = dw_nearest_level(dot);

    if (bits == 2)
        return (DW_LEVEL_RED(level) != 0) << 1 | (DW_LEVEL_GREEN(level) != 0);
    return bits == 1 ? dw_colour_is_lit(dot) : level;
}

static int rescale(int channel, int old_most, int most)
{
    return (channel * most + old_most / 2) / old_most;
}

static void pack_dot(const DwPacking *packing, DwColour dot, size_t bit, uint8_t *frame)
{
    uint8_t *bytes = frame + bit / 8;

    if (packing->bits == 24) {
        for (int byte = 0; byte < 3; byte++)
            bytes[byte] = (uint8_t)(dot >> dw_wiring_channel_shift(&packing->wiring, byte));
    } else if (packing->bits == 16) {
        int word = rescale(DW_RED(dot), 255, 31) << 11 | rescale(DW_GREEN(dot), 255, 63) << 5 |
                   rescale(DW_BLUE(dot), 255, 31);
        bytes[packing->lsb_first] = (uint8_t)(word >> 8);
        bytes[!packing->lsb_first] = (uint8_t)word;
    } else {
        *bytes |= small_value(dot, packing->bits) << shift_of(packing, bit);
    }
}

void dw_pack(const DwPackedLayout *layout, const DwImage *image, uint8_t *bytes)
{
    for (int n = 0; n < layout->width * layout->height; n++)
        pack_dot(&layout->packing, image->dots[layout->chain[n]], bit_of(layout, n), bytes);
}

static DwColour unpack_dot(const DwPacking *packing, size_t bit, const uint8_t *frame)
{
    const uint8_t *bytes = frame + bit / 8;
    DwColour colour = DW_BLACK;

    if (packing->bits < 8) {
        int value = *bytes >> shift_of(packing, bit) & ((1 << packing->bits) - 1);
        return dw_level_colour(packing->bits == 4   ? value
                               : packing->bits == 2 ? DW_LEVEL(3 * (value >> 1), 3 * (value & 1))
                                                    : DW_LEVEL_MAX * value);
    }
    if (packing->bits == 16) {
        int word = bytes[packing->lsb_first] << 8 | bytes[!packing->lsb_first];
        colour = DW_RGB(rescale(word >> 11, 31, 255), rescale(word >> 5 & 63, 63, 255),
                        rescale(word & 31, 31, 255));
    }
    for (int byte = 0; packing->bits != 16 && byte < 3; byte++)
        colour |= (DwColour)bytes[packing->bits == 24 ? byte : 0]
                  << dw_wiring_channel_shift(&packing->wiring, byte);
    return dw_colour_is_lit(colour) ? colour : DW_CLEAR;
}

DwImage *dw_unpack(const DwPackedLayout *layout, const uint8_t *bytes)
{
    DwImage *image = dw_image_new(layout->width, layout->height);

    for (int n = 0; n < layout->width * layout->height; n++)
        image->dots[layout->chain[n]] = unpack_dot(&layout->packing, bit_of(layout, n), bytes);
    return image;
}

DwColourMode dw_packed_colours(int bits)
{
    return bits == 1 ? DW_COLOURS_MONO : bits < 8 ? DW_COLOURS_RED_GREEN : DW_COLOURS_RGB;
}

static void describe_path(GString *text, const char *order, const DwPath *path)
{
    g_string_append_printf(text, "by %s%s", order, path->serpentine ? " (serpentine)" : "");
    if (path->corner != DW_CORNER_TOP_LEFT)
        g_string_append_printf(text, " from the %s", dw_corner_names[path->corner]);
}

void dw_packed_layout_describe(const DwPackedLayout *layout, GString *text)
{
    const DwPacking *packing = &layout->packing;
    const DwWiring *wiring = &packing->wiring;

    g_string_append_printf(text, MARK "%dx%d dots, %d-bit%s, ", layout->width, layout->height,
                           packing->bits, packing->bits == 16 ? " RGB565" : "");
    describe_path(text, packing->in_pages ? "pages" : dw_order_names[wiring->leds.order],
                  &wiring->leds);
    if (wiring->tile_columns > 1 || wiring->tile_rows > 1) {
        g_string_append_printf(text, " through %dx%d tiles ", MAX(wiring->tile_columns, 1),
                               MAX(wiring->tile_rows, 1));
        describe_path(text, dw_order_names[wiring->tiles.order], &wiring->tiles);
        g_string_append(text, wiring->tiles_turned ? " (turned)" : "");
    }
    if (packing->bits == 24)
        g_string_append_printf(text, ", channels %s.", dw_channel_names[wiring->channels]);
    else
        g_string_append_printf(text, ", %s first.", dw_first_bit_names[packing->lsb_first]);
}

static int fetch_number(const GMatchInfo *match, int group)
{
    g_autofree char *digits = g_match_info_fetch(match, group);

    return digits ? (int)g_ascii_strtoll(digits, NULL, 10) : 0;
}

/* The first name, where the group has none of them. */
static int fetch_name(const GMatchInfo *match, int group, const char *const *names)
{
    g_autofree char *word = g_match_info_fetch(match, group);

    return MAX(dw_name_index(names, word ? word : ""), 0);
}

static DwPath fetch_path(const GMatchInfo *match, int first)
{
    return (DwPath){.order = fetch_name(match, first, dw_order_names),
                    .serpentine =
                        fetch_name(match, first + 1, (const char *[]){"", "serpentine", NULL}),
                    .corner = fetch_name(match, first + 2, dw_corner_names)};
}

#define PATH "by (\\w+)(?: \\((serpentine)\\))?(?: from the ([\\w-]+))?"

bool dw_packing_parse(const char *text, DwPacking *packing, int *width, int *height)
{
    enum {
        WIDTH = 1,
        HEIGHT,
        BITS,
        LEDS,
        TILE_COLUMNS = LEDS + 3,
        TILE_ROWS,
        TILES,
        TURNED = TILES + 3,
        CHANNELS,
        FIRST_BIT,
    };
    g_autofree char *start = g_strndup(text, MARK_WITHIN);
    g_autoptr(GRegex) line = g_regex_new(
        MARK "([1-9]\\d{0,2})x([1-9]\\d{0,2}) dots, (1|2|4|16|24)-bit(?: RGB565)?, " PATH
             "(?: through (\\d{1,3})x(\\d{1,3}) tiles(?: " PATH
             ")?(?: \\((turned)\\))?)?, (?:channels (\\w+)|(\\w+) first)",
        G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (!g_regex_match(line, start, 0, &match))
        return false;
    *width = fetch_number(match, WIDTH);
    *height = fetch_number(match, HEIGHT);
    *packing = (DwPacking){
        fetch_number(match, BITS), fetch_name(match, FIRST_BIT, dw_first_bit_names),
        .wiring = {.leds = fetch_path(match, LEDS),
                   .tiles = fetch_path(match, TILES),
                   .tile_columns = fetch_number(match, TILE_COLUMNS),
                   .tile_rows = fetch_number(match, TILE_ROWS),
                   .tiles_turned = fetch_name(match, TURNED, (const char *[]){"", "turned", NULL}),
                   .channels = fetch_name(match, CHANNELS, dw_channel_names)}};
    packing->in_pages =
        packing->bits == 1 && fetch_name(match, LEDS, (const char *[]){"", "pages", NULL});
    return true;
}
