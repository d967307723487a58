#include "conformance/features.h"

#include "cosim/stimulus.h"

namespace conformance
{

// The stimulus of "ht1621cosim --random". Much of it is illegal, so no datasheet can judge it.
static void random_traffic(Rig &rig)
{
    constexpr uint64_t cycles = 300000;
    const cosim::Counts &counts = cosim::Testbench::instance().counts();
    cosim::Stimulus stimulus(rig.subject().seed, *rig.subject().part);
    for (uint64_t done = 0; done < cycles; done += counts.cycles) {
        rig.power_on(stimulus.next_config());
        stimulus.attach(rig.board());
        for (bool more = true; more && done + counts.cycles < cycles; rig.catch_up())
            more = stimulus.act(cycles - done - counts.cycles);
    }
}

Features features_for(const struct ht1621_part &part, Mode mode)
{
    Features features;
    const Sheet *sheet = sheet_of(part);
    if (sheet) {
        add_serial_features(features);
        add_lcd_features(features, *sheet);
        add_tone_features(features);
        add_timer_features(features);
        add_system_features(features);
    }
    if (sheet && mode == Mode::datasheet) {
        add_random_features(features);
        add_sweep_features(features);
    }
    if (mode == Mode::lockstep)
        features.push_back({"random-traffic", random_traffic});
    return features;
}

std::string failure_of(const Feature &feature, Rig &rig)
{
    try {
        feature.run(rig);
        rig.finish();
        return "";
    } catch (const Failure &failure) {
        return failure.what();
    }
}

} // namespace conformance
