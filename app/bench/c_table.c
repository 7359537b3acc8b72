#include "bench/c_table.h"

GString *dw_c_file_new(const char *comment)
{
    GString *file = g_string_new(NULL);

    g_string_printf(file, "/* %s */\n#include <stdint.h>\n", comment);
    return file;
}

void dw_c_file_add_table(GString *file, const char *name, const uint8_t *bytes, int rows,
                         int columns)
{
    g_string_append_printf(file, "\nstatic const uint8_t %s", name);
    if (rows > 0)
        g_string_append_printf(file, "[%d]", rows);
    g_string_append_printf(file, "[%d] = {\n", columns);
    for (int row = 0; row < MAX(rows, 1); row++) {
        g_string_append(file, rows > 0 ? "    {" : "    ");
        for (int column = 0; column < columns; column++)
            g_string_append_printf(file, "%s0x%02X", column > 0 ? ", " : "", *bytes++);
        g_string_append(file, rows > 0 ? "},\n" : "\n");
    }
    g_string_append(file, "};\n");
}
