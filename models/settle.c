/* Makes the clock and every output follow the control registers. */
#include "blocks.h"

static unsigned clocked_outputs(const struct ht1621_chip *chip)
{
    if (chip->clock.oscillator == HT1621_OSCILLATOR_NONE)
        return 0;
    return (ht1621_lcd_enabled(chip) ? HT1621_EVENT_LCD : 0) |
           (ht1621_tone_enabled(chip) ? HT1621_EVENT_TONE : 0) |
           (ht1621_timer_enabled(chip) ? HT1621_EVENT_IRQ : 0);
}

void ht1621_chip_settle(struct ht1621_chip *chip)
{
    ht1621_clock_select(chip);
    chip->clocked_outputs = (uint16_t)clocked_outputs(chip);
    ht1621_timer_drive(chip);
    ht1621_tone_drive(chip);
    ht1621_lcd_drive(chip);
}
