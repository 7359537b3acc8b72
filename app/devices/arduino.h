/* Asking an Arduino what it runs and holds. */
#pragma once

#include "arduino/settings.h"
#include "link/client.h"

typedef struct {
    /* An ARDUINO_STORE_ value; and for a sound store, its size and last two bytes. */
    int store;
    size_t store_size;
    uint8_t store_crc[LINK_CRC_SIZE];
    /* All zeros if it has none. */
    ArduinoSettings settings;
} DwArduinoStatus;

/* Greets. Silence gives DW_ERROR_NO_ANSWER, and the firmware of another kind DW_ERROR_FIRMWARE. */
bool dw_arduino_greet(DwLinkClient *client, const DwSign *sign, GError **error);
/* In a session, with an ARDUINO_SETTINGS_ value. Another revision of the firmware gives
 * DW_ERROR_FIRMWARE. */
bool dw_arduino_read_status(DwLinkClient *client, uint8_t which_settings, DwArduinoStatus *status,
                            GError **error);
/* Whether installing the firmware may mend this failure of the sign's. */
bool dw_arduino_lacks_firmware(const DwSign *sign, const GError *error);
