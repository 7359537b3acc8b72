/*
 * The receive ring takes the place of register banks 2 and 3. It fills downwards, so that ORing a
 * pointer with UART_RING wraps it without touching a flag.
 */
#pragma once

#define UART_RING 0x10
#define UART_RING_SIZE 16
