#include "link/serial_list.h"

#include <libserialport.h>

void dw_port_list_add(GPtrArray *list, const char *path, const char *description)
{
    DwPortInfo *info = g_new(DwPortInfo, 1);

    /* A USB device chooses its own description, in whatever bytes it likes. */
    *info = (DwPortInfo){g_strdup(path), g_utf8_make_valid(description, -1)};
    g_ptr_array_add(list, info);
}

static void info_free(gpointer data)
{
    DwPortInfo *info = data;

    g_free(info->path);
    g_free(info->description);
    g_free(info);
}

GPtrArray *dw_port_list_new(void)
{
    return g_ptr_array_new_with_free_func(info_free);
}

static int compare_paths(gconstpointer first, gconstpointer second)
{
    return strverscmp((*(DwPortInfo *const *)first)->path, (*(DwPortInfo *const *)second)->path);
}

static char *describe(const struct sp_port *port)
{
    const char *name = sp_get_port_description(port);
    int vendor;
    int product;

    if (sp_get_port_usb_vid_pid(port, &vendor, &product) == SP_OK && vendor >= 0)
        return g_strdup_printf("%s (USB %04x:%04x)", name ? name : "", vendor, product);
    return g_strdup(sp_get_port_transport(port) == SP_TRANSPORT_BLUETOOTH
                        ? _("Bluetooth serial port")
                        : _("Serial port"));
}

GPtrArray *dw_serial_list(void)
{
    GPtrArray *found = dw_port_list_new();
    struct sp_port **ports;

    if (sp_list_ports(&ports) != SP_OK)
        return found;
    for (int i = 0; ports[i]; i++) {
        g_autofree char *description = describe(ports[i]);
        dw_port_list_add(found, sp_get_port_name(ports[i]), description);
    }
    sp_free_port_list(ports);
    g_ptr_array_sort(found, compare_paths);
    return found;
}
