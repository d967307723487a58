// The LCD drive, judged by what a glass would feel and not by the order of the levels.
#include "conformance/features.h"

#include <cmath>

namespace conformance
{

// The polarity may turn within a slot, or after 1, 2 or 4 frames.
constexpr unsigned frames_measured = 8;

// The table of RMS voltages has three decimals.
constexpr double voltage_tolerance = 0.002;

bool glass_rests(const cosim::Outputs &pins)
{
    for (unsigned seg = 0; seg < segments; seg++) {
        for (unsigned com = 0; com < commons; com++) {
            if (cosim::level(pins.seg, seg) != cosim::level(pins.com, com))
                return false;
        }
    }
    return true;
}

// Only a selected common goes to either end of the ladder.
bool com0_selected(const cosim::Outputs &pins)
{
    unsigned level = cosim::level(pins.com, 0);
    return level == 0 || level == pins.bias;
}

void show(Rig &rig, const Clock &clock, const Drive &drive, const Nibbles &ram)
{
    rig.write(0, ram);
    rig.command({drive.code, lcd_on});
    rig.wait(2 * rig.sheet().com_period_s(clock, usual_drive));
}

static Trace show_and_watch(Rig &rig, const Drive &drive, const Nibbles &ram)
{
    show(rig, crystal, drive, ram);
    return rig.watch(frames_measured * rig.sheet().com_period_s(crystal, drive));
}

static void require_rms(Rig &rig, const Drive &drive, const Nibbles &ram)
{
    Trace trace = show_and_watch(rig, drive, ram);
    for (unsigned seg = 0; seg < segments; seg++) {
        for (unsigned com = 0; com < drive.commons; com++) {
            unsigned bit = ram[seg] >> com & 1;
            double rms = trace.across(seg, com).rms, wanted = bit ? drive.on_rms : drive.off_rms;
            rig.require(std::abs(rms - wanted) <= voltage_tolerance,
                        "SEG%u to COM%u has %.3f VLCD RMS with its bit at %u, and should have %.3f",
                        seg, com, rms, bit, wanted);
        }
    }
}

// Over the seven patterns, each cell spells out its own number.
static void ram_map(Rig &rig)
{
    rig.start(crystal);
    for (unsigned digit = 0; digit < 7; digit++) {
        Nibbles ram(segments);
        for (unsigned cell = 0; cell < segments * commons; cell++)
            ram[cell / commons] |= static_cast<uint8_t>((cell >> digit & 1) << cell % commons);
        require_rms(rig, usual_drive, ram);
    }
}

// It follows the opposite mode, so that it passes by no power-on default.
static void bias(Rig &rig, const Drive &drive)
{
    const Drive &opposite = drives[(drive.bias == 2 ? 3 : 0) + (drive.commons == 4 ? 0 : 2)];
    rig.start(crystal);
    rig.command({opposite.code});
    require_rms(rig, drive, test_pattern());
}

static void zero_dc(Rig &rig)
{
    rig.start(crystal);
    for (const Drive &drive : drives) {
        Trace trace = show_and_watch(rig, drive, test_pattern());
        rig.require(!trace.always(glass_rests), "the display is blank after LCD ON");
        for (unsigned cell = 0; cell < segments * drive.commons; cell++) {
            unsigned seg = cell % segments, com = cell / segments;
            double mean = trace.across(seg, com).mean;
            rig.require(std::abs(mean) <= voltage_tolerance,
                        "SEG%u to COM%u has %.3f VLCD of DC at 1/%u bias with %u commons", seg, com,
                        mean, drive.bias, drive.commons);
        }
    }
}

static void lcd_clock(Rig &rig)
{
    for (const Clock &clock : {rc, crystal, external}) {
        rig.start(clock);
        for (const Drive &drive : {drives[0], drives[4], drives[5]}) {
            show(rig, clock, drive, test_pattern());
            rig.require_period("COM0 with " + std::to_string(drive.commons) + " commons on " +
                                   clock.name,
                               com0_selected, rig.sheet().com_period_s(clock, drive));
        }
    }
}

static void lcd_on_and_off(Rig &rig)
{
    double frame_s = rig.sheet().com_period_s(crystal, usual_drive);
    rig.start(crystal);
    require_rms(rig, usual_drive, test_pattern());
    rig.command({lcd_off});
    rig.wait(2 * frame_s);
    rig.require(rig.watch(2 * frame_s).always(glass_rests), "the glass is driven after LCD OFF");
    require_rms(rig, usual_drive, test_pattern());
}

void add_lcd_features(Features &features)
{
    features.push_back({"ram-map", ram_map});
    for (const Drive &drive : drives)
        features.push_back(
            {"bias-1/" + std::to_string(drive.bias) + "-" + std::to_string(drive.commons) + "com",
             [&drive](Rig &rig) { bias(rig, drive); }});
    features.push_back({"zero-dc", zero_dc});
    features.push_back({"lcd-clock", lcd_clock});
    features.push_back({"lcd-off", lcd_on_and_off});
}

} // namespace conformance
