/* Codes and chips for the model's tests. Expected values come from the datasheets and docs/chip.md.
 */
#ifndef HT1621_TB_MODEL_FIXTURE_H
#define HT1621_TB_MODEL_FIXTURE_H

#include <criterion/criterion.h>

#include "support/bus.h"

enum {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    TIMER_DIS = 0x04,
    WDT_DIS = 0x05,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_OFF = 0x08,
    TONE_ON = 0x09,
    CLR_TIMER = 0x0d,
    CLR_WDT = 0x0f,
    XTAL = 0x14,
    RC = 0x18,
    EXT = 0x1c,
    BIAS_3_4COM = 0x29,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_DIS = 0x80,
    IRQ_EN = 0x88,
    F1 = 0xa0,
    F128 = 0xa7,
};

#define PARTS 12

static inline struct ht1621_chip new_chip(struct ht1621_config config)
{
    struct ht1621_chip chip;
    cr_assert_eq(ht1621_chip_init(&chip, &config), HT1621_OK);
    return chip;
}

#define CHIP(...) new_chip((struct ht1621_config){.reserved = {0}, __VA_ARGS__})

static inline bool is_high(const struct ht1621_chip *chip, unsigned pin)
{
    return ht1621_chip_pins(chip) & pin;
}

#endif
