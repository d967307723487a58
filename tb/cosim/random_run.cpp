#include "cosim/random_run.h"

#include "cosim/functional_coverage.h"
#include "cosim/lockstep.h"
#include "cosim/stimulus.h"
#include "cosim/support.h"

#include <cinttypes>

using std::to_string;

namespace cosim
{

// As options of a run.
static std::string settings_text(const ht1621_chip &chip)
{
    const ht1621_config &config = chip.config;
    std::string text =
        std::string("--chip ") + chip.part->name + " --package " + chip.package->name;
    if (config.rc_hz)
        text += " --rc " + to_string(config.rc_hz) + "Hz";
    if (config.osci == HT1621_OSCI_NONE)
        text += " --osci none";
    else
        text += (config.osci == HT1621_OSCI_CLOCK ? " --osci clock:" : " --osci crystal:") +
                to_string(config.osci_hz) + "Hz";
    if (config.ram_fill == HT1621_FILL_RANDOM)
        text += " --ram-fill random:" + to_string(config.ram_seed);
    else if (config.ram_fill == HT1621_FILL_ONES)
        text += " --ram-fill ones";
    if (config.high_address == HT1621_HIGH_IGNORE)
        text += " --high-address ignore";
    return config.warm ? text + " --warm" : text;
}

class RandomRun
{
public:
    RandomRun(const Options &options, ht1621_error *error) : options_(options), error_(error)
    {
    }

    int run();

private:
    bool choose_parts();
    void run_seed(uint64_t seed);
    uint64_t run_board(Stimulus &stimulus, uint64_t cycles, const std::string &command);
    void print_text() const;
    void print_json(bool passed) const;

    const Options &options_;
    ht1621_error *error_;
    std::vector<const struct ht1621_part *> parts_;
    FunctionalCoverage coverage_;

    Counts counts_;
    uint64_t boards_ = 0, frames_ = 0;
    std::optional<Mismatch> mismatch_;
    bool broken_ = false; // error_ says how
};

bool RandomRun::choose_parts()
{
    for (int id = 0; auto *part = ht1621_part(static_cast<ht1621_part_id>(id)); id++) {
        if ((!options_.part || part == options_.part) && options_.device_for(*part))
            parts_.push_back(part);
    }
    const auto *wanted = options_.part ? options_.part : ht1621_part(HT1621_PART_HT1621);
    return !parts_.empty() || fail_no_device(*wanted, error_);
}

// Gives the cycles that it ran.
uint64_t RandomRun::run_board(Stimulus &stimulus, uint64_t cycles, const std::string &command)
{
    ht1621_config config = stimulus.next_config();
    std::unique_ptr<ht1621_board, void (*)(ht1621_board *)> board(
        ht1621_board_create(&config, error_), ht1621_board_destroy);
    if (!board) {
        broken_ = true;
        return 0;
    }
    const ht1621_chip &chip = *ht1621_board_chip(board.get());
    const DeviceKind &kind = *options_.device_for(*chip.part);
    coverage_.start_board();
    Lockstep lockstep(board.get(), kind.make(options_.variant),
                      options_.coverage ? &coverage_ : nullptr);

    stimulus.attach(board.get());
    for (bool more = true; more && lockstep.counts().cycles < cycles && !lockstep.mismatch();) {
        more = stimulus.act(cycles - lockstep.counts().cycles);
        lockstep.catch_up();
    }
    ht1621_board_finish(board.get());

    boards_++;
    frames_ += ht1621_board_frame_count(board.get());
    counts_.cycles += lockstep.counts().cycles;
    counts_.comparisons += lockstep.counts().comparisons;
    mismatch_ = lockstep.mismatch();
    if (mismatch_) {
        Circumstances circumstances = {options_.device_name(kind), settings_text(chip), command,
                                       options_.mismatch_vcd};
        broken_ = !lockstep.report(options_.json ? stderr : stdout, circumstances, error_);
    }
    return lockstep.counts().cycles;
}

// A part's stimulus depends on the seed and on its share of the cycles, not on the other parts.
void RandomRun::run_seed(uint64_t seed)
{
    uint64_t share = (options_.cycles + parts_.size() - 1) / parts_.size();
    for (const auto *part : parts_) {
        std::string command = shell_word(options_.program) + " --random --seed " + to_string(seed) +
                              " --cycles " + to_string(share) + " --chip " + part->name;
        if (options_.device)
            command += " --device " + shell_word(options_.device_name(*options_.device));
        Stimulus stimulus(seed, *part);
        for (uint64_t done = 0; done < share && !mismatch_ && !broken_;)
            done += run_board(stimulus, share - done, command);
    }
}

void RandomRun::print_text() const
{
    std::string names;
    for (const auto *part : parts_)
        names += (names.empty() ? "" : ", ") + std::string(part->name);
    if (!mismatch_)
        printf("Parts: %s\n", names.c_str());
    printf("Lockstep: %" PRIu64 " cycles, %" PRIu64 " comparisons, %s (%" PRIu64
           " frame%s on %" PRIu64 " board%s)\n",
           counts_.cycles, counts_.comparisons, mismatch_ ? "stopped at a mismatch" : "no mismatch",
           frames_, ht1621_plural(frames_), boards_, ht1621_plural(boards_));
    if (options_.coverage && !mismatch_) {
        Tally tally = coverage_.bins.tally();
        printf("Functional coverage: %" PRIu64 " of %" PRIu64 " bins\n", tally.reached,
               tally.total);
        coverage_.bins.print(stdout);
    }
}

// All of its strings are our own plain names, so none needs escaping.
void RandomRun::print_json(bool passed) const
{
    printf(R"({"format": 1, "chip": "%s", "passed": %s, "parts": [)",
           options_.part ? options_.part->name : "all", passed ? "true" : "false");
    for (const auto *part : parts_)
        printf(R"(%s"%s")", part == parts_.front() ? "" : ", ", part->name);
    printf(R"(], "first_seed": %)" PRIu64 R"(, "last_seed": %)" PRIu64 R"(, "boards": %)" PRIu64
           R"(, "frames": %)" PRIu64,
           options_.first_seed, options_.last_seed, boards_, frames_);
    if (options_.coverage) {
        Tally tally = coverage_.bins.tally();
        printf(R"(, "coverage": {"reached": %)" PRIu64 R"(, "bins": %)" PRIu64 "}", tally.reached,
               tally.total);
    }
    printf(", \"cosim\": %s}\n", cosim_json(counts_, mismatch_).c_str());
}

int RandomRun::run()
{
    if (!choose_parts())
        return 2;
    for (uint64_t seed = options_.first_seed;; seed++) {
        run_seed(seed);
        if (seed == options_.last_seed || mismatch_ || broken_)
            break;
    }
    if (broken_)
        return 2;

    Tally tally = coverage_.bins.tally();
    bool passed = !mismatch_ && tally.reached == tally.total;
    if (options_.json)
        print_json(passed);
    else
        print_text();
    return passed ? 0 : 1;
}

int run_random(const Options &options, ht1621_error *error)
{
    return RandomRun(options, error).run();
}

} // namespace cosim
