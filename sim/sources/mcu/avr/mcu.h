/* An AVR: simavr's instructions, timers, UARTs, ADC and EEPROM, with our own ports, external
 * interrupts, SPI, watchdog and sleep, because simavr's lack the timing or the behaviour that a
 * display driver meets. It counts cycles, and knows nothing of the board.
 *
 * A write that can move a wired pin stops the CPU, and reaches the pin when the caller calls
 * mcu_commit(). So an edge bears the cycle at which its instruction ends, however the run is cut
 * into slices, and the CPU runs unwatched between edges. */
#ifndef HT1621_AVR_MCU_H
#define HT1621_AVR_MCU_H

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

#include "sources/firmware/image.h"
#include "sources/mcu/avr/device.h"

#define NO_CYCLE UINT64_MAX

/* The bytes are masks of its pins. */
struct port {
    struct mcu *mcu;
    avr_ioport_t *registers; /* NULL if the MCU lacks it */
    uint8_t timed;           /* a change stops the CPU */
    uint8_t ddr, latch;      /* as last committed */
    uint8_t spi_outputs, spi_inputs, spi_levels;
    uint8_t wired, outside; /* those that go to the chip, and its levels on them */
    uint8_t driven, ever_driven;
    uint8_t low, ever_low; /* driven low */
    uint8_t levels;        /* what the CPU reads */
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

struct mcu {
    avr_t *avr;
    const struct device *device;
    char name[64];
    struct port ports[PORT_COUNT];
    unsigned written_ports; /* bit n: port n may have something to commit */
    avr_extint_t *external; /* NULL if it has no INTn */
    avr_irq_t external_lines[EXTINT_COUNT];
    struct spi spi;
    struct watchdog watchdog;
    struct stopped_clock clock;
    struct survey *survey; /* the caller's; told of every output change unless NULL */

    bool uncommitted;
    bool asleep;
    uint64_t alarm_cycle;
    char crash[256]; /* what it did, once it has crashed */
};

/* core.c. The error of mcu_create() has no place yet. */

struct mcu *mcu_create(const char *name, uint32_t hz, unsigned supply_mv,
                       struct ht1621_error *error);
void mcu_destroy(struct mcu *mcu);
bool mcu_program(struct mcu *mcu, const struct image *image, const char *file,
                 struct ht1621_error *error);
void mcu_reset(struct mcu *mcu);

/* The first of simavr's modules of a kind, from this one on; NULL if there is none. */
avr_io_t *find_module(avr_io_t *from, const char *kind);

/* Replace what simavr does with a register. */
void take_writes(avr_t *avr, avr_io_addr_t address, avr_io_write_t write, void *context);
void take_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t read, void *context);

/* For a register where a 1 is an order: SBI and CBI write only their own bit. */
uint8_t ones_written(const avr_t *avr, uint8_t value);

static inline uint8_t mask_of(avr_regbit_t bits)
{
    return (uint8_t)(bits.mask << bits.bit);
}

/* cpu.c */

/* Runs to the first end of an instruction at or after that cycle. Stops sooner if there is
 * something to commit, on a crash, and after some milliseconds of work. */
void mcu_run(struct mcu *mcu, uint64_t until_cycle);
void mcu_commit(struct mcu *mcu);

/* Nothing can ever move a pin again. */
bool mcu_halted(const struct mcu *mcu);

void cpu_stop_for_commit(struct mcu *mcu);
uint16_t cpu_opcode(const avr_t *avr);

/* sleep.c */

void sleep_begin(struct mcu *mcu);
void sleep_end(struct mcu *mcu);

/* ports.c */

void ports_attach(struct mcu *mcu);
void ports_commit(struct mcu *mcu);
void port_settle(struct port *port);
bool mcu_has_pin(const struct mcu *mcu, int pin);

static inline uint8_t pin_mask(int pin)
{
    return (uint8_t)(1U << pin % 8);
}

static inline bool mcu_pin_level(const struct mcu *mcu, int pin)
{
    return mcu->ports[pin / 8].levels & pin_mask(pin);
}

/* interrupts.c */

void interrupts_attach(struct mcu *mcu);

/* Makes the requests of INTn and PCINTn agree with their pins, flags and enables. */
void interrupts_review(struct mcu *mcu);

/* Clears a request and its flag. */
void interrupt_withdraw(avr_t *avr, avr_int_vector_t *vector);

/* spi.c */

void spi_attach(struct mcu *mcu);
void spi_reset(struct mcu *mcu);
void spi_commit(struct mcu *mcu);

/* Makes the edge that is due at next_cycle. */
void spi_clock(struct mcu *mcu);

/* watchdog.c */

void watchdog_attach(struct mcu *mcu);
void watchdog_reset_mcu(struct mcu *mcu);
bool watchdog_will_reset(const struct mcu *mcu);

#endif
