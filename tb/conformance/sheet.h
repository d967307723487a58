// What the datasheets state. Nothing here comes from the C model.
#ifndef HT1621_CONFORMANCE_SHEET_H
#define HT1621_CONFORMANCE_SHEET_H

#include <ht1621/config.h>

namespace conformance
{

constexpr unsigned segments = 32, commons = 4;
constexpr unsigned id_command = 0b100, id_write = 0b101, id_read = 0b110, address_bits = 6;

// From the command summary, with the don't-care bits 0.
enum Code : unsigned {
    sys_dis = 0x00,
    sys_en = 0x01,
    lcd_off = 0x02,
    lcd_on = 0x03,
    timer_dis = 0x04,
    wdt_dis = 0x05,
    timer_en = 0x06,
    wdt_en = 0x07,
    tone_off = 0x08,
    tone_on = 0x09,
    clr_wdt = 0x0e,
    xtal_32k = 0x14,
    rc_256k = 0x18,
    ext_256k = 0x1c,
    tone_4k = 0x40,
    tone_2k = 0x60,
    irq_dis = 0x80,
    irq_en = 0x88,
};

struct Clock {
    const char *name;
    unsigned code;
    ht1621_osci osci;
    uint32_t system_hz;
    double prescaled_hz; // the datasheets' "32 kHz"
};

inline constexpr Clock rc = {"the RC oscillator", rc_256k, HT1621_OSCI_NONE, 256000, 32000};
inline constexpr Clock crystal = {"the crystal", xtal_32k, HT1621_OSCI_CRYSTAL, 32768, 32768};
inline constexpr Clock external = {"an external clock", ext_256k, HT1621_OSCI_CLOCK, 256000, 32000};

// F1 to F128. The figure is the time base's output on the crystal.
struct Rate {
    unsigned crystal_hz, code;

    double period_s(const Clock &clock) const
    {
        return crystal.prescaled_hz / clock.prescaled_hz / crystal_hz;
    }

    double time_out_s(const Clock &clock) const
    {
        return 4 * period_s(clock);
    }
};

inline constexpr Rate rates[] = {{1, 0xa0},  {2, 0xa1},  {4, 0xa2},  {8, 0xa3},
                                 {16, 0xa4}, {32, 0xa5}, {64, 0xa6}, {128, 0xa7}};
inline constexpr Rate f32 = rates[5], f128 = rates[7];

// RMS voltages across a segment as fractions of VLCD, from NXP's PCF8576C datasheet. They follow
// from the bias and the duty, whatever the order of the levels.
struct Drive {
    unsigned bias, commons, code;
    double on_rms, off_rms;
};

inline constexpr Drive drives[] = {
    {2, 2, 0x20, 0.791, 0.354}, {2, 3, 0x24, 0.707, 0.408}, {2, 4, 0x28, 0.661, 0.433},
    {3, 2, 0x21, 0.745, 0.333}, {3, 3, 0x25, 0.638, 0.333}, {3, 4, 0x29, 0.577, 0.333},
};
inline constexpr Drive usual_drive = drives[5];

// Where the datasheets differ.
struct Sheet {
    ht1621_part_id part;
    unsigned lcd_divisor; // of the prescaled clock
    unsigned clr_timer;
    bool wdt_dis_stops_timer, ram_starts_zero;

    double com_period_s(const Clock &clock, const Drive &drive) const
    {
        return drive.commons * lcd_divisor / clock.prescaled_hz;
    }
};

inline constexpr Sheet sheets[] = {
    {HT1621_PART_HT1621, 128, 0x0c, true, false},
    {HT1621_PART_GN1621, 96, 0x0a, false, true},
    {HT1621_PART_GN1621_256, 128, 0x0c, true, false},
    {HT1621_PART_TM1621, 128, 0x0c, true, false},
};

// nullptr for the other parts, whose behaviour rests too much on assumptions.
inline const Sheet *sheet_of(ht1621_part_id part)
{
    for (const Sheet &sheet : sheets) {
        if (sheet.part == part)
            return &sheet;
    }
    return nullptr;
}

} // namespace conformance

#endif
