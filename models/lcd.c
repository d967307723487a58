/* The LCD drive: the slot counter, the COM index and the level of each COM and SEG. */
#include "blocks.h"

static bool lcd_driven(const struct ht1621_chip *chip)
{
    return chip->control.lcd_on && ht1621_chip_is_active(chip);
}

static unsigned half_slot(const struct ht1621_chip *chip)
{
    return chip->part->slot_ticks / 2U;
}

static void end_slot(struct ht1621_chip *chip)
{
    unsigned next = chip->lcd.com_index + 1U;
    chip->lcd.com_index = next < chip->control.commons ? (uint8_t)next : 0;
}

/* The counters run with the display off, too. */
void ht1621_lcd_tick(struct ht1621_chip *chip)
{
    struct ht1621_lcd *lcd = &chip->lcd;
    if (++lcd->slot_count == chip->part->slot_ticks) {
        lcd->slot_count = 0;
        end_slot(chip);
    } else if (lcd->slot_count != half_slot(chip)) {
        return;
    }
    ht1621_lcd_drive(chip);
}

void ht1621_lcd_jump(struct ht1621_chip *chip, uint64_t ticks)
{
    struct ht1621_lcd *lcd = &chip->lcd;
    unsigned slot_ticks = chip->part->slot_ticks;
    uint64_t count = lcd->slot_count + ticks;
    /* The first end of a slot comes apart: it also brings back an index beyond the commons. */
    if (count >= slot_ticks) {
        count -= slot_ticks;
        end_slot(chip);
    }
    if (count >= slot_ticks) {
        lcd->com_index = (uint8_t)((lcd->com_index + count / slot_ticks) % chip->control.commons);
        count %= slot_ticks;
    }
    lcd->slot_count = (uint8_t)count;
    ht1621_lcd_drive(chip);
}

/* The polarity turns in the middle of each slot, so no segment sees DC. */
void ht1621_lcd_drive(struct ht1621_chip *chip)
{
    struct ht1621_outputs *out = &chip->outputs;
    if (!lcd_driven(chip)) {
        *out = (struct ht1621_outputs){.pins = out->pins};
        return;
    }
    unsigned com = chip->lcd.com_index;
    uint8_t b = chip->control.bias;
    out->lit_segments = chip->ram.bits[com] & chip->package->segments;
    out->selected_common = com < chip->control.commons ? (1U << com) & chip->package->commons : 0;
    if (chip->lcd.slot_count < half_slot(chip)) {
        out->selected_level = 0;
        out->idle_level = b - 1;
        out->lit_level = b;
        out->dark_level = b - 2;
    } else {
        out->selected_level = b;
        out->idle_level = 1;
        out->lit_level = 0;
        out->dark_level = 2;
    }
}

uint32_t ht1621_lcd_ticks_to_change(const struct ht1621_chip *chip)
{
    if (!lcd_driven(chip))
        return NO_CHANGE;
    unsigned count = chip->lcd.slot_count;
    return (count < half_slot(chip) ? half_slot(chip) : chip->part->slot_ticks) - count;
}

unsigned ht1621_chip_com_level(const struct ht1621_chip *chip, unsigned com)
{
    const struct ht1621_outputs *out = &chip->outputs;
    if (com >= chip->part->commons || !(chip->package->commons >> com & 1))
        return 0;
    return out->selected_common >> com & 1 ? out->selected_level : out->idle_level;
}

unsigned ht1621_chip_seg_level(const struct ht1621_chip *chip, unsigned seg)
{
    const struct ht1621_outputs *out = &chip->outputs;
    if (seg >= chip->part->segments || !(chip->package->segments >> seg & 1))
        return 0;
    return out->lit_segments >> seg & 1 ? out->lit_level : out->dark_level;
}

bool ht1621_chip_display_on(const struct ht1621_chip *chip)
{
    return lcd_driven(chip) && chip->clock.oscillator != HT1621_OSCILLATOR_NONE;
}

void ht1621_chip_view(const struct ht1621_chip *chip, struct ht1621_view *view)
{
    *view = (struct ht1621_view){0};
    if (!ht1621_chip_display_on(chip))
        return;
    uint64_t segments =
        chip->package->segments & UINT64_MAX >> (HT1621_MAX_SEGMENTS - chip->part->segments);
    for (unsigned com = 0; com < chip->control.commons; com++) {
        if (chip->package->commons >> com & 1) {
            view->lit[com] = chip->ram.bits[com] & segments;
            view->unknown[com] = ~chip->ram.known[com] & segments;
        }
    }
}
