// A third design of the chip, for testing the suite. It can make another choice wherever the
// datasheets leave one, and can be given a flaw. It shares no code or table with the suite.
#ifndef HT1621_CONFORMANCE_TESTS_CHIP_H
#define HT1621_CONFORMANCE_TESTS_CHIP_H

#include "cosim/device.h"

#include <array>

// With all of them 0 it is much like the reference.
struct Choices {
    enum : unsigned {
        at_ninth_bit,
        at_eighth_bit,
        at_cs_rise
    };
    unsigned commands_act, stores_each_bit, runs_leftovers, id_111_writes;
    unsigned drives_data_early, open_drain_data;
    unsigned power_on_state; // bits for all that has no stated default
    unsigned start_up_ticks, stops_at_frame_end, power_down_clears, clears_need_clock;
    unsigned ext_needs_sys_en, ext_remembers_sys_dis;
    unsigned changes_restart_divider, rate_waits_for_count, counts_without_source, ripple_clear;
    unsigned timer_wave, irq_rests_low, timer_outlasts_watchdog;
    unsigned tone_wave;
    unsigned frames_a_polarity; // 0 turns it within each slot
    unsigned scans_down, rests_high, unused_commons_low, lcd_on_restarts_scan, latches_each_frame;
};

Choices any_choices(unsigned seed);

class Chip;

struct Flaw {
    enum Moment {
        decoding, // it may change word
        decoded,
        storing, // it may change cell and nibble
        loading, // likewise
        selected,
        ticking,
        driving, // it may change out
    };
    const char *feature, *what;
    Moment moment;
    void (*harm)(Chip &chip);
    const char *part = "ht1621";
};

const std::vector<Flaw> &flaws();

// All is public, so that a flaw can reach it.
class Chip : public cosim::Device
{
public:
    Chip(const Choices &choices, const Flaw *flaw);
    void eval(const cosim::Inputs &inputs, cosim::Outputs &outputs) override;

    unsigned code() const
    {
        return word >> 1;
    }

    enum Source : uint8_t {
        rc,
        crystal,
        external
    };
    struct Registers {
        bool enabled, lcd, tone, tone_2k, irq, timer, watchdog, watchdog_last, flag, sys_dis_due;
        Source source;
        unsigned bias, commons, shift;
        unsigned prescaler, divider, ticks_to_count, base, watchdog_count, start_up;
        unsigned slot_ticks, slot, frames;
        bool stopping;
    } r = {};
    struct Bus {
        unsigned edges, id, address, bits, reads;
        bool driving, bit;
    } bus = {};
    using Ram = std::array<uint8_t, 64>;
    Ram ram = {}, shown = {};
    unsigned word = 0, last_word = 0, cell = 0, nibble = 0;
    bool changed = false; // a setting, by the last command
    unsigned memory = 0;  // for a flaw's own use
    cosim::Inputs in;
    cosim::Outputs out;

private:
    void suffer(Flaw::Moment moment);
    void reset();
    bool active() const;
    auto settings() const;
    void take_bit();
    void put_bit();
    void end_frame();
    void store(unsigned address, unsigned value);
    void execute(unsigned nine_bits);
    void execute_for_timers(unsigned code);
    void tick();
    void drive_glass();
    void drive_pins();

    const Choices is_;
    const Flaw *flaw_;
    bool ht1622_ = false, gn1621_ = false, glass_stale_ = true;
    std::vector<unsigned> waiting_words_;
    cosim::Outputs glass_;
};

#endif
