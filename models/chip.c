/* Ties the blocks together: power-on, and the two ways of moving time. */
#include "blocks.h"

#define DIVIDER_COUNTS 128U

/* Over fewer periods than this, as between two edges of the bus, stepping beats jumping. */
#define FEW_PERIODS 4U

_Static_assert(sizeof(struct ht1621_chip) < 1024, "a chip must fit in 1 KiB");

void ht1621_chip_power_cycle(struct ht1621_chip *chip)
{
    chip->clock.prescaler = chip->clock.divider = 0;
    chip->timer = (struct ht1621_timer){0};
    chip->lcd = (struct ht1621_lcd){0};
    ht1621_serial_reset(chip);
    ht1621_command_reset(chip);
    ht1621_ram_reset(chip);
    ht1621_chip_settle(chip);
}

static void warm_up(struct ht1621_chip *chip)
{
    static const uint8_t bias_3_4com = 0x29;
    chip->control.sys_en = chip->control.lcd_on = true;
    ht1621_command_execute(chip, bias_3_4com); /* does nothing where the bias is fixed */
    ht1621_chip_settle(chip);
}

enum ht1621_status ht1621_chip_init(struct ht1621_chip *chip, const struct ht1621_config *config)
{
    struct ht1621_config resolved = config ? *config : (struct ht1621_config){0};
    enum ht1621_status status = ht1621_config_resolve(&resolved);
    if (status != HT1621_OK)
        return status;

    *chip = (struct ht1621_chip){
        .outputs.pins = HT1621_PIN_IRQ,
        .inputs = HT1621_BUS_PINS,
        .part = ht1621_part(resolved.part),
        .package = ht1621_package(resolved.package),
        .config = resolved,
    };
    ht1621_chip_power_cycle(chip);
    if (resolved.warm)
        warm_up(chip);
    return HT1621_OK;
}

OUT_OF_LINE static void tick(struct ht1621_chip *chip)
{
    chip->clock.divider = (chip->clock.divider + 1) % DIVIDER_COUNTS;
    ht1621_timer_tick(chip);
    if (chip->control.tone_on)
        ht1621_tone_drive(chip);
    ht1621_lcd_tick(chip);
}

bool ht1621_chip_step(struct ht1621_chip *chip)
{
    if (chip->clock.next_edge_ns > HT1621_TIME_MAX)
        return false;
    if (ht1621_clock_edge(chip))
        tick(chip);
    return true;
}

static inline void jump_ticks(struct ht1621_chip *chip, uint64_t ticks)
{
    ht1621_timer_jump(chip, ticks);
    chip->clock.divider = (chip->clock.divider + ticks) % DIVIDER_COUNTS;
    if (chip->control.tone_on)
        ht1621_tone_drive(chip);
    ht1621_lcd_jump(chip, ticks);
}

static uint64_t within_time(uint64_t time_ns)
{
    return time_ns < HT1621_TIME_MAX ? time_ns : HT1621_TIME_MAX;
}

OUT_OF_LINE ALL_IN_LINE static void jump(struct ht1621_chip *chip, uint64_t time_ns)
{
    jump_ticks(chip, ht1621_clock_run_until(chip, time_ns));
}

OUT_OF_LINE void ht1621_chip_advance(struct ht1621_chip *chip, uint64_t time_ns)
{
    time_ns = within_time(time_ns);
    if (time_ns <= chip->now_ns)
        return;
    if (time_ns >= chip->clock.next_edge_ns &&
        time_ns - chip->clock.next_edge_ns > (uint64_t)FEW_PERIODS * chip->clock.period_ns) {
        jump(chip, time_ns);
        return;
    }
    while (chip->clock.next_edge_ns <= time_ns) {
        if (ht1621_clock_edge(chip))
            tick(chip);
    }
    chip->now_ns = time_ns;
}

struct change {
    uint32_t ticks;
    unsigned outputs; /* 0 if none of them will change */
};

static void keep_sooner(struct change *soonest, unsigned output, uint32_t ticks)
{
    if (ticks > soonest->ticks)
        return;
    *soonest = (struct change){ticks, ticks < soonest->ticks ? output : soonest->outputs | output};
}

static inline struct change find_change(const struct ht1621_chip *chip, unsigned outputs)
{
    struct change soonest = {NO_CHANGE - 1, 0};
    outputs &= chip->clocked_outputs;
    if (outputs & HT1621_EVENT_LCD)
        soonest = (struct change){ht1621_lcd_ticks_to_change(chip), HT1621_EVENT_LCD};
    if (outputs & HT1621_EVENT_TONE)
        keep_sooner(&soonest, HT1621_EVENT_TONE, ht1621_tone_ticks_to_change(chip));
    if (outputs & HT1621_EVENT_IRQ)
        keep_sooner(&soonest, HT1621_EVENT_IRQ, ht1621_timer_ticks_to_change(chip));
    return soonest;
}

uint64_t ht1621_chip_next_change(const struct ht1621_chip *chip, unsigned outputs)
{
    struct change change = find_change(chip, outputs);
    if (!change.outputs)
        return HT1621_NEVER;
    uint64_t time_ns = ht1621_clock_time_of_tick(&chip->clock, change.ticks);
    return time_ns <= HT1621_TIME_MAX ? time_ns : HT1621_NEVER;
}

ALL_IN_LINE unsigned ht1621_chip_advance_to_change(struct ht1621_chip *chip, unsigned outputs,
                                                   uint64_t limit_ns)
{
    struct change change = find_change(chip, outputs);
    if (change.outputs && ht1621_clock_run_ticks(chip, change.ticks, within_time(limit_ns))) {
        jump_ticks(chip, change.ticks);
        return change.outputs;
    }
    ht1621_chip_advance(chip, limit_ns);
    return 0;
}
