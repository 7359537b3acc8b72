/* Plays the store. */
#pragma once

#include "arduino/core.h"

/* Once, at the start. Only a sound store may be read. */
void player_check_store(void);
/* Whether codes follow its settings. */
bool player_has_content(void);
/* With the store's settings in force. It shows the first picture. */
void player_begin(void);
void player_pass_time(uint8_t ms);
