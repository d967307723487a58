/* The tone generator: one bit of the divider on BZ, and its inverse on /BZ. */
#include "blocks.h"

bool ht1621_tone_enabled(const struct ht1621_chip *chip)
{
    return chip->control.tone_on && ht1621_chip_is_active(chip) &&
           (chip->package->pins & HT1621_PIN_BZ);
}

/* The weight of that bit, which is also half a period in ticks. */
static unsigned tone_bit(const struct ht1621_chip *chip)
{
    return chip->control.tone_2k ? 1U << 3 : 1U << 2;
}

void ht1621_tone_drive(struct ht1621_chip *chip)
{
    unsigned high = 0;
    if (ht1621_tone_enabled(chip))
        high = chip->clock.divider & tone_bit(chip) ? HT1621_PIN_BZ : HT1621_PIN_BZ_N;
    drive_pins(chip, HT1621_PIN_BZ | HT1621_PIN_BZ_N, high);
}

uint32_t ht1621_tone_ticks_to_change(const struct ht1621_chip *chip)
{
    return tone_bit(chip) - (chip->clock.divider & (tone_bit(chip) - 1));
}

enum ht1621_tone ht1621_chip_tone(const struct ht1621_chip *chip)
{
    if (!(chip->clocked_outputs & HT1621_EVENT_TONE))
        return HT1621_TONE_OFF;
    return chip->control.tone_2k ? HT1621_TONE_2K : HT1621_TONE_4K;
}
