#include "devices/driver.h"

const DwDriver *const dw_drivers[] = {
    [DW_PROTOCOL_LINK] = &dw_driver_link,
    [DW_PROTOCOL_CLASSIC] = &dw_driver_classic,
    [DW_PROTOCOL_CLASSIC_MARQUEE] = &dw_driver_classic_marquee,
    [DW_PROTOCOL_ADALIGHT] = &dw_driver_adalight,
    [DW_PROTOCOL_TPM2] = &dw_driver_tpm2,
    [DW_PROTOCOL_DDP] = &dw_driver_ddp,
    [DW_PROTOCOL_E131] = &dw_driver_e131,
    [DW_PROTOCOL_ARTNET] = &dw_driver_artnet,
    [DW_PROTOCOL_WLED] = &dw_driver_wled,
};

bool dw_driver_listen(DwConnection *connection, GError **error)
{
    return dw_port_wait_until(connection->port, dw_port_now(connection->port) + DW_MS(1), error);
}
