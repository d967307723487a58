// Timing two sides against each other. All times are CPU times, children's included.
#ifndef HT1621_BENCH_MEASURE_H
#define HT1621_BENCH_MEASURE_H

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench
{

struct Checksum {
    uint64_t value = 0;

    // Each word changes all that follows, so order counts.
    void add(uint64_t word)
    {
        value = ((value << 23 | value >> 41) ^ word) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    }
};

struct Run {
    double seconds;
    uint64_t checksum;
};

using Side = std::function<Run()>;

// Medians over the pairs.
struct Figure {
    std::string key;
    double ratio;
    double top, bottom; // the ratio's two sides, in this unit
    const char *unit;
};

// The two sides did not give the same result.
struct Disagreement : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// A tool that the row needs is not there.
struct Missing : std::runtime_error {
    using std::runtime_error::runtime_error;
};

double cpu_seconds();

template <class Work> Run timed(Work work)
{
    double start = cpu_seconds();
    uint64_t checksum = work();
    return {cpu_seconds() - start, checksum};
}

// Top over bottom, for each pair.
Figure median_ratio(const std::string &key, const char *unit,
                    const std::vector<std::pair<double, double>> &pairs);

// How many times faster our side is. The sides take turns to go first.
Figure race(const std::string &key, unsigned pairs, const Side &baseline, const Side &ours);

struct Finished {
    double seconds, peak_kib;
    std::string output;
};

// Runs a program, found on the PATH, to its end. Throws unless its status is 0.
Finished run_program(const std::vector<std::string> &arguments);

// A folder for large files, removed with all in it.
class Scratch
{
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch &) = delete;
    Scratch &operator=(const Scratch &) = delete;

    std::string path(const char *name);

private:
    std::string folder_;
    std::vector<std::string> files_;
};

} // namespace bench

#endif
