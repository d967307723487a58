// Shows that every feature with checks of its own can fail, and for the right reason: each fault
// below is put around the reference RTL, and its feature must name it. flaws.cpp serves the rest.
#include "conformance/features.h"

using namespace conformance;
using cosim::Inputs;
using cosim::Outputs;

constexpr unsigned nothing = normal, commons = 4;

// What the host has done in this frame.
struct Progress {
    unsigned wr_pulses = 0, rd_pulses = 0, id = 0, last_bits = 0;
};

struct Fault {
    std::string feature, complaint;
    unsigned code = nothing, acts_as = nothing;
    void (*on_inputs)(Inputs &inputs, const Progress &frame, const Outputs &last) = nullptr;
    void (*on_outputs)(Outputs &outputs, const Progress &frame) = nullptr;
    ht1621_part_id part = HT1621_PART_HT1621;
};

class FaultyDevice : public cosim::Device
{
public:
    explicit FaultyDevice(const Fault &fault) : fault_(fault)
    {
    }

    void eval(const Inputs &inputs, Outputs &outputs) override
    {
        bool command_ends = follow_frame(inputs);
        Inputs seen = inputs;
        if (fault_.on_inputs)
            fault_.on_inputs(seen, frame_, true_outputs_);
        if (command_ends && (frame_.last_bits >> 1 & 0xff) == fault_.code)
            replace_command(seen);
        core_->eval(seen, true_outputs_);
        outputs = true_outputs_;
        if (fault_.on_outputs)
            fault_.on_outputs(outputs, frame_);
    }

private:
    // True at the ninth edge of a command.
    bool follow_frame(const Inputs &inputs)
    {
        bool wr_rises = inputs.wr_n && !last_.wr_n;
        frame_.rd_pulses += !inputs.rd_n && last_.rd_n;
        last_ = inputs;
        if (inputs.cs_n)
            frame_ = {};
        if (inputs.cs_n || !wr_rises)
            return false;
        frame_.last_bits = frame_.last_bits << 1 | inputs.data;
        if (++frame_.wr_pulses == 3)
            frame_.id = frame_.last_bits;
        return frame_.id == id_command && frame_.wr_pulses > 3 && frame_.wr_pulses % 9 == 3;
    }

    // Cuts the frame before that edge, and sends the other command in a new one.
    void replace_command(Inputs inputs)
    {
        auto set = [&](bool &pin, bool high) {
            pin = high;
            core_->eval(inputs, true_outputs_);
        };
        inputs.wr_n = false;
        set(inputs.cs_n, true);
        set(inputs.cs_n, false);
        for (unsigned bit = 12; bit--;) {
            set(inputs.wr_n, false);
            set(inputs.data, (id_command << 9 | fault_.acts_as << 1) >> bit & 1);
            set(inputs.wr_n, true);
        }
    }

    const Fault &fault_;
    std::unique_ptr<Device> core_ = cosim::device_kinds()[0].make(0);
    Inputs last_;
    Outputs true_outputs_;
    Progress frame_;
};

static Fault on_inputs(const char *feature, const char *complaint, decltype(Fault::on_inputs) harm)
{
    return {feature, complaint, nothing, nothing, harm};
}

static Fault on_outputs(const char *feature, const char *complaint,
                        decltype(Fault::on_outputs) harm)
{
    return {feature, complaint, nothing, nothing, nullptr, harm};
}

static void swap_two_segments(Outputs &out, const Progress & /*frame*/)
{
    unsigned level = cosim::level(out.seg, 14);
    cosim::set_level(out.seg, 14, cosim::level(out.seg, 30));
    cosim::set_level(out.seg, 30, level);
}

// The RMS voltages stay right.
static void never_turn_polarity(Outputs &out, const Progress & /*frame*/)
{
    bool turned = false;
    for (unsigned com = 0; com < commons; com++)
        turned |= cosim::level(out.com, com) == out.bias;
    for (unsigned pin = 0; turned && pin < segments; pin++) {
        cosim::set_level(out.seg, pin, out.bias - cosim::level(out.seg, pin));
        if (pin < commons)
            cosim::set_level(out.com, pin, out.bias - cosim::level(out.com, pin));
    }
}

static std::vector<Fault> pin_faults()
{
    using In = Inputs &;
    using Out = Outputs &;
    using At = const Progress &;
    using Last = const Outputs &;
    Fault uncleared_ram = on_inputs("power-on", "at power-on, address 0 reads f",
                                    [](In in, At, Last) { in.part = HT1621_PART_HT1621; });
    uncleared_ram.part = HT1621_PART_GN1621;
    return {
        on_inputs("write-and-read", "after a write to each address",
                  [](In in, At at, Last) { in.data &= at.wr_pulses != 5; }),
        on_inputs("successive-write", "after successive writes",
                  [](In in, At at, Last) { in.cs_n |= at.wr_pulses > 13; }),
        on_inputs("successive-read", "in successive reads",
                  [](In in, At at, Last) { in.rd_n |= at.rd_pulses > 4; }),
        on_inputs("read-modify-write", "in a read-modify-write",
                  [](In in, At at, Last) { in.rd_n |= at.id == id_write; }),
        on_inputs("read-modify-write", "after a read-modify-write",
                  [](In in, At at, Last) { in.data |= at.rd_pulses > 0; }),
        on_inputs("ram-while-running", "after LCD ON",
                  [](In in, At, Last last) { in.rd_n |= last.osc_en; }),
        on_outputs("data-release", "before any read",
                   [](Out out, At at) { out.data_oe |= at.id == id_write; }),
        on_outputs("data-release", "with CS high",
                   [](Out out, At at) {
                       static bool stuck;
                       out.data_oe = stuck = out.data_oe || (stuck && at.wr_pulses == 0);
                   }),
        on_inputs("cs-reset", "follow a cut frame",
                  [](In in, At at, Last) {
                      static bool in_id;
                      in_id = at.wr_pulses ? at.wr_pulses < 3 : in_id;
                      in.cs_n &= !in_id;
                  }),
        on_outputs("ram-map", "SEG14 to COM0", swap_two_segments),
        on_outputs("zero-dc", "of DC", never_turn_polarity),
        on_inputs("lcd-clock", "is 6 ms, and should be 8 ms",
                  [](In in, At, Last) { in.part = HT1621_PART_GN1621; }),
        on_outputs("tone-4k", "not the inverse", [](Out out, At) { out.bz_n = out.bz; }),
        on_outputs("tone-off", "before TONE ON", [](Out out, At) { out.bz_n = !out.bz; }),
        on_inputs("wdt-dis", "the time base runs on",
                  [](In in, At, Last) { in.part = HT1621_PART_GN1621; }),
        on_outputs("power-on", "runs before SYS EN", [](Out out, At) { out.osc_en = true; }),
        uncleared_ram,
        on_outputs("sys-dis-external", "BZ after SYS DIS",
                   [](Out out, At at) {
                       static bool stopped;
                       bool sys_dis_ends = at.wr_pulses == 12 && at.last_bits == id_command << 9;
                       stopped |= sys_dis_ends;
                       out.bz &= !stopped;
                   }),
        on_inputs("chained-commands", "after commands in one frame",
                  [](In in, At at, Last) { in.cs_n |= at.id == id_command && at.wr_pulses > 12; }),
    };
}

static std::vector<Fault> command_faults()
{
    std::vector<Fault> faults = {
        {"lcd-off", "after LCD OFF", lcd_off},
        {"lcd-clock", "on an external clock", ext_256k, xtal_32k},
        {"zero-dc", "blank after LCD ON", lcd_on},
        {"tone-4k", "BZ on the RC oscillator", tone_4k},
        {"tone-2k", "is 250 µs, and should be 500 µs", tone_2k},
        {"tone-off", "after TONE OFF", tone_off},
        {"clr-timer", "depends on the count", clr_timer},
        {"clr-wdt", "although CLR WDT comes in time", clr_wdt},
        {"timer-dis", "after TIMER DIS", timer_dis},
        {"wdt-dis", "times out after WDT DIS", wdt_dis},
        {"irq-dis", "after IRQ DIS", irq_dis},
        {"irq-source", "a switch to the timer", timer_en},
        {"irq-source", "the time-out", wdt_en},
        {"power-on", "the glass is driven after SYS EN", timer_en, lcd_on},
        {"power-on", "before IRQ EN", clr_timer, irq_en},
        {"sys-dis", "runs on after SYS DIS", sys_dis, lcd_off},
        {"clock-switch", "to the RC oscillator", rc_256k},
        {"dont-care-bits", "X bits set", irq_en | 0x17},
    };
    for (const Drive &drive : sheet_of(*ht1621_part(HT1621_PART_HT1621))->drives)
        faults.push_back(
            {"bias-1/" + std::to_string(drive.bias) + "-" + std::to_string(drive.commons) + "com",
             "VLCD RMS", drive.code, drive.code ^ 1});
    for (const Rate &rate : rates) {
        std::string name = "-f" + std::to_string(rate.crystal_hz);
        faults.push_back({"timer" + name, "IRQ on", rate.code, rate.code ^ 1});
        faults.push_back({"watchdog" + name, "the time-out on", rate.code, rate.code ^ 1});
    }
    return faults;
}

static std::string verdict_on(const Fault &fault, const Feature &feature)
{
    Subject subject = {[&] { return std::make_unique<FaultyDevice>(fault); },
                       ht1621_part(fault.part), Mode::datasheet};
    Rig rig(subject);
    return failure_of(feature, rig);
}

// A device may fail only on traffic in which the checker finds no fault of timing. A feature's
// last board stands for the rest.
static bool host_keeps_timing()
{
    Features features, random;
    add_serial_features(features);
    add_random_features(random);
    features.push_back(random[0]);
    for (unsigned id = 0; auto *part = ht1621_part(static_cast<ht1621_part_id>(id)); id++) {
        auto make = [part] { return cosim::device_kinds()[part->commons > commons].make(0); };
        Subject subject = {make, part, Mode::lockstep, 1, true};
        for (const Feature &feature : sheet_of(*part) ? features : Features()) {
            Rig rig(subject);
            feature.run(rig);
            for (size_t i = 0; auto *finding = ht1621_board_finding_at(rig.board(), i); i++) {
                ht1621_finding_code code = finding->kind->code;
                if (code >= HT1621_FINDING_WR_TOO_FAST && code <= HT1621_FINDING_TOO_EARLY) {
                    printf("%s on the %s: %s\n", feature.name.c_str(), part->name,
                           finding->message);
                    return false;
                }
            }
        }
    }
    return true;
}

extern "C" int sc_main(int /*argc*/, char * /*argv*/[])
{
    std::vector<Fault> faults = pin_faults();
    for (const Fault &fault : command_faults())
        faults.push_back(fault);

    size_t caught = 0, untried = 0;
    Features features = features_for(*ht1621_part(HT1621_PART_HT1621), Mode::lockstep);
    features.pop_back(); // random-traffic, which is not in datasheet mode
    for (const Feature &feature : features) {
        bool tried = false;
        for (const Fault &fault : faults) {
            if (fault.feature != feature.name)
                continue;
            std::string verdict = verdict_on(fault, feature);
            bool named = verdict.find(fault.complaint) != std::string::npos;
            printf("%s  %s: %s\n", named ? "caught" : "MISSED", feature.name.c_str(),
                   verdict.c_str());
            caught += named;
            tried = true;
        }
        if (!tried)
            printf("MISSED  %s: no fault is planted for it\n", feature.name.c_str());
        untried += !tried;
    }
    printf("%zu of %zu faults caught\n", caught, faults.size());
    return caught == faults.size() && !untried && host_keeps_timing() ? 0 : 1;
}
