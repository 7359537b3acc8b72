#include "support/simavr.h"

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_hex.h>
#include <stdio.h>

#define UBRRL_AT 0x29
#define ICR1_AT 0x46
#define TCCR1B_AT 0x4E
#define TCCR1A_AT 0x4F

typedef struct {
    DwPort port;
    avr_t *avr;
    GByteArray *to_chip;
    GByteArray *to_host;
} AvrPort;

void avr_quietly(void (*work)(gpointer data), gpointer data)
{
    FILE *usual = stdout;

    stdout = fopen("simavr.log", "ae");
    work(data);
    fclose(stdout);
    stdout = usual;
}

static void make(gpointer avr)
{
    *(avr_t **)avr = avr_make_mcu_by_name("atmega32");
    avr_init(*(avr_t **)avr);
}

avr_t *avr_start(const char *hex)
{
    uint32_t size;
    uint32_t base;
    uint32_t flags = 0;
    avr_t *avr;
    g_autofree uint8_t *code = read_ihex_file(hex, &size, &base);

    g_assert_nonnull(code);
    avr_quietly(make, &avr);
    avr->frequency = 16000000;
    avr_loadcode(avr, code, size, base);
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    return avr;
}

typedef struct {
    avr_t *avr;
    avr_cycle_count_t end;
} Run;

/* Of timer 1's modes, only 8, 10, 12 and 14 count up to ICR1. */
static bool uses_icr1(const avr_t *avr)
{
    return (avr->data[TCCR1B_AT] & 0x10) && !(avr->data[TCCR1A_AT] & 0x01);
}

static void run_until(gpointer data)
{
    for (Run *run = data; run->avr->cycle < run->end;) {
        uint8_t icr1[2] = {run->avr->data[ICR1_AT], run->avr->data[ICR1_AT + 1]};

        g_assert_cmpint(avr_run(run->avr), ==, cpu_Running);
        /* By the data sheet, the chip ignores a write to it in any other mode. simavr does not. */
        if (!uses_icr1(run->avr))
            memcpy(run->avr->data + ICR1_AT, icr1, sizeof icr1);
    }
}

void avr_pass(avr_t *avr, int64_t us)
{
    avr_quietly(run_until, &(Run){avr, avr->cycle + us * AVR_CYCLES_A_US});
}

avr_irq_t *avr_pin(avr_t *avr, char port, int bit)
{
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit);
}

typedef struct {
    avr_t *avr;
    int64_t rose_at;
    int64_t fell_at;
    int64_t period;
    int64_t high;
} Pulses;

static void on_pulse_edge(avr_irq_t *pin, uint32_t value, void *data)
{
    Pulses *pulses = data;
    int64_t now = (int64_t)pulses->avr->cycle;

    if ((value & 1) == (pin->value & 1))
        return;
    if (!(value & 1)) {
        pulses->fell_at = now;
        return;
    }
    pulses->period = now - pulses->rose_at;
    pulses->high = pulses->fell_at - pulses->rose_at;
    pulses->rose_at = now;
}

void avr_measure_pulses(avr_t *avr, char port, int bit, int64_t us, int64_t *period, int64_t *high)
{
    Pulses pulses = {.avr = avr};

    avr_irq_register_notify(avr_pin(avr, port, bit), on_pulse_edge, &pulses);
    avr_pass(avr, us);
    avr_irq_unregister_notify(avr_pin(avr, port, bit), on_pulse_edge, &pulses);
    *period = pulses.period;
    *high = pulses.high;
}

static avr_irq_t *uart_line(avr_t *avr, int which)
{
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void on_sent(avr_irq_t *line, uint32_t value, void *port)
{
    g_byte_array_append(((AvrPort *)port)->to_host, &(uint8_t){value}, 1);
}

static int64_t port_now(DwPort *port)
{
    return (int64_t)((AvrPort *)port)->avr->cycle / AVR_CYCLES_A_US;
}

static bool port_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    g_byte_array_append(((AvrPort *)port)->to_chip, data, size);
    return true;
}

/* Bytes at another rate than the chip's are lost. */
static gssize port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    AvrPort *self = (AvrPort *)port;

    while (self->to_host->len == 0 && port_now(port) < deadline) {
        int baud = 2000000 / (self->avr->data[UBRRL_AT] + 1);
        if (self->to_chip->len > 0 && ABS(baud - port->baud) < port->baud / 50)
            avr_raise_irq(uart_line(self->avr, UART_IRQ_INPUT), self->to_chip->data[0]);
        if (self->to_chip->len > 0)
            g_byte_array_remove_index(self->to_chip, 0);
        /* simavr counts eleven bits for a byte. */
        avr_pass(self->avr, dw_port_line_time(port, 12) / 10);
    }
    if (self->to_host->len == 0)
        return 0;
    *data = self->to_host->data[0];
    g_byte_array_remove_index(self->to_host, 0);
    return 1;
}

static void port_free(DwPort *port)
{
    AvrPort *self = (AvrPort *)port;

    avr_irq_unregister_notify(uart_line(self->avr, UART_IRQ_OUTPUT), on_sent, self);
    g_byte_array_unref(self->to_chip);
    g_byte_array_unref(self->to_host);
    g_free(self);
}

DwPort *avr_port(avr_t *avr)
{
    static const DwPortClass class = {port_set_baud, port_write, port_read, port_now,
                                      .free = port_free};
    AvrPort *self = g_new(AvrPort, 1);

    *self = (AvrPort){.avr = avr, g_byte_array_new(), g_byte_array_new()};
    dw_port_init(&self->port, &class, "simavr", NULL);
    avr_irq_register_notify(uart_line(avr, UART_IRQ_OUTPUT), on_sent, self);
    return &self->port;
}
