// The rows that run ht1621sim as a user does, start-up included: replay, firmware and growth.
#include "bench/capture_file.h"
#include "bench/rows.h"

#include "bench/bare_simavr.h"

#include <fstream>
#include <sstream>

namespace bench
{

using Arguments = std::vector<std::string>;

constexpr uint64_t capture_bytes = 100000000;

static Finished simulate(Arguments arguments)
{
    arguments.insert(arguments.begin(), {HT1621SIM, "run", "--json", "--strict"});
    return run_program(arguments);
}

// A number or a plain string at the top of the report.
static std::string reported(const Finished &run, const std::string &key)
{
    size_t found = run.output.find('"' + key + "\":");
    if (found == std::string::npos)
        throw std::runtime_error("the report of ht1621sim lacks " + key);
    size_t start = run.output.find_first_not_of(" \"", found + key.size() + 3);
    return run.output.substr(start, run.output.find_first_of("\",}", start) - start);
}

static uint64_t text_checksum(std::istream &&text)
{
    Checksum sum;
    for (std::istreambuf_iterator<char> next(text), end; next != end; ++next)
        sum.add(uint8_t(*next));
    return sum.value;
}

static Run replay(const std::string &path, uint64_t frames)
{
    Finished run = simulate({path});
    if (reported(run, "frames") != std::to_string(frames))
        throw Disagreement(path + " gave " + reported(run, "frames") + " frames of " +
                           std::to_string(frames));
    std::string result = reported(run, "time_ns") + reported(run, "ram");
    return {run.seconds, text_checksum(std::istringstream(result))};
}

// vcd2fst decodes nothing, so its result is that of its FST, turned back and replayed off the
// clock. The same FST need not be replayed twice.
Figures replay_row(const Plan &plan)
{
    Scratch scratch;
    std::string theirs = scratch.path("capture.vcd"), fst = scratch.path("capture.fst");
    std::string ours = plan.spoil ? scratch.path("other.vcd") : theirs;
    std::string back = scratch.path("back.vcd");
    uint64_t frames = write_capture(theirs, Plan::baseline_seed, plan.size(capture_bytes));
    uint64_t our_frames =
        plan.spoil ? write_capture(ours, plan.our_seed(), plan.size(capture_bytes)) : frames;

    uint64_t replayed_fst = 0, result = 0;
    auto convert = [&] {
        double seconds = run_program({"vcd2fst", theirs, fst}).seconds;
        uint64_t this_fst = text_checksum(std::ifstream(fst));
        if (this_fst != replayed_fst) {
            run_program({"fst2vcd", "-o", back, fst});
            result = replay(back, frames).checksum;
            replayed_fst = this_fst;
        }
        return Run{seconds, result};
    };
    return {race("replay", plan.pairs(3), convert, [&] { return replay(ours, our_frames); })};
}

#ifdef FIRMWARE_FOLDER

static const char busy[] = FIRMWARE_FOLDER "/busy.elf";
static const char unspared[] = FIRMWARE_FOLDER "/unspared.elf"; // it has no delay that we skip
static const char brief[] = FIRMWARE_FOLDER "/brief.elf";       // it halts after fewer rounds

static Arguments firmware_arguments(const std::string &path, const std::string &time)
{
    return {path,    "--for",      time,          "--pins", "cs=PB0,wr=PB1,data=PB2",
            "--mcu", "atmega328p", "--mcu-clock", "16MHz"};
}

// The image leaves its result both in registers, and in the first six nibbles of the display.
static Figure race_firmware(const char *key, const Plan &plan, const char *image)
{
    const char *theirs = plan.quick ? brief : image;
    const char *our_image = plan.quick != plan.spoil ? brief : image;
    auto bare = [&] {
        uint32_t result = 0;
        double start = cpu_seconds();
        if (!run_bare_simavr(theirs, &result))
            throw std::runtime_error(std::string("simavr cannot run ") + theirs);
        return Run{cpu_seconds() - start, result};
    };
    auto ours = [&] {
        Finished run = simulate(firmware_arguments(our_image, "1min"));
        return Run{run.seconds, std::stoul(reported(run, "ram").substr(0, 6), nullptr, 16)};
    };
    return race(key, plan.pairs(5), bare, ours);
}

Figures firmware_row(const Plan &plan)
{
    return {race_firmware("firmware", plan, busy),
            race_firmware("firmware_every_instruction", plan, unspared)};
}

#else

Figures firmware_row(const Plan & /*plan*/)
{
    throw Missing("this build lacks it; install libsimavr-dev, libelf-dev, gcc-avr and avr-libc");
}

#endif

static void add_growth(Figures &figures, const Plan &plan, const std::string &name,
                       const Arguments &once, const Arguments &tenfold)
{
    std::vector<std::pair<double, double>> times, peaks;
    for (unsigned pair = 0; pair < plan.pairs(3); pair++) {
        Finished small = simulate(once), large = simulate(tenfold);
        times.emplace_back(large.seconds * 1e3, small.seconds * 1e3);
        peaks.emplace_back(large.peak_kib, small.peak_kib);
    }
    figures.push_back(median_ratio(name + "_time_at_10x", "ms", times));
    figures.push_back(median_ratio(name + "_memory_at_10x", "KiB", peaks));
}

static std::string write_scenario(const std::string &path, uint64_t updates)
{
    std::ofstream(path) << "command sys-en bias-1/3-4com lcd-on\nrepeat " << updates
                        << "\nwrite 0 0123456789abcdeffedcba9876543210\nwait 100ms\nend\n";
    return path;
}

Figures growth_row(const Plan &plan)
{
    Figures figures;
    Scratch scratch;
    std::string small = scratch.path("small"), large = scratch.path("large");
    write_capture(small, Plan::baseline_seed, plan.size(capture_bytes / 10));
    write_capture(large, Plan::baseline_seed, plan.size(capture_bytes));
    add_growth(figures, plan, "replay", {small}, {large});

    std::string vcd = scratch.path("trace.vcd");
    scratch.path("trace.gtkw");
    add_growth(figures, plan, "trace", {write_scenario(small, plan.size(400)), "--vcd", vcd},
               {write_scenario(large, 10 * plan.size(400)), "--vcd", vcd});
#ifdef FIRMWARE_FOLDER
    add_growth(figures, plan, "firmware",
               firmware_arguments(busy, std::to_string(plan.size(200)) + "ms"),
               firmware_arguments(busy, std::to_string(10 * plan.size(200)) + "ms"));
#endif
    return figures;
}

} // namespace bench
