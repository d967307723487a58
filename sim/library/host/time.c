/* Moves time, and stops on the way for interrupts, the alarm and the deadline. */
#include "library/host/failure.h"
#include "library/host/wires.h"
#include "library/support/sooner.h"

#define LEVEL_RETRIGGER_NS HT1621_US

/* What may end a wait early. */
enum {
    INTERRUPT_DUE = 1, /* masked or not */
    CALLBACK_RAN = 2
};

static uint64_t time_after(const struct ht1621_host *host, uint64_t ns)
{
    return host->now_ns + sooner(ns, HT1621_TIME_MAX - host->now_ns);
}

uint64_t ht1621_host_now(const struct ht1621_host *host)
{
    return host->now_ns;
}

void ht1621_host_on_edge(struct ht1621_host *host, unsigned pin, enum ht1621_trigger trigger,
                         ht1621_host_callback *handler, void *context)
{
    if (!ht1621_host_has_pin(host, pin))
        return;
    size_t i = 0;
    while (i < host->interrupt_count && host->interrupts[i].pin != pin)
        i++;
    if (i == host->interrupt_count)
        host->interrupt_count++;
    host->interrupts[i] = (struct host_interrupt){.handler = {handler, context},
                                                  .pin = pin,
                                                  .trigger = trigger,
                                                  .was_high = ht1621_host_level(host, pin)};
    ht1621_host_note_edges(host);
}

void ht1621_host_set_timer(struct ht1621_host *host, uint64_t time_ns,
                           ht1621_host_callback *handler, void *context)
{
    host->timer = (struct host_call){handler, context};
    host->timer_ns = handler ? time_ns : HT1621_NEVER;
}

bool ht1621_host_mask_interrupts(struct ht1621_host *host, bool masked)
{
    bool was_masked = host->masked;
    host->masked = masked;
    if (was_masked && !masked)
        ht1621_host_delay(host, 0);
    return was_masked;
}

static bool interrupts_can_run(const struct ht1621_host *host)
{
    return !host->masked && !host->held;
}

static void run_handler(struct ht1621_host *host, struct host_call handler)
{
    host->held = true;
    handler.callback(host, handler.context);
    /* Returning from an interrupt enables interrupts. */
    host->held = host->masked = false;
}

/* Each handler at most once, so that a delay ends even under a storm of interrupts. Gives what
 * happened. */
static unsigned run_handlers(struct ht1621_host *host)
{
    unsigned happened = 0;
    for (size_t i = 0; i < host->interrupt_count; i++) {
        struct host_interrupt *interrupt = &host->interrupts[i];
        happened |= interrupt->pending ? INTERRUPT_DUE : 0;
        if (!interrupt->pending || !interrupts_can_run(host))
            continue;
        interrupt->pending = false;
        happened |= CALLBACK_RAN;
        run_handler(host, interrupt->handler);
    }
    if (host->now_ns < host->timer_ns)
        return happened;
    if (!interrupts_can_run(host))
        return happened | INTERRUPT_DUE;
    host->timer_ns = HT1621_NEVER;
    run_handler(host, host->timer);
    return INTERRUPT_DUE | CALLBACK_RAN;
}

static uint64_t next_interrupt_ns(const struct ht1621_host *host)
{
    uint64_t next_ns =
        host->timer_ns > host->now_ns || interrupts_can_run(host) ? host->timer_ns : HT1621_NEVER;
    for (size_t i = 0; i < host->interrupt_count; i++) {
        const struct host_interrupt *interrupt = &host->interrupts[i];
        if (!interrupt->handler.callback)
            continue;
        if (interrupts_can_run(host) && interrupt->trigger == HT1621_WHILE_LOW &&
            !interrupt->was_high)
            next_ns = sooner(next_ns, time_after(host, LEVEL_RETRIGGER_NS));
        else if (interrupts_can_run(host) && interrupt->pending)
            return host->now_ns;
        for (const struct host_chip *chip = host->chips; chip < host->chips + host->chip_count;
             chip++) {
            if (chip->pins[ROLE_IRQ] == interrupt->pin)
                next_ns = sooner(next_ns, ht1621_board_next_event(chip->board, HT1621_EVENT_IRQ));
        }
    }
    return next_ns;
}

static void move_to(struct ht1621_host *host, uint64_t time_ns)
{
    if (time_ns > host->now_ns)
        host->now_ns = time_ns;
    host->in_boards = true;
    for (size_t i = 0; i < host->chip_count; i++)
        ht1621_board_advance(host->chips[i].board, host->now_ns);
    host->in_boards = false;
    ht1621_host_note_edges(host);
}

static void leave_if_late(struct ht1621_host *host)
{
    if (host->now_ns >= host->deadline_ns)
        longjmp(*host->way_out, 1);
}

static void pass_time(struct ht1621_host *host, uint64_t ns, unsigned until)
{
    if (host->in_boards)
        return;
    uint64_t end_ns = time_after(host, ns);
    for (;;) {
        if (run_handlers(host) & until)
            return;
        uint64_t stop_ns = sooner(sooner(host->alarm_ns, host->deadline_ns), end_ns);
        move_to(host, sooner(stop_ns, next_interrupt_ns(host)));
        if (host->now_ns >= host->alarm_ns) {
            host->alarm_ns = HT1621_NEVER;
            host->alarm.callback(host, host->alarm.context);
            end_ns = until & CALLBACK_RAN ? host->now_ns : end_ns;
        }
        leave_if_late(host);
        if (host->now_ns >= end_ns)
            break;
    }
    run_handlers(host);
}

void ht1621_host_delay(struct ht1621_host *host, uint64_t ns)
{
    pass_time(host, ns, 0);
}

void ht1621_host_sleep(struct ht1621_host *host, uint64_t longest_ns)
{
    pass_time(host, longest_ns, INTERRUPT_DUE);
}

void ht1621_host_idle(struct ht1621_host *host, uint64_t longest_ns)
{
    pass_time(host, longest_ns, CALLBACK_RAN);
}

void ht1621_host_set_alarm(struct ht1621_host *host, uint64_t time_ns,
                           ht1621_host_callback *callback, void *context)
{
    host->alarm = (struct host_call){callback, context};
    host->alarm_ns = callback ? time_ns : HT1621_NEVER;
}

static bool call_firmware(struct ht1621_host *host, ht1621_host_callback *firmware, void *context)
{
    jmp_buf way_out;
    host->way_out = &way_out;
    if (setjmp(way_out)) {
        host->way_out = NULL;
        return false;
    }
    firmware(host, context);
    host->way_out = NULL;
    return true;
}

bool ht1621_host_run(struct ht1621_host *host, uint64_t longest_ns, ht1621_host_callback *firmware,
                     void *context)
{
    if (host->way_out)
        return ht1621_host_refuse(host, "ht1621_host_run() was called within itself");
    bool held = host->held;
    host->deadline_ns = time_after(host, longest_ns);
    bool returned = call_firmware(host, firmware, context);
    host->deadline_ns = HT1621_NEVER;
    host->held = held;
    return returned;
}

void ht1621_host_stop(struct ht1621_host *host)
{
    if (host->way_out)
        host->deadline_ns = host->now_ns;
}
