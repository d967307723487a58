#include "fixture.h"

struct source {
    struct ht1621_config config;
    uint8_t code;
    uint64_t hz, prescale;
};

static const struct source sources[] = {
    {{0}, RC, 256000, 8},
    {{.osci = HT1621_OSCI_CRYSTAL}, XTAL, 32768, 1},
    {{.osci = HT1621_OSCI_CLOCK, .osci_hz = 32000}, XTAL, 32000, 1},
    {{.osci = HT1621_OSCI_CLOCK, .osci_hz = 262144}, EXT, 262144, 8},
    {{.part = HT1621_PART_HT1620}, XTAL, 32768, 1},
    {{.part = HT1621_PART_HT1622}, RC, 32000, 1},
    {{.part = HT1621_PART_HT1625, .osci = HT1621_OSCI_CRYSTAL}, EXT, 32768, 1},
};

#define EACH_SOURCE                                                                                \
    for (const struct source *source = sources;                                                    \
         source < sources + sizeof sources / sizeof *sources; source++)

static struct ht1621_chip started(const struct source *source)
{
    struct ht1621_chip chip = new_chip(source->config);
    chip_commands(&chip, CODES(source->code, SYS_EN));
    return chip;
}

static uint64_t time_of_tick(const struct source *source, uint64_t tick)
{
    return tick * source->prescale * HT1621_S / source->hz;
}

/* By stepping, so that it rests on no prediction of the model's. */
static uint64_t next_toggle(struct ht1621_chip *chip, unsigned pin)
{
    bool was = is_high(chip, pin);
    while (is_high(chip, pin) == was && chip->now_ns < 20 * HT1621_S && ht1621_chip_step(chip))
        continue;
    return chip->now_ns;
}

Test(timing, each_rate_gives_its_square_wave_on_each_source)
{
    EACH_SOURCE
    {
        for (unsigned f = 0; f < 8; f++) {
            struct ht1621_chip chip = started(source);
            chip_commands(&chip, CODES(F1 + f, CLR_TIMER, TIMER_EN, IRQ_EN));
            cr_assert(is_high(&chip, HT1621_PIN_IRQ));
            for (uint64_t half = 1; half <= 3; half++)
                cr_assert_eq(next_toggle(&chip, HT1621_PIN_IRQ),
                             time_of_tick(source, half * 16384 >> f));
        }
    }
}

Test(timing, each_rate_gives_its_watchdog_time_out_on_each_source)
{
    EACH_SOURCE
    {
        for (unsigned f = 0; f < 8; f++) {
            struct ht1621_chip chip = started(source);
            chip_commands(&chip, CODES(F1 + f, CLR_WDT, WDT_EN, IRQ_EN));
            cr_assert_eq(next_toggle(&chip, HT1621_PIN_IRQ), time_of_tick(source, 4 * 32768 >> f));
            cr_assert_eq(ht1621_chip_next_change(&chip, HT1621_EVENT_IRQ), HT1621_NEVER);
        }
    }
}

Test(timing, on_the_crystal_f1_is_1_hz_and_times_out_after_4_s)
{
    struct ht1621_chip chip = CHIP(.osci = HT1621_OSCI_CRYSTAL);
    chip_commands(&chip, CODES(XTAL, SYS_EN, F1, TIMER_EN, IRQ_EN));
    cr_expect_eq(next_toggle(&chip, HT1621_PIN_IRQ), 500 * HT1621_MS);
    cr_expect_eq(next_toggle(&chip, HT1621_PIN_IRQ), 1000 * HT1621_MS);
    chip_commands(&chip, CODES(CLR_WDT, WDT_EN));
    cr_expect_eq(next_toggle(&chip, HT1621_PIN_IRQ), 5 * HT1621_S);
}

Test(timing, irq_dis_masks_the_flag_and_only_clr_wdt_clears_it)
{
    struct ht1621_chip chip = CHIP();
    chip_commands(&chip, CODES(SYS_EN, TIMER_EN));
    ht1621_chip_advance(&chip, 32 * HT1621_MS);
    chip_commands(&chip, CODES(WDT_EN, CLR_TIMER));
    cr_expect(is_high(&chip, HT1621_PIN_IRQ));
    chip_commands(&chip, CODES(IRQ_EN));
    cr_expect_not(is_high(&chip, HT1621_PIN_IRQ), "the watchdog counts in timer mode too");
    chip_commands(&chip, CODES(CLR_WDT));
    cr_expect(is_high(&chip, HT1621_PIN_IRQ));
}

Test(timing, both_tones_on_each_source)
{
    EACH_SOURCE
    {
        for (uint64_t half_period = 4; half_period <= 8; half_period += 4) {
            struct ht1621_chip chip = started(source);
            chip_commands(&chip, CODES(half_period == 4 ? TONE_4K : TONE_2K, TONE_ON));
            cr_expect_eq(ht1621_chip_tone(&chip),
                         half_period == 4 ? HT1621_TONE_4K : HT1621_TONE_2K);
            for (uint64_t n = 1; n < 100; n++) {
                cr_assert_eq(next_toggle(&chip, HT1621_PIN_BZ),
                             time_of_tick(source, n * half_period));
                cr_assert_neq(is_high(&chip, HT1621_PIN_BZ), is_high(&chip, HT1621_PIN_BZ_N));
            }
        }
    }
}

Test(timing, the_buzzer_is_low_unless_the_tone_is_on_and_the_chip_active)
{
    struct ht1621_chip chip = CHIP();
    chip_commands(&chip, CODES(TONE_ON));
    cr_expect_not(is_high(&chip, HT1621_PIN_BZ | HT1621_PIN_BZ_N));
    chip_commands(&chip, CODES(SYS_EN, XTAL));
    cr_expect(is_high(&chip, HT1621_PIN_BZ_N));
    cr_expect_eq(ht1621_chip_tone(&chip), HT1621_TONE_OFF, "with no clock it is silent");
    chip_commands(&chip, CODES(TONE_OFF));
    cr_expect_not(is_high(&chip, HT1621_PIN_BZ | HT1621_PIN_BZ_N));
    cr_expect_eq(ht1621_chip_tone(&chip), HT1621_TONE_OFF);
}

Test(timing, which_source_runs)
{
    /* By source (RC, XTAL, EXT) and OSCI (none, crystal, clock): never, while enabled, always. */
    static const char *const runs[] = {"eee", "nea", "nna"};
    static const uint8_t codes[] = {RC, XTAL, EXT};
    for (unsigned source = 0; source < 3; source++) {
        for (unsigned osci = 0; osci < 3; osci++) {
            struct ht1621_chip chip = CHIP(.osci = HT1621_OSCI_NONE + osci);
            chip_commands(&chip, CODES(codes[source]));
            cr_expect_eq(ht1621_chip_step(&chip), runs[source][osci] == 'a');
            chip_commands(&chip, CODES(SYS_EN));
            cr_expect_eq(ht1621_chip_step(&chip), runs[source][osci] != 'n');
        }
    }
    struct ht1621_chip ht1622 = CHIP(.part = HT1621_PART_HT1622, .osci = HT1621_OSCI_CRYSTAL);
    chip_commands(&ht1622, CODES(EXT, SYS_EN));
    cr_expect_not(ht1621_chip_step(&ht1622), "it has no crystal oscillator");
}

Test(timing, an_oscillator_starts_when_enabled_and_is_not_restarted)
{
    struct ht1621_chip chip = CHIP();
    ht1621_chip_advance(&chip, 1000);
    chip_commands(&chip, CODES(SYS_EN));
    ht1621_chip_advance(&chip, 3000);
    chip_commands(&chip, CODES(SYS_EN, RC));
    ht1621_chip_step(&chip);
    cr_expect_eq(chip.now_ns, 1000 + 3906);
}

Test(timing, a_driven_clock_keeps_its_phase_and_its_edge_comes_before_the_pins)
{
    struct ht1621_chip chip = CHIP(.osci = HT1621_OSCI_CLOCK, .osci_hz = 250000);
    ht1621_chip_advance(&chip, 8000);
    chip_commands(&chip, CODES(EXT));
    ht1621_chip_step(&chip);
    cr_expect(chip.now_ns == 12000 && chip.clock.prescaler == 1);
}

Test(timing, the_prescaler_holds_on_xtal)
{
    struct ht1621_chip chip = CHIP(.osci = HT1621_OSCI_CRYSTAL);
    chip_commands(&chip, CODES(SYS_EN));
    ht1621_chip_advance(&chip, 12000);
    chip_commands(&chip, CODES(XTAL));
    ht1621_chip_advance(&chip, 100000);
    cr_expect(chip.clock.prescaler == 3 && chip.clock.divider == 2);
}

Test(timing, a_clock_never_drifts)
{
    const uint64_t century_ns = UINT64_C(100) * 365 * 86400 * HT1621_S;
    struct ht1621_chip chip = CHIP(.rc_hz = 197003, .warm = true);
    ht1621_chip_advance(&chip, century_ns - 1);
    ht1621_chip_step(&chip);
    cr_expect_eq(chip.now_ns, century_ns);
}

Test(timing, time_stops_at_its_end_and_never_goes_back)
{
    struct ht1621_chip chip = CHIP(.warm = true);
    ht1621_chip_advance(&chip, HT1621_NEVER);
    ht1621_chip_advance(&chip, 5);
    cr_expect_not(ht1621_chip_step(&chip));
    cr_expect_eq(ht1621_chip_next_change(&chip, HT1621_EVENT_LCD), HT1621_NEVER);
    cr_expect_eq(ht1621_chip_advance_to_change(&chip, HT1621_EVENT_LCD, HT1621_NEVER), 0);
    cr_expect_eq(chip.now_ns, HT1621_TIME_MAX);
}
