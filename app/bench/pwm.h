/* Finds a chip's registers for a PWM frequency and duty. */
#pragma once

#include "base/base.h"

#define DW_MAX_REGISTERS 8
/* In place of a timer or a mode. */
#define DW_PWM_ANY (-1)

typedef enum {
    DW_CHIP_AT89C51ED2,
    DW_CHIP_PIC16F877,
    DW_CHIP_PIC16F887,
    DW_CHIP_ATMEGA32,
} DwChip;

enum {
    DW_PWM_FAST,
    DW_PWM_PHASE_CORRECT,
};

/* Each ends with NULL. */
extern const char *const dw_chip_names[];
extern const char *const dw_pwm_mode_names[];

typedef struct {
    DwChip chip;
    double clock_hz;
    double frequency_hz;
    double duty_percent;
    int timer;
    int mode;
} DwPwmRequest;

/* One way in which a chip can count. */
typedef struct {
    /* DW_PWM_ANY for the PCA on a clock of its own. */
    int timer;
    int mode;
    /* Its place among the timer's prescalers. */
    int prescaler;
    int divisor;
    int top;
    /* The clock's cycles in a period, and the duty's steps. */
    int64_t period;
    int steps;
} DwPwmCounter;

typedef struct {
    const char *name;
    int value;
    bool is_wide;
} DwRegister;

typedef struct {
    DwPwmRequest request;
    DwPwmCounter counter;
    double frequency_hz;
    double duty_percent;
    const char *pin;
    /* In the order in which they are to be written. */
    int register_count;
    DwRegister registers[DW_MAX_REGISTERS];
} DwPwm;

/* The nearest frequency, and of those the finest duty. A refusal says what is possible. */
bool dw_pwm_solve(const DwPwmRequest *request, DwPwm *pwm, GError **error);
