#include <string.h>

#include "fixture.h"

/* The command tables as the datasheets print them. A later row wins. */
struct row {
    const char *pattern, *name;
};

static const struct row every_part[] = {
    {"00000000", "sys-dis"},
    {"00000001", "sys-en"},
    {"00000010", "lcd-off"},
    {"00000011", "lcd-on"},
    {"11100000", "test"},
    {"11100011", "normal"},
    {NULL},
};
static const struct row timer_and_tone[] = {
    {"00000100", "timer-dis"}, {"00000101", "wdt-dis"},  {"00000110", "timer-en"},
    {"00000111", "wdt-en"},    {"00001000", "tone-off"}, {"010xxxxx", "tone-4k"},
    {"100x0xxx", "irq-dis"},   {"100x1xxx", "irq-en"},   {NULL},
};
static const struct row bias[] = {
    {"001000x0", "bias-1/2-2com"}, {"001001x0", "bias-1/2-3com"},
    {"001010x0", "bias-1/2-4com"}, {"001000x1", "bias-1/3-2com"},
    {"001001x1", "bias-1/3-3com"}, {"001010x1", "bias-1/3-4com"},
    {"001011xx", "bias-reserved"}, {NULL},
};
static const struct row four_commons[] = {
    {"00001001", "tone-on"},
    {"000011xx", "clr-timer"},
    {"0000111x", "clr-wdt"},
    {"011xxxxx", "tone-2k"},
    {"101xx000", "f1"},
    {"101xx001", "f2"},
    {"101xx010", "f4"},
    {"101xx011", "f8"},
    {"101xx100", "f16"},
    {"101xx101", "f32"},
    {"101xx110", "f64"},
    {"101xx111", "f128"},
    {NULL},
};
static const struct row more_commons[] = {
    {"00001101", "clr-timer"}, {"00001111", "clr-wdt"}, {"0110xxxx", "tone-2k"},
    {"101x0000", "f1"},        {"101x0001", "f2"},      {"101x0010", "f4"},
    {"101x0011", "f8"},        {"101x0100", "f16"},     {"101x0101", "f32"},
    {"101x0110", "f64"},       {"101x0111", "f128"},    {NULL},
};
static const struct row crystal_source[] = {{"000101xx", "xtal"}, {NULL}};
static const struct row other_sources[] = {{"000110xx", "rc"}, {"000111xx", "ext"}, {NULL}};
static const struct row rc_source[] = {{"000110xx", "rc"}, {NULL}};
static const struct row gn_clear[] = {{"0000101x", "clr-timer"}, {NULL}};

static const struct row *const tables[PARTS][8] = {
    [HT1621_PART_HT1621] = {every_part, timer_and_tone, bias, four_commons, crystal_source,
                            other_sources},
    [HT1621_PART_GN1621] = {every_part, timer_and_tone, bias, four_commons, crystal_source,
                            other_sources, gn_clear},
    [HT1621_PART_GN1621_256] = {every_part, timer_and_tone, bias, four_commons, crystal_source,
                                other_sources},
    [HT1621_PART_TM1621] = {every_part, timer_and_tone, bias, four_commons, crystal_source,
                            other_sources},
    [HT1621_PART_HT1620] = {every_part, timer_and_tone, bias, four_commons},
    [HT1621_PART_HT1622] = {every_part, timer_and_tone, more_commons, other_sources},
    [HT1621_PART_HT16220] = {every_part, timer_and_tone, more_commons},
    [HT1621_PART_HT1623] = {every_part, timer_and_tone, more_commons, other_sources},
    [HT1621_PART_HT1625] = {every_part, timer_and_tone, more_commons, other_sources},
    [HT1621_PART_HT1626] = {every_part, timer_and_tone, more_commons, other_sources},
    [HT1621_PART_HT1621B] = {every_part, timer_and_tone, bias, four_commons, crystal_source,
                             other_sources},
    [HT1621_PART_TM1621D] = {every_part, bias, crystal_source, rc_source},
};

static bool fits(const char *pattern, unsigned code)
{
    for (int bit = 7; bit >= 0; bit--, pattern++) {
        if (*pattern != 'x' && *pattern - '0' != (int)(code >> bit & 1))
            return false;
    }
    return true;
}

static const char *printed_name(unsigned part, unsigned code)
{
    const char *name = "unknown";
    for (const struct row *const *table = tables[part]; *table; table++) {
        for (const struct row *row = *table; row->pattern; row++)
            name = fits(row->pattern, code) ? row->name : name;
    }
    return name;
}

#define IS(text) (strcmp(name, text) == 0)

static void expect_switches(struct ht1621_control *control, const char *name, bool wide)
{
    if (IS("sys-dis") && control->source != HT1621_SOURCE_EXT)
        control->sys_en = control->lcd_on = false;
    control->sys_en |= IS("sys-en");
    control->lcd_on = (control->lcd_on || IS("lcd-on")) && !IS("lcd-off");
    control->irq_en = (control->irq_en || IS("irq-en")) && !IS("irq-dis");
    control->test = (control->test || IS("test")) && !IS("normal");
    control->tone_2k = (control->tone_2k || IS("tone-2k")) && !IS("tone-4k");
    bool starts_tone = IS("tone-on") || (wide && (IS("tone-2k") || IS("tone-4k")));
    control->tone_on = (control->tone_on || starts_tone) && !IS("tone-off");
}

static void expect_effect(struct ht1621_chip *chip, unsigned code)
{
    unsigned part = chip->part->id;
    const char *name = printed_name(part, code);
    struct ht1621_control *control = &chip->control;
    bool wide = part >= HT1621_PART_HT1622 && part <= HT1621_PART_HT1626;
    bool ext_is_xtal = wide && part != HT1621_PART_HT1622;
    /* Whether the timer's and the watchdog's commands leave each other alone. */
    bool independent = wide || part == HT1621_PART_HT1620;
    bool stops_timer =
        IS("timer-dis") || (IS("wdt-dis") && !independent && part != HT1621_PART_GN1621);

    expect_switches(control, name, wide);
    if (control->irq_source == HT1621_IRQ_TIMER ? stops_timer : IS("wdt-dis"))
        control->irq_source = HT1621_IRQ_NONE;
    if (IS("timer-en") || IS("wdt-en"))
        control->irq_source = IS("wdt-en") ? HT1621_IRQ_WATCHDOG : HT1621_IRQ_TIMER;
    if (IS("clr-wdt"))
        chip->timer = (struct ht1621_timer){independent ? chip->timer.time_base : 0};
    if (IS("clr-timer"))
        chip->timer.time_base = 0;
    if (IS("rc"))
        control->source = HT1621_SOURCE_RC;
    if (IS("xtal") || IS("ext"))
        control->source = IS("ext") && !ext_is_xtal ? HT1621_SOURCE_EXT : HT1621_SOURCE_XTAL;
    if (strncmp(name, "bias", 4) == 0) {
        control->bias = code & 1 ? 3 : 2;
        control->commons = IS("bias-reserved") ? 4 : name[9] - '0';
    }
    if (name[0] == 'f')
        control->rate_shift = 7 - code % 8;
}

static void check_every_code(const struct ht1621_chip *start)
{
    for (unsigned code = 0; code < 256; code++) {
        struct ht1621_chip actual = *start;
        struct ht1621_chip expected = *start;
        chip_commands(&actual, CODES(code));
        expect_effect(&expected, code);
        cr_assert(memcmp(&actual.control, &expected.control, sizeof actual.control) == 0 &&
                      memcmp(&actual.timer, &expected.timer, sizeof actual.timer) == 0 &&
                      memcmp(&actual.ram, &start->ram, sizeof actual.ram) == 0 &&
                      actual.clock.divider == start->clock.divider,
                  "code %02x on the %s", code, start->part->name);
    }
}

Test(commands, every_code_has_its_datasheet_name_on_every_part)
{
    for (unsigned part = 0; part < PARTS; part++) {
        for (unsigned code = 0; code < 256; code++) {
            const char *name = ht1621_command_name(ht1621_command_decode(ht1621_part(part), code));
            cr_assert_str_eq(name, printed_name(part, code), "code %02x on part %u", code, part);
        }
    }
}

Test(commands, every_code_has_its_effect_and_no_other_on_every_part)
{
    for (unsigned part = 0; part < PARTS; part++) {
        struct ht1621_chip chip = CHIP(.part = part, .osci = HT1621_OSCI_CLOCK);
        check_every_code(&chip);

        chip_commands(&chip,
                      CODES(SYS_EN, LCD_ON, TONE_2K, TONE_ON, IRQ_EN, WDT_EN, 0x25, 0xa5, 0xe0));
        ht1621_chip_advance(&chip, 170 * HT1621_MS);
        cr_assert_eq(chip.timer.time_base && chip.timer.wdt_count && chip.timer.wdt_flag,
                     part != HT1621_PART_TM1621D);
        check_every_code(&chip);

        chip_commands(&chip, CODES(TIMER_EN, EXT));
        check_every_code(&chip);
    }
}

Test(commands, names_encode_to_the_code_in_the_parts_own_datasheet)
{
    const struct ht1621_part *ht1621 = ht1621_part(HT1621_PART_HT1621);
    cr_expect_eq(ht1621_command_encode(ht1621, HT1621_CMD_BIAS_3_4COM), 0x29);
    cr_expect_eq(ht1621_command_encode(ht1621, HT1621_CMD_CLR_TIMER), 0x0c);
    cr_expect_eq(ht1621_command_encode(ht1621_part(HT1621_PART_GN1621), HT1621_CMD_CLR_TIMER),
                 0x0a);
    cr_expect_eq(ht1621_command_encode(ht1621_part(HT1621_PART_HT1622), HT1621_CMD_CLR_TIMER),
                 0x0d);
    cr_expect_eq(ht1621_command_encode(ht1621_part(HT1621_PART_HT1623), HT1621_CMD_XTAL), 0x1c);
    cr_expect_eq(ht1621_command_encode(ht1621_part(HT1621_PART_HT1622), HT1621_CMD_XTAL), -1);
    cr_expect_eq(ht1621_command_encode(ht1621_part(HT1621_PART_HT1622), HT1621_CMD_TONE_ON), -1);
    cr_expect_eq(ht1621_command_encode(ht1621, HT1621_CMD_UNKNOWN), -1);
    cr_expect_null(ht1621_command_name(HT1621_CMD_NORMAL + 1));
}

/* Page 8 of its datasheet. */
Test(commands, the_ht1622_ignores_sys_dis_only_on_an_external_clock)
{
    struct ht1621_chip chip = CHIP(.part = HT1621_PART_HT1622, .osci = HT1621_OSCI_CLOCK);
    chip_commands(&chip, CODES(EXT, SYS_EN, LCD_ON, TONE_4K, SYS_DIS));
    cr_expect(ht1621_chip_display_on(&chip) && ht1621_chip_tone(&chip) == HT1621_TONE_4K);
    chip_commands(&chip, CODES(RC));
    cr_expect(ht1621_chip_display_on(&chip));
    chip_commands(&chip, CODES(SYS_DIS));
    cr_expect(!ht1621_chip_display_on(&chip) && !ht1621_chip_step(&chip));
}

Test(commands, power_on_state)
{
    struct ht1621_chip chip;
    cr_assert_eq(ht1621_chip_init(&chip, NULL), HT1621_OK);
    const struct ht1621_control expected = {.source = HT1621_SOURCE_RC, .bias = 2, .commons = 2};
    cr_expect_arr_eq(&chip.control, &expected, sizeof expected);
    cr_expect_eq(ht1621_chip_pins(&chip), HT1621_BUS_PINS | HT1621_PIN_IRQ);
    cr_expect_not(ht1621_chip_step(&chip));
}

Test(commands, warm_start_is_lost_in_a_power_cycle)
{
    struct ht1621_chip chip = CHIP(.warm = true);
    cr_expect(ht1621_chip_display_on(&chip) && chip.control.bias == 3 && chip.control.commons == 4);
    chip_write(&chip, 0, "f");
    ht1621_chip_advance(&chip, HT1621_S);
    ht1621_chip_power_cycle(&chip);
    cr_expect(!ht1621_chip_display_on(&chip) && !ht1621_chip_nibble_known(&chip, 0));
    cr_expect_eq(chip.now_ns, HT1621_S);
}
