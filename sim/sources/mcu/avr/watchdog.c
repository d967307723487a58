#include "sources/mcu/avr/watchdog.h"

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/registers.h"

#define OSCILLATOR_HZ 128000
#define SHORTEST_COUNT UINT64_C(2048)
#define UNLOCKED_CYCLES 4

/* The early parts have only the reset, and it leaves their watchdog off. */
static bool has_interrupt(const avr_watchdog_t *registers)
{
    return registers->watchdog.vector;
}

bool watchdog_will_reset(const struct mcu *mcu)
{
    return avr_regbit_get(mcu->avr, mcu->watchdog.registers->wde);
}

static bool is_running(const struct mcu *mcu)
{
    return watchdog_will_reset(mcu) ||
           avr_regbit_get(mcu->avr, mcu->watchdog.registers->watchdog.enable);
}

static uint64_t now_ns(const struct mcu *mcu)
{
    return clock_time_of(&mcu->clock, mcu->avr->cycle);
}

static uint64_t next_time_out(const struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    uint64_t count = SHORTEST_COUNT << avr_regbit_get_array(avr, mcu->watchdog.registers->wdp, 4);
    uint64_t period_ns = count * HT1621_S / OSCILLATOR_HZ, now = now_ns(mcu);
    return clock_first_cycle_from(&mcu->clock,
                                  now + period_ns - (now - mcu->watchdog.cleared_ns) % period_ns);
}

static avr_cycle_count_t time_out(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    struct mcu *mcu = context;
    avr_int_vector_t *vector = &mcu->watchdog.registers->watchdog;
    if (avr_regbit_get(avr, vector->enable) && !avr_regbit_get(avr, vector->raised))
        avr_raise_interrupt(avr, vector);
    else
        mcu->watchdog.bit = watchdog_will_reset(mcu);
    return next_time_out(mcu);
}

void watchdog_review(struct mcu *mcu)
{
    if (is_running(mcu))
        avr_cycle_timer_register(mcu->avr, next_time_out(mcu) - mcu->avr->cycle, time_out, mcu);
    else
        avr_cycle_timer_cancel(mcu->avr, time_out, mcu);
}

static void clear_count(struct mcu *mcu)
{
    mcu->watchdog.cleared_ns = now_ns(mcu);
    watchdog_review(mcu);
}

static uint8_t writable_bits(const struct mcu *mcu, bool unlocked)
{
    const avr_watchdog_t *registers = mcu->watchdog.registers;
    uint8_t bits = has_interrupt(registers) ? mask_of(registers->watchdog.enable) : 0;
    if (unlocked && !(has_interrupt(registers) && avr_regbit_get(mcu->avr, registers->wdrf)))
        bits |= mask_of(registers->wde);
    if (unlocked || (mcu->device->traits & WATCHDOG_PRESCALER_UNLOCKED)) {
        for (size_t i = 0; i < HT1621_COUNT(registers->wdp); i++)
            bits |= mask_of(registers->wdp[i]);
    }
    return bits;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    struct watchdog *watchdog = &mcu->watchdog;
    avr_watchdog_t *registers = watchdog->registers;
    if (!is_running(mcu))
        watchdog->cleared_ns = now_ns(mcu);

    uint8_t writable = writable_bits(mcu, avr->cycle < watchdog->locks_at_cycle);
    uint8_t wde = mask_of(registers->wde), key = wde | mask_of(registers->wdce);
    avr->data[address] = (avr->data[address] & ~writable) | (value & (writable | wde));
    watchdog->locks_at_cycle = (value & key) == key ? avr->cycle + UNLOCKED_CYCLES + 1 : 0;
    if (value & mask_of(registers->watchdog.raised))
        interrupt_withdraw(avr, &registers->watchdog);
    watchdog_review(mcu);
}

static int take_wdr(avr_io_t *module, uint32_t request, void *argument)
{
    (void)argument;
    if (request != AVR_IOCTL_WATCHDOG_RESET)
        return -1;
    clear_count(module->avr->custom.data);
    return 0;
}

/* With both the interrupt and the reset on, the interrupt is a last warning. */
static void take_handler_start(avr_irq_t *line, uint32_t running, void *context)
{
    (void)line;
    struct mcu *mcu = context;
    if (running && watchdog_will_reset(mcu))
        avr_regbit_clear(mcu->avr, mcu->watchdog.registers->watchdog.enable);
}

void watchdog_restart(struct mcu *mcu, uint8_t causes)
{
    avr_t *avr = mcu->avr;
    avr_watchdog_t *registers = mcu->watchdog.registers;
    avr->data[registers->wdrf.reg] = causes | mask_of(registers->wdrf);
    if (has_interrupt(registers))
        avr_regbit_set(avr, registers->wde);
    mcu->watchdog = (struct watchdog){registers};
    clear_count(mcu);
}

void watchdog_attach(struct mcu *mcu)
{
    avr_watchdog_t *registers = (avr_watchdog_t *)find_module(mcu->avr->io_port, "watchdog");
    mcu->watchdog.registers = registers;
    registers->io.reset = NULL;
    registers->io.ioctl = take_wdr;
    take_writes(mcu->avr, registers->wde.reg, write_control, mcu);
    avr_irq_t *lines = registers->watchdog.irq;
    avr_free_irq(lines, AVR_INT_IRQ_COUNT); /* drops simavr's hook, and leaves them usable */
    avr_irq_register_notify(lines + AVR_INT_IRQ_RUNNING, take_handler_start, mcu);
}
