/* Jumping must give what stepping gives, from any state. */
#include <string.h>

#include "fixture.h"

static uint64_t random_state;

static uint32_t below(uint32_t bound)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(random_state >> 33) % bound;
}

static struct ht1621_chip random_chip(unsigned seed)
{
    random_state = seed;
    struct ht1621_config config = {
        .part = seed % PARTS, .ram_fill = HT1621_FILL_RANDOM, .ram_seed = seed, .warm = true};
    config.rc_hz = 20000 + below(300000);
    config.osci = HT1621_OSCI_NONE + below(3);
    config.osci_hz = 20000 + below(300000);
    config.package = below(HT1621_PACKAGE_SOP28_OF_TM1621 + 1);
    if (!ht1621_part_package(ht1621_part(config.part), config.package))
        config.package = HT1621_PACKAGE_DEFAULT;
    return new_chip(config);
}

static void disturb(struct ht1621_chip *chip)
{
    static const uint8_t lively[] = {SYS_EN,   LCD_ON, TONE_ON, TONE_2K, TONE_OFF, IRQ_EN,
                                     TIMER_EN, WDT_EN, CLR_WDT, RC,      F128,     0xa6};
    for (unsigned n = below(4); n--;)
        chip_commands(
            chip, CODES(below(3) ? lively[below(sizeof lively)] : below(below(2) ? 0x30 : 0x100)));
}

/* Which groups of pins differ, from the pins themselves. */
static unsigned differences(const struct ht1621_chip *a, const struct ht1621_chip *b)
{
    unsigned pins = ht1621_chip_pins(a) ^ ht1621_chip_pins(b);
    unsigned groups = (pins & HT1621_PIN_IRQ ? HT1621_EVENT_IRQ : 0) |
                      (pins & (HT1621_PIN_BZ | HT1621_PIN_BZ_N) ? HT1621_EVENT_TONE : 0);
    for (unsigned n = 0; n < a->part->segments && a->clock.divider != b->clock.divider; n++) {
        if (ht1621_chip_seg_level(a, n) != ht1621_chip_seg_level(b, n) ||
            ht1621_chip_com_level(a, n) != ht1621_chip_com_level(b, n))
            return groups | HT1621_EVENT_LCD;
    }
    return groups;
}

static bool identical(const struct ht1621_chip *a, const struct ht1621_chip *b)
{
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

Test(jumping, advancing_equals_stepping)
{
    for (unsigned seed = 0; seed < 200; seed++) {
        struct ht1621_chip jumped = random_chip(seed);
        for (unsigned round = 0; round < 60; round++) {
            disturb(&jumped);
            struct ht1621_chip stepped = jumped;
            uint64_t target_ns = jumped.now_ns + below(1U << (10 + below(round ? 18 : 21)));
            if (below(4) == 0 && jumped.clock.next_edge_ns != HT1621_NEVER)
                target_ns = jumped.clock.next_edge_ns - below(2);

            ht1621_chip_advance(&jumped, target_ns);
            while (stepped.clock.next_edge_ns <= target_ns)
                ht1621_chip_step(&stepped);
            stepped.now_ns = target_ns;
            cr_assert(identical(&jumped, &stepped), "seed %u, round %u", seed, round);
        }
    }
}

Test(jumping, the_next_change_is_the_one_that_stepping_meets)
{
    unsigned met = 0;
    for (unsigned seed = 0; seed < 100; seed++) {
        struct ht1621_chip jumped = random_chip(seed);
        for (unsigned round = 0; round < 60; round++) {
            disturb(&jumped);
            unsigned watched = (1 + below(7)) * HT1621_EVENT_LCD;
            uint64_t limit_ns = jumped.now_ns + below(1U << (16 + below(10)));
            struct ht1621_chip stepped = jumped;
            unsigned changed = 0;
            while (!changed && stepped.clock.next_edge_ns <= limit_ns) {
                struct ht1621_chip before = stepped;
                ht1621_chip_step(&stepped);
                changed = differences(&before, &stepped) & watched;
            }
            stepped.now_ns = changed ? stepped.now_ns : limit_ns;
            met |= changed;

            uint64_t predicted_ns = ht1621_chip_next_change(&jumped, watched);
            cr_assert(changed ? predicted_ns == stepped.now_ns : predicted_ns > limit_ns, "seed %u",
                      seed);
            cr_assert_eq(ht1621_chip_advance_to_change(&jumped, watched, limit_ns), changed,
                         "seed %u", seed);
            cr_assert(identical(&jumped, &stepped), "seed %u, round %u", seed, round);
        }
    }
    cr_expect_eq(met, HT1621_OUTPUT_EVENTS);
}
