#include "support/terminal_pair.h"

#include "link/serial.h"
#include "virtual/virtual_port.h"

#include <unistd.h>

TerminalPair *terminal_pair_new(const char *link)
{
    g_autoptr(GError) error = NULL;
    TerminalPair *pair = g_new0(TerminalPair, 1);

    pair->stop = g_cancellable_new();
    pair->far_end = dw_serial_create_pseudo_terminal(&pair->path, pair->stop, &error);
    g_assert_no_error(error);
    pair->link = g_strdup(link);
    if (link)
        g_assert_cmpint(symlink(pair->path, link), ==, 0);
    return pair;
}

static gpointer serve(gpointer data)
{
    TerminalPair *pair = data;

    dw_virtual_board_serve(pair->board, pair->far_end, NULL, NULL, NULL);
    return NULL;
}

void terminal_pair_serve(TerminalPair *pair, DwVirtualBoard *board)
{
    pair->board = dw_virtual_board_ref(board);
    pair->thread = g_thread_new("board", serve, pair);
}

GByteArray *terminal_pair_read(TerminalPair *pair, size_t count)
{
    GByteArray *bytes = g_byte_array_new();
    int64_t deadline = g_get_monotonic_time() + DW_MS(20000);

    while (bytes->len < count && g_get_monotonic_time() < deadline) {
        uint8_t block[512];
        gssize got = dw_port_read(pair->far_end, block, MIN(sizeof block, count - bytes->len),
                                  g_get_monotonic_time() + DW_MS(5), NULL);
        g_assert_cmpint(got, >=, 0);
        g_byte_array_append(bytes, block, (guint)got);
        g_main_context_iteration(NULL, FALSE);
    }
    g_assert_cmpuint(bytes->len, ==, count);
    return bytes;
}

bool terminal_pair_is_silent(TerminalPair *pair)
{
    uint8_t byte;

    return dw_port_read(pair->far_end, &byte, 1, g_get_monotonic_time() + DW_MS(100), NULL) == 0;
}

void terminal_pair_free(TerminalPair *pair)
{
    /* The name goes first, so that nobody opens a terminal that has passed to another owner. */
    if (pair->link)
        unlink(pair->link);
    g_cancellable_cancel(pair->stop);
    g_clear_pointer(&pair->thread, g_thread_join);
    g_clear_pointer(&pair->board, dw_virtual_board_unref);
    dw_port_free(pair->far_end);
    g_object_unref(pair->stop);
    g_free(pair->path);
    g_free(pair->link);
    g_free(pair);
}
