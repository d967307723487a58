// The buzzer pair.
#include "conformance/features.h"

namespace conformance
{

static void tone(Rig &rig, unsigned kilohertz, unsigned code, unsigned other_code)
{
    for (const Clock &clock : rig.sheet().clocks) {
        rig.start(clock);
        rig.command({other_code, code, tone_on});
        rig.wait(settling_s);
        double start_s = rig.now_s();
        rig.require_period(std::string("BZ on ") + clock.name, bz_high,
                           clock.tone_period_s(kilohertz));
        rig.require(rig.since(start_s).always(differential), "/BZ is not the inverse of BZ");
    }
}

static void tone_on_and_off(Rig &rig)
{
    Signal rests = buzzer_rests(rig.sheet());
    rig.start(rig.sheet().rc());
    rig.command({tone_4k});
    if (rig.sheet().command(tone_on))
        rig.require(rig.watch(2 * settling_s).always(rests), "the tone starts before TONE ON");
    rig.command({tone_on});
    rig.require(rig.watch(2 * settling_s).ever(bz_high), "BZ stays low with the tone on");
    rig.command({tone_off});
    rig.wait(settling_s);
    rig.require(rig.watch(settling_s).always(rests), "BZ or /BZ is high after TONE OFF");
}

void add_tone_features(Features &features)
{
    features.push_back({"tone-4k", [](Rig &rig) { tone(rig, 4, tone_4k, tone_2k); }});
    features.push_back({"tone-2k", [](Rig &rig) { tone(rig, 2, tone_2k, tone_4k); }});
    features.push_back({"tone-off", tone_on_and_off});
}

} // namespace conformance
