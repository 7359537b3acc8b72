#include "support/uno.h"

#include "arduino/arduino_protocol.h"
#include "support/simavr.h"
#include "support/support.h"

#include <sim_hex.h>

#define CLOCK_HZ 16000000
#define BOOT_LOADER_AT 0x7800
#define VECTORS_END 0x68
#define RECEIVER_VECTOR 18
#define RECEIVER_BYTES 3
#define MOST_RATE_ERROR 0.045
#define INTERRUPT_CYCLES 4
#define IDLE_PASS_CYCLES 60
#define LONGEST_LEAP 1600
#define LATENCY_US 1000
/* The sanitizers would slow the loop that runs each instruction several times over. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined", "thread")))

enum {
    DDRB = 0x24,
    PORTB,
    DDRD = 0x2A,
    PORTD,
    SPCR = 0x4C,
    SPSR,
    SPDR,
    SPMCSR = 0x57,
    TCNT1L = 0x84,
    UCSR0A = 0xC0,
    UCSR0B,
    UBRR0L = 0xC4,
    UBRR0H,
    UDR0,
    RAM_AT = 0x100,
};

enum {
    U2X = 0x02,
    UDRE = 0x20,
    TXC = 0x40,
    RXC = 0x80,
    TXEN = 0x08,
    RXEN = 0x10,
    RXCIE = 0x80,
    SPI2X = 0x01,
    SPIF = 0x80,
    SPE = 0x40,
};

#define SPI_PINS (UNO_PIN(11) | UNO_PIN(13))

typedef struct {
    int64_t ends_at;
    int baud;
    uint8_t value;
} LineByte;

typedef struct {
    GArray *bytes;
    guint next;
    int64_t idle_at;
} Line;

struct Uno {
    avr_t *avr;
    avr_int_vector_t *receiver_vector;
    /* simavr's count starts again at a reset. */
    int64_t cycles_before;
    int64_t next_event;
    UnoCounts counts;

    Line to_chip;
    Line to_host;
    uint8_t received[RECEIVER_BYTES];
    int received_count;
    bool has_sent;

    /* The edges of the SPI's clock that are still to come, and when the next is. */
    int spi_edges;
    int64_t spi_edge_at;
    int64_t spi_done_at;
    uint8_t spi_byte;
    unsigned spi_levels;

    uint64_t port_registers;
    unsigned levels;
    unsigned driven;
    UnoWatcher watcher;
    gpointer watcher_data;

    /* Where the main loop reads its clock, and when it last did. */
    avr_flashaddr_t loop_at;
    int64_t looped_at;
    bool skips_waiting;
};

UNCHECKED static int64_t cycle_of(const Uno *uno)
{
    return uno->cycles_before + (int64_t)uno->avr->cycle;
}

static int chip_baud(const Uno *uno)
{
    const uint8_t *data = uno->avr->data;

    return CLOCK_HZ / (data[UCSR0A] & U2X ? 8 : 16) / ((data[UBRR0H] << 8 | data[UBRR0L]) + 1);
}

static bool rates_agree(int sent, int heard)
{
    return ABS(sent - heard) <= MOST_RATE_ERROR * heard;
}

static int64_t byte_cycles(int baud)
{
    return (10LL * CLOCK_HZ + baud / 2) / baud;
}

static void line_put(Line *line, int64_t now, int baud, uint8_t value)
{
    if (line->next == line->bytes->len)
        g_array_set_size(line->bytes, line->next = 0);
    line->idle_at = MAX(line->idle_at, now) + byte_cycles(baud);
    g_array_append_vals(line->bytes, &(LineByte){line->idle_at, baud, value}, 1);
}

static int64_t line_next_end(const Line *line)
{
    return line->next < line->bytes->len ? g_array_index(line->bytes, LineByte, line->next).ends_at
                                         : INT64_MAX;
}

static LineByte line_take(Line *line)
{
    return g_array_index(line->bytes, LineByte, line->next++);
}

UNCHECKED static bool is_holding_free(const Uno *uno)
{
    return uno->to_host.idle_at <= cycle_of(uno) ||
           uno->to_host.idle_at - byte_cycles(chip_baud(uno)) <= cycle_of(uno);
}

UNCHECKED static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *data)
{
    Uno *uno = data;

    return (avr->data[UCSR0A] & U2X) | (uno->received_count > 0 ? RXC : 0) |
           (is_holding_free(uno) ? UDRE : 0) |
           (uno->has_sent && uno->to_host.idle_at <= cycle_of(uno) ? TXC : 0);
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *data)
{
    Uno *uno = data;

    avr->data[UCSR0A] = value & U2X;
    if ((value & TXC) && uno->to_host.idle_at <= cycle_of(uno))
        uno->has_sent = false;
}

static void write_plainly(avr_t *avr, avr_io_addr_t address, uint8_t value, void *data)
{
    avr->data[address] = value;
}

static void write_rate(avr_t *avr, avr_io_addr_t address, uint8_t value, void *data)
{
    /* A byte that is still leaving would be spoilt. */
    g_assert_true(((Uno *)data)->to_host.idle_at <= cycle_of(data));
    avr->data[address] = value;
}

static uint8_t read_byte(avr_t *avr, avr_io_addr_t address, void *data)
{
    Uno *uno = data;
    uint8_t byte = uno->received[0];

    if (uno->received_count > 0)
        memmove(uno->received, uno->received + 1, --uno->received_count);
    if (uno->received_count == 0)
        avr_clear_interrupt(avr, uno->receiver_vector);
    return byte;
}

static void write_byte(avr_t *avr, avr_io_addr_t address, uint8_t value, void *data)
{
    Uno *uno = data;

    if (!(avr->data[UCSR0B] & TXEN) || !is_holding_free(uno))
        return;
    line_put(&uno->to_host, cycle_of(uno), chip_baud(uno), value);
    uno->has_sent = true;
    uno->counts.unanswered -= value == LINK_END;
    uno->next_event = 0;
}

static int spi_half_period(const uint8_t *data)
{
    static const int halves[] = {2, 8, 32, 64};

    return halves[data[SPCR] & 3] >> (data[SPSR] & SPI2X);
}

static void report_pins(Uno *uno, int64_t cycle)
{
    const uint8_t *data = uno->avr->data;
    unsigned levels = data[PORTD] | data[PORTB] << 8;
    unsigned driven = data[DDRD] | data[DDRB] << 8;

    if (data[SPCR] & SPE)
        levels = (levels & ~SPI_PINS) | uno->spi_levels;
    if (uno->watcher && (levels != uno->levels || driven != uno->driven))
        uno->watcher(cycle, levels, driven, uno->watcher_data);
    uno->levels = levels;
    uno->driven = driven;
}

/* Mode 0, highest bit first, as master; and D10 must be an output for it to stay the master. */
static void write_spi(avr_t *avr, avr_io_addr_t address, uint8_t value, void *data)
{
    Uno *uno = data;

    g_assert_cmphex(avr->data[SPCR] & 0xFC, ==, 0x50);
    g_assert_true(avr->data[DDRB] & UNO_PIN(10) >> 8);
    g_assert_cmpint(cycle_of(uno), >=, uno->spi_done_at);
    uno->spi_byte = value;
    uno->spi_edges = 17;
    uno->spi_edge_at = cycle_of(uno) + 1;
    uno->spi_done_at = uno->spi_edge_at + 16 * spi_half_period(avr->data);
    uno->next_event = 0;
}

UNCHECKED static uint8_t read_spi_status(avr_t *avr, avr_io_addr_t address, void *data)
{
    Uno *uno = data;

    return (avr->data[SPSR] & SPI2X) |
           (uno->spi_done_at > 0 && cycle_of(uno) >= uno->spi_done_at ? SPIF : 0);
}

static void pass_spi(Uno *uno, int64_t now)
{
    for (; uno->spi_edges > 0 && uno->spi_edge_at <= now; uno->spi_edges--) {
        if (uno->spi_edges % 2 == 0)
            uno->spi_levels |= UNO_PIN(13);
        else if (uno->spi_edges > 1)
            uno->spi_levels = uno->spi_byte >> (uno->spi_edges / 2 - 1) & 1 ? UNO_PIN(11) : 0;
        else
            uno->spi_levels &= ~UNO_PIN(13);
        report_pins(uno, uno->spi_edge_at);
        uno->spi_edge_at += spi_half_period(uno->avr->data);
    }
}

static void pass_events(Uno *uno, int64_t now)
{
    pass_spi(uno, now);
    while (line_next_end(&uno->to_chip) <= now) {
        LineByte byte = line_take(&uno->to_chip);
        if (!(uno->avr->data[UCSR0B] & RXEN) || !rates_agree(byte.baud, chip_baud(uno)))
            continue;
        uno->counts.overruns += uno->received_count == RECEIVER_BYTES;
        uno->received_count = MIN(uno->received_count + 1, RECEIVER_BYTES);
        uno->received[uno->received_count - 1] = byte.value;
    }
    uno->next_event =
        MIN(line_next_end(&uno->to_chip), uno->spi_edges > 0 ? uno->spi_edge_at : INT64_MAX);
}

static void note_reset(Uno *uno, int64_t now)
{
    uno->cycles_before = now - (int64_t)uno->avr->cycle;
    uno->counts.resets++;
    uno->received_count = uno->spi_edges = 0;
    uno->spi_done_at = uno->looped_at = 0;
    uno->has_sent = false;
    g_array_set_size(uno->to_host.bytes, uno->to_host.next = 0);
    uno->to_host.idle_at = now;
    /* simavr's own UART sets this as it resets. */
    uno->avr->data[UCSR0B] = 0;
    report_pins(uno, now);
}

UNCHECKED static void note_loop(Uno *uno, int64_t now, int64_t end)
{
    const avr_cycle_timer_slot_t *timer = uno->avr->cycle_timers.timer;
    int64_t pass = uno->looped_at > 0 ? now - uno->looped_at : IDLE_PASS_CYCLES;
    int64_t leap = 0;

    uno->counts.longest_pass = MAX(uno->counts.longest_pass, pass);
    if (uno->skips_waiting && pass < IDLE_PASS_CYCLES && uno->received_count == 0 &&
        !uno->avr->interrupt_state) {
        leap = MIN(MIN(uno->next_event, end) - now, LONGEST_LEAP);
        leap = MAX(timer ? MIN(leap, (int64_t)(timer->when - uno->avr->cycle)) : leap, 0);
    }
    uno->avr->cycle += leap;
    uno->looped_at = now + leap;
}

/* It returns early once the chip has started a byte, if `heeds_output`. */
UNCHECKED static void run_until(Uno *uno, int64_t end, bool heeds_output)
{
    avr_t *avr = uno->avr;
    const uint8_t *data = avr->data;
    int64_t sent_until = uno->to_host.idle_at;

    for (int64_t now = cycle_of(uno);
         now < end && !(heeds_output && uno->to_host.idle_at != sent_until);) {
        if (avr->pc == uno->loop_at && avr->pc != 0)
            note_loop(uno, now, end);
        if (uno->received_count > 0 && (data[UCSR0B] & RXCIE) && avr->sreg[S_I])
            avr_raise_interrupt(avr, uno->receiver_vector);

        int state = avr_run(avr);
        /* Half-written firmware may do anything. A real chip would run on until its next reset. */
        if (state != cpu_Running)
            avr->cycle += LONGEST_LEAP;
        if (avr->pc == avr->reset_pc && data[DDRB] == 0 && uno->driven != 0)
            note_reset(uno, now);
        else if (avr->pc > 0 && avr->pc < VECTORS_END && avr->interrupts.running_ptr > 0)
            avr->cycle += INTERRUPT_CYCLES;
        if (data[SPMCSR] && avr->pc < BOOT_LOADER_AT)
            avr->data[SPMCSR] = 0;
        now = cycle_of(uno);
        if (now >= uno->next_event)
            pass_events(uno, now);

        uint64_t registers = data[DDRB] | data[PORTB] << 8 | data[DDRD] << 16 |
                             (uint64_t)data[PORTD] << 24 | (uint64_t)data[SPCR] << 32;
        if (registers != uno->port_registers)
            report_pins(uno, now);
        uno->port_registers = registers;
        if (avr->sreg[S_I] && (data[R_SPH] << 8 | data[R_SPL]) < uno->counts.lowest_stack)
            uno->counts.lowest_stack = data[R_SPH] << 8 | data[R_SPL];
    }
}

static void take_over(Uno *uno, int address, avr_io_read_t read, avr_io_write_t write)
{
    uno->avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    uno->avr->io[AVR_DATA_TO_IO(address)].r.param = uno;
    uno->avr->io[AVR_DATA_TO_IO(address)].w.c = write;
    uno->avr->io[AVR_DATA_TO_IO(address)].w.param = uno;
}

static void say_nothing(avr_t *avr, int level, const char *format, va_list arguments)
{
}

static void make_chip(gpointer avr)
{
    *(avr_t **)avr = avr_make_mcu_by_name("atmega328p");
    avr_init(*(avr_t **)avr);
}

Uno *uno_new(const char *boot_loader)
{
    Uno *uno = g_new0(Uno, 1);

    avr_global_logger_set(say_nothing);
    avr_quietly(make_chip, &uno->avr);
    uno->avr->frequency = CLOCK_HZ;
    uno->avr->codeend = uno->avr->flashend;
    uno->counts.lowest_stack = uno->avr->ramend;
    uno->to_chip.bytes = g_array_new(FALSE, FALSE, sizeof(LineByte));
    uno->to_host.bytes = g_array_new(FALSE, FALSE, sizeof(LineByte));
    for (int i = 0; i < uno->avr->interrupts.vector_count; i++)
        if (uno->avr->interrupts.vector[i]->vector == RECEIVER_VECTOR)
            uno->receiver_vector = uno->avr->interrupts.vector[i];
    take_over(uno, UCSR0A, read_status, write_status);
    take_over(uno, UCSR0B, NULL, write_plainly);
    take_over(uno, UBRR0L, NULL, write_rate);
    take_over(uno, UDR0, read_byte, write_byte);
    take_over(uno, SPSR, read_spi_status, write_plainly);
    take_over(uno, SPDR, NULL, write_spi);
    if (boot_loader) {
        uno->avr->reset_pc = BOOT_LOADER_AT;
        uno_load(uno, boot_loader);
    }
    return uno;
}

void uno_free(Uno *uno)
{
    avr_terminate(uno->avr);
    g_array_unref(uno->to_chip.bytes);
    g_array_unref(uno->to_host.bytes);
    g_free(uno);
}

void uno_load(Uno *uno, const char *hex)
{
    ihex_chunk_p chunks = NULL;
    int count = read_ihex_chunks(hex, &chunks);

    g_assert_cmpint(count, >, 0);
    for (int i = 0; i < count; i++)
        memcpy(uno->avr->flash + chunks[i].baseaddr, chunks[i].data, chunks[i].size);
    free_ihex_chunks(chunks);
    uno_reset(uno);
}

/* The main loop's is the last "lds" of the timer in the code, which is where main() stands. */
static avr_flashaddr_t find_loop(const uint8_t *flash)
{
    avr_flashaddr_t found = 0;

    for (int at = 0; at < ARDUINO_STORE_AT; at += 2)
        if ((flash[at + 1] & 0xFE) == 0x90 && (flash[at] & 0x0F) == 0 && flash[at + 2] == TCNT1L &&
            flash[at + 3] == 0)
            found = at;
    return found;
}

void uno_reset(Uno *uno)
{
    int64_t now = cycle_of(uno);

    avr_reset(uno->avr);
    for (int at = RAM_AT; at <= uno->avr->ramend; at++)
        uno->avr->data[at] = (uint8_t)(at * 73 + 41);
    uno->loop_at = find_loop(uno->avr->flash);
    note_reset(uno, now);
}

avr_t *uno_chip(Uno *uno)
{
    return uno->avr;
}

UnoCounts *uno_counts(Uno *uno)
{
    return &uno->counts;
}

void uno_watch(Uno *uno, UnoWatcher watcher, gpointer data)
{
    uno->watcher = watcher;
    uno->watcher_data = data;
}

void uno_skip_waiting(Uno *uno)
{
    uno->skips_waiting = true;
}

int64_t uno_now(Uno *uno)
{
    return cycle_of(uno) / UNO_CYCLES_A_US;
}

void uno_advance(Uno *uno, int64_t time)
{
    run_until(uno, time * UNO_CYCLES_A_US, false);
}

void uno_send(Uno *uno, const uint8_t *data, size_t size, int baud)
{
    for (size_t i = 0; i < size; i++) {
        line_put(&uno->to_chip, cycle_of(uno), baud, data[i]);
        uno->counts.unanswered += data[i] == LINK_END;
    }
    uno->next_event = 0;
}

size_t uno_run(Uno *uno, int64_t deadline, int baud, uint8_t *data, size_t size)
{
    size_t taken = 0;

    for (;;) {
        while (taken < size && line_next_end(&uno->to_host) <= cycle_of(uno)) {
            LineByte byte = line_take(&uno->to_host);
            data[taken] = byte.value;
            taken += rates_agree(byte.baud, baud);
        }
        if (taken > 0 || uno_now(uno) >= deadline)
            return taken;
        run_until(uno, MIN(deadline * UNO_CYCLES_A_US, line_next_end(&uno->to_host)), true);
    }
}

int64_t uno_input_ends(Uno *uno)
{
    return (uno->to_chip.idle_at + UNO_CYCLES_A_US - 1) / UNO_CYCLES_A_US;
}

bool uno_is_sending(Uno *uno)
{
    return line_next_end(&uno->to_host) != INT64_MAX;
}

typedef struct {
    DwPort port;
    Uno *uno;
} UnoPort;

static bool port_set_baud(DwPort *port, int baud, GError **error)
{
    return true;
}

static bool port_write(DwPort *port, const uint8_t *data, size_t size, GError **error)
{
    uno_send(((UnoPort *)port)->uno, data, size, port->baud);
    return true;
}

static gssize port_read(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    Uno *uno = ((UnoPort *)port)->uno;
    size_t count = uno_run(uno, deadline, port->baud, data, 1);

    if (count > 0 && *data == LINK_END)
        uno_advance(uno, uno_now(uno) + LATENCY_US);
    return (gssize)count;
}

static int64_t port_now(DwPort *port)
{
    return uno_now(((UnoPort *)port)->uno);
}

static void port_free(DwPort *port)
{
    g_free(port);
}

static DwPort *open_port(gpointer uno, const char *name, GCancellable *cancellable, GError **error)
{
    static const DwPortClass class = {port_set_baud, port_write, port_read, port_now,
                                      .free = port_free};
    UnoPort *self = g_new0(UnoPort, 1);

    dw_port_init(&self->port, &class, name, NULL);
    self->uno = uno;
    return &self->port;
}

DwDevice *uno_device(Uno *uno, const DwSign *sign)
{
    static const DwPortScheme scheme = {"uno", .open = open_port};
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new_for(&scheme, "uno", uno);

    return dw_device_new(sign, endpoint, 0, NULL);
}
