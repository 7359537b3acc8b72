/* A sign as the Arduino firmware is told of it. */
#pragma once

#include "arduino/arduino_protocol.h"
#include "signs/sign.h"

/* The sign is on an Arduino, has a size, and has passed its check. */
ArduinoSettings dw_arduino_settings(const DwSign *sign);
size_t dw_arduino_settings_size(const ArduinoSettings *settings);
bool dw_arduino_settings_equal(const ArduinoSettings *first, const ArduinoSettings *second);
/* Takes the sign's brightness, gamma, supply and order of channels. */
void dw_arduino_set_tone(ArduinoSettings *settings, const DwSign *sign);
/* The sign that a board's own settings tell of, without its wiring. False if they are unsound. */
bool dw_arduino_describe_sign(const ArduinoSettings *settings, DwSign *sign);
