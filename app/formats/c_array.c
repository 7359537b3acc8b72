/*
 * A sketch seldom says how its table is packed. So each likely way is tried, and the one whose
 * neighbouring dots agree best is taken; the user is told, and can choose another.
 */
#include "formats/c_array.h"

#include "base/decode.h"
#include "formats/c_source.h"
#include "formats/packing.h"
#include "formats/picture.h"
#include "script/parser.h"

#include <math.h>

/* Another way must be this much smoother than the usual one, rows with the highest bit first. */
#define UNUSUAL_COST 1.2
/* The wrong first bit shows only where bytes meet. */
#define LSB_COST 1.05
/* And so much for each doubling of one side over the other. */
#define SLIMNESS_COST 0.08
/* What a lit dot among four dark ones adds. */
#define LONE_DOT_COST (4.0 * 3 * 255)
#define LEAST_TABLE_BYTES 5

typedef struct {
    DwPacking packing;
    int width;
    int height;
} Reading;

typedef struct {
    const DwCTable *first;
    /* Of it and of the tables that are read with it, each number's highest byte first. */
    GByteArray *bytes;
    /* The bytes of one picture, if that is known from the braces or from there being several. */
    guint group_bytes;
    bool has_only_bits;
} Data;

/* A colour in four bytes has only three that count. */
static int bytes_of(const DwCTable *table)
{
    return MIN(table->number_bytes, 3);
}

static void append_table(Data *data, const DwCTable *table, bool is_low_first)
{
    for (guint i = 0; i < table->numbers->len; i++) {
        uint32_t number = g_array_index(table->numbers, uint32_t, i);
        for (int byte = 0; byte < bytes_of(table); byte++) {
            uint8_t part = number >> 8 * (is_low_first ? byte : bytes_of(table) - 1 - byte);
            g_byte_array_append(data->bytes, &part, 1);
        }
        data->has_only_bits &= number <= 1;
    }
}

static const DwCTable *choose_table(const GPtrArray *tables, const char *name, GError **error)
{
    const DwCTable *chosen = NULL;

    for (guint i = 0; i < tables->len; i++) {
        const DwCTable *table = tables->pdata[i];
        if (name ? g_str_equal(table->name, name)
                 : !chosen || table->numbers->len > chosen->numbers->len)
            chosen = table;
    }
    if (!chosen && name)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("there is no table “%s”"), name);
    else if (!chosen)
        g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("it has no table of plain numbers"));
    else if (chosen->is_cut)
        dw_picture_fail_damaged(NULL, error);
    return chosen && !chosen->is_cut ? chosen : NULL;
}

/* Unless one is named, tables that are alike are the frames of an animation. */
static void gather(Data *data, const GPtrArray *tables, bool takes_its_like, bool is_low_first)
{
    const DwCTable *first = data->first;

    for (guint i = 0; i < tables->len; i++) {
        const DwCTable *table = tables->pdata[i];
        if (table == first || (takes_its_like && table->numbers->len == first->numbers->len &&
                               table->number_bytes == first->number_bytes && !table->is_cut))
            append_table(data, table, is_low_first);
    }
    data->group_bytes = first->numbers->len * bytes_of(first);
}

static bool add_frames(DwDocument **document, const Reading *reading, const GByteArray *bytes,
                       GError **error)
{
    DwRaster raster = {reading->width, reading->height, dw_packed_colours(reading->packing.bits)};
    g_auto(DwPackedLayout) layout = {0};

    if (!dw_document_check_limits(raster, 1, 1, error) ||
        !dw_packed_layout_init(&layout, reading->packing, raster.width, raster.height, error))
        return false;
    if (bytes->len % layout.frame_bytes != 0)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("its table has %u bytes, but a picture of %d×%d takes %d"), bytes->len,
                       raster.width, raster.height, layout.frame_bytes);
    if (!dw_document_check_limits(raster, bytes->len / layout.frame_bytes, 1, error))
        return false;
    *document = dw_document_new_empty(raster.width, raster.height);
    (*document)->colours = raster.colours;
    for (guint at = 0; at < bytes->len; at += layout.frame_bytes) {
        g_autoptr(DwImage) image = dw_unpack(&layout, bytes->data + at);
        dw_document_append(*document, image, DW_DEFAULT_DURATION_MS, NULL);
    }
    return true;
}

static const DwCTable *find_by_suffix(const GPtrArray *tables, const char *suffix)
{
    for (guint i = 0; i < tables->len; i++)
        if (g_str_has_suffix(((DwCTable *)tables->pdata[i])->name, suffix))
            return tables->pdata[i];
    return NULL;
}

static bool read_ours(DwDocument **document, const Reading *reading, const GPtrArray *tables,
                      Data *data, GError **error)
{
    const DwCTable *frames = find_by_suffix(tables, "_frames");
    const DwCTable *durations = find_by_suffix(tables, "_durations_ms");

    data->first = choose_table(tables, frames ? frames->name : NULL, error);
    if (!data->first)
        return false;
    gather(data, tables, false, false);
    if (!add_frames(document, reading, data->bytes, error))
        return false;
    for (guint i = 0; durations && i < MIN(durations->numbers->len, (*document)->frames->len); i++)
        dw_document_frame(*document, (int)i)->duration_ms =
            dw_picture_duration(g_array_index(durations->numbers, uint32_t, i));
    return true;
}

/* With this width, the height that takes up the bytes exactly; or 0. */
static int height_for(const DwPacking *packing, int width, guint bytes)
{
    guint row_bytes = packing->in_pages || packing->wiring.leds.order == DW_BY_COLUMNS
                          ? width
                          : (width * packing->bits + 7) / 8;
    int64_t bits = 8 * (int64_t)(bytes / row_bytes);

    if (bytes % row_bytes != 0)
        return 0;
    if (!packing->in_pages && packing->wiring.leds.order != DW_BY_COLUMNS)
        return (int)(bytes / row_bytes);
    return bits % packing->bits == 0 ? (int)MIN(bits / packing->bits, INT_MAX) : 0;
}

static double difference(DwColour first, DwColour second)
{
    return ABS(DW_RED(first) - DW_RED(second)) + ABS(DW_GREEN(first) - DW_GREEN(second)) +
           ABS(DW_BLUE(first) - DW_BLUE(second));
}

/* The bits that make up a row to whole bytes are all 0, or all 1. Returns how many are not. */
static int stray_padding(const DwImage *image, const uint8_t *bytes, int count)
{
    int set = 0;

    for (int i = 0; i < count; i++)
        set += __builtin_popcount(bytes[i]);
    for (size_t i = 0; i < dw_image_area(image); i++)
        set -= difference(image->dots[i], 0) > 0;
    return MIN(set, 8 * count - (int)dw_image_area(image) - set);
}

/* Lower is likelier; infinite if the bytes cannot be read so. */
static double cost_of(const Reading *reading, const Data *data)
{
    const DwPacking *packing = &reading->packing;
    g_auto(DwPackedLayout) layout = {0};
    double sum = 1;

    if (reading->height < 1 || MAX(reading->width, reading->height) > DW_MAX_SIDE ||
        !dw_packed_layout_init(&layout, *packing, reading->width, reading->height, NULL) ||
        data->bytes->len % layout.frame_bytes != 0)
        return INFINITY;

    g_autoptr(DwImage) image = dw_unpack(&layout, data->bytes->data);
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            sum += difference(DW_DOT(image, x, y), DW_DOT(image, (x + 1) % image->width, y)) +
                   difference(DW_DOT(image, x, y), DW_DOT(image, x, (y + 1) % image->height));
    if (packing->bits == 1)
        sum += LONE_DOT_COST * stray_padding(image, data->bytes->data, layout.frame_bytes);
    /* In a single line, each dot was compared one way with itself. */
    if (MIN(image->width, image->height) == 1)
        sum *= 2;

    bool is_unusual = packing->in_pages || !dw_wiring_equal(&packing->wiring, &(DwWiring){0});
    return sum / (double)dw_image_area(image) *
           (is_unusual           ? UNUSUAL_COST
            : packing->lsb_first ? LSB_COST
                                 : 1) *
           (1 + SLIMNESS_COST * fabs(log2((double)image->width / image->height)));
}

typedef struct {
    Reading reading;
    double cost;
} Guess;

static void consider(Guess *best, Reading reading, const Data *data)
{
    double cost = cost_of(&reading, data);

    if (cost < best->cost)
        *best = (Guess){reading, cost};
}

/* A size that the text gives is tried alone, if `hint` has one. */
static void try_sizes(Guess *best, DwPacking packing, Reading hint, const Data *data)
{
    int step = hint.width == 0 && packing.bits < 8 && !packing.in_pages ? 8 / packing.bits : 1;

    if (hint.height > 0) {
        consider(best, (Reading){packing, hint.width, hint.height}, data);
        return;
    }
    for (int width = hint.width > 0 ? hint.width : step;
         width <= (hint.width > 0 ? hint.width : DW_MAX_SIDE); width += step)
        consider(best, (Reading){packing, width, height_for(&packing, width, data->group_bytes)},
                 data);
}

static void try_orders(Guess *best, const DwArrayStyle *style, int bits, Reading hint,
                       const Data *data)
{
    for (int order = DW_ARRAY_ROWS; order <= DW_ARRAY_PAGES; order++)
        for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
            bool is_likely = order == DW_ARRAY_ROWS ? bits == 1 || !lsb_first
                             : order == DW_ARRAY_PAGES
                                 ? lsb_first
                                 : order == DW_ARRAY_SERPENTINE && bits > 8 && !lsb_first;
            if ((style->order ? order != style->order
                              : !is_likely && !(style->first_bit && order == DW_ARRAY_ROWS)) ||
                (style->first_bit && lsb_first != style->first_bit - 1) ||
                (order == DW_ARRAY_PAGES && (bits != 1 || !(lsb_first || style->first_bit))))
                continue;
            try_sizes(best,
                      (DwPacking){
                          bits,
                          lsb_first,
                          {.leds = {.order = order == DW_ARRAY_COLUMNS ? DW_BY_COLUMNS : DW_BY_ROWS,
                                    .serpentine = order == DW_ARRAY_SERPENTINE}},
                          .in_pages = order == DW_ARRAY_PAGES},
                      hint, data);
        }
}

/* Where each number is a dot, the innermost braces hold a row. Otherwise they hold a frame, or a
 * frame's row. */
static Reading hint_from_braces(Data *data, int bits)
{
    const DwCTable *table = data->first;
    guint row = table->subgroup ? table->subgroup : table->group;
    bool is_dots = bits == 8 * bytes_of(table);
    bool holds_frames =
        table->subgroup || (is_dots ? row >= 64 && table->numbers->len / row < row / 2 : row >= 8);

    if (table->group > 0 && holds_frames)
        data->group_bytes = table->group * bytes_of(table);
    if (row == 0 || row > DW_MAX_SIDE || (holds_frames && !table->subgroup))
        return (Reading){.width = 0};
    return (Reading){.width = (int)MIN(row * 8 * bytes_of(table) / bits, DW_MAX_SIDE)};
}

static bool guess(Reading *reading, const char *text, const DwArrayStyle *style, Data *data,
                  GError **error)
{
    const DwCTable *table = data->first;
    int bits = style->bits               ? style->bits
               : table->number_bytes > 1 ? 8 * bytes_of(table)
               : data->has_only_bits     ? 8
                                         : 1;
    Reading stated[] = {{.width = table->width, .height = table->height},
                        {.width = dw_c_constant(text, table->name, "width"),
                         .height = dw_c_constant(text, table->name, "height")}};
    Reading braces = hint_from_braces(data, bits);
    Guess best = {.cost = INFINITY};

    for (guint i = 0; data->has_only_bits && bits == 8 && i < data->bytes->len; i++)
        data->bytes->data[i] *= 255;
    for (size_t i = 0; i < G_N_ELEMENTS(stated) && isinf(best.cost); i++) {
        if (stated[i].width == 0 || stated[i].height == 0 ||
            (style->width && style->width != stated[i].width))
            continue;
        /* Bytes that are as many as the dots, or twice or three times that, are greys or colours.
         */
        int64_t area = (int64_t)stated[i].width * stated[i].height;
        bool are_deep = !style->bits && data->group_bytes % area == 0 &&
                        data->group_bytes / area <= 3 && area > 1;
        try_orders(&best, style, are_deep ? (int)(8 * (data->group_bytes / area)) : bits, stated[i],
                   data);
    }
    if (isinf(best.cost) && style->width)
        try_orders(&best, style, bits, (Reading){.width = style->width}, data);
    else if (isinf(best.cost) && braces.width)
        try_orders(&best, style, bits, braces, data);
    if (isinf(best.cost) && !style->width)
        try_orders(&best, style, bits, (Reading){.width = 0}, data);
    *reading = best.reading;
    return !isinf(best.cost) || dw_fail(error, DW_ERROR_INVALID,
                                        _("the %u bytes of “%s” make no picture of up to %d×%d "
                                          "dots that way; try another width or other bits"),
                                        data->group_bytes, table->name, DW_MAX_SIDE, DW_MAX_SIDE);
}

static bool is_xbm(const char *text)
{
    return g_regex_match_simple(
               "^#define[ \\t]+\\S{0,200}width[ \\t]+\\d+\\s+#define[ \\t]+\\S{0,200}height", text,
               G_REGEX_MULTILINE | G_REGEX_RAW, 0) &&
           g_regex_match_simple("bits ?\\[", text, G_REGEX_RAW, 0);
}

/* In the older kind, rows are made up to whole words of 16 bits. */
static bool read_xbm(DwDocument **document, const char *text, const GPtrArray *tables, Data *data,
                     GError **error)
{
    Reading reading = {{1, true, .in_pages = false},
                       dw_c_constant(text, data->first->name, "width"),
                       dw_c_constant(text, data->first->name, "height")};
    guint row_bytes = (reading.width + 7) / 8;

    gather(data, tables, false, true);
    for (guint row = 1; data->first->number_bytes == 2 && row_bytes % 2 && row <= DW_MAX_SIDE &&
                        row * row_bytes < data->bytes->len;
         row++)
        g_byte_array_remove_index(data->bytes, row * row_bytes);
    return add_frames(document, &reading, data->bytes, error);
}

static void tell_guess(const DwSource *source, const Reading *reading, const Data *data)
{
    const DwPacking *packing = &reading->packing;
    DwArrayStyle style = {data->first->name, reading->width, packing->bits,
                          packing->in_pages                             ? DW_ARRAY_PAGES
                          : packing->wiring.leds.order == DW_BY_COLUMNS ? DW_ARRAY_COLUMNS
                          : packing->wiring.leds.serpentine             ? DW_ARRAY_SERPENTINE
                                                                        : DW_ARRAY_ROWS,
                          1 + packing->lsb_first};
    const DwArrayStyle *given = &source->options.array;

    if (!given->width || !given->bits || !given->order)
        dw_note(source->options.notes,
                _("%s does not say how “%s” is packed, so it was read as %d×%d dots; bits: %d, "
                  "order: %s, first: %s"),
                source->label, style.name, reading->width, reading->height, style.bits,
                dw_array_order_names[style.order], dw_first_bit_names[packing->lsb_first]);
    style.name = NULL;
    if (source->options.array_found)
        *source->options.array_found = style;
}

static bool read_tables(DwDocument **document, const DwSource *source, GError **error)
{
    const DwArrayStyle *style = &source->options.array;
    bool is_chosen = style->name || style->width || style->bits || style->order || style->first_bit;
    g_autoptr(GPtrArray) tables = dw_c_tables(source->text);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Data data = {.bytes = bytes, .has_only_bits = true};
    Reading reading;

    if (!is_chosen &&
        dw_packing_parse(source->text, &reading.packing, &reading.width, &reading.height))
        return read_ours(document, &reading, tables, &data, error);
    data.first = choose_table(tables, style->name, error);
    if (!data.first)
        return false;
    if (!is_chosen && is_xbm(source->text))
        return read_xbm(document, source->text, tables, &data, error);
    gather(&data, tables, !style->name, false);
    if (!is_chosen && data.group_bytes < LEAST_TABLE_BYTES)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("none of its tables is long enough to be a picture"));
    if (!guess(&reading, source->text, style, &data, error) ||
        !add_frames(document, &reading, bytes, error))
        return false;
    tell_guess(source, &reading, &data);
    return true;
}

DwDocument *dw_c_array_read(const DwSource *source, GError **error)
{
    DwDocument *document = NULL;
    bool is_whole = (strlen(source->text) <= DW_MAX_C_BYTES ||
                     dw_fail(error, DW_ERROR_LIMIT, _("source code may have at most %zu MiB"),
                             DW_MAX_C_BYTES >> 20)) &&
                    read_tables(&document, source, error);

    return dw_picture_finish(document, is_whole, source, error);
}

/* A script's message may look like a table, and its comments like directives. */
bool dw_c_array_recognise(const DwSource *source)
{
    DwLines lines = {.rest = source->text};

    while (dw_lines_next(&lines))
        if (lines.start != lines.end && *lines.start != '#')
            return !dw_parse_command(lines.start, lines.end) && dw_c_has_table(source->text);
    /* An XBM file that was cut before its table is no empty script. */
    return g_str_has_prefix(source->text, "#define ");
}

bool dw_c_array_is_described(const char *text)
{
    return dw_packing_parse(text, &(DwPacking){0}, &(int){0}, &(int){0}) || is_xbm(text);
}

GStrv dw_c_array_names(const char *text)
{
    g_autoptr(GPtrArray) tables = dw_c_tables(text);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < tables->len; i++)
        g_strv_builder_add(names, ((DwCTable *)tables->pdata[i])->name);
    return g_strv_builder_end(names);
}

const DwFormat dw_format_xbm = {
    .extension = "xbm",
    .other_extension = "ino",
    .title = N_("XBM picture or Arduino sketch"),
    .is_text = true,
    .is_foreign = true,
    .recognise = dw_c_array_recognise,
    .read = dw_c_array_read,
};
