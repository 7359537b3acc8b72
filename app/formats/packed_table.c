#include "formats/packed_table.h"

#define BYTES_A_LINE 16
#define DISTINCT_DIGITS 8

const char *const dw_table_constants[] = {"WIDTH",       "HEIGHT",      "BITS",
                                          "FRAME_COUNT", "FRAME_BYTES", NULL};

static DwTableName with_capitals(DwTableName name)
{
    for (size_t i = 0; i < sizeof name.small; i++)
        name.capitals[i] = g_ascii_toupper(name.small[i]);
    return name;
}

/* The file's name up to its first full stop. The caller frees it. */
static char *stem_of(const char *path)
{
    char *stem = g_path_get_basename(path ? path : "");

    stem[strcspn(stem, ".")] = '\0';
    return stem;
}

static DwTableName name_for(const char *stem)
{
    DwTableName name = {.small = ""};
    size_t length = 0;

    for (const char *c = stem; *c && length < DW_LONGEST_TABLE_NAME; c++)
        if (g_ascii_isalpha(*c) || (length > 0 && g_ascii_isdigit(*c)))
            name.small[length++] = g_ascii_tolower(*c);
        else if (length > 0 && name.small[length - 1] != '_')
            name.small[length++] = '_';
    if (length == 0)
        g_strlcpy(name.small, "dots", sizeof name.small);
    return with_capitals(name);
}

/* Digits at the start get a word before them. What else is lost is stood for by its hash. */
DwTableName dw_table_distinct_name(const char *path)
{
    g_autofree char *stem = stem_of(path);
    g_autofree char *whole = g_strconcat(g_ascii_isdigit(*stem) ? "dots_" : "", stem, NULL);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, stem, -1);
    DwTableName name = name_for(whole);
    size_t length = strlen(name.small);

    if (g_str_is_ascii(stem) && strlen(whole) <= DW_LONGEST_TABLE_NAME)
        return name;
    length -= name.small[length - 1] == '_';
    g_snprintf(name.small + length, sizeof name.small - length, "_%.*s", DISTINCT_DIGITS, hash);
    return with_capitals(name);
}

bool dw_packed_table_init(DwPackedTable *table, const DwDocument *document, DwPacking packing,
                          const char *path, GError **error)
{
    g_autofree char *stem = stem_of(path);

    packing.bits = dw_packing_bits(&packing, document);
    *table = (DwPackedTable){document, .frames = dw_document_frame_count(document),
                             .name = name_for(stem)};
    return dw_packed_layout_init(&table->layout, packing, document->width, document->height, error);
}

void dw_packed_table_clear(DwPackedTable *table)
{
    dw_packed_layout_clear(&table->layout);
}

/* Source text is not translated: a file must not depend on the locale that made it. */
GString *dw_packed_table_start(const DwPackedTable *table, const char *open, const char *close)
{
    GString *text = g_string_append_c(g_string_new(open), ' ');

    dw_packed_layout_describe(&table->layout, text);
    return g_string_append_c(g_string_append(text, close), '\n');
}

void dw_packed_table_print_frame(const DwPackedTable *table, GString *text, int frame,
                                 int number_bytes, const char *line_start, const char *line_end)
{
    const DwPackedLayout *layout = &table->layout;
    g_autoptr(DwImage) image = dw_document_flatten(table->document, frame);
    g_autofree uint8_t *bytes = g_malloc0(layout->frame_bytes);
    int printed_bytes = number_bytes == 3 ? 3 * BYTES_A_LINE / 2 : BYTES_A_LINE;

    dw_pack(layout, image, bytes);
    for (int i = 0; i < layout->frame_bytes; i++) {
        int place = i % layout->line_bytes;
        char digits[] = {"0123456789ABCDEF"[bytes[i] >> 4], "0123456789ABCDEF"[bytes[i] & 15], 0};
        if (place % number_bytes == 0)
            g_string_append(g_string_append(text, place % printed_bytes == 0 ? line_start : ", "),
                            "0x");
        g_string_append(text, digits);
        if (place + 1 == layout->line_bytes || (place + 1) % printed_bytes == 0)
            g_string_append(text, line_end);
    }
}

void dw_packed_table_print_durations(const DwPackedTable *table, GString *text)
{
    for (int i = 0; i < table->frames; i++)
        g_string_append_printf(text, "%s%d,", i % 12 == 0 ? "\n    " : " ",
                               dw_document_frame(table->document, i)->duration_ms);
}

void dw_packed_table_print_constants(const DwPackedTable *table, GString *text, const char *before,
                                     const char *between)
{
    const DwPackedLayout *layout = &table->layout;
    int values[] = {layout->width, layout->height, layout->packing.bits, table->frames,
                    layout->frame_bytes};

    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        g_string_append_printf(text, "%s%s_%s%s%d\n", before, table->name.capitals,
                               dw_table_constants[i], between, values[i]);
}
