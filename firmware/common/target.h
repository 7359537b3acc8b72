/* What differs between a chip's build and a host build of the portable firmware. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __SDCC_mcs51
#define FAST_RAM __data
#define PAGED_RAM __pdata
#define FAR_RAM __xdata
#define ROM __code
#else
#define FAST_RAM
#define PAGED_RAM
#define FAR_RAM
#define ROM
#endif

#if defined __SDCC_mcs51 || defined __AVR__
/* A chip is one board, so its state sits at fixed addresses, which it reaches cheaply. */
#define STATE_VARIABLE(space, type, name) space type name
#define STATE(name) name
#else
/* A host runs many boards, so each thread points at the state of the one it is running. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares, and a type takes no brackets. */
#define STATE_VARIABLE(space, type, name) _Thread_local type *name
#define STATE(name) (*(name))
#endif
