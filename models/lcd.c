/* The LCD drive: the slot counter, the COM index and the level of each COM and SEG. */
#include "blocks.h"

bool ht1621_lcd_enabled(const struct ht1621_chip *chip)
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

/* Within a slot, one COM is selected and each SEG shows its bit for that COM. */
static void drive_slot(struct ht1621_chip *chip)
{
    struct ht1621_outputs *out = &chip->outputs;
    unsigned com = chip->lcd.com_index;
    out->lit_segments = chip->ram.bits[com] & chip->package->segments;
    out->selected_common = com < chip->control.commons ? (1U << com) & chip->package->commons : 0;
}

/* The polarity turns in the middle of each slot, so no segment sees DC. */
static void drive_polarity(struct ht1621_chip *chip)
{
    struct ht1621_outputs *out = &chip->outputs;
    uint8_t b = chip->control.bias;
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

void ht1621_lcd_drive(struct ht1621_chip *chip)
{
    if (ht1621_lcd_enabled(chip)) {
        drive_slot(chip);
        drive_polarity(chip);
    } else {
        chip->outputs = (struct ht1621_outputs){.pins = chip->outputs.pins};
    }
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

/* Returns the count within the last of them. */
static uint64_t pass_slots(struct ht1621_chip *chip, uint64_t count)
{
    struct ht1621_lcd *lcd = &chip->lcd;
    unsigned slot_ticks = chip->part->slot_ticks;
    /* The first end of a slot comes apart: it also brings back an index beyond the commons. */
    end_slot(chip);
    count -= slot_ticks;
    if (count < slot_ticks)
        return count;
    lcd->com_index = (uint8_t)((lcd->com_index + count / slot_ticks) % chip->control.commons);
    return count % slot_ticks;
}

void ht1621_lcd_jump(struct ht1621_chip *chip, uint64_t ticks)
{
    bool shown = ht1621_chip_display_on(chip);
    uint64_t count = chip->lcd.slot_count + ticks;
    if (count >= chip->part->slot_ticks) {
        count = pass_slots(chip, count);
        if (shown)
            drive_slot(chip);
    }
    chip->lcd.slot_count = (uint8_t)count;
    if (shown)
        drive_polarity(chip);
}

uint32_t ht1621_lcd_ticks_to_change(const struct ht1621_chip *chip)
{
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
    return chip->clocked_outputs & HT1621_EVENT_LCD;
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
