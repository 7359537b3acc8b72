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

static Table plan(const DwDocument *document, const DwWriteOptions *options)
{
    Table table = {.document = document,
                   .packing = options->style.packing,
                   .frames = dw_document_frame_count(document)};
    bool by_columns = table.packing.by_columns;

    table.packing.bits = dw_packing_bits(&table.packing, document);
    table.lines = by_columns ? document->width : document->height;
    table.line_bytes =
        ((by_columns ? document->height : document->width) * table.packing.bits + 7) / 8;
    table.frame_bytes = table.lines * table.line_bytes;
    make_names(&table, options->path);
    return table;
}

static int value_of(uint8_t level, int bits)
{
    if (bits == 2)
        return (DW_LEVEL_RED(level) != 0) << 1 | (DW_LEVEL_GREEN(level) != 0);
    return bits == 1 ? level != 0 : level;
}

/* `bytes` must be zeroed. */
static void pack(const Table *table, int frame, uint8_t *bytes)
{
    g_autoptr(DwImage) image = dw_document_flatten(table->document, frame);
    const DwPacking *packing = &table->packing;
    int length = packing->by_columns ? image->height : image->width;

    for (int line = 0; line < table->lines; line++)
        for (int i = 0; i < length; i++) {
            int dot = packing->serpentine && line % 2 == 1 ? length - 1 - i : i;
            uint8_t level =
                packing->by_columns ? DW_DOT(image, line, dot) : DW_DOT(image, dot, line);
            int bit = i * packing->bits;
            int shift = packing->lsb_first ? bit % 8 : 8 - packing->bits - bit % 8;
            bytes[line * table->line_bytes + bit / 8] |= value_of(level, packing->bits) << shift;
        }
}

/* Source text is not translated: a file must not depend on the locale that made it. */
static GString *start_text(const Table *table, const char *open, const char *close)
{
    const DwPacking *packing = &table->packing;
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s Made by Dotwright: %dx%d dots, %d-bit, by %s%s, %s first.%s\n", open,
                    table->document->width, table->document->height, packing->bits,
                    dw_order_names[packing->by_columns], packing->serpentine ? " (serpentine)" : "",
                    dw_first_bit_names[packing->lsb_first], close);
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
    Table table = plan(document, options);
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
    Table table = plan(document, options);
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
    Table table = plan(document, options);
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
    Table table = plan(document, options);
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
