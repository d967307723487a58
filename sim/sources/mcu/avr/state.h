/* The state of an AVR: simavr's instructions, timers, UARTs, ADC and EEPROM, with our own ports,
 * external interrupts, SPI, watchdog and sleep, because simavr's lack the timing or the behaviour
 * that a display driver meets. */
#ifndef HT1621_AVR_STATE_H
#define HT1621_AVR_STATE_H

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

#include "sources/mcu/avr/device.h"
#include "sources/mcu/clock.h"

#define NO_CYCLE UINT64_MAX

/* The bytes are masks of its pins. */
struct port {
    struct mcu *mcu;
    avr_ioport_t *registers; /* NULL if the MCU lacks it */
    struct cpu_port *pins;
    uint8_t ddr, latch; /* as last committed */
    uint8_t spi_outputs, spi_inputs, spi_levels;
    uint8_t levels; /* what the CPU reads */
};

struct spi {
    avr_spi_t *registers; /* NULL if the MCU lacks it */
    int sck, mosi, miso;
    bool sck_away; /* from its idle level */
    bool mosi_high;
    bool changed, starting; /* SPCR or SPDR was written, and that is not yet committed */
    bool status_read;       /* with SPIF set, so the next use of SPDR clears it */
    uint8_t sending, receiving, received;
    unsigned edges;
    uint64_t next_cycle; /* of the next edge, or NO_CYCLE */
};

struct watchdog {
    avr_watchdog_t *registers;
    uint64_t cleared_cycle, locks_at_cycle;
    bool bit; /* it has asked for a reset */
};

/* The timers that stand still while their clock does. */
struct stopped_clock {
    bool stopped, keeps_asynchronous;
    uint64_t since_cycle, spi_cycle;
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
    avr_extint_t *external; /* NULL if it has no INTn */
    avr_irq_t external_lines[EXTINT_COUNT];
    struct spi spi;
    struct watchdog watchdog;
    struct stopped_clock io_clock;
    struct uart uarts[CPU_UARTS];

    struct cpu_clock clock;
    uint64_t limit_ns, limit_cycle; /* the last limit, which seldom changes */
    bool spi_is_behind;             /* the last commit was an SPI edge that the CPU had passed */
    bool uncommitted;
    uint32_t written_at; /* the address of the instruction that is to be committed */
    bool asleep;
    uint64_t alarm_cycle;
    char crash[256]; /* what it did, once it has crashed */
};

/* Ends simavr's batch of instructions after this one. */
static inline void stop_for_commit(struct mcu *mcu)
{
    mcu->uncommitted = true;
    mcu->written_at = mcu->avr->pc;
    mcu->avr->run_cycle_count = mcu->avr->run_cycle_limit = 1;
}

static inline bool mcu_pin_level(const struct mcu *mcu, int pin)
{
    return mcu->ports[port_of(pin)].levels & pin_mask(pin);
}

#endif
