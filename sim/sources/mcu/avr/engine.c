/* The AVR as a struct cpu_engine, which is all that its module exports. */
#include "library/support/sooner.h"
#include "sources/mcu/avr/adc.h"
#include "sources/mcu/avr/core.h"
#include "sources/mcu/avr/execute.h"
#include "sources/mcu/avr/follow.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/uart.h"
#include "sources/mcu/avr/unsimulated.h"
#include "sources/mcu/avr/usart.h"

static uint64_t run(struct cpu *cpu, uint64_t limit_ns)
{
    struct mcu *mcu = (struct mcu *)cpu;
    if (limit_ns != mcu->limit_ns) {
        mcu->limit_ns = limit_ns;
        mcu->limit_cycle = clock_first_cycle_from(&mcu->clock, limit_ns);
    }
    if (!mcu->edge_is_behind)
        mcu_run(mcu, mcu->limit_cycle);
    return clock_time_of(&mcu->clock, sooner(mcu->edge_cycle, mcu->avr->cycle));
}

static void commit(struct cpu *cpu)
{
    struct mcu *mcu = (struct mcu *)cpu;
    /* An instruction may outlast several edges of a peripheral, which are committed before it. */
    mcu->edge_is_behind = mcu->edge_cycle <= mcu->avr->cycle;
    if (mcu->edge_is_behind) {
        mcu_make_edge(mcu);
        return;
    }
    if (*mcu->crash)
        cpu->crash = mcu->crash;
    if (mcu->uncommitted) {
        mcu_commit(mcu);
        return;
    }
    cpu->halted = mcu_halted(mcu);
    unsimulated_review(mcu);
    if (cpu->halted)
        usarts_review(mcu);
}

static void sense(struct cpu *cpu, unsigned port)
{
    port_settle(&((struct mcu *)cpu)->ports[port]);
}

HT1621_API_BEGIN
const struct cpu_engine CPU_ENGINE = {
    .start = core_start,
    .create = core_create,
    .destroy = core_destroy,
    .program = core_program,
    .run = run,
    .commit = commit,
    .sense = sense,
    .set_analog = adc_set_input,
    .receive = uart_receive,
    .follow = follow_start,
    .next_cause = follow_next_cause,
};
HT1621_API_END
