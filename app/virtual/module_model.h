/* MAX7219 chains, P10 panels and WS2812s as their pins drive them. Each knows only the LEDs' real
 * layout. */
#pragma once

#include "arduino/arduino_protocol.h"
#include "signs/sign.h"

#define DW_MAX7219_REGISTERS 16
#define DW_P10_GROUP_BYTES (P10_WIDTH * P10_HEIGHT / P10_GROUPS / 8)

/* All zeros is the state after a power cut. Arrays start with the module farthest from the Arduino.
 */
typedef struct {
    /* What has been shifted in, with the newest byte last; on a P10, for red and for green. */
    uint8_t shifted[2][P10_MOST_PANELS * DW_P10_GROUP_BYTES];
    uint8_t registers[ARDUINO_MOST_TILES][DW_MAX7219_REGISTERS];
    uint8_t latched[2][P10_MOST_PANELS * DW_P10_GROUP_BYTES];
    int address;
    /* For each P10 dot in the chain's order, the slots in which its red and green were lit. */
    uint8_t lit_slots[2][8 * P10_PICTURE_BYTES];
    uint8_t leds[3 * WS2812_MOST_LEDS];
    size_t led_bytes;
} DwModuleModel;

void dw_module_model_shift(DwModuleModel *model, uint8_t red, uint8_t green);
/* The rising edge of LOAD. */
void dw_max7219_model_load(DwModuleModel *model, const DwSign *layout);
void dw_p10_model_latch(DwModuleModel *model, int address);
void dw_p10_model_light(DwModuleModel *model, const DwSign *layout);
void dw_ws2812_model_put(DwModuleModel *model, uint8_t byte);
/* A new image. For P10 panels it is of the slots so far, which should be one whole scan. */
DwImage *dw_module_model_image(const DwModuleModel *model, const DwSign *layout);
