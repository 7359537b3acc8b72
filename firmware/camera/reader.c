#include "camera/reader.h"

#include "common/link.h"

_Thread_local const uint8_t *camera_ram;

static uint8_t pass(bool dark)
{
    uint8_t count = 0;

    for (; count != CAMERA_LONGEST_RUN && (SAMPLE_AT(READER.address) < CAMERA_BLACK) == dark;
         count++)
        READER.address++;
    return count;
}

uint8_t reader_pass_picture(void)
{
    return pass(false);
}

uint8_t reader_pass_dark(void)
{
    return pass(true);
}

void reader_put(uint8_t byte)
{
    link_reply_put(byte);
}

static void put_bit(bool bit)
{
    bool fills_byte = READER.bits >> 7;

    READER.bits = (uint8_t)(READER.bits << 1 | bit);
    if (fills_byte) {
        reader_put(READER.bits);
        READER.bits = READER_NO_BITS;
    }
}

static void code_sample(uint8_t sample)
{
    bool falls = sample < READER.level;
    int distance = falls ? READER.level - sample : sample - READER.level;

    for (bool is_first = true; distance > READER.step / 2; is_first = false) {
        put_bit(1);
        if (is_first)
            put_bit(falls);
        distance -= READER.step;
        READER.level += falls ? -READER.step : READER.step;
    }
    put_bit(0);
}

void reader_code_row(void)
{
    uint8_t left = READER.samples;

    do {
        code_sample(SAMPLE_AT(READER.address));
        READER.address += READER.stride;
    } while (--left != 0);
}
