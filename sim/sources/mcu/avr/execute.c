#include "sources/mcu/avr/execute.h"

#include "library/support/sooner.h"
#include "sources/mcu/avr/divider.h"
#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/registers.h"
#include "sources/mcu/avr/sleep.h"
#include "sources/mcu/avr/spi.h"
#include "sources/mcu/avr/timer.h"
#include "sources/mcu/avr/timer_registers.h"
#include "sources/mcu/avr/usart.h"
#include "sources/mcu/avr/usi.h"
#include "sources/mcu/avr/watchdog.h"

#include <sim_core.h> /* after sim_avr.h, which it needs */

#define BATCH_CYCLES 4096
#define SLICE_CYCLES (UINT64_C(1) << 20) /* how long Ctrl-C may wait */
#define MAX_ROUNDS 65536

#define JUMP_TO_ITSELF 0xcfff /* rjmp .-2, where avr-libc ends after main */
#define JUMP_CYCLES 2

/* What a short _delay_us() compiles to: LDI Rd, rounds; DEC Rd; BRNE .-4. */
#define LDI 0xe000
#define LDI_MASK 0xf000
#define DEC 0x940a
#define BRNE_BACK 0xf7f1
#define DELAY_ROUND_CYCLES 3

void mcu_reset(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    avr_reset(avr);
    mcu->edge_cycle = NO_CYCLE;
    for (size_t i = 0; i < EDGE_SOURCES; i++)
        mcu->edge_cycles[i] = NO_CYCLE;
    mcu->asleep = mcu->io_clock.stopped = false;
    mcu->alarm_cycle = NO_CYCLE;
    mcu->written_ports = (1U << CPU_PORTS) - 1;
    divider_reset(mcu);
    timers_reset(mcu);
    spi_reset(mcu);
    usarts_reset(mcu);
    usi_reset(mcu);
    mcu->peripheral_changed = true;
    stop_for_commit(mcu);
}

void mcu_commit(struct mcu *mcu)
{
    mcu->cpu.edge_address = mcu->written_at;
    ports_commit(mcu);
    if (mcu->peripheral_changed) {
        divider_commit(mcu);
        timers_commit(mcu);
        spi_commit(mcu);
        usarts_commit(mcu);
        usi_commit(mcu);
    }
    mcu->uncommitted = mcu->peripheral_changed = false;
}

void mcu_make_edge(struct mcu *mcu)
{
    unsigned source = 0;
    while (mcu->edge_cycles[source] != mcu->edge_cycle)
        source++;
    if (source == EDGE_OF_SPI) {
        spi_clock(mcu);
    } else if (source < EDGE_OF_TIMER) {
        usart_clock(&mcu->usarts[source - EDGE_OF_USART]);
    } else {
        timer_clock(&mcu->timers[source - EDGE_OF_TIMER]);
        usi_drive_output(mcu);
    }
}

/* A batch ends at the next cycle timer, so this one need only be there. */
static avr_cycle_count_t ring(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)avr;
    (void)when;
    ((struct mcu *)context)->alarm_cycle = NO_CYCLE;
    return 0;
}

static uint64_t next_stop(const avr_t *avr, uint64_t until_cycle)
{
    const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer;
    return timer ? sooner(timer->when, until_cycle) : until_cycle;
}

/* Returns the cycle at which to stop, which may be sooner than was asked. */
static uint64_t execute(struct mcu *mcu, uint64_t until_cycle)
{
    avr_t *avr = mcu->avr;
    until_cycle = sooner(until_cycle, (avr->cycle | (SLICE_CYCLES - 1)) + 1);
    if (mcu->alarm_cycle != until_cycle) {
        mcu->alarm_cycle = until_cycle;
        avr_cycle_timer_register(avr, until_cycle - avr->cycle, ring, mcu);
    }
    avr->pc = avr_run_one(avr);
    if (avr->state == cpu_Sleeping)
        sleep_begin(mcu);
    return until_cycle;
}

/* Lets time pass up to the next thing that can happen, in whole steps. Returns as execute(). */
static uint64_t idle(struct mcu *mcu, uint64_t until_cycle, unsigned step)
{
    avr_t *avr = mcu->avr;
    if (mcu_halted(mcu))
        return avr->cycle;
    uint64_t end = next_stop(avr, until_cycle);
    if (end > avr->cycle)
        avr->cycle += (end - avr->cycle + step - 1) / step * step;
    return until_cycle;
}

/* Jumps to the last round of a delay that nothing can interrupt. That round sets the flags. */
static bool skip_delay(avr_t *avr, uint64_t until_cycle)
{
    unsigned load = cpu_opcode(avr);
    if ((load & LDI_MASK) != LDI || avr->interrupt_state)
        return false;
    unsigned counter = 16 + (load >> 4 & 0xf);
    if (opcode_at(avr, avr->pc + 2) != (DEC | counter << 4) ||
        opcode_at(avr, avr->pc + 4) != BRNE_BACK)
        return false;
    uint8_t skipped = (uint8_t)(((load >> 4 & 0xf0) | (load & 0xf)) - 1); /* 0 means 256 rounds */
    uint64_t last_round = avr->cycle + 1 + (uint64_t)skipped * DELAY_ROUND_CYCLES;
    if (last_round >= next_stop(avr, until_cycle))
        return false;
    avr->data[counter] = 1;
    avr->pc += 2;
    avr->cycle = last_round;
    return true;
}

/* True if the CPU went to a vector. */
static bool take_interrupt(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    if (!avr->interrupt_state || !avr->sreg[S_I])
        return false;
    /* One instruction follows SEI or RETI, where simavr would run two. Below 0 a call only counts.
     */
    if (avr->interrupt_state < 0)
        avr_service_interrupts(avr);
    while (avr->interrupt_state > 0)
        avr_service_interrupts(avr);
    if (avr->sreg[S_I])
        return false;
    avr->cycle += 2 + avr->address_size; /* pushing the PC, which simavr does in no time */
    interrupts_review(mcu);
    return true;
}

void mcu_run(struct mcu *mcu, uint64_t until_cycle)
{
    avr_t *avr = mcu->avr;
    for (unsigned round = 0; round < MAX_ROUNDS; round++) {
        until_cycle = sooner(until_cycle, mcu->edge_cycle);
        if (avr->cycle >= until_cycle || mcu->uncommitted || *mcu->crash)
            return;
        avr->run_cycle_limit = BATCH_CYCLES;
        avr_cycle_timer_process(avr);
        /* A timer's pin may have clocked something that moves the bus. */
        if (mcu->uncommitted || mcu->edge_cycle < until_cycle)
            continue;
        if (mcu->watchdog.bit) {
            uint8_t causes = avr->data[mcu->watchdog.registers->wdrf.reg];
            mcu_reset(mcu);
            watchdog_restart(mcu, causes);
        } else if (avr->state == cpu_Sleeping) {
            until_cycle = idle(mcu, until_cycle, 1);
        } else if (mcu->asleep) {
            sleep_end(mcu);
        } else if (!take_interrupt(mcu)) {
            if (cpu_opcode(avr) == JUMP_TO_ITSELF && !avr->interrupt_state)
                until_cycle = idle(mcu, until_cycle, JUMP_CYCLES);
            else if (!skip_delay(avr, until_cycle))
                until_cycle = execute(mcu, until_cycle);
        }
    }
}

static bool any_interrupt_enabled(avr_t *avr)
{
    for (size_t i = 0; i < avr->interrupts.vector_count; i++) {
        if (avr_regbit_get(avr, avr->interrupts.vector[i]->enable))
            return true;
    }
    return false;
}

/* An enabled interrupt ends sleep even after CLI, though its handler does not run. */
bool mcu_halted(const struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    bool stuck = avr->state == cpu_Sleeping
                     ? !any_interrupt_enabled(avr)
                     : !avr->sreg[S_I] && !mcu->asleep && cpu_opcode(avr) == JUMP_TO_ITSELF;
    return stuck && mcu->edge_cycle == NO_CYCLE && !watchdog_will_reset(mcu);
}
