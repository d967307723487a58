// The buzzer pair.
#include "conformance/features.h"

namespace conformance
{

bool buzzer_rests(const cosim::Outputs &pins)
{
    return !pins.bz && !pins.bz_n;
}

bool bz_high(const cosim::Outputs &pins)
{
    return pins.bz;
}

static bool differential(const cosim::Outputs &pins)
{
    return pins.bz != pins.bz_n;
}

// The stated 2 and 4 kHz are for the RC oscillator, and scale with the clock.
double tone_period_s(const Clock &clock, unsigned kilohertz)
{
    return rc.prescaled_hz / clock.prescaled_hz / (1000 * kilohertz);
}

static void tone(Rig &rig, unsigned kilohertz, unsigned code, unsigned other_code)
{
    for (const Clock &clock : {rc, crystal, external}) {
        rig.start(clock);
        rig.command({other_code, code, tone_on});
        rig.wait(settling_s);
        uint64_t start_ns = rig.now_ns();
        rig.require_period(std::string("BZ on ") + clock.name, bz_high,
                           tone_period_s(clock, kilohertz));
        rig.require(rig.since(start_ns).always(differential), "/BZ is not the inverse of BZ");
    }
}

static void tone_on_and_off(Rig &rig)
{
    rig.start();
    rig.command({tone_4k});
    rig.require(rig.watch(2 * settling_s).always(buzzer_rests), "the tone starts before TONE ON");
    rig.command({tone_on});
    rig.require(rig.watch(2 * settling_s).ever(bz_high), "BZ stays low after TONE ON");
    rig.command({tone_off});
    rig.wait(settling_s);
    rig.require(rig.watch(settling_s).always(buzzer_rests), "BZ or /BZ is high after TONE OFF");
}

void add_tone_features(Features &features)
{
    features.push_back({"tone-4k", [](Rig &rig) { tone(rig, 4, tone_4k, tone_2k); }});
    features.push_back({"tone-2k", [](Rig &rig) { tone(rig, 2, tone_2k, tone_4k); }});
    features.push_back({"tone-off", tone_on_and_off});
}

} // namespace conformance
