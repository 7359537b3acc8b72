/* Packed dots for other firmware: plain bytes, or tables in Python and assembler. */
#include "formats/packed_table.h"

static GBytes *write_python(const DwDocument *document, const DwWriteOptions *options,
                            GError **error)
{
    g_auto(DwPackedTable) table = {0};

    if (!dw_packed_table_init(&table, document, options->style.packing, options->path, error))
        return NULL;

    GString *text = dw_packed_table_start(&table, "#", "\n");

    dw_packed_table_print_constants(&table, text, "", " = ");
    g_string_append_printf(text, "\n%s_FRAMES = [\n", table.name.capitals);
    for (int i = 0; i < table.frames; i++) {
        dw_packed_table_print_frame(&table, g_string_append(text, "    bytes([\n"), i, 1,
                                    "        ", ",\n");
        g_string_append(text, "    ]),\n");
    }
    g_string_append_printf(text, "]\n\n%s_DURATIONS_MS = [", table.name.capitals);
    dw_packed_table_print_durations(&table, text);
    return g_string_free_to_bytes(g_string_append(text, "\n]\n"));
}

static GBytes *write_assembler(const DwDocument *document, const DwWriteOptions *options,
                               GError **error)
{
    g_auto(DwPackedTable) table = {0};

    if (!dw_packed_table_init(&table, document, options->style.packing, options->path, error))
        return NULL;

    GString *text = dw_packed_table_start(&table, ";", "\n");

    dw_packed_table_print_constants(&table, text, "", " = ");
    g_string_append_printf(text, "\n%s_frames:\n", table.name.small);
    for (int i = 0; i < table.frames; i++) {
        g_string_append_printf(text, "; Frame %d: %d ms\n", i + 1,
                               dw_document_frame(document, i)->duration_ms);
        dw_packed_table_print_frame(&table, text, i, 1, "        .db     ", "\n");
    }
    return g_string_free_to_bytes(text);
}

static GBytes *write_binary(const DwDocument *document, const DwWriteOptions *options,
                            GError **error)
{
    g_auto(DwPackedTable) table = {0};

    if (!dw_packed_table_init(&table, document, options->style.packing, options->path, error))
        return NULL;

    size_t size = (size_t)table.frames * table.layout.frame_bytes;
    uint8_t *bytes = g_malloc0(size);

    for (int i = 0; i < table.frames; i++) {
        g_autoptr(DwImage) image = dw_document_flatten(document, i);
        dw_pack(&table.layout, image, bytes + (size_t)i * table.layout.frame_bytes);
    }
    return g_bytes_new_take(bytes, size);
}

#define PACKED(suffix, name, writer, text)                                                         \
    {                                                                                              \
        .extension = (suffix), .title = (name), .is_text = (text), .is_packed = true,              \
        .holds_frames = true, .write = (writer)                                                    \
    }

const DwFormat dw_format_python = PACKED("py", N_("Python module"), write_python, true);
const DwFormat dw_format_assembler = PACKED("asm", N_("Assembler table"), write_assembler, true);
const DwFormat dw_format_binary = PACKED("bin", N_("Packed bytes"), write_binary, false);
