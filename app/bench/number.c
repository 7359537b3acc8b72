#include "bench/number.h"

#include <math.h>

#define MINUS_SIGN "−"
#define LARGEST_EXPONENT 9999

static const char *take_sign(const char *at, const char *end, bool *is_negative)
{
    size_t minus = strlen(MINUS_SIGN);

    *is_negative =
        at < end &&
        (*at == '-' || ((size_t)(end - at) >= minus && memcmp(at, MINUS_SIGN, minus) == 0));
    return *is_negative ? at + (*at == '-' ? 1 : minus) : at + (at < end && *at == '+');
}

static double power_of_ten(int exponent)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};

    return exponent < (int)G_N_ELEMENTS(powers) ? powers[exponent] : pow(10, exponent);
}

static bool scan_exponent(const char *at, const char *end, int *exponent)
{
    bool is_negative;

    *exponent = 0;
    if (at == end)
        return true;
    if (g_ascii_tolower(*at) != 'e' || (at = take_sign(at + 1, end, &is_negative)) == end)
        return false;
    for (; at < end && g_ascii_isdigit(*at); at++)
        *exponent = MIN(*exponent * 10 + *at - '0', LARGEST_EXPONENT);
    *exponent *= is_negative ? -1 : 1;
    return at == end;
}

/* The length of a space or apostrophe that comes before a group of three digits, or 0. */
static size_t group_gap(const char *at, const char *end)
{
    static const char *const gaps[] = {" ", "\u00a0", "\u202f", "'", "’"};

    for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++) {
        size_t length = strlen(gaps[i]);
        if ((size_t)(end - at) < length + 3 || memcmp(at, gaps[i], length) != 0)
            continue;

        const char *after = at + length;
        while (after < end && g_ascii_isdigit(*after))
            after++;
        return after == at + length + 3 ? length : 0;
    }
    return 0;
}

/* Not strtod(), which knows one decimal sign only, and would be most of a large file's time. */
bool dw_number_scan(const char *start, const char *end, double *value)
{
    bool is_negative;
    const char *at = take_sign(start, end, &is_negative);
    double digits = 0;
    int count = 0;
    int group = 0;
    char mark = 0;
    bool parts_thousands = false;
    int exponent;

    for (; at < end; at++) {
        if (g_ascii_isdigit(*at)) {
            digits = digits * 10 + (*at - '0');
            count++;
            group++;
        } else if ((*at == '.' || *at == ',') && (!mark || group == 3)) {
            parts_thousands = mark == *at;
            mark = *at;
            group = 0;
        } else {
            size_t gap = !mark && group >= 1 && group <= 3 ? group_gap(at, end) : 0;
            if (gap == 0)
                break;
            at += gap - 1;
            group = 0;
        }
    }
    if (count == 0 || (parts_thousands && group != 3) || !scan_exponent(at, end, &exponent))
        return false;
    exponent -= mark && !parts_thousands ? group : 0;
    *value = (is_negative ? -digits : digits);
    *value = exponent < 0 ? *value / power_of_ten(-exponent) : *value * power_of_ten(exponent);
    return isfinite(*value);
}

bool dw_quantity_parse(const char *text, double *value, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GRegex) shape =
        g_regex_new("^\\s*(.*?)\\s*([kKM]|m(?=[hH]))?\\s*([hH][zZ]|%)?\\s*$", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *number =
        g_regex_match(shape, valid, 0, &match) ? g_match_info_fetch(match, 1) : g_strdup("");
    g_autofree char *prefix = g_match_info_matches(match) ? g_match_info_fetch(match, 2) : NULL;

    if (!dw_number_scan(number, number + strlen(number), value))
        return dw_fail(error, DW_ERROR_USAGE, _("“%s” is not a number"), valid);
    if (prefix && *prefix)
        *value *= g_ascii_tolower(*prefix) == 'k' ? 1e3 : 1e6;
    /* "4,000" with no prefix is four thousand, as a data sheet writes it. */
    else if (g_regex_match_simple("^[1-9][0-9]{0,2},[0-9]{3}$", number, 0, 0))
        *value = round(*value * 1000);
    return true;
}

char *dw_number_text(double value, int digits)
{
    char format[16];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    int whole_digits = fabs(value) >= 1 && fabs(value) < 1e15 ? (int)log10(fabs(value)) + 1 : 0;

    g_snprintf(format, sizeof format, "%%.%dg", MAX(digits, whole_digits));
    return g_strdup(g_ascii_formatd(text, sizeof text, format, value + 0.0));
}
