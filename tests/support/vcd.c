#include "support/vcd.h"

#include <stdio.h>

#define DECLARATION "$var wire 8 "

GArray *vcd_read(const char *path, int address)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(VcdChange));
    FILE *file = fopen(path, "re");
    int addresses[128] = {0};
    char line[256];
    VcdChange change = {0};

    g_assert_nonnull(file);
    while (fgets(line, sizeof line, file)) {
        char *rest;
        if (line[0] == '#') {
            change.us = g_ascii_strtod(line + 1, NULL) / 1e6;
        } else if (line[0] == 'b') {
            change.value = (guint8)g_ascii_strtoull(line + 1, &rest, 2);
            change.address = addresses[rest[1] & 127];
            if (address == 0 || change.address == address)
                g_array_append_val(changes, change);
        } else if (g_str_has_prefix(line, DECLARATION)) {
            const char *hex = strstr(line, "0x");
            addresses[line[strlen(DECLARATION)] & 127] =
                hex ? (int)g_ascii_strtoll(hex, NULL, 16) : VCD_P1;
        }
    }
    fclose(file);
    return changes;
}
