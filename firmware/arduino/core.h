/*
 * The core of the three Arduino firmwares. It keeps one picture, which codes change: from the link
 * while a host has a session, and otherwise from the store. A display puts the picture on its kind
 * of module. Nothing shows until a picture is whole, and the store rests during a session, so a
 * display that is deaf while it writes never misses a fast byte.
 */
#pragma once

#include "arduino/arduino_protocol.h"
#include "common/target.h"

#define MODULE_PAYLOAD_BYTES 272
/* A whole picture of noise, with its codes. */
#define WS2812_PAYLOAD_BYTES (WS2812_PICTURE_BYTES + 16)

/* A chip's build names its display, and has room only for that. A host has room for any. */
#ifndef PICTURE_BYTES
#define PICTURE_BYTES WS2812_PICTURE_BYTES
#define PAYLOAD_BYTES WS2812_PAYLOAD_BYTES
#define SHOWN_BYTES P10_PICTURE_BYTES
#define DISPLAY (*ARDUINO.display)
#endif

typedef struct {
    uint8_t board;
    uint8_t most_planes;
    bool has_rgb;
    uint16_t picture_bytes;
    uint16_t payload_bytes;
    /* Leaves the modules safe, and lets go of the picture and the settings. */
    void (*stop)(void);
    /* False if the settings do not suit it. The picture is blank, and has one plane. */
    bool (*start)(void);
    /* When it returns, the picture may be changed. */
    void (*show)(void);
    /* It may be NULL. */
    void (*every_tick)(void);
} Display;

extern const Display max7219_display;
extern const Display p10_display;
extern const Display ws2812_display;

/* Planes follow each other, and so do their lines. A line's first dot is its first byte's bit 7. */
typedef struct {
    uint8_t planes;
    /* The bit of a line's last dot. */
    uint8_t last_bit;
    uint16_t lines;
    uint16_t line_bytes;
    uint16_t plane_bytes;
    uint16_t size;
    /* Where the next run goes. */
    uint16_t cursor;
    uint8_t inks[ARDUINO_INKS][3];
    uint8_t bytes[PICTURE_BYTES];
} Picture;

typedef struct {
    /* NULL while the codes come from the store. */
    const uint8_t *payload;
    /* Of the payload, or of the packet. */
    uint16_t left;
    uint16_t at;
    uint16_t next_packet;
    bool has_run_out;
} Source;

typedef struct {
    uint8_t store;
    uint16_t store_size;
    bool is_playing;
    uint16_t pace_ms;
    uint16_t wait_ms;
    uint8_t scroll_way;
    uint8_t scrolls_left;
} Player;

typedef struct {
    const Display *display;
    bool has_settings;
    /* The host has changed the picture, and perhaps wants it to stay. */
    bool is_live;
    bool keeps_picture;
    uint8_t tick_ms;
    uint8_t greeting[LINK_GREETING_SIZE];
    Source source;
    Player player;
    ArduinoSettings settings;
    Picture picture;
    uint8_t payload[PAYLOAD_BYTES];
    /* A display's own copy of what it shows. */
    uint8_t shown[SHOWN_BYTES];
} ArduinoState;

extern STATE_VARIABLE(FAST_RAM, ArduinoState, arduino_state);
#define ARDUINO STATE(arduino_state)
#define SETTINGS (ARDUINO.settings)
#define PICTURE (ARDUINO.picture)

/* The state starts as zeros. */
void arduino_init(const Display *display);
/* Deals with the bytes that are waiting. */
void arduino_poll(void);
/* Steps that have been missed are made, but only the last is shown. */
void arduino_pass_time(uint8_t ms);
