/* The frame grabber's firmware. It keeps nothing between requests: the host says what to read. */
#pragma once

#include "camera/camera_protocol.h"
#include "common/target.h"

typedef struct {
    uint8_t payload[CAMERA_PAYLOAD_BYTES];
    /* The address of the row under way. */
    uint16_t row;
} CameraState;

extern STATE_VARIABLE(FAST_RAM, CameraState, camera_state);
#define CAMERA STATE(camera_state)

void camera_init(void);
void camera_poll(void);

/* The chip layer's: lets the counters fill the RAM, and takes it back after CAMERA_GRAB_MS. */
void camera_grab(void);
