#include "bench/pwm.h"

#include "bench/number.h"

#include <math.h>

/* A request may lie this far outside the range, as a rounded figure does. */
#define RANGE_SLACK 0.01
#define LEAST_CLOCK_HZ 1e3
#define MOST_CLOCK_HZ 1e9

const char *const dw_chip_names[] = {"at89c51ed2", "pic16f877", "pic16f887", "atmega32", NULL};
const char *const dw_pwm_mode_names[] = {"fast", "phase-correct", NULL};

typedef struct {
    const DwPwmRequest *request;
    DwPwmCounter best;
    int64_t shortest;
    int64_t longest;
} Search;

static void offer(Search *search, DwPwmCounter counter)
{
    const DwPwmRequest *request = search->request;

    if ((request->timer != DW_PWM_ANY && request->timer != counter.timer) ||
        (request->mode != DW_PWM_ANY && request->mode != counter.mode))
        return;

    double miss = fabs(request->clock_hz / (double)counter.period - request->frequency_hz);
    if (search->longest == 0 ||
        miss < fabs(request->clock_hz / (double)search->best.period - request->frequency_hz) ||
        (counter.period == search->best.period && counter.steps > search->best.steps))
        search->best = counter;
    search->shortest = MIN(search->shortest, counter.period);
    search->longest = MAX(search->longest, counter.period);
}

static void add(DwPwm *pwm, const char *name, int value)
{
    pwm->registers[pwm->register_count++] = (DwRegister){name, value, false};
}

/* The high steps that come nearest, within what the registers can say. */
static int choose_duty(DwPwm *pwm, int least, int most)
{
    int high = (int)lround(pwm->request.duty_percent * pwm->counter.steps / 100);

    high = CLAMP(high, least, MIN(most, pwm->counter.steps));
    pwm->duty_percent = 100.0 * high / pwm->counter.steps;
    return high;
}

/* The prescaler is CMOD's CPS field. */
static void search_pca(Search *search)
{
    offer(search, (DwPwmCounter){DW_PWM_ANY, DW_PWM_FAST, 0, 12, 255, 12 * 256, 256});
    offer(search, (DwPwmCounter){DW_PWM_ANY, DW_PWM_FAST, 1, 4, 255, 4 * 256, 256});
    for (int counts = 1; counts <= 256; counts++)
        offer(search, (DwPwmCounter){0, DW_PWM_FAST, 2, 12 * counts, 255, 12 * counts * 256, 256});
}

static void set_pca(DwPwm *pwm)
{
    int compare = 256 - choose_duty(pwm, 1, 256);

    pwm->pin = "CEX0 (P1.3)";
    if (pwm->counter.timer == 0) {
        add(pwm, "TMOD", 0x02);
        add(pwm, "TH0", 256 - pwm->counter.divisor / 12);
        add(pwm, "TCON", 0x10);
    }
    add(pwm, "CMOD", pwm->counter.prescaler << 1);
    add(pwm, "CCAP0L", compare);
    add(pwm, "CCAP0H", compare);
    add(pwm, "CCAPM0", 0x42);
    add(pwm, "CCON", 0x40);
}

static void search_pic(Search *search)
{
    for (int prescaler = 0; prescaler < 3; prescaler++)
        for (int top = 0, divisor = 1 << 2 * prescaler; top < 256; top++)
            offer(search, (DwPwmCounter){2, DW_PWM_FAST, prescaler, divisor, top,
                                         4 * divisor * (top + 1), 4 * (top + 1)});
}

static void set_pic(DwPwm *pwm)
{
    int high = choose_duty(pwm, 0, 1023);

    pwm->pin = "CCP1 (RC2)";
    add(pwm, "PR2", pwm->counter.top);
    add(pwm, "CCPR1L", high >> 2);
    add(pwm, "CCP1CON", (high & 3) << 4 | 0x0C);
    add(pwm, "T2CON", 0x04 | pwm->counter.prescaler);
}

static void offer_avr(Search *search, int timer, int prescaler, int divisor, int top)
{
    offer(search, (DwPwmCounter){timer, DW_PWM_FAST, prescaler, divisor, top,
                                 (int64_t)divisor * (top + 1), top + 1});
    offer(search, (DwPwmCounter){timer, DW_PWM_PHASE_CORRECT, prescaler, divisor, top,
                                 (int64_t)divisor * 2 * top, top});
}

/* Timer 1 comes first, so that it wins a tie: it is the one that the bench board offers. */
static void search_avr(Search *search)
{
    static const int divisors[] = {1, 8, 64, 256, 1024};
    static const int timer_2_divisors[] = {1, 8, 32, 64, 128, 256, 1024};

    for (int i = 0; i < (int)G_N_ELEMENTS(divisors); i++)
        for (int top = 3; top <= UINT16_MAX; top++)
            offer_avr(search, 1, i + 1, divisors[i], top);
    for (int i = 0; i < (int)G_N_ELEMENTS(divisors); i++)
        offer_avr(search, 0, i + 1, divisors[i], 255);
    for (int i = 0; i < (int)G_N_ELEMENTS(timer_2_divisors); i++)
        offer_avr(search, 2, i + 1, timer_2_divisors[i], 255);
}

static void set_avr(DwPwm *pwm)
{
    const DwPwmCounter *counter = &pwm->counter;
    bool is_fast = counter->mode == DW_PWM_FAST;
    int high = choose_duty(pwm, 0, INT_MAX);
    /* Fast PWM is high for one count more than it compares, so for none the pin is disconnected. */
    int compare = MAX(high - is_fast, 0);
    bool drives_pin = high > 0 || !is_fast;

    pwm->pin = (const char *[]){"OC0 (PB3)", "OC1A (PD5)", "OC2 (PD7)"}[counter->timer];
    if (counter->timer != 1) {
        add(pwm, counter->timer == 0 ? "OCR0" : "OCR2", compare);
        add(pwm, counter->timer == 0 ? "TCCR0" : "TCCR2",
            0x40 | (is_fast ? 0x08 : 0) | (drives_pin ? 0x20 : 0) | counter->prescaler);
        return;
    }
    /* The chip takes ICR1 only once the mode is one that uses it. */
    add(pwm, "TCCR1A", (drives_pin ? 0x80 : 0) | 0x02);
    add(pwm, "TCCR1B", (is_fast ? 0x18 : 0x10) | counter->prescaler);
    add(pwm, "ICR1", counter->top);
    add(pwm, "OCR1A", compare);
    pwm->registers[2].is_wide = pwm->registers[3].is_wide = true;
}

static const struct {
    void (*search)(Search *search);
    void (*set)(DwPwm *pwm);
    const char *choices;
} chips[] = {
    [DW_CHIP_AT89C51ED2] =
        {search_pca, set_pca,
         N_("this chip has only fast PWM, on the PCA’s own clocks or on timer 0")},
    [DW_CHIP_PIC16F877] = {search_pic, set_pic, N_("this chip has only fast PWM, on timer 2")},
    [DW_CHIP_PIC16F887] = {search_pic, set_pic, N_("this chip has only fast PWM, on timer 2")},
    [DW_CHIP_ATMEGA32] = {search_avr, set_avr, N_("this chip has the timers 0, 1 and 2")},
};

bool dw_pwm_solve(const DwPwmRequest *request, DwPwm *pwm, GError **error)
{
    Search search = {request, .shortest = INT64_MAX};

    if (request->clock_hz < LEAST_CLOCK_HZ || request->clock_hz > MOST_CLOCK_HZ)
        return dw_fail(
            error, DW_ERROR_USAGE,
            _("the clock must be from 1 kHz to 1000 MHz; a bare number counts as hertz"));
    if (request->duty_percent < 0 || request->duty_percent > 100)
        return dw_fail(error, DW_ERROR_USAGE, _("the duty must be from 0 to 100 percent"));
    chips[request->chip].search(&search);
    if (search.longest == 0)
        return dw_fail(error, DW_ERROR_USAGE, "%s", _(chips[request->chip].choices));

    double lowest = request->clock_hz / (double)search.longest;
    double highest = request->clock_hz / (double)search.shortest;
    if (request->frequency_hz < lowest * (1 - RANGE_SLACK) ||
        request->frequency_hz > highest * (1 + RANGE_SLACK)) {
        g_autofree char *from = dw_number_text(lowest, 5);
        g_autofree char *to = dw_number_text(highest, 5);
        return dw_fail(
            error, DW_ERROR_INVALID,
            _("that frequency is out of reach; with this clock the range is %s Hz to %s Hz"), from,
            to);
    }
    *pwm = (DwPwm){*request, search.best,
                   .frequency_hz = request->clock_hz / (double)search.best.period};
    chips[request->chip].set(pwm);
    return true;
}
