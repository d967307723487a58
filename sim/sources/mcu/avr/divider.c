#include "sources/mcu/avr/divider.h"

#include "library/support/units.h"
#include "sources/mcu/avr/remarks.h"
#include "sources/mcu/avr/timer.h"
#include "sources/mcu/avr/watchdog.h"

#define MEGA_CLKPR 0x61
#define TINY_CLKPR 0x46
#define CLKPCE 0x80
#define CLKPS 0x0f
#define LARGEST_SHIFT 8
#define UNLOCKED_CYCLES 4

static void follow_divider(struct mcu *mcu)
{
    uint32_t hz = mcu->divider.oscillator_hz >> mcu->divider.shift;
    clock_change_rate(&mcu->clock, mcu->avr->cycle, hz);
    mcu->limit_cycle = clock_first_cycle_from(&mcu->clock, mcu->limit_ns);
    mcu->avr->frequency = hz < SLOWEST_HZ ? SLOWEST_HZ : hz;
}

void divider_commit(struct mcu *mcu)
{
    if (mcu->divider.oscillator_hz >> mcu->divider.shift == mcu->clock.hz)
        return;
    follow_divider(mcu);
    timers_review(mcu);
    watchdog_review(mcu);
}

void divider_reset(struct mcu *mcu)
{
    bool divided = mcu->divider.shift;
    mcu->divider.shift = 0;
    mcu->divider.locks_at_cycle = 0;
    if (divided)
        follow_divider(mcu);
}

static bool drives_a_pin(const struct mcu *mcu)
{
    for (size_t i = 0; i < CPU_PORTS; i++) {
        if (mcu->ports[i].ddr)
            return true;
    }
    return false;
}

static void divide(struct mcu *mcu, unsigned shift)
{
    struct divider *divider = &mcu->divider;
    uint64_t undivided_hz = (uint64_t)divider->oscillator_hz << shift;
    /* An image states F_CPU, which is the clock once the firmware has set itself up. */
    bool sets_up = divider->given_divided && !drives_a_pin(mcu) && undivided_hz <= FASTEST_HZ;
    if (sets_up)
        divider->oscillator_hz = (uint32_t)undivided_hz;
    divider->given_divided = false;
    divider->shift = shift;
    if (shift)
        remark(mcu, 0,
               "CLKPR divides the oscillator's %s by %u, so the CPU runs at %s; if the oscillator "
               "is another, give it as --mcu-clock",
               ht1621_label(divider->oscillator_hz, HT1621_FREQUENCY).text, 1U << shift,
               ht1621_label(divider->oscillator_hz >> shift, HT1621_FREQUENCY).text);
    note_peripheral_change(mcu);
}

static void write_divider(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    struct divider *divider = &mcu->divider;
    bool unlocked = avr->cycle < divider->locks_at_cycle;
    if (value == CLKPCE && !unlocked)
        divider->locks_at_cycle = avr->cycle + UNLOCKED_CYCLES + 1;
    if (!unlocked || value & CLKPCE)
        return;
    divider->locks_at_cycle = 0;
    if ((value & CLKPS) > LARGEST_SHIFT) {
        remark(mcu, 0, "CLKPR is set to %u, which is not simulated; the clock stays as it was",
               value & CLKPS);
        return;
    }
    avr->data[address] = value & CLKPS;
    divide(mcu, value & CLKPS);
}

void divider_attach(struct mcu *mcu, const struct cpu_setup *setup)
{
    unsigned layout = mcu->device->layout;
    mcu->divider = (struct divider){setup->hz, setup->hz_is_from_image};
    follow_divider(mcu);
    if (!(layout & EARLY_MEGAS))
        take_writes(mcu->avr, layout & TINIES ? TINY_CLKPR : MEGA_CLKPR, write_divider, mcu);
}
