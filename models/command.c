/* The command decoder: which code is which command, and what each does. */
#include "blocks.h"

#define ANY_PART 0
#define AS_1621 HT1621_COMMANDS_OF_HT1621
#define AS_1622 HT1621_COMMANDS_OF_HT1622

struct encoding {
    uint8_t command;
    uint8_t code;
    uint8_t dont_care;
    uint8_t traits; /* that a part must have */
};

#define RATE(command, code)                                                                        \
    {command, code, 0x10, ANY_PART},                                                               \
    {                                                                                              \
        command, code, 0x18, AS_1621                                                               \
    }

/* The first row that fits wins, in both directions. */
static const struct encoding encodings[] = {
    {HT1621_CMD_SYS_DIS, 0x00, 0x00, ANY_PART},
    {HT1621_CMD_SYS_EN, 0x01, 0x00, ANY_PART},
    {HT1621_CMD_LCD_OFF, 0x02, 0x00, ANY_PART},
    {HT1621_CMD_LCD_ON, 0x03, 0x00, ANY_PART},
    {HT1621_CMD_TIMER_DIS, 0x04, 0x00, ANY_PART},
    {HT1621_CMD_WDT_DIS, 0x05, 0x00, ANY_PART},
    {HT1621_CMD_TIMER_EN, 0x06, 0x00, ANY_PART},
    {HT1621_CMD_WDT_EN, 0x07, 0x00, ANY_PART},
    {HT1621_CMD_TONE_OFF, 0x08, 0x00, ANY_PART},
    {HT1621_CMD_TONE_ON, 0x09, 0x00, AS_1621},
    {HT1621_CMD_CLR_TIMER, 0x0a, 0x01, HT1621_CLR_TIMER_AT_0A},
    {HT1621_CMD_CLR_TIMER, 0x0c, 0x01, AS_1621},
    {HT1621_CMD_CLR_TIMER, 0x0d, 0x00, AS_1622},
    {HT1621_CMD_CLR_WDT, 0x0e, 0x01, AS_1621},
    {HT1621_CMD_CLR_WDT, 0x0f, 0x00, AS_1622},
    /* A part with no RC oscillator has no source to choose. */
    {HT1621_CMD_XTAL, 0x14, 0x03, HT1621_HAS_RC | AS_1621},
    {HT1621_CMD_RC, 0x18, 0x03, HT1621_HAS_RC},
    {HT1621_CMD_EXT, 0x1c, 0x03, HT1621_HAS_RC},
    {HT1621_CMD_XTAL, 0x1c, 0x03, HT1621_HAS_RC | HT1621_HAS_CRYSTAL},
    {HT1621_CMD_BIAS_2_2COM, 0x20, 0x02, AS_1621},
    {HT1621_CMD_BIAS_3_2COM, 0x21, 0x02, AS_1621},
    {HT1621_CMD_BIAS_2_3COM, 0x24, 0x02, AS_1621},
    {HT1621_CMD_BIAS_3_3COM, 0x25, 0x02, AS_1621},
    {HT1621_CMD_BIAS_2_4COM, 0x28, 0x02, AS_1621},
    {HT1621_CMD_BIAS_3_4COM, 0x29, 0x02, AS_1621},
    {HT1621_CMD_BIAS_RESERVED, 0x2c, 0x03, AS_1621},
    {HT1621_CMD_TONE_4K, 0x40, 0x1f, ANY_PART},
    {HT1621_CMD_TONE_2K, 0x60, 0x1f, AS_1621},
    {HT1621_CMD_TONE_2K, 0x60, 0x0f, AS_1622},
    {HT1621_CMD_IRQ_DIS, 0x80, 0x17, ANY_PART},
    {HT1621_CMD_IRQ_EN, 0x88, 0x17, ANY_PART},
    RATE(HT1621_CMD_F1, 0xa0),
    RATE(HT1621_CMD_F2, 0xa1),
    RATE(HT1621_CMD_F4, 0xa2),
    RATE(HT1621_CMD_F8, 0xa3),
    RATE(HT1621_CMD_F16, 0xa4),
    RATE(HT1621_CMD_F32, 0xa5),
    RATE(HT1621_CMD_F64, 0xa6),
    RATE(HT1621_CMD_F128, 0xa7),
    {HT1621_CMD_TEST, 0xe0, 0x00, ANY_PART},
    {HT1621_CMD_NORMAL, 0xe3, 0x00, ANY_PART},
};

#define ENCODINGS_END (encodings + sizeof encodings / sizeof encodings[0])

/* Whether it is for the timer, the watchdog, IRQ, the tone or an external clock. */
static bool is_beyond_display(uint8_t command)
{
    return (command >= HT1621_CMD_TIMER_DIS && command <= HT1621_CMD_CLR_WDT) ||
           (command >= HT1621_CMD_TONE_4K && command <= HT1621_CMD_F128) ||
           command == HT1621_CMD_EXT;
}

static bool part_knows(const struct ht1621_part *part, const struct encoding *row)
{
    if ((part->traits & HT1621_DISPLAY_ONLY) && is_beyond_display(row->command))
        return false;
    return (part->traits & row->traits) == row->traits;
}

enum ht1621_command ht1621_command_decode(const struct ht1621_part *part, uint8_t code)
{
    for (const struct encoding *row = encodings; row < ENCODINGS_END; row++) {
        if ((code & ~row->dont_care) == row->code && part_knows(part, row))
            return (enum ht1621_command)row->command;
    }
    return HT1621_CMD_UNKNOWN;
}

int ht1621_command_encode(const struct ht1621_part *part, enum ht1621_command command)
{
    for (const struct encoding *row = encodings; row < ENCODINGS_END; row++) {
        if (row->command == command && part_knows(part, row))
            return row->code;
    }
    return -1;
}

const char *ht1621_command_name(enum ht1621_command command)
{
#define COMMAND_NAME(id, name) name,
    static const char *const names[] = {HT1621_COMMANDS(COMMAND_NAME)};
    return (size_t)command < sizeof names / sizeof names[0] ? names[command] : NULL;
}

void ht1621_command_reset(struct ht1621_chip *chip)
{
    chip->control = (struct ht1621_control){
        .source = has_trait(chip, HT1621_HAS_RC) ? HT1621_SOURCE_RC : HT1621_SOURCE_XTAL,
        .bias = chip->part->bias,
        .commons = has_trait(chip, HT1621_COMMANDS_OF_HT1621) ? 2 : chip->part->commons,
    };
}

/* The IRQ source is one switch, which a DIS command opens only from its own position. */
static void disconnect_irq(struct ht1621_control *control, enum ht1621_irq_source source)
{
    if (control->irq_source == source)
        control->irq_source = HT1621_IRQ_NONE;
}

static void clear_watchdog(struct ht1621_chip *chip)
{
    chip->timer.wdt_count = 0;
    chip->timer.wdt_flag = false;
    if (has_trait(chip, HT1621_CLR_WDT_CLEARS_TIME_BASE))
        chip->timer.time_base = 0;
}

/* 0010 abXc. The reserved ab = 11 acts as four commons. */
static void set_bias(struct ht1621_control *control, uint8_t code)
{
    static const uint8_t commons_for_ab[] = {2, 3, 4, 4};
    control->bias = 2 + (code & 1);
    control->commons = commons_for_ab[code >> 2 & 3];
}

void ht1621_command_execute(struct ht1621_chip *chip, uint8_t code)
{
    struct ht1621_control *control = &chip->control;
    enum ht1621_command command = ht1621_command_decode(chip->part, code);
    bool as_ht1622 = has_trait(chip, HT1621_COMMANDS_OF_HT1622);

    switch (command) {
    case HT1621_CMD_SYS_DIS:
        if (control->source != HT1621_SOURCE_EXT)
            control->sys_en = control->lcd_on = false;
        break;
    case HT1621_CMD_SYS_EN:
        control->sys_en = true;
        break;
    case HT1621_CMD_LCD_OFF:
    case HT1621_CMD_LCD_ON:
        control->lcd_on = command == HT1621_CMD_LCD_ON;
        break;
    case HT1621_CMD_TIMER_DIS:
        disconnect_irq(control, HT1621_IRQ_TIMER);
        break;
    case HT1621_CMD_WDT_DIS:
        disconnect_irq(control, HT1621_IRQ_WATCHDOG);
        if (has_trait(chip, HT1621_WDT_DIS_STOPS_TIMER))
            disconnect_irq(control, HT1621_IRQ_TIMER);
        break;
    case HT1621_CMD_TIMER_EN:
        control->irq_source = HT1621_IRQ_TIMER;
        break;
    case HT1621_CMD_WDT_EN:
        control->irq_source = HT1621_IRQ_WATCHDOG;
        break;
    case HT1621_CMD_TONE_OFF:
    case HT1621_CMD_TONE_ON:
        control->tone_on = command == HT1621_CMD_TONE_ON;
        break;
    case HT1621_CMD_CLR_TIMER:
        chip->timer.time_base = 0;
        break;
    case HT1621_CMD_CLR_WDT:
        clear_watchdog(chip);
        break;
    case HT1621_CMD_XTAL:
        control->source = HT1621_SOURCE_XTAL;
        break;
    case HT1621_CMD_RC:
        control->source = HT1621_SOURCE_RC;
        break;
    case HT1621_CMD_EXT: /* a larger part with a crystal oscillator has one setting for OSCI */
        control->source = as_ht1622 && has_trait(chip, HT1621_HAS_CRYSTAL) ? HT1621_SOURCE_XTAL
                                                                           : HT1621_SOURCE_EXT;
        break;
    case HT1621_CMD_BIAS_2_2COM:
    case HT1621_CMD_BIAS_2_3COM:
    case HT1621_CMD_BIAS_2_4COM:
    case HT1621_CMD_BIAS_3_2COM:
    case HT1621_CMD_BIAS_3_3COM:
    case HT1621_CMD_BIAS_3_4COM:
    case HT1621_CMD_BIAS_RESERVED:
        set_bias(control, code);
        break;
    case HT1621_CMD_TONE_4K:
    case HT1621_CMD_TONE_2K:
        control->tone_2k = command == HT1621_CMD_TONE_2K;
        control->tone_on |= as_ht1622; /* which has no TONE ON */
        break;
    case HT1621_CMD_IRQ_DIS:
    case HT1621_CMD_IRQ_EN:
        control->irq_en = command == HT1621_CMD_IRQ_EN;
        break;
    case HT1621_CMD_F1:
    case HT1621_CMD_F2:
    case HT1621_CMD_F4:
    case HT1621_CMD_F8:
    case HT1621_CMD_F16:
    case HT1621_CMD_F32:
    case HT1621_CMD_F64:
    case HT1621_CMD_F128:
        control->rate_shift = 7 - (code & 7);
        break;
    case HT1621_CMD_TEST:
    case HT1621_CMD_NORMAL:
        control->test = command == HT1621_CMD_TEST;
        break;
    default:
        break;
    }
}
