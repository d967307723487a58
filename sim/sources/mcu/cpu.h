/* What every CPU offers to the code that runs firmware. A CPU knows nothing of the board, and tells
 * its time in nanoseconds since its own start, so its clock may change as it runs.
 *
 *     struct cpu *cpu = engine->create(&setup, &error);
 *     engine->program(cpu, &memories);
 *     while (!cpu->halted && !*cpu->crash) {
 *         uint64_t due_ns = engine->run(cpu, limit_ns);
 *         ... bring the board to due_ns ...
 *         engine->commit(cpu);
 *         ... give the board cpu->ports, and the CPU what comes back ...
 *     }
 *
 * A write that can move a watched pin stops the CPU, and reaches the pin only at the commit. So an
 * edge bears the time at which its instruction ends, however the run is cut into slices, and the
 * CPU runs unwatched between edges. */
#ifndef HT1621_MCU_CPU_H
#define HT1621_MCU_CPU_H

#include "library/support/fail.h"
#include "sources/mcu/calls.h"

#define CPU_PORTS 12
#define CPU_PORT_WIDTH 16
#define CPU_PINS (CPU_PORTS * CPU_PORT_WIDTH)
#define CPU_UARTS 4
#define MCU_NAME_SIZE 64
#define NO_PIN (-1)

static inline int pin_of_port(unsigned port, unsigned bit)
{
    return (int)(port * CPU_PORT_WIDTH + bit);
}

static inline unsigned port_of(int pin)
{
    return (unsigned)pin / CPU_PORT_WIDTH;
}

static inline unsigned bit_of(int pin)
{
    return (unsigned)pin % CPU_PORT_WIDTH;
}

static inline uint16_t pin_mask(int pin)
{
    return (uint16_t)(1U << bit_of(pin));
}

/* The numbers are masks of its pins. */
struct cpu_port {
    /* The engine sets these. */
    char name[4]; /* "PB", which makes its pin 5 "PB5" */
    uint16_t present;
    uint16_t driven, low; /* the outputs, and those of them that are low */
    /* The caller sets these. */
    uint16_t watched;         /* each change is timed, and waits for a commit */
    uint16_t held, held_high; /* driven from outside; call sense() after a change */
};

/* The numbers that an Arduino board prints beside the MCU's pins. */
struct arduino_pins {
    size_t count; /* 0 if no such board has this MCU */
    size_t first_analog;
    int pins[CPU_PINS];
};

/* What firmware that keeps reading a register may be waiting for. */
enum awaited {
    AWAITS_PINS,
    AWAITS_EVENT,     /* which may rightly be long in coming: a timer, or a byte for a UART */
    AWAITS_PERIPHERAL /* which should soon be ready */
};

/* An instruction has read a register of a peripheral. */
struct cpu_read {
    uint64_t time_ns;
    uint32_t address; /* of the instruction */
    const char *name; /* of the register; it lasts as long as the CPU */
    enum awaited awaits;
    unsigned port;
    uint32_t bits; /* those that the code goes on to test; 0 if that is not plain */
    uint32_t value;
};

/* What the next commit does to the pins. */
enum commit_cause {
    BY_WRITE,
    BY_SHIFT_START, /* a write that makes a peripheral send */
    BY_SHIFT,       /* an edge of that, perhaps many instructions later */
    BY_NOTHING      /* or by nothing that an instruction answers for */
};

/* Any call may be NULL. None may use the engine. */
struct cpu_listener {
    void (*outputs_changed)(void *context, unsigned port); /* watched or not */
    void (*pins_read)(void *context, unsigned port, uint16_t pins, uint64_t time_ns);
    void (*uart_sent)(void *context, unsigned uart, uint8_t byte);
    /* On what is not simulated, or is likely a mistake. Each is made once. */
    void (*remark)(void *context, const char *text);
    void (*register_read)(void *context, const struct cpu_read *read); /* only after follow() */
    void *context;
};

/* The first member of each engine's own state. */
struct cpu {
    char name[MCU_NAME_SIZE];
    uint32_t flash_size, eeprom_size;
    struct cpu_port ports[CPU_PORTS];
    struct arduino_pins arduino;
    struct cpu_listener listener; /* the caller's to set */

    /* As of the last commit. */
    uint32_t edge_address; /* of the instruction whose write was last committed */
    bool halted;           /* nothing can ever move a pin again */
    uint32_t crash_address;
    const char *crash; /* what it did; "" unless it has crashed */
};

struct cpu_setup {
    const char *mcu;
    uint32_t hz;
    unsigned supply_mv;
    bool hz_is_from_image; /* so it is F_CPU, which need not be the oscillator */
};

/* What a programmer would write, from the start of each memory. */
struct cpu_memories {
    const uint8_t *flash, *eeprom;
    uint32_t flash_size, eeprom_size; /* at most the CPU's own */
};

/* A module exports its engine under this name. The number changes whenever this file does. */
#define CPU_ENGINE ht1621_cpu_engine_3

struct cpu_engine {
    /* Called once for the process, before any other and with no other thread in the engine. */
    void (*start)(void);

    /* NULL on failure. The error has no place yet. */
    struct cpu *(*create)(const struct cpu_setup *setup, struct ht1621_error *error);
    void (*destroy)(struct cpu *cpu);
    void (*program)(struct cpu *cpu, const struct cpu_memories *memories);

    /* Runs until a watched pin is to change, or to the end of the instruction that reaches the
     * limit, or for some milliseconds of work. Returns the time that the next commit belongs to. */
    uint64_t (*run)(struct cpu *cpu, uint64_t limit_ns);
    void (*commit)(struct cpu *cpu);

    /* Inputs. The next instruction to start sees them. */
    void (*sense)(struct cpu *cpu, unsigned port);
    /* False if that pin is no input of an ADC. */
    bool (*set_analog)(struct cpu *cpu, int pin, unsigned mv);
    /* The UART takes the bytes at its own rate. False if it cannot take this one yet. */
    bool (*receive)(struct cpu *cpu, unsigned uart, uint8_t byte);

    /* For finding places in the source, which is done in a second run, so the first pays nothing.
     * From now on the engine keeps these calls up to date, and tells of each register_read. It may
     * be slower, but must do all that it did before at the very same times. */
    void (*follow)(struct cpu *cpu, struct cpu_calls *calls);
    enum commit_cause (*next_cause)(const struct cpu *cpu); /* between a run and its commit */
};

#endif
