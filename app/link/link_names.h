/* The link's commands and statuses, named as in docs/protocol.md. */
#pragma once

/* `board` is a LINK_BOARD_ value, or 0 before the greeting. The strings are static. */
const char *dw_link_command_name(int board, int command);
const char *dw_link_status_name(int status);
