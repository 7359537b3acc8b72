/* The bytes of codes: from a request's payload, or unpacked from the store. */
#pragma once

#include "arduino/core.h"

void source_from_payload(uint16_t size);
void source_from_store(uint16_t first_packet);
/* Past the end they set `has_run_out`, and what they give means nothing. */
uint8_t source_byte(void);
void source_read(uint8_t *bytes, uint16_t count);
