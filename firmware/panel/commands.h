/* The panel's link commands. */
#pragma once

#include "common/target.h"

/* Runs the command that link_dispatch() has announced, and returns its status. */
uint8_t commands_run(void);
