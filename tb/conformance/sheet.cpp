#include "conformance/sheet.h"

#include <map>

namespace conformance
{

const Command *Sheet::command(unsigned id) const
{
    for (const Command &row : commands) {
        if (row.id == id)
            return &row;
    }
    return nullptr;
}

const Command *Sheet::decode(unsigned nine_bits) const
{
    for (const Command &row : commands) {
        if ((nine_bits & ~row.free_bits) == row.bits)
            return &row;
    }
    return nullptr;
}

bool Sheet::may_clear_time_base(const Command &command) const
{
    if (command.kind == tone_on || command.kind == tone_off)
        return states(tone_codes_may_clear_timer);
    return command.kind == clr_timer || (command.kind == clr_wdt && !states(independent_timers));
}

// Each row has its code and its Xs as eight bits. The ninth bit is always an X.
static void add(Sheet &sheet, const std::string &name, Code kind, unsigned id, unsigned code,
                unsigned free_bits)
{
    sheet.commands.push_back({name, kind, id, code << 1, free_bits << 1 | 1});
}

static void add(Sheet &sheet, const char *name, Code code, unsigned free_bits = 0)
{
    add(sheet, name, code, code, code, free_bits);
}

static void add_shared_commands(Sheet &sheet, unsigned free_bits_of_rates)
{
    add(sheet, "SYS DIS", sys_dis);
    add(sheet, "SYS EN", sys_en);
    add(sheet, "LCD OFF", lcd_off);
    add(sheet, "LCD ON", lcd_on);
    add(sheet, "TIMER DIS", timer_dis);
    add(sheet, "WDT DIS", wdt_dis);
    add(sheet, "TIMER EN", timer_en);
    add(sheet, "WDT EN", wdt_en);
    add(sheet, "TONE OFF", tone_off);
    add(sheet, "RC", rc_256k, 0x03);
    add(sheet, "EXT", ext_256k, 0x03);
    add(sheet, "TONE 4K", tone_4k, 0x1f);
    add(sheet, "IRQ DIS", irq_dis, 0x17);
    add(sheet, "IRQ EN", irq_en, 0x17);
    add(sheet, "NORMAL", normal);
    for (const Rate &rate : rates)
        add(sheet, "F" + std::to_string(rate.crystal_hz), any_rate, rate.code, rate.code,
            free_bits_of_rates);
}

// The RMS voltages are from NXP's PCF8576C datasheet.
static Sheet like_ht1621(unsigned lcd_divisor, unsigned clr_timer_code, unsigned statements)
{
    Sheet sheet = {4, lcd_divisor, statements | tone_rests_low};
    sheet.clocks = {{"the RC oscillator", rc_256k, HT1621_OSCI_NONE, 256000, 8},
                    {"the crystal", xtal_32k, HT1621_OSCI_CRYSTAL, 32768, 1},
                    {"an external clock", ext_256k, HT1621_OSCI_CLOCK, 256000, 8}};
    sheet.drives = {
        {2, 2, 0x20, 0.791, 0.354}, {2, 3, 0x24, 0.707, 0.408}, {2, 4, 0x28, 0.661, 0.433},
        {3, 2, 0x21, 0.745, 0.333}, {3, 3, 0x25, 0.638, 0.333}, {3, 4, 0x29, 0.577, 0.333},
    };
    add_shared_commands(sheet, 0x18);
    add(sheet, "TONE ON", tone_on);
    add(sheet, "TONE 2K", tone_2k, 0x1f);
    add(sheet, "CLR TIMER", clr_timer, clr_timer, clr_timer_code, 0x01);
    add(sheet, "CLR WDT", clr_wdt, 0x01);
    add(sheet, "XTAL", xtal_32k, 0x03);
    for (const Drive &drive : sheet.drives)
        add(sheet,
            "BIAS 1/" + std::to_string(drive.bias) + " " + std::to_string(drive.commons) + "COM",
            any_bias, drive.code, drive.code, 0x02);
    return sheet;
}

// At 1/4 bias a segment has 1/4 of VLCD in seven slots, and 1 or 1/2 in its own. So its RMS
// voltage is the root of 23/128 or of 11/128.
static Sheet ht1622()
{
    Sheet sheet = {8, 64, independent_timers};
    sheet.clocks = {{"the RC oscillator", rc_256k, HT1621_OSCI_NONE, 32000, 1},
                    {"an external clock", ext_256k, HT1621_OSCI_CLOCK, 32768, 1}};
    sheet.drives = {{4, 8, any_bias, 0.424, 0.293}};
    add_shared_commands(sheet, 0x10);
    add(sheet, "TONE 2K", tone_2k, 0x0f);
    add(sheet, "CLR TIMER", clr_timer, clr_timer, 0x0d, 0);
    add(sheet, "CLR WDT", clr_wdt, clr_wdt, 0x0f, 0);
    return sheet;
}

const Sheet *sheet_of(const struct ht1621_part &part)
{
    static const Sheet ht1621 = like_ht1621(128, 0x0c, wdt_dis_stops_timer);
    static const Sheet gn1621 = like_ht1621(96, 0x0a, ram_starts_zero | tone_codes_may_clear_timer);
    static const Sheet eight_commons = ht1622();
    static const std::map<std::string, const Sheet *> sheets = {
        {"ht1621", &ht1621}, {"ht1621b", &ht1621}, {"gn1621-256", &ht1621},
        {"tm1621", &ht1621}, {"gn1621", &gn1621},  {"ht1622", &eight_commons},
    };
    auto found = sheets.find(part.name);
    return found == sheets.end() ? nullptr : found->second;
}

} // namespace conformance
