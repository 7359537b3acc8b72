/*
 * Both code pages put their letters above 0xA0, so each run of such bytes is a witness. Thai comes
 * in long runs that obey its spelling; Western accents stand alone among Latin letters, and read as
 * Thai they are mostly marks with nothing to sit on.
 */
#include "base/code_page.h"

#define FIRST_LETTER 0xA1
#define BAHT 0xDF
/* A Western word seldom has this many accented letters in a row. */
#define LONG_RUN 3

typedef struct {
    size_t thai;
    size_t western;
} Votes;

static bool is_consonant(uint8_t byte)
{
    return byte >= 0xA1 && byte <= 0xCE;
}

static bool is_leading_vowel(uint8_t byte)
{
    return byte >= 0xE0 && byte <= 0xE4;
}

/* The vowels and marks that go after, above or below a consonant. */
static bool needs_consonant(uint8_t byte)
{
    return (byte >= 0xD0 && byte <= 0xDA) || byte == 0xE5 || (byte >= 0xE7 && byte <= 0xEE);
}

static size_t count_misspellings(const uint8_t *run, size_t length)
{
    size_t count = 0;

    for (size_t i = 0; i < length; i++) {
        uint8_t before = i > 0 ? run[i - 1] : 0;
        uint8_t after = i + 1 < length ? run[i + 1] : 0;

        count += (run[i] > 0xDA && run[i] < BAHT) || run[i] > 0xFB ||
                 (needs_consonant(run[i]) && !is_consonant(before) && !needs_consonant(before)) ||
                 (is_leading_vowel(run[i]) && !is_consonant(after) && !is_leading_vowel(after));
    }
    return count;
}

/* A short run that is sound in both. `before` and `after` are its neighbours. */
static bool looks_western(const uint8_t *run, size_t length, uint8_t before, uint8_t after)
{
    /* £ © ® ° ± ² ³ µ ½ ×, unless a full stop makes it a Thai abbreviation. */
    bool is_symbol = strchr("\xA3\xA9\xAE\xB0\xB1\xB2\xB3\xB5\xBD\xD7", run[0]) && after != '.';

    if (length > 1)
        return g_ascii_isalpha(before) && g_ascii_isalpha(after);
    return is_symbol || g_ascii_isalpha(before) || g_ascii_isalpha(after);
}

DwCodePage dw_code_page_guess(const uint8_t *bytes, size_t size)
{
    Votes strong = {0};
    Votes weak = {0};
    bool has_long_run = false;

    for (size_t at = 0, length; at < size; at += MAX(length, 1)) {
        for (length = 0; at + length < size && bytes[at + length] >= FIRST_LETTER;)
            length++;

        size_t wrong = count_misspellings(bytes + at, length);
        /* Below the letters, the two share only the euro, the ellipsis, quotes and dashes. */
        strong.western += length == 0 && bytes[at] > 0x80 && bytes[at] < 0xA0 &&
                          bytes[at] != 0x85 && (bytes[at] < 0x91 || bytes[at] > 0x97);
        has_long_run |= length > LONG_RUN;
        /* A long Thai run may have a slip of the finger in it. */
        if (wrong > length / 10)
            strong.western += length;
        else if (length >= LONG_RUN)
            strong.thai += length;
        else if (length > 0 && looks_western(bytes + at, length, at > 0 ? bytes[at - 1] : 0,
                                             at + length < size ? bytes[at + length] : 0))
            weak.western++;
        else if (length > 0)
            weak.thai++;
    }

    if (strong.thai == strong.western)
        return (DwCodePage){strong.thai + weak.thai > weak.western,
                            strong.thai + weak.thai + weak.western == 0};
    if (strong.thai > strong.western)
        return (DwCodePage){true, strong.western * 10 <= strong.thai};
    return (DwCodePage){false, strong.thai == 0 && !has_long_run};
}
