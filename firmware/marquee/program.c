#include "marquee/program.h"

#include "marquee/marquee.h"
#include "marquee/scan.h"

/* No step is shorter than a millisecond. The bound keeps a bad program from hanging us. */
#define MOST_STEPS_A_TICK LINK_TICK_MS

static uint16_t word_at(uint16_t address)
{
    return *RAM_AT(address) | (uint16_t)*RAM_AT(address + 1) << 8;
}

static uint16_t table_end(uint16_t bank)
{
    return bank + MARQUEE_TABLE_AT + word_at(bank) * MARQUEE_SEGMENT_BYTES;
}

bool program_is_sound(uint16_t bank, uint16_t size)
{
    uint16_t count = word_at(bank);

    return size > MARQUEE_TABLE_AT && count != 0 &&
           count <= (uint16_t)(size - MARQUEE_TABLE_AT) / MARQUEE_SEGMENT_BYTES;
}

static void enter_segment(uint16_t segment)
{
    if (segment == table_end(MARQUEE.playing))
        segment = MARQUEE.playing + MARQUEE_TABLE_AT;
    MARQUEE.segment = segment;
    MARQUEE.window = MARQUEE.playing + word_at(segment + MARQUEE_SEGMENT_OFFSET);
    MARQUEE.steps_left = word_at(segment + MARQUEE_SEGMENT_STEPS);
}

void program_start(void)
{
    enter_segment(MARQUEE.playing + MARQUEE_TABLE_AT);
    MARQUEE.step_ms_passed = 0;
    scan_present(MARQUEE.window);
}

/* SDCC's own routine has no assembly from which the build could bound its stack. */
static uint16_t times(uint16_t count, uint16_t value)
{
    uint16_t product = 0;

    for (; count != 0; count >>= 1, value += value)
        if (count & 1)
            product += value;
    return product;
}

void program_carry_on(uint16_t last_bank)
{
    uint16_t steps_left = MARQUEE.steps_left;

    if (last_bank == 0 || word_at(last_bank) != word_at(MARQUEE.playing)) {
        program_start();
        return;
    }
    enter_segment(MARQUEE.segment - last_bank + MARQUEE.playing);
    if (steps_left < MARQUEE.steps_left) {
        MARQUEE.window += times(MARQUEE.steps_left - steps_left,
                                word_at(MARQUEE.segment + MARQUEE_SEGMENT_STRIDE));
        MARQUEE.steps_left = steps_left;
    }
    scan_present(MARQUEE.window);
}

void program_tick(void)
{
    MARQUEE.step_ms_passed += LINK_TICK_MS;
    for (uint8_t i = 0; i < MOST_STEPS_A_TICK; i++) {
        uint16_t ms = word_at(MARQUEE.segment + MARQUEE_SEGMENT_MS);
        if (MARQUEE.step_ms_passed < ms)
            break;
        MARQUEE.step_ms_passed -= ms;
        MARQUEE.window += word_at(MARQUEE.segment + MARQUEE_SEGMENT_STRIDE);
        if (--MARQUEE.steps_left == 0)
            enter_segment(MARQUEE.segment + MARQUEE_SEGMENT_BYTES);
    }
    scan_present(MARQUEE.window);
}
