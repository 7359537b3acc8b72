/* Packed dots for other firmware: plain bytes, or tables in C, Python and assembler. */
#include "formats/format.h"

#define BYTES_A_LINE 16
#define LONGEST_NAME 40

typedef struct {
    const DwDocument *document;
    DwPacking packing;
    /* Rows or columns in a frame, and the bytes that each takes. */
    int lines;
    int line_bytes;
    int frame_bytes;
    int frames;
    /* For each packed dot, its place in the image. */
    int *chain;
    /* Identifiers, made from the file's name. */
    char name[LONGEST_NAME + 1];
    char capitals[LONGEST_NAME + 1];
} Table;

static void make_names(Table *table, const char *path)
{
    g_autofree char *base = g_path_get_basename(path ? path : "");
    size_t length = 0;

    for (const char *c = base; *c && *c != '.' && length < LONGEST_NAME; c++)
        if (g_ascii_isalpha(*c) || (length > 0 && g_ascii_isdigit(*c)))
            table->name[length++] = g_ascii_tolower(*c);
        else if (length > 0 && table->name[length - 1] != '_')
            table->name[length++] = '_';
    if (length == 0)
        g_strlcpy(table->name, "dots", sizeof table->name);
    for (size_t i = 0; table->name[i]; i++)
        table->capitals[i] = g_ascii_toupper(table->name[i]);
}

static void table_clear(Table *table)
{
    g_free(table->chain);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

static bool plan(Table *table, const DwDocument *document, const DwWriteOptions *options,
                 GError **error)
{
    const DwWiring *wiring = &options->style.packing.wiring;

    if (!dw_wiring_check(wiring, document->width, document->height, error))
        return false;
    *table = (Table){.document = document,
                     .packing = options->style.packing,
                     .frames = dw_document_frame_count(document),
                     .chain = dw_wiring_chain(wiring, document->width, document->height)};
    table->packing.bits = dw_packing_bits(&table->packing, document);
    table->lines = wiring->leds.order == DW_BY_COLUMNS ? document->width : document->height;
    table->line_bytes =
        (document->width * document->height / table->lines * table->packing.bits + 7) / 8;
    table->frame_bytes = table->lines * table->line_bytes;
    make_names(table, options->path);
    return true;
}

static int small_value(DwColour dot, int bits)
{
    int level = dw_nearest_level(dot);

    if (bits == 2)
        return (DW_LEVEL_RED(level) != 0) << 1 | (DW_LEVEL_GREEN(level) != 0);
    return bits == 1 ? dw_colour_is_lit(dot) : level;
}

static int scaled(int channel, int most)
{
    return (channel * most + 127) / 255;
}

/* The dot is the line's nth. */
static void pack_dot(const DwPacking *packing, DwColour dot, int n, uint8_t *line)
{
    int bit = n * packing->bits;
    uint8_t *bytes = line + bit / 8;

    if (packing->bits == 24) {
        for (int byte = 0; byte < 3; byte++)
            bytes[byte] = (uint8_t)(dot >> dw_wiring_channel_shift(&packing->wiring, byte));
    } else if (packing->bits == 16) {
        int word = scaled(DW_RED(dot), 31) << 11 | scaled(DW_GREEN(dot), 63) << 5 |
                   scaled(DW_BLUE(dot), 31);
        bytes[packing->lsb_first] = (uint8_t)(word >> 8);
        bytes[!packing->lsb_first] = (uint8_t)word;
    } else {
        *bytes |= small_value(dot, packing->bits)
                  << (packing->lsb_first ? bit % 8 : 8 - packing->bits - bit % 8);
    }
}

/* `bytes` must be zeroed. */
static void pack(const Table *table, int frame, uint8_t *bytes)
{
    g_autoptr(DwImage) image = dw_document_flatten(table->document, frame);
    int length = image->width * image->height / table->lines;

    for (int line = 0; line < table->lines; line++)
        for (int i = 0; i < length; i++)
            pack_dot(&table->packing, image->dots[table->chain[line * length + i]], i,
                     bytes + line * table->line_bytes);
}

static void describe_packing(GString *text, const DwPacking *packing)
{
    const DwWiring *wiring = &packing->wiring;

    g_string_append_printf(text, "%d-bit%s, by %s%s", packing->bits,
                           packing->bits == 16 ? " RGB565" : "", dw_order_names[wiring->leds.order],
                           wiring->leds.serpentine ? " (serpentine)" : "");
    if (wiring->leds.corner != DW_CORNER_TOP_LEFT)
        g_string_append_printf(text, " from the %s", dw_corner_names[wiring->leds.corner]);
    if (wiring->tile_columns > 1 || wiring->tile_rows > 1)
        g_string_append_printf(text, " through %dx%d tiles", wiring->tile_columns,
                               wiring->tile_rows);
    if (packing->bits == 24)
        g_string_append_printf(text, ", channels %s", dw_channel_names[wiring->channels]);
    else
        g_string_append_printf(text, ", %s first", dw_first_bit_names[packing->lsb_first]);
}

/* Source text is not translated: a file must not depend on the locale that made it. */
static GString *start_text(const Table *table, const char *open, const char *close)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s Made by Dotwright: %dx%d dots, ", open, table->document->width,
                    table->document->height);
    describe_packing(text, &table->packing);
    g_string_append_printf(text, ".%s\n", close);
    return text;
}

static void print_frame(GString *text, const Table *table, int frame, const char *line_start,
                        const char *line_end)
{
    g_autofree uint8_t *bytes = g_malloc0(table->frame_bytes);

    pack(table, frame, bytes);
    for (int i = 0; i < table->frame_bytes; i++) {
        int place = i % table->line_bytes;
        char digits[] = {"0123456789ABCDEF"[bytes[i] >> 4], "0123456789ABCDEF"[bytes[i] & 15], 0};
        g_string_append(text, place % BYTES_A_LINE == 0 ? line_start : ", ");
        g_string_append(g_string_append(text, "0x"), digits);
        if (place + 1 == table->line_bytes || (place + 1) % BYTES_A_LINE == 0)
            g_string_append(text, line_end);
    }
}

static void print_durations(GString *text, const Table *table)
{
    for (int i = 0; i < table->frames; i++)
        g_string_append_printf(text, "%s%d,", i % 12 == 0 ? "\n    " : " ",
                               dw_document_frame(table->document, i)->duration_ms);
}

/* Each line is `before`, the prefixed name, `between` and the value. */
static void print_constants(GString *text, const Table *table, const char *before,
                            const char *between)
{
    static const char *const names[] = {"WIDTH", "HEIGHT", "BITS", "FRAME_COUNT", "FRAME_BYTES"};
    int values[] = {table->document->width, table->document->height, table->packing.bits,
                    table->frames, table->frame_bytes};

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_string_append_printf(text, "%s%s_%s%s%d\n", before, table->capitals, names[i], between,
                               values[i]);
}

static GBytes *write_header(const DwDocument *document, const DwWriteOptions *options,
                            GError **error)
{
    g_auto(Table) table = {0};

    if (!plan(&table, document, options, error))
        return NULL;

    GString *text = start_text(&table, "/*", " */");

    g_string_append_printf(text, "#ifndef %s_DOTS_H\n#define %s_DOTS_H\n\n#include <stdint.h>\n\n",
                           table.capitals, table.capitals);
    print_constants(text, &table, "#define ", " ");
    g_string_append_printf(text,
                           "\nstatic const uint8_t %s_frames[%s_FRAME_COUNT][%s_FRAME_BYTES] = {\n",
                           table.name, table.capitals, table.capitals);
    for (int i = 0; i < table.frames; i++) {
        print_frame(g_string_append(text, "    {\n"), &table, i, "        ", ",\n");
        g_string_append(text, "    },\n");
    }
    g_string_append_printf(text, "};\n\nstatic const uint32_t %s_durations_ms[%s_FRAME_COUNT] = {",
                           table.name, table.capitals);
    print_durations(text, &table);
    return g_string_free_to_bytes(g_string_append(text, "\n};\n\n#endif\n"));
}

static GBytes *write_python(const DwDocument *document, const DwWriteOptions *options,
                            GError **error)
{
    g_auto(Table) table = {0};

    if (!plan(&table, document, options, error))
        return NULL;

    GString *text = start_text(&table, "#", "\n");

    print_constants(text, &table, "", " = ");
    g_string_append_printf(text, "\n%s_FRAMES = [\n", table.capitals);
    for (int i = 0; i < table.frames; i++) {
        print_frame(g_string_append(text, "    bytes([\n"), &table, i, "        ", ",\n");
        g_string_append(text, "    ]),\n");
    }
    g_string_append_printf(text, "]\n\n%s_DURATIONS_MS = [", table.capitals);
    print_durations(text, &table);
    return g_string_free_to_bytes(g_string_append(text, "\n]\n"));
}

static GBytes *write_assembler(const DwDocument *document, const DwWriteOptions *options,
                               GError **error)
{
    g_auto(Table) table = {0};

    if (!plan(&table, document, options, error))
        return NULL;

    GString *text = start_text(&table, ";", "\n");

    print_constants(text, &table, "", " = ");
    g_string_append_printf(text, "\n%s_frames:\n", table.name);
    for (int i = 0; i < table.frames; i++) {
        g_string_append_printf(text, "; Frame %d: %d ms\n", i + 1,
                               dw_document_frame(document, i)->duration_ms);
        print_frame(text, &table, i, "        .db     ", "\n");
    }
    return g_string_free_to_bytes(text);
}

static GBytes *write_binary(const DwDocument *document, const DwWriteOptions *options,
                            GError **error)
{
    g_auto(Table) table = {0};

    if (!plan(&table, document, options, error))
        return NULL;

    size_t size = (size_t)table.frames * table.frame_bytes;
    uint8_t *bytes = g_malloc0(size);

    for (int i = 0; i < table.frames; i++)
        pack(&table, i, bytes + (size_t)i * table.frame_bytes);
    return g_bytes_new_take(bytes, size);
}

#define PACKED(suffix, name, writer, text)                                                         \
    {                                                                                              \
        .extension = (suffix), .title = (name), .is_text = (text), .is_packed = true,              \
        .holds_frames = true, .write = (writer)                                                    \
    }

const DwFormat dw_format_header = PACKED("h", N_("C header"), write_header, true);
const DwFormat dw_format_python = PACKED("py", N_("Python module"), write_python, true);
const DwFormat dw_format_assembler = PACKED("asm", N_("Assembler table"), write_assembler, true);
const DwFormat dw_format_binary = PACKED("bin", N_("Packed bytes"), write_binary, false);
