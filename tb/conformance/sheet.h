// What the datasheets state. Nothing here comes from the C model.
#ifndef HT1621_CONFORMANCE_SHEET_H
#define HT1621_CONFORMANCE_SHEET_H

#include <ht1621/config.h>

#include <string>
#include <vector>

namespace conformance
{

constexpr unsigned segments = 32;
constexpr unsigned id_command = 0b100, id_write = 0b101, id_read = 0b110, address_bits = 6;

// Commands go by the HT1621's codes, with the don't-care bits 0.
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
    clr_timer = 0x0c,
    clr_wdt = 0x0e,
    xtal_32k = 0x14,
    rc_256k = 0x18,
    ext_256k = 0x1c,
    any_bias = 0x20,
    tone_4k = 0x40,
    tone_2k = 0x60,
    irq_dis = 0x80,
    irq_en = 0x88,
    any_rate = 0xa0,
    normal = 0xe3,
};

// A row of a part's command summary.
struct Command {
    std::string name;
    Code kind;
    unsigned id;        // the HT1621's code, which also tells one bias or rate from another
    unsigned bits;      // this part's nine bits, with each X at 0
    unsigned free_bits; // the Xs

    bool chooses_clock() const
    {
        return kind == xtal_32k || kind == rc_256k || kind == ext_256k;
    }
};

struct Clock {
    const char *name;
    Code code;
    ht1621_osci osci;
    uint32_t system_hz;
    unsigned prescaler;

    // The datasheets' "32 kHz".
    double prescaled_hz() const
    {
        return double(system_hz) / prescaler;
    }

    // The stated 2 and 4 kHz are for the typical RC oscillator, and scale with the clock.
    double tone_period_s(unsigned kilohertz) const
    {
        return 32.0 / kilohertz / prescaled_hz();
    }
};

// F1 to F128. The figure is the time base's output on 32,768 Hz.
struct Rate {
    unsigned crystal_hz, code;

    double period_s(const Clock &clock) const
    {
        return 32768.0 / crystal_hz / clock.prescaled_hz();
    }

    double time_out_s(const Clock &clock) const
    {
        return 4 * period_s(clock);
    }
};

inline constexpr Rate rates[] = {{1, 0xa0},  {2, 0xa1},  {4, 0xa2},  {8, 0xa3},
                                 {16, 0xa4}, {32, 0xa5}, {64, 0xa6}, {128, 0xa7}};
inline constexpr Rate f1 = rates[0], f32 = rates[5], f128 = rates[7];

// RMS voltages across a segment as fractions of VLCD. They follow from the bias and the duty,
// whatever the order of the levels.
struct Drive {
    unsigned bias, commons, code;
    double on_rms, off_rms;
};

// Where the datasheets differ.
enum Statement : unsigned {
    wdt_dis_stops_timer = 1 << 0,
    ram_starts_zero = 1 << 1,
    tone_codes_may_clear_timer = 1 << 2, // the summary gives 08 and 09 to both
    tone_rests_low = 1 << 3,
    independent_timers = 1 << 4, // no command for the time base touches the WDT, nor the reverse
};

struct Sheet {
    unsigned commons;
    unsigned lcd_divisor; // of the prescaled clock, for one common
    unsigned statements;
    std::vector<Clock> clocks; // RC first and the external clock last
    std::vector<Drive> drives;
    std::vector<Command> commands;

    bool states(Statement statement) const
    {
        return statements & statement;
    }

    unsigned nibbles() const
    {
        return segments * commons / 4;
    }

    unsigned address_of(unsigned seg, unsigned com) const
    {
        return (seg * commons + com) / 4;
    }

    const Clock &rc() const
    {
        return clocks[0];
    }

    // The one of 32,768 Hz, which is the cheapest to simulate.
    const Clock &watch_clock() const
    {
        return clocks[1];
    }

    // It uses every common, so its frame is the longest.
    const Drive &usual_drive() const
    {
        return drives.back();
    }

    double com_period_s(const Clock &clock, const Drive &drive) const
    {
        return drive.commons * lcd_divisor / clock.prescaled_hz();
    }

    double longest_frame_s(const Clock &clock) const
    {
        return com_period_s(clock, usual_drive());
    }

    bool may_clear_time_base(const Command &command) const;

    bool may_clear_a_count(const Command &command) const
    {
        return command.kind == clr_wdt || may_clear_time_base(command);
    }

    // nullptr if the part has no such command.
    const Command *command(unsigned id) const;
    const Command *decode(unsigned nine_bits) const;
};

// nullptr for the other parts, whose behaviour rests too much on assumptions.
const Sheet *sheet_of(const struct ht1621_part &part);

} // namespace conformance

#endif
