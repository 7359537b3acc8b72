/* Ports on the network: ddp://, e131://, artnet:// and wled://. */
#pragma once

#include "link/endpoint.h"

#define DW_DDP_PORT 4048
#define DW_E131_PORT 5568
#define DW_ARTNET_PORT 6454

/* Each program calls it, before any thread starts. */
void dw_network_schemes_add(void);
