#include "cosim/random_run.h"

#include "cosim/directed.h"
#include "cosim/functional_coverage.h"
#include "cosim/lockstep.h"
#include "cosim/stimulus.h"
#include "cosim/support.h"

#include <cinttypes>
#include <functional>

using std::to_string;

namespace cosim
{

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
    void run_directed();
    using Player = std::function<void(ht1621_board *board, Lockstep &lockstep)>;
    uint64_t run_board(const ht1621_config &config, const std::string &command, const Player &play);
    void print_text() const;
    void print_json(bool passed) const;

    const Options &options_;
    ht1621_error *error_;
    std::vector<const struct ht1621_part *> parts_;
    FunctionalCoverage coverage_;

    Counts counts_;
    uint64_t boards_ = 0, frames_ = 0;
    bool mismatched_ = false;
    bool broken_ = false; // error_ says how
};

bool RandomRun::choose_parts()
{
    for (int id = 0; auto *part = ht1621_part(static_cast<ht1621_part_id>(id)); id++) {
        if ((!options_.part || part == options_.part) && options_.device_for(*part))
            parts_.push_back(part);
    }
    const auto *wanted = options_.part ? options_.part : ht1621_part(HT1621_PART_HT1621);
    return !parts_.empty() || fail_no_device(nullptr, *wanted, error_);
}

// Gives the cycles that it ran.
uint64_t RandomRun::run_board(const ht1621_config &config, const std::string &command,
                              const Player &play)
{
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

    play(board.get(), lockstep);
    ht1621_board_finish(board.get());

    boards_++;
    frames_ += ht1621_board_frame_count(board.get());
    counts_.cycles += lockstep.counts().cycles;
    counts_.comparisons += lockstep.counts().comparisons;
    if (lockstep.mismatch()) {
        mismatched_ = true;
        broken_ = !lockstep.write_waveform(options_.mismatch_vcd, error_);
        std::string details = lockstep.details(
            {options_.device_name(kind), command, broken_ ? "" : options_.mismatch_vcd});
        fprintf(stderr, "%s\n%s", lockstep.headline().c_str(), details.c_str());
    }
    return lockstep.counts().cycles;
}

// A part's stimulus depends on the seed and on its share of the cycles, not on the other parts.
void RandomRun::run_seed(uint64_t seed)
{
    uint64_t share = (options_.cycles + parts_.size() - 1) / parts_.size();
    for (const auto *part : parts_) {
        std::string command = shell_word(options_.program) + " --random --seed " + to_string(seed) +
                              " --cycles " + to_string(share) + " --chip " + part->name +
                              options_.device_option();
        Stimulus stimulus(seed, *part);
        uint64_t done = 0;
        auto play = [&](ht1621_board *board, Lockstep &lockstep) {
            uint64_t cycles = share - done;
            stimulus.attach(board);
            for (bool more = true;
                 more && lockstep.counts().cycles < cycles && !lockstep.mismatch();) {
                more = stimulus.act(cycles - lockstep.counts().cycles);
                lockstep.catch_up();
            }
        };
        while (done < share && !mismatched_ && !broken_)
            done += run_board(stimulus.next_config(), command, play);
    }
}

void RandomRun::run_directed()
{
    for (const auto *part : parts_) {
        std::string command = shell_word(options_.program) +
                              " --random --directed --cycles 1 --chip " + part->name +
                              options_.device_option();
        for (const ht1621_config &config : directed_boards(*part)) {
            if (!mismatched_ && !broken_)
                run_board(config, command,
                          [](ht1621_board *board, Lockstep &) { play_directed(board); });
        }
    }
}

void RandomRun::print_text() const
{
    std::string names;
    for (const auto *part : parts_)
        names += (names.empty() ? "" : ", ") + std::string(part->name);
    if (!mismatched_)
        printf("Parts: %s\n", names.c_str());
    printf("Lockstep: %" PRIu64 " cycles, %" PRIu64 " comparisons, %s (%" PRIu64
           " frame%s on %" PRIu64 " board%s)\n",
           counts_.cycles, counts_.comparisons,
           mismatched_ ? "stopped at a mismatch" : "no mismatch", frames_, ht1621_plural(frames_),
           boards_, ht1621_plural(boards_));
    if (options_.coverage && !mismatched_) {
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
    printf(R"(, "cosim": {"cycles": %)" PRIu64 R"(, "comparisons": %)" PRIu64
           R"(, "mismatches": %d}})"
           "\n",
           counts_.cycles, counts_.comparisons, mismatched_);
}

int RandomRun::run()
{
    if (!choose_parts())
        return EXIT_UNUSABLE;
    if (options_.directed)
        run_directed();
    for (uint64_t seed = options_.first_seed;; seed++) {
        run_seed(seed);
        if (seed == options_.last_seed || mismatched_ || broken_)
            break;
    }
    if (broken_)
        return EXIT_UNUSABLE;

    Tally tally = coverage_.bins.tally();
    bool passed = !mismatched_ && tally.reached == tally.total;
    if (options_.json)
        print_json(passed);
    else
        print_text();
    return passed ? EXIT_PASSED : EXIT_FAILED;
}

int run_random(const Options &options, ht1621_error *error)
{
    return RandomRun(options, error).run();
}

} // namespace cosim
