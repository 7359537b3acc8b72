#include "devices/outlet.h"

#include "link/serial.h"
#include "virtual/virtual_port.h"

struct DwOutlet {
    char *name;
    int baud;
    GCancellable *cancellable;
    DwVirtualBoard *virtual_board;
    bool paced;
    DwPortOpener open_port;
    gpointer open_port_data;
};

DwOutlet *dw_outlet_new(const DwDeviceSettings *settings, GCancellable *cancellable, GError **error)
{
    g_autoptr(DwOutlet) outlet = g_new0(DwOutlet, 1);

    outlet->name = g_strdup(settings->port);
    outlet->baud = settings->baud;
    outlet->cancellable = cancellable ? g_object_ref(cancellable) : NULL;
    outlet->open_port = settings->open_port;
    outlet->open_port_data = settings->open_port_data;
    if (dw_is_virtual_name(settings->port)) {
        outlet->virtual_board = dw_virtual_board_for_name(settings->port, &outlet->paced, error);
        if (!outlet->virtual_board)
            return NULL;
    }
    if (settings->virtual_board) {
        g_clear_pointer(&outlet->virtual_board, dw_virtual_board_unref);
        outlet->virtual_board = dw_virtual_board_ref(settings->virtual_board);
    }
    return g_steal_pointer(&outlet);
}

void dw_outlet_free(DwOutlet *outlet)
{
    g_clear_pointer(&outlet->virtual_board, dw_virtual_board_unref);
    g_clear_object(&outlet->cancellable);
    g_free(outlet->name);
    g_free(outlet);
}

DwPort *dw_outlet_open(DwOutlet *outlet, GError **error)
{
    if (outlet->open_port)
        return outlet->open_port(outlet->open_port_data, outlet->cancellable, error);
    if (outlet->virtual_board)
        return dw_virtual_port_new(outlet->virtual_board, outlet->name, outlet->paced,
                                   outlet->cancellable);
    return dw_serial_open(outlet->name, outlet->cancellable, error);
}

DwVirtualBoard *dw_outlet_virtual_board(const DwOutlet *outlet)
{
    return outlet->virtual_board;
}

int dw_outlet_baud(const DwOutlet *outlet)
{
    return outlet->baud;
}
