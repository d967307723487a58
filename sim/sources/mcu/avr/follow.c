#include "sources/mcu/avr/follow.h"

#include <stdlib.h>

#include "sources/mcu/avr/opcodes.h"
#include "sources/mcu/avr/polled.h"
#include "sources/mcu/avr/registers.h"

#define ICALL 0x9509
#define EICALL 0x9519
#define RESERVE_STACK 0xd000 /* rcall .+0, with which avr-gcc makes room for variables */

struct follower {
    struct mcu *mcu;
    struct cpu_calls *calls;
    uint64_t written_cycle; /* of the last write to half of the stack pointer */
    unsigned stack_before;  /* that write */
    struct watched_register {
        struct follower *follower;
        avr_io_read_t read; /* the hook that it had, or NULL */
        void *context;
        struct register_facts facts;
    } registers[MAX_IOs];
};

static unsigned stack_pointer(const avr_t *avr)
{
    return avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
}

static uint32_t address_above(const avr_t *avr, unsigned stack)
{
    uint32_t words = 0;
    for (unsigned i = 1; i <= avr->address_size; i++)
        words = words << 8 | avr->data[(uint16_t)(stack + i)];
    return 2 * words;
}

static uint32_t call_target(const avr_t *avr)
{
    unsigned opcode = cpu_opcode(avr);
    uint32_t z = avr->data[R_ZL] | (uint32_t)avr->data[R_ZH] << 8;
    if (opcode == ICALL || opcode == EICALL)
        return 2 * (opcode == EICALL && avr->eind ? z | (uint32_t)avr->data[avr->eind] << 16 : z);
    uint32_t target = avr_decode(avr->flash + avr->pc, avr->pc).target;
    return opcode >> 12 == 0xd ? target & avr->flashend : target;
}

/* simavr writes both halves of the pointer in one cycle for a push, a pop, a call or a return, and
 * the firmware itself writes one at a time, the low half last. */
static void write_stack_pointer(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct follower *follower = context;
    bool is_second = follower->written_cycle == avr->cycle;
    follower->written_cycle = is_second ? NO_CYCLE : avr->cycle;
    if (!is_second)
        follower->stack_before = stack_pointer(avr);
    avr->data[address] = value;
    unsigned before = follower->stack_before, stack = stack_pointer(avr);
    if (*follower->mcu->crash)
        return;
    if (!is_second) {
        if (address == R_SPL && (cpu_opcode(avr) & 0xfe0f) == 0xbe0d)
            calls_unwind(follower->calls, stack);
    } else if (stack + avr->address_size == before) {
        /* An interrupt returns to the instruction at hand, and a call to the one after it. */
        bool is_interrupt = address_above(avr, stack) == avr->pc;
        if (is_interrupt || cpu_opcode(avr) != RESERVE_STACK)
            calls_enter(follower->calls,
                        (struct cpu_call){avr->pc, is_interrupt ? 0 : call_target(avr), before,
                                          .is_interrupt = is_interrupt});
    } else if (stack == before + avr->address_size) {
        calls_return(follower->calls, avr->pc, address_above(avr, before), stack);
    } else {
        calls_unwind(follower->calls, stack);
    }
}

static uint8_t read_register(avr_t *avr, avr_io_addr_t address, void *context)
{
    const struct watched_register *watched = context;
    const struct register_facts *facts = &watched->facts;
    struct mcu *mcu = watched->follower->mcu;
    uint8_t value =
        watched->read ? watched->read(avr, address, watched->context) : avr->data[address];
    const struct cpu_listener *listener = &mcu->cpu.listener;
    if (!listener->register_read || !bits_read(avr))
        return value;
    uint8_t bits = bits_tested(avr);
    bool is_event = facts->event_bits && (!bits || bits & facts->event_bits);
    listener->register_read(listener->context,
                            &(struct cpu_read){clock_time_of(&mcu->clock, avr->cycle), avr->pc,
                                               facts->name, is_event ? AWAITS_EVENT : facts->awaits,
                                               facts->port, bits, value});
    return value;
}

void follow_start(struct cpu *cpu, struct cpu_calls *calls)
{
    struct mcu *mcu = (struct mcu *)cpu;
    avr_t *avr = mcu->avr;
    struct follower *follower = mcu->follower = calloc(1, sizeof *follower);
    if (!follower)
        return;
    follower->mcu = mcu;
    follower->calls = calls;
    follower->written_cycle = NO_CYCLE;
    take_writes(avr, R_SPL, write_stack_pointer, follower);
    take_writes(avr, R_SPH, write_stack_pointer, follower);
    for (size_t io = 0; io < MAX_IOs && AVR_IO_TO_DATA(io) <= avr->ioend; io++) {
        avr_io_addr_t address = (avr_io_addr_t)AVR_IO_TO_DATA(io);
        if (address >= R_SPL && address <= R_SREG)
            continue;
        follower->registers[io] = (struct watched_register){
            follower, avr->io[io].r.c, avr->io[io].r.param, register_facts(mcu, address)};
        take_reads(avr, address, read_register, &follower->registers[io]);
    }
}

/* A USART may hold a second byte, so its edges, like a timer's, are nobody's for certain. A timer
 * can also ask for a commit between two instructions, by clocking the USI. */
enum commit_cause follow_next_cause(const struct cpu *cpu)
{
    const struct mcu *mcu = (const struct mcu *)cpu;
    if (mcu->edge_cycle <= mcu->avr->cycle)
        return mcu->edge_cycles[EDGE_OF_SPI] == mcu->edge_cycle ? BY_SHIFT : BY_NOTHING;
    if (!mcu->uncommitted || mcu->written_at == mcu->avr->pc)
        return BY_NOTHING;
    return mcu->spi.starting ? BY_SHIFT_START : BY_WRITE;
}
