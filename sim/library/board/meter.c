#include "library/board/meter.h"

static uint32_t typical_na(const struct ht1621_chip *chip)
{
    const struct ht1621_ratings *rated = ht1621_part_ratings(chip->part, chip->config.vdd_mv);
    bool driven = chip->clock.oscillator == HT1621_OSCILLATOR_DRIVEN;
    if (!ht1621_chip_is_active(chip) && !driven)
        return rated->standby_na;
    if (!chip->control.lcd_on && rated->display_off_na)
        return rated->display_off_na;
    if (driven || chip->control.source == HT1621_SOURCE_EXT)
        return rated->external_na;
    return chip->control.source == HT1621_SOURCE_RC ? rated->rc_na : rated->crystal_na;
}

static double charge_until(const struct meter *meter, uint64_t now_ns)
{
    return meter->charge + (double)meter->now_na * (double)(now_ns - meter->since_ns);
}

void ht1621_meter_update(struct meter *meter, const struct ht1621_chip *chip)
{
    *meter = (struct meter){typical_na(chip), chip->now_ns, charge_until(meter, chip->now_ns)};
}

double ht1621_meter_average_na(const struct meter *meter, uint64_t now_ns)
{
    return now_ns ? charge_until(meter, now_ns) / (double)now_ns : meter->now_na;
}
