#include "cosim/options.h"

#include "cosim/support.h"

#include <algorithm>

namespace cosim
{

const char program_name[] = "ht1621cosim";

const char usage[] =
    "Usage: ht1621cosim FILE... [options]     as ht1621sim run, with the RTL in lockstep\n"
    "       ht1621cosim --random [--seed N] [--cycles N] [--chip PART]\n"
    "\nLockstep:\n"
    "  --device NAME        the RTL to compare (default: the smallest that the part fits)\n"
    "  --mismatch-vcd FILE  where a mismatch leaves its waveform (ht1621cosim-mismatch.vcd)\n"
    "  --random             seeded stimulus in place of files; it takes --chip, --json and:\n"
    "  --seed N[-M]         a seed or a range of them (1)\n"
    "  --cycles N           system clocks for each seed, shared among the parts (1000000)\n"
    "  --directed           first walk through the cases that a seed may miss\n"
    "  --coverage           report functional coverage, and fail below 100%\n";

constexpr uint64_t largest_seed = UINT64_MAX, most_cycles = UINT64_C(1) << 50;

const DeviceKind *Options::device_for(const struct ht1621_part &wanted) const
{
    for (const DeviceKind &kind : device_kinds()) {
        if ((!device || device == &kind) && kind.fits(wanted))
            return &kind;
    }
    return nullptr;
}

std::string Options::device_name(const DeviceKind &kind) const
{
    return kind.name + (variant ? ":" + std::to_string(variant) : "");
}

std::string Options::device_option() const
{
    return device ? " --device " + shell_word(device_name(*device)) : "";
}

bool fail_no_device(const char *place, const struct ht1621_part &part, ht1621_error *error)
{
    return ht1621_fail(error, place, 0,
                       "the device is too small for the %s, which is %u x %u; choose another "
                       "--device or --chip",
                       part.name, part.segments, part.commons);
}

std::string shell_word(const std::string &text)
{
    auto plain = [](unsigned char c) { return isalnum(c) || strchr("+,-./:=@_", c); };
    if (!text.empty() && std::all_of(text.begin(), text.end(), plain))
        return text;
    std::string quoted = "'";
    for (char c : text)
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return quoted + "'";
}

static bool parse_device(const std::string &text, Options &options, ht1621_error *error)
{
    size_t colon = text.find(':');
    std::string name = text.substr(0, colon);
    ht1621_suggestion suggestion = {name.c_str()};
    for (const DeviceKind &kind : device_kinds()) {
        ht1621_suggestion_offer(&suggestion, kind.name);
        if (!ht1621_same_name(kind.name, name.c_str()))
            continue;
        uint64_t variant = 0;
        if (colon != std::string::npos &&
            !ht1621_parse_number(&text[colon + 1], kind.last_variant, &variant))
            return ht1621_fail(error, "--device", 0, "there is no '%s'; give %s:0 to %s:%u",
                               text.c_str(), kind.name, kind.name, kind.last_variant);
        options.device = &kind;
        options.variant = static_cast<unsigned>(variant);
        return true;
    }
    return ht1621_fail(error, "--device", 0, "there is no device '%s'; %s", name.c_str(),
                       ht1621_suggestion_advice(&suggestion));
}

static bool parse_vcd(const std::string &text, Options &options, ht1621_error * /*error*/)
{
    options.mismatch_vcd = text;
    return true;
}

static bool parse_seeds(const std::string &text, Options &options, ht1621_error *error)
{
    size_t dash = text.find('-');
    std::string last = dash == std::string::npos ? text : text.substr(dash + 1);
    if (ht1621_parse_number(text.substr(0, dash).c_str(), largest_seed, &options.first_seed) &&
        ht1621_parse_number(last.c_str(), largest_seed, &options.last_seed) &&
        options.first_seed <= options.last_seed)
        return true;
    return ht1621_fail(error, "--seed", 0,
                       "'%s' is no seed; give a whole number, or a range such as 1-20",
                       text.c_str());
}

static bool parse_cycles(const std::string &text, Options &options, ht1621_error *error)
{
    if (ht1621_parse_number(text.c_str(), most_cycles, &options.cycles) && options.cycles)
        return true;
    return ht1621_fail(error, "--cycles", 0,
                       "'%s' is no count; give a whole number from 1 to 2^50, such as 1000000",
                       text.c_str());
}

static bool parse_chip(const std::string &text, Options &options, ht1621_error *error)
{
    const marking *unused = nullptr;
    options.part = parse_part(text.c_str(), &unused, error);
    return options.part || ht1621_fail(error, "--chip", 0, "%s", error->message);
}

enum class Use {
    always,
    random_only,
    run_has_its_own,
};

struct Option {
    const char *name;
    Use use;
    bool (*parse)(const std::string &text, Options &options, ht1621_error *error);
    bool Options::*flag;
};

static const Option *find_option(const std::string &argument, bool random)
{
    static const Option table[] = {
        {"--device", Use::always, parse_device},
        {"--mismatch-vcd", Use::always, parse_vcd},
        {"--random", Use::always, nullptr, &Options::random},
        {"--seed", Use::random_only, parse_seeds},
        {"--cycles", Use::random_only, parse_cycles},
        {"--directed", Use::random_only, nullptr, &Options::directed},
        {"--coverage", Use::random_only, nullptr, &Options::coverage},
        {"--chip", Use::run_has_its_own, parse_chip},
        {"--json", Use::run_has_its_own, nullptr, &Options::json},
    };
    for (const Option &option : table) {
        std::string name = option.parse ? argument.substr(0, argument.find('=')) : argument;
        if (name == option.name && (random || option.use != Use::run_has_its_own))
            return &option;
    }
    return nullptr;
}

// Takes the option at next, and its value from after an '=' or from the argument that follows.
static bool take_option(const Option &option, char **&next, Options &options, ht1621_error *error)
{
    if (option.use == Use::random_only && !options.random)
        return ht1621_fail(error, option.name, 0, "this is for random stimulus; add --random");
    if (option.flag) {
        options.*option.flag = true;
        return true;
    }
    const char *equals = strchr(*next, '=');
    const char *value = equals ? equals + 1 : next[1];
    if (!value || !*value || (!equals && strncmp(value, "--", 2) == 0))
        return ht1621_fail(error, option.name, 0, "its value is missing; see --help");
    next += !equals;
    return option.parse(value, options, error);
}

bool parse_options(int argc, char **argv, Options &options, ht1621_error *error)
{
    auto is = [](const char *word) { return [word](char *arg) { return !strcmp(arg, word); }; };
    char **end = std::find_if(argv + 1, argv + argc, is("--"));
    options.program = argv[0];
    options.random = std::any_of(argv + 1, end, is("--random"));
    if (std::any_of(argv + 1, end, is("--help")) || std::any_of(argv + 1, end, is("-h"))) {
        static char help[] = "--help";
        options.random = false;
        options.rest = {help};
        return true;
    }

    for (char **next = argv + 1; *next; next++) {
        if (const Option *option = next < end ? find_option(*next, options.random) : nullptr) {
            if (!take_option(*option, next, options, error))
                return false;
        } else if (options.random) {
            return ht1621_fail(error, nullptr, 0,
                               "--random takes no '%s', since the seed chooses the stimulus and "
                               "the settings; see --help",
                               *next);
        } else {
            options.rest.push_back(*next);
        }
    }
    return true;
}

} // namespace cosim
