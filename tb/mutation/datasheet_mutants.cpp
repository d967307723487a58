// Datasheet mode on the mutants, for run.sh. It prints "MUTANT EVIDENCE" for each that it decides.
//     datasheet_mutants parts               the parts that have a datasheet mode, a bit for each
//     datasheet_mutants short MUTANT...     the features that take few steps, on a part of each
//     sheet datasheet_mutants quick MUTANT...     a quick run of the rest, and the short ones on
//     all parts datasheet_mutants full MUTANT...      a full run on a part of each sheet
//     datasheet_mutants explain MUTANT...   finds the assumption or phase that each one touches
#include "conformance/features.h"
#include "mutation/explain.h"

#include <algorithm>

using namespace conformance;

constexpr uint64_t few_steps = 20000;

struct TooLong : std::exception {
};

// The RTL with no fault switched on, counting its steps.
class Metered : public cosim::Device
{
public:
    Metered(uint64_t &steps, uint64_t most) : steps_(steps), most_(most)
    {
    }

    void eval(const cosim::Inputs &inputs, cosim::Outputs &outputs) override
    {
        if (++steps_ > most_)
            throw TooLong();
        core_->eval(inputs, outputs);
    }

private:
    std::unique_ptr<Device> core_ = cosim::device_kinds()[0].make(0);
    uint64_t &steps_, most_;
};

struct Trial {
    Subject subject;
    Feature feature;
    uint64_t steps;
};

// With each_sheet_once, parts that share a datasheet's logic count as one.
static std::vector<const struct ht1621_part *> judged_parts(bool each_sheet_once)
{
    std::vector<const struct ht1621_part *> parts;
    for (unsigned id = 0; auto *part = ht1621_part(static_cast<ht1621_part_id>(id)); id++) {
        auto same_sheet = [=](const auto *other) { return sheet_of(*other) == sheet_of(*part); };
        if (sheet_of(*part) &&
            !(each_sheet_once && std::any_of(parts.begin(), parts.end(), same_sheet)))
            parts.push_back(part);
    }
    return parts;
}

// Cheapest first. A catch means nothing unless a quick run passes with no fault switched on.
static std::vector<Trial> plan(const std::string &stage)
{
    std::vector<Trial> trials;
    std::vector<const struct ht1621_part *> main_parts = judged_parts(true);
    for (const auto *part : judged_parts(stage != "quick")) {
        bool main_part = std::count(main_parts.begin(), main_parts.end(), part);
        uint64_t most = stage != "short" && main_part ? UINT64_MAX : few_steps;
        for (const Feature &feature : features_for(*part, Mode::datasheet)) {
            uint64_t steps = 0;
            Subject subject = {[&] { return std::make_unique<Metered>(steps, most); }, part,
                               Mode::datasheet, 1, true};
            try {
                Rig rig(subject);
                std::string failure = failure_of(feature, rig);
                if (!failure.empty())
                    throw std::runtime_error("with no fault, " + feature.name +
                                             " fails: " + failure);
            } catch (const TooLong &) {
                continue;
            }
            subject.quick = stage != "full";
            if (stage != "quick" || !main_part || steps > few_steps)
                trials.push_back({subject, feature, steps});
        }
    }
    std::stable_sort(trials.begin(), trials.end(),
                     [](const Trial &a, const Trial &b) { return a.steps < b.steps; });
    return trials;
}

static std::string first_failure(std::vector<Trial> &trials, unsigned mutant)
{
    for (Trial &trial : trials) {
        trial.subject.make = [mutant] { return cosim::device_kinds()[0].make(mutant); };
        Rig rig(trial.subject);
        std::string failure = failure_of(trial.feature, rig);
        if (!failure.empty())
            return trial.feature.name + " on the " + trial.subject.part->name + ": " +
                   failure.substr(0, failure.find('\n'));
    }
    return "";
}

static void run_stage(const std::string &stage, const std::vector<unsigned> &mutants)
{
    if (stage == "parts") {
        unsigned mask = 0;
        for (const auto *part : judged_parts(false))
            mask |= 1U << part->id;
        printf("%u\n", mask);
        return;
    }
    if (stage != "short" && stage != "quick" && stage != "full" && stage != "explain")
        throw std::runtime_error("use run.sh --datasheet");
    std::vector<Trial> trials = stage == "explain" ? std::vector<Trial>() : plan(stage);
    for (unsigned mutant : mutants) {
        std::string evidence = stage == "explain" ? explain(mutant, judged_parts(true))
                                                  : first_failure(trials, mutant);
        if (!evidence.empty())
            printf("%u %s\n", mutant, evidence.c_str());
    }
}

extern "C" int sc_main(int argc, char *argv[])
{
    try {
        std::vector<unsigned> mutants;
        for (int i = 2; i < argc; i++) {
            uint64_t number = 0;
            if (!ht1621_parse_number(argv[i], cosim::device_kinds()[0].last_variant, &number))
                throw std::runtime_error(std::string("there is no mutant ") + argv[i]);
            mutants.push_back(static_cast<unsigned>(number));
        }
        run_stage(argc > 1 ? argv[1] : "", mutants);
        return 0;
    } catch (const std::exception &problem) {
        fprintf(stderr, "%s: %s\n", argv[0], problem.what());
        return 2;
    }
}
