#include "link/datagrams.h"

void dw_datagrams_empty(DwDatagrams *datagrams)
{
    if (!datagrams->list)
        return;
    g_byte_array_set_size(datagrams->bytes, 0);
    g_array_set_size(datagrams->list, 0);
}

uint8_t *dw_datagrams_add(DwDatagrams *datagrams, size_t size, int universe)
{
    if (!datagrams->list)
        *datagrams =
            (DwDatagrams){g_byte_array_new(), g_array_new(FALSE, FALSE, sizeof(DwDatagram))};

    DwDatagram datagram = {datagrams->bytes->len, size, universe};
    g_array_append_val(datagrams->list, datagram);
    return g_byte_array_set_size(datagrams->bytes, datagram.offset + size)->data + datagram.offset;
}

guint dw_datagrams_count(const DwDatagrams *datagrams)
{
    return datagrams->list ? datagrams->list->len : 0;
}

const uint8_t *dw_datagrams_get(const DwDatagrams *datagrams, guint index, DwDatagram *datagram)
{
    g_assert(index < dw_datagrams_count(datagrams));

    *datagram = g_array_index(datagrams->list, DwDatagram, index);
    return datagrams->bytes->data + datagram->offset;
}

void dw_datagrams_clear(DwDatagrams *datagrams)
{
    g_clear_pointer(&datagrams->bytes, g_byte_array_unref);
    g_clear_pointer(&datagrams->list, g_array_unref);
}
