/* The state of an AVR: simavr's instructions, UARTs, ADC and EEPROM, with our own ports, timers,
 * external interrupts, SPI, USI, watchdog, clock and sleep, because simavr's lack the timing or the
 * behaviour that a display driver meets. */
#ifndef HT1621_AVR_STATE_H
#define HT1621_AVR_STATE_H

#include <avr_adc.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

#include "library/support/sooner.h"
#include "sources/mcu/avr/device.h"
#include "sources/mcu/avr/prescaler.h"
#include "sources/mcu/avr/registers.h"
#include "sources/mcu/avr/shifter.h"
#include "sources/mcu/avr/timer_mode.h"
#include "sources/mcu/clock.h"

#define NO_CYCLE UINT64_MAX
#define SLOWEST_HZ 4000 /* below it, simavr's ADC divides by zero */
#define FASTEST_HZ 1000000000
#define MAX_TIMERS 6
#define MAX_REMARKS 64

/* What can take a pin from its port. A later one wins. */
enum pin_taker {
    BY_TIMER, /* plus its index */
    BY_SPI = BY_TIMER + MAX_TIMERS,
    BY_USI,
    BY_USART,
    PIN_TAKERS
};

/* What can move a pin in the middle of an instruction. */
enum edge_source {
    EDGE_OF_SPI,
    EDGE_OF_USART,                             /* plus its number */
    EDGE_OF_TIMER = EDGE_OF_USART + CPU_UARTS, /* plus its index */
    EDGE_SOURCES = EDGE_OF_TIMER + MAX_TIMERS
};

/* Masks of a port's pins. */
struct taken_pins {
    uint8_t levels, high; /* those whose level is not the port's, and those of them that are high */
    uint8_t outputs, inputs; /* whatever DDR says */
};

/* The bytes are masks of its pins. */
struct port {
    struct mcu *mcu;
    avr_ioport_t *registers; /* NULL if the MCU lacks it */
    struct cpu_port *pins;
    uint8_t ddr, latch; /* as last committed */
    uint8_t levels;     /* what the CPU reads */
    struct taken_pins taken, taken_by[PIN_TAKERS];
    unsigned lost_edges[8]; /* of each pin's latch, while a USART had the pin */
};

#define ADC_CHANNELS 16

struct adc {
    avr_adc_t *registers; /* NULL if the MCU lacks it */
    unsigned input_mv[ADC_CHANNELS];
    unsigned latest, previous; /* results: of the conversion last started, and of the one before */
    unsigned shown;
    bool is_held;
};

struct spi {
    avr_spi_t *registers; /* NULL if the MCU lacks it */
    int sck, mosi, miso, ss;
    struct shifter shifter;
    bool changed, starting; /* SPCR or SPDR was written, and that is not yet committed */
    bool status_read;       /* with SPIF set, so the next use of SPDR clears it */
    uint8_t written, received;
};

struct usart {
    struct mcu *mcu;
    avr_uart_t *registers; /* NULL if the MCU lacks it */
    int rxd, txd, xck;
    struct write_hook simavr_data, simavr_control;
    avr_io_read_t simavr_read;
    uint8_t format, rate_high; /* UCSRnC and UBRRnH, which may share an address */
    bool changed;              /* and that is not yet committed */
    /* As an SPI master. */
    struct shifter shifter;
    bool buffer_full;
    uint8_t buffer, received[2], received_count;
};

struct usi {
    const struct usi_row *row; /* NULL if the MCU lacks it */
    int input, output, clock;
    avr_int_vector_t start, overflow;
    uint8_t control; /* USICR as it was written */
    bool strobed;    /* the counter counts at the commit */
    bool output_high;
};

struct timer {
    struct mcu *mcu;
    const struct timer_row *row;
    int pins[TIMER_PINS];
    avr_int_vector_t vectors[TIMER_FLAGS];
    struct timer_mode mode;
    struct prescaler prescaler;
    struct counter counter;
    bool powered;
    uint8_t temp;
    uint64_t busy_until[5]; /* by the bit of ASSR */
    unsigned pin_ticks;     /* from its clock pin, to be counted at pin_cycle */
    uint64_t pin_cycle;
    unsigned wanted_events;                  /* those that cannot wait until it is looked at */
    unsigned connected, driven, driven_high; /* masks of its pins; the ports know the last two */
    bool on_bus;                             /* its events can move a watched pin */
    unsigned tapped_events;                  /* which clock another peripheral */
    void (*tap)(struct mcu *mcu);
};

struct divider {
    uint32_t oscillator_hz;
    bool given_divided; /* that may yet turn out to be the clock after CLKPR */
    unsigned shift;
    uint64_t locks_at_cycle;
};

struct remark {
    const char *format;
    unsigned subject;
};

struct watchdog {
    avr_watchdog_t *registers;
    uint64_t cleared_ns, locks_at_cycle;
    bool bit; /* it has asked for a reset */
};

/* What stands still in sleep, while the I/O clock does. */
struct stopped_clock {
    bool stopped, keeps_asynchronous, saves_power;
    uint64_t since_cycle, edge_cycles[EDGE_OF_TIMER];
    size_t count;
    avr_cycle_timer_slot_t timers[MAX_CYCLE_TIMERS];
};

struct uart {
    struct mcu *mcu;
    avr_uart_t *registers; /* NULL if the MCU lacks it */
};

struct mcu {
    struct cpu cpu;
    avr_t *avr;
    const struct device *device;
    struct port ports[CPU_PORTS];
    unsigned written_ports; /* bit n: port n may have something to commit */
    unsigned taken_ports;   /* bit n: port n is to be settled */
    avr_extint_t *external; /* NULL if it has no INTn */
    avr_irq_t external_lines[EXTINT_COUNT];
    struct spi spi;
    struct watchdog watchdog;
    struct stopped_clock io_clock;
    struct uart uarts[CPU_UARTS];
    struct usart usarts[CPU_UARTS];
    struct usi usi;
    struct timer timers[MAX_TIMERS];
    size_t timer_count;
    struct divider divider;
    struct adc adc;
    struct write_hook watched_writes[MAX_IOs];
    struct remark remarks[MAX_REMARKS]; /* those that have been made */
    size_t remark_count;

    struct cpu_clock clock;
    uint64_t limit_ns, limit_cycle;                 /* the last limit, which seldom changes */
    uint64_t edge_cycles[EDGE_SOURCES], edge_cycle; /* each one's next or NO_CYCLE, and the first */
    bool edge_is_behind; /* the last commit was such an edge, which the CPU had passed */
    bool uncommitted, peripheral_changed;
    uint32_t written_at; /* the address of the instruction that is to be committed */
    bool asleep;
    uint64_t alarm_cycle;
    struct follower *follower; /* NULL unless its calls and reads are followed */
    char crash[256];           /* what it did, once it has crashed */
};

/* Ends simavr's batch of instructions after this one. */
static inline void stop_for_commit(struct mcu *mcu)
{
    mcu->uncommitted = true;
    mcu->written_at = mcu->avr->pc;
    mcu->avr->run_cycle_count = mcu->avr->run_cycle_limit = 1;
}

/* A write to more than a port is to be committed. */
static inline void note_peripheral_change(struct mcu *mcu)
{
    mcu->peripheral_changed = true;
    if (!mcu->uncommitted)
        stop_for_commit(mcu);
}

static inline void schedule_edge(struct mcu *mcu, unsigned source, uint64_t cycle)
{
    if (mcu->edge_cycles[source] == cycle)
        return;
    if (cycle < mcu->edge_cycle)
        mcu->avr->run_cycle_count = mcu->avr->run_cycle_limit = 1;
    mcu->edge_cycle = mcu->edge_cycles[source] = cycle;
    for (size_t i = 0; i < EDGE_SOURCES; i++)
        mcu->edge_cycle = sooner(mcu->edge_cycle, mcu->edge_cycles[i]);
}

static inline bool pin_is_watched(const struct mcu *mcu, int pin)
{
    return mcu->cpu.ports[port_of(pin)].watched & pin_mask(pin);
}

static inline bool mcu_pin_level(const struct mcu *mcu, int pin)
{
    return mcu->ports[port_of(pin)].levels & pin_mask(pin);
}

#endif
