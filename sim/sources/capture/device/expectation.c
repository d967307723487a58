#include "sources/capture/device/expectation.h"

#define PRESCALE 8
#define SLOWEST_RATE_SHIFT 7
/* For a crystal or a clock, together with the analyser's own. */
#define TOLERANCE 0.01

unsigned settings_given_by(const struct ht1621_chip *chip, enum ht1621_command command)
{
    switch (command) {
    case HT1621_CMD_IRQ_EN:
    case HT1621_CMD_IRQ_DIS:
        return KNOWN_IRQ_EN;
    case HT1621_CMD_TIMER_EN:
    case HT1621_CMD_WDT_EN:
        return KNOWN_IRQ_SOURCE;
    case HT1621_CMD_TONE_ON:
    case HT1621_CMD_TONE_OFF:
        return KNOWN_TONE_ON;
    case HT1621_CMD_TONE_2K:
    case HT1621_CMD_TONE_4K:
        return KNOWN_PITCH | (chip->control.tone_on ? KNOWN_TONE_ON : 0);
    default:
        return command >= HT1621_CMD_F1 && command <= HT1621_CMD_F128 ? KNOWN_RATE : 0;
    }
}

static enum behaviour irq_behaviour(const struct ht1621_control *control, unsigned known)
{
    if ((known & KNOWN_IRQ_EN && !control->irq_en) ||
        (known & KNOWN_IRQ_SOURCE && control->irq_source == HT1621_IRQ_NONE))
        return RESTS;
    if (!(known & KNOWN_IRQ_EN) || !(known & KNOWN_IRQ_SOURCE))
        return ANYTHING;
    return control->irq_source == HT1621_IRQ_TIMER ? SQUARE_WAVE : TIMES_OUT;
}

static enum behaviour bz_behaviour(const struct ht1621_chip *chip, unsigned known)
{
    if (!ht1621_chip_is_active(chip) || (known & KNOWN_TONE_ON && !chip->control.tone_on))
        return RESTS;
    return known & KNOWN_TONE_ON && known & KNOWN_PITCH ? SQUARE_WAVE : ANYTHING;
}

static void set_oscillator(struct expectation *expected, const struct ht1621_chip *chip)
{
    const struct ht1621_part *part = chip->part;
    expected->oscillator = chip->clock.oscillator;
    expected->hz = chip->clock.hz;
    expected->least_hz = expected->hz * (1 - TOLERANCE);
    expected->most_hz = expected->hz * (1 + TOLERANCE);
    if (expected->oscillator == HT1621_OSCILLATOR_RC && part->rc_min_hz <= expected->hz)
        expected->least_hz = part->rc_min_hz;
    if (expected->oscillator == HT1621_OSCILLATOR_RC && part->rc_max_hz >= expected->hz)
        expected->most_hz = part->rc_max_hz;
    /* The settings give it no clock, which is a finding of its own; the device may have one. */
    if (expected->oscillator == HT1621_OSCILLATOR_NONE && ht1621_chip_is_active(chip))
        expected->most_hz = HT1621_MAX_CLOCK_HZ;
}

struct expectation expectation_of(const struct ht1621_chip *chip, unsigned known)
{
    const struct ht1621_control *control = &chip->control;
    struct expectation expected = {.irq = irq_behaviour(control, known),
                                   .bz = bz_behaviour(chip, known),
                                   .tone_ticks = control->tone_2k ? 8 : 4};
    set_oscillator(&expected, chip);
    double per_hz = 1e-9 / (chip->clock.prescaled ? PRESCALE : 1);
    expected.ticks =
        (struct pace){expected.least_hz * per_hz, expected.hz * per_hz, expected.most_hz * per_hz};

    /* That the time base holds while IRQ has no source is only our assumption. */
    bool counts = known & KNOWN_IRQ_SOURCE && control->irq_source != HT1621_IRQ_NONE;
    unsigned longest = 1U << (known & KNOWN_RATE ? control->rate_shift : SLOWEST_RATE_SHIFT);
    unsigned shortest = known & KNOWN_RATE ? longest : 1;
    expected.time_base = (struct pace){
        .slowest = counts ? expected.ticks.slowest / longest : 0,
        .nominal = counts && known & KNOWN_RATE ? expected.ticks.nominal / longest : 0,
        .fastest = expected.ticks.fastest / shortest,
    };
    return expected;
}
