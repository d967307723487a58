/* The calls that a CPU is in, noted as it makes them. That needs no tables from the compiler, and
 * cannot mistake old bytes on the stack for a caller. Stacks here grow downwards; an engine whose
 * stack grows upwards gives the complement of its pointer. */
#ifndef HT1621_MCU_CALLS_H
#define HT1621_MCU_CALLS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define CPU_CALLS 24

struct cpu_call {
    uint32_t from, to; /* the addresses of the call, and of what it called */
    uint32_t stack;    /* the stack pointer before it */
    /* 0 outside interrupts, and else a number that no other run of a handler has. */
    uint32_t handler;
    bool is_interrupt;
};

struct cpu_calls {
    uint32_t interrupts;       /* so far */
    struct cpu_call last_leap; /* the latest call or return */
    size_t count;
    struct cpu_call of[CPU_CALLS]; /* the innermost is last, and the outermost may be forgotten */
};

static inline uint32_t calls_handler(const struct cpu_calls *calls)
{
    return calls->count ? calls->of[calls->count - 1].handler : 0;
}

/* The stack pointer has been set, as longjmp() does, which ends the calls below it. */
static inline void calls_unwind(struct cpu_calls *calls, uint32_t stack)
{
    while (calls->count && calls->of[calls->count - 1].stack <= stack)
        calls->count--;
}

static inline void calls_enter(struct cpu_calls *calls, struct cpu_call call)
{
    calls_unwind(calls, call.stack);
    call.handler = call.is_interrupt ? ++calls->interrupts : calls_handler(calls);
    if (calls->count == CPU_CALLS)
        memmove(calls->of, calls->of + 1, --calls->count * sizeof call);
    calls->last_leap = calls->of[calls->count++] = call;
}

/* A return that matches no call is on another task's stack, where no caller is known. */
static inline void calls_return(struct cpu_calls *calls, uint32_t from, uint32_t to, uint32_t stack)
{
    bool matches = calls->count && calls->of[calls->count - 1].stack == stack;
    calls->count = matches ? calls->count - 1 : 0;
    calls->last_leap = (struct cpu_call){from, to};
}

#endif
