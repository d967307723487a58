// The LCD drive, judged by what a glass would feel and not by the order of the levels.
#include "conformance/features.h"

#include <cmath>

namespace conformance
{

void show(Rig &rig, const Clock &clock, const Drive &drive, const Nibbles &ram)
{
    rig.write(0, ram);
    rig.command({drive.code, lcd_on});
    rig.wait(settling_frames * rig.sheet().longest_frame_s(clock));
}

static Trace show_and_watch(Rig &rig, const Drive &drive, const Nibbles &ram)
{
    const Clock &clock = rig.sheet().watch_clock();
    show(rig, clock, drive, ram);
    return rig.watch(frames_without_dc * rig.sheet().com_period_s(clock, drive));
}

static void require_rms(Rig &rig, const Drive &drive, const Nibbles &ram)
{
    std::vector<Voltage> cells = show_and_watch(rig, drive, ram).glass(drive.commons);
    for (unsigned cell = 0; cell < cells.size(); cell++) {
        unsigned seg = cell / drive.commons, com = cell % drive.commons;
        unsigned bit = ram[rig.sheet().address_of(seg, com)] >> com % 4 & 1;
        double rms = cells[cell].rms, wanted = bit ? drive.on_rms : drive.off_rms;
        rig.require(std::abs(rms - wanted) <= voltage_tolerance,
                    "SEG%u to COM%u has %.3f VLCD RMS with its bit at %u, and should have %.3f",
                    seg, com, rms, bit, wanted);
    }
}

// Over these patterns, each cell spells out its own number.
static void ram_map(Rig &rig)
{
    const Sheet &sheet = rig.sheet();
    unsigned cells = segments * sheet.commons;
    rig.start(sheet.watch_clock());
    for (unsigned digit = 0; 1U << digit < cells; digit++) {
        Nibbles ram(sheet.nibbles());
        for (unsigned cell = 0; cell < cells; cell++)
            ram[cell / 4] |= static_cast<uint8_t>((cell >> digit & 1) << cell % 4);
        require_rms(rig, sheet.usual_drive(), ram);
    }
}

// It follows a mode of another bias and duty, so that it passes by no power-on default.
static void bias(Rig &rig, const Drive &drive)
{
    rig.start(rig.sheet().watch_clock());
    for (const Drive &other : rig.sheet().drives) {
        if (other.bias != drive.bias && other.commons != drive.commons)
            rig.command({other.code});
    }
    require_rms(rig, drive, test_pattern(rig));
}

static void zero_dc(Rig &rig)
{
    rig.start(rig.sheet().watch_clock());
    for (const Drive &drive : rig.sheet().drives) {
        Trace trace = show_and_watch(rig, drive, test_pattern(rig));
        rig.require(!trace.always(glass_rests(drive.commons)), "the display is blank after LCD ON");
        std::vector<Voltage> cells = trace.glass(drive.commons);
        for (unsigned cell = 0; cell < cells.size(); cell++)
            rig.require(std::abs(cells[cell].mean) <= voltage_tolerance,
                        "SEG%u to COM%u has %.3f VLCD of DC at 1/%u bias with %u commons",
                        cell / drive.commons, cell % drive.commons, cells[cell].mean, drive.bias,
                        drive.commons);
    }
}

static void lcd_clock(Rig &rig)
{
    for (const Clock &clock : rig.sheet().clocks) {
        rig.start(clock);
        for (const Drive &drive : rig.sheet().drives) {
            show(rig, clock, drive, test_pattern(rig));
            rig.require_period("COM0 with " + std::to_string(drive.commons) + " commons on " +
                                   clock.name,
                               com0_selected, rig.sheet().com_period_s(clock, drive));
        }
    }
}

static void lcd_on_and_off(Rig &rig)
{
    const Sheet &sheet = rig.sheet();
    double frame_s = sheet.longest_frame_s(sheet.watch_clock());
    rig.start(sheet.watch_clock());
    require_rms(rig, sheet.usual_drive(), test_pattern(rig));
    rig.command({lcd_off});
    rig.wait(settling_frames * frame_s);
    rig.require(rig.watch(2 * frame_s).always(glass_rests(sheet.commons)),
                "the glass is driven after LCD OFF");
    require_rms(rig, sheet.usual_drive(), test_pattern(rig));
}

void add_lcd_features(Features &features, const Sheet &sheet)
{
    features.push_back({"ram-map", ram_map});
    for (const Drive &drive : sheet.drives)
        features.push_back(
            {"bias-1/" + std::to_string(drive.bias) + "-" + std::to_string(drive.commons) + "com",
             [&drive](Rig &rig) { bias(rig, drive); }});
    features.push_back({"zero-dc", zero_dc});
    features.push_back({"lcd-clock", lcd_clock});
    features.push_back({"lcd-off", lcd_on_and_off});
}

} // namespace conformance
