#include "devices/driver.h"

const DwDriver *const dw_drivers[] = {
    &dw_driver_link,     &dw_driver_classic, &dw_driver_classic_marquee,
    &dw_driver_adalight, &dw_driver_tpm2,    NULL,
};

bool dw_driver_listen(DwConnection *connection, GError **error)
{
    return dw_port_wait_until(connection->port, dw_port_now(connection->port) + DW_MS(1), error);
}

bool dw_driver_find(const char *name, const DwDriver **driver, GError **error)
{
    const char *names[G_N_ELEMENTS(dw_drivers) + 1] = {"auto"};
    int index;

    for (int i = 0; dw_drivers[i]; i++)
        names[i + 1] = dw_drivers[i]->name;
    if (!dw_parse_name(names, name, &index, error))
        return false;
    *driver = index == 0 ? NULL : dw_drivers[index - 1];
    return true;
}
