// Tries datasheet mode on chips that it must pass, and on chips that it must not.
//     conformance_chips honest FIRST LAST   a chip for each of these seeds, on traffic of that seed
//     conformance_chips quick FIRST LAST    the same in quick runs
//     conformance_chips flawed FIRST LAST   every flawed chip, on traffic of each of these seeds
#include "conformance/features.h"
#include "conformance/tests/chip.h"

#include <set>

using namespace conformance;

static const struct ht1621_part *part_named(const std::string &name)
{
    unsigned id = 0;
    while (ht1621_part(static_cast<ht1621_part_id>(id))->name != name)
        id++;
    return ht1621_part(static_cast<ht1621_part_id>(id));
}

static bool honest_chip_passes(unsigned seed, bool quick)
{
    const char *const parts[] = {"ht1621", "ht1622", "gn1621"};
    Subject subject = {[=] { return std::make_unique<Chip>(any_choices(seed), nullptr); },
                       part_named(parts[seed / 2 % 3]), Mode::datasheet, seed, quick};
    bool passes = true;
    for (const Feature &feature : features_for(*subject.part, subject.mode)) {
        Rig rig(subject);
        std::string failure = failure_of(feature, rig);
        if (!failure.empty())
            printf("FALSE ALARM  %s: %s%s\n", feature.name.c_str(), failure.c_str(),
                   rig.circumstances().c_str());
        passes &= failure.empty();
    }
    printf("%s  honest %s %u\n", passes ? "pass" : "FAIL", subject.part->name, seed);
    return passes;
}

static std::string verdict_on(const char *part, const Flaw *flaw, const std::string &name,
                              unsigned seed)
{
    Subject subject = {[=] { return std::make_unique<Chip>(Choices{}, flaw); }, part_named(part),
                       Mode::datasheet, seed, !flaw};
    Rig rig(subject);
    for (const Feature &feature : features_for(*subject.part, subject.mode)) {
        if (feature.name == name)
            return failure_of(feature, rig);
    }
    throw std::runtime_error("there is no feature " + name);
}

// A catch means nothing unless the same chip passes without its flaw. A quick run will do.
static bool flawed_chips_fail(unsigned seed)
{
    std::set<std::pair<std::string, std::string>> controlled;
    size_t caught = 0;
    for (const Flaw &flaw : flaws()) {
        if (controlled.emplace(flaw.part, flaw.feature).second &&
            !verdict_on(flaw.part, nullptr, flaw.feature, seed).empty()) {
            printf("FALSE ALARM  %s on a sound %s\n", flaw.feature, flaw.part);
            return false;
        }
        std::string failure = verdict_on(flaw.part, &flaw, flaw.feature, seed);
        printf("%s  %s\n        %s: %s\n", failure.empty() ? "MISSED" : "caught", flaw.what,
               flaw.feature, failure.substr(0, failure.find('\n')).c_str());
        caught += !failure.empty();
    }
    printf("%zu of %zu flaws caught with seed %u\n", caught, flaws().size(), seed);

    Features scored;
    add_random_features(scored);
    add_sweep_features(scored);
    for (const Feature &feature : scored) {
        if (!controlled.count({"ht1621", feature.name})) {
            printf("MISSED  %s: no flaw is planted for it\n", feature.name.c_str());
            return false;
        }
    }
    return caught == flaws().size();
}

extern "C" int sc_main(int argc, char *argv[])
{
    uint64_t first = 0, last = 0;
    std::string kind = argc == 4 ? argv[1] : "";
    if ((kind != "honest" && kind != "quick" && kind != "flawed") ||
        !ht1621_parse_number(argv[2], INT32_MAX, &first) ||
        !ht1621_parse_number(argv[3], INT32_MAX, &last) || first > last) {
        fputs("usage: conformance_chips honest|quick|flawed FIRST_SEED LAST_SEED\n", stderr);
        return 2;
    }
    bool right = true;
    for (auto seed = static_cast<unsigned>(first); seed <= last; seed++)
        right &=
            kind == "flawed" ? flawed_chips_fail(seed) : honest_chip_passes(seed, kind == "quick");
    return right ? 0 : 1;
}
