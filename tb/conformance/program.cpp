#include "conformance/program.h"

#include "conformance/features.h"
#include "conformance/junit.h"
#include "cosim/waveform.h"

#include <algorithm>
#include <ctime>
#include <filesystem>

namespace conformance
{

static const char usage[] = R"(Usage: %s [options] [FEATURE...]
Judges the RTL that is built into this program, on every feature or on those named.

  --mode datasheet|lockstep  only what the datasheets state (default), or every pin at every edge
  --chip PART                the part that the RTL is meant to be (default ht1621)
  --seed N                   chooses the random traffic (default 1)
  --quick                    do an eighth of the long features' work, and miss more
  --junit FILE               also write the verdicts as JUnit XML
  --waveforms FOLDER         write a VCD there for each feature that fails
  --list                     name the features and stop

Exit status: 0 all passed, 1 a feature failed, 2 the command could not be used.
)";

struct Request {
    std::string program;
    std::string mode = "datasheet", chip = "ht1621", seed = "1", junit, waveforms;
    std::vector<std::string> features;
    bool quick = false, list = false, help = false;
};

// The index of a word among names. Throws advice if it is not there.
static size_t choose(const char *what, const std::string &word,
                     const std::vector<std::string> &names)
{
    ht1621_suggestion suggestion = {word.c_str()};
    for (size_t i = 0; i < names.size(); i++) {
        if (ht1621_same_name(word.c_str(), names[i].c_str()))
            return i;
        ht1621_suggestion_offer(&suggestion, names[i].c_str());
    }
    throw std::runtime_error(std::string("there is no ") + what + " '" + word + "'; " +
                             ht1621_suggestion_advice(&suggestion));
}

static Request parse_request(int argc, char **argv)
{
    Request request;
    request.program = argv[0];
    std::string *values[] = {&request.mode, &request.chip, &request.seed, &request.junit,
                             &request.waveforms};
    bool *flags[] = {&request.quick, &request.list, &request.help};
    for (int i = 1; i < argc; i++) {
        std::string word = argv[i];
        if (word[0] != '-') {
            request.features.push_back(word);
            continue;
        }
        size_t option = choose("option", word,
                               {"--mode", "--chip", "--seed", "--junit", "--waveforms", "--quick",
                                "--list", "--help"});
        if (option >= std::size(values))
            *flags[option - std::size(values)] = true;
        else if (++i < argc && *argv[i])
            *values[option] = argv[i];
        else
            throw std::runtime_error(word + " needs a value");
    }
    return request;
}

static Subject choose_subject(const Request &request)
{
    std::vector<std::string> names;
    while (auto *part = ht1621_part(static_cast<ht1621_part_id>(names.size())))
        names.emplace_back(part->name);
    auto *part = ht1621_part(static_cast<ht1621_part_id>(choose("chip", request.chip, names)));
    auto mode = static_cast<Mode>(choose("mode", request.mode, {"datasheet", "lockstep"}));

    const cosim::DeviceKind &kind = cosim::device_kinds().at(0);
    if (mode == Mode::datasheet && !sheet_of(*part))
        throw std::runtime_error("datasheet mode does not know the " + request.chip +
                                 "; use --mode lockstep");
    if (!kind.fits(*part))
        throw std::runtime_error("the " + request.chip + " has more pins than " + kind.name +
                                 "; give SEGMENTS and COMMONS to ht1621_add_conformance()");
    uint64_t seed = 0;
    if (!ht1621_parse_number(request.seed.c_str(), UINT32_MAX, &seed))
        throw std::runtime_error("--seed: '" + request.seed +
                                 "' is no number from 0 to 4294967295");
    return {[&kind] { return kind.make(0); }, part, mode, seed, request.quick};
}

static Features choose_features(const Request &request, const Subject &subject)
{
    Features all = features_for(*subject.part, subject.mode), chosen;
    std::vector<std::string> names;
    for (const Feature &feature : all)
        names.push_back(feature.name);
    for (const std::string &word : request.features)
        chosen.push_back(all[choose("feature", word, names)]);
    return chosen.empty() ? all : chosen;
}

static std::string save_waveform(const Rig &rig, const std::string &folder, std::string name)
{
    std::replace(name.begin(), name.end(), '/', '_');
    std::string path = folder + "/" + name + ".vcd";
    ht1621_error error;
    std::error_code ignored; // if this fails, so does the write, which says why
    std::filesystem::create_directories(folder, ignored);
    if (!cosim::write_waveform(path, *rig.subject().part, rig.history(), &error,
                               rig.subject().mode == Mode::lockstep))
        throw std::runtime_error(error.message);
    return path;
}

// What went wrong, or nothing.
static std::string judge(const Request &request, const Subject &subject, const Feature &feature)
{
    Rig rig(subject);
    std::string text = failure_of(feature, rig);
    if (text.empty())
        return text;
    text += rig.circumstances();
    if (!request.waveforms.empty())
        text += "\n      waveform: " + save_waveform(rig, request.waveforms, feature.name);
    return text + "\n      repeat:   " + request.program + " --mode " + request.mode + " --chip " +
           request.chip + " --seed " + request.seed + (request.quick ? " --quick" : "") +
           " --waveforms " + (request.waveforms.empty() ? "." : request.waveforms) + " " +
           feature.name;
}

static bool judge_all(const Request &request, const Subject &subject, const Features &features)
{
    std::optional<Junit> report;
    if (!request.junit.empty())
        report.emplace(request.junit);

    size_t passed = 0;
    for (const Feature &feature : features) {
        std::clock_t start = std::clock();
        std::string failure = judge(request, subject, feature);
        passed += failure.empty();
        printf("%s  %s%s%s\n", failure.empty() ? "pass" : "FAIL", feature.name.c_str(),
               failure.empty() ? "" : ": ", failure.c_str());
        fflush(stdout);
        if (report)
            report->add(request.mode + "." + feature.name, failure,
                        double(std::clock() - start) / CLOCKS_PER_SEC);
    }
    printf("%s as %s, in %s mode: %zu of %zu features pass%s\n", cosim::device_kinds()[0].name,
           subject.part->name, request.mode.c_str(), passed, features.size(),
           request.quick ? " a quick run" : "");
    if (report)
        report->commit();
    return passed == features.size();
}

int run_program(int argc, char **argv)
{
    try {
        Request request = parse_request(argc, argv);
        if (request.help) {
            printf(usage, argv[0]);
            return 0;
        }
        Subject subject = choose_subject(request);
        Features features = choose_features(request, subject);
        if (!request.list)
            return judge_all(request, subject, features) ? 0 : 1;
        for (const Feature &feature : features)
            puts(feature.name.c_str());
        return 0;
    } catch (const std::exception &problem) {
        fprintf(stderr, "%s: %s\n", argv[0], problem.what());
        return 2;
    }
}

} // namespace conformance
