#include "cosim/waveform.h"

#include "cosim/pins.h"
#include "cosim/support.h"

#include <cinttypes>
#include <functional>
#include <utility>

namespace cosim
{

struct Trace {
    std::string name;
    unsigned width;
    std::function<char(const Sample &)> value;
    char written = 0;
};

struct Scope {
    const char *name;
    std::vector<Trace> traces;
};

static Scope shared_wires()
{
    auto bus = [](unsigned pin) {
        return [pin](const Sample &sample) { return sample.bus & pin ? '1' : '0'; };
    };
    return {"bench",
            {{"mismatch", 1, [](const Sample &sample) { return sample.mismatched ? '1' : '0'; }},
             {"clk", 1, [](const Sample &sample) { return sample.clk ? '1' : '0'; }},
             {"cs_n", 1, bus(HT1621_PIN_CS)},
             {"wr_n", 1, bus(HT1621_PIN_WR)},
             {"rd_n", 1, bus(HT1621_PIN_RD)},
             {"host_data", 1, bus(HT1621_PIN_DATA)}}};
}

static Scope side(const char *name, Outputs Sample::*outputs, const struct ht1621_part &part)
{
    Scope scope{name, {}};
    for (const Pin &pin : output_pins(part.segments, part.commons)) {
        auto value = [pin, outputs](const Sample &sample) { return pin.value(sample.*outputs); };
        scope.traces.push_back({pin.name, pin.width, value});
    }
    return scope;
}

static void write_header(FILE *file, const std::vector<Scope> &scopes)
{
    fputs("$version ht1621cosim $end\n$timescale 1 ns $end\n", file);
    for (const Scope &scope : scopes) {
        fprintf(file, "$scope module %s $end\n", scope.name);
        for (const Trace &trace : scope.traces)
            fprintf(file, "$var wire %u %c%s %s $end\n", trace.width, scope.name[0],
                    trace.name.c_str(), trace.name.c_str());
        fputs("$upscope $end\n", file);
    }
    fputs("$enddefinitions $end\n", file);
}

static void write_change(FILE *file, const Scope &scope, const Trace &trace)
{
    if (trace.width == 1) {
        fputc(trace.written, file);
    } else {
        fputc('b', file);
        for (unsigned bit = trace.width; bit--;)
            fputc('0' + ((trace.written - '0') >> bit & 1), file);
        fputc(' ', file);
    }
    fprintf(file, "%c%s\n", scope.name[0], trace.name.c_str());
}

static void write_sample(FILE *file, std::vector<Scope> &scopes, const Sample &sample)
{
    fprintf(file, "#%" PRIu64 "\n", sample.time_ns);
    for (Scope &scope : scopes) {
        for (Trace &trace : scope.traces) {
            char value = trace.value(sample);
            if (std::exchange(trace.written, value) != value)
                write_change(file, scope, trace);
        }
    }
}

// An instant has one value in a VCD: its last sample, unless an earlier one is the mismatch.
static std::vector<const Sample *> one_for_each_instant(const std::vector<Sample> &samples)
{
    std::vector<const Sample *> kept;
    const Sample *mismatch = nullptr;
    for (const Sample &sample : samples) {
        if (kept.empty() || kept.back()->time_ns != sample.time_ns)
            kept.push_back(&sample);
        else if (kept.back() != mismatch)
            kept.back() = &sample;
        if (sample.mismatched && !mismatch)
            mismatch = &sample;
    }
    return kept;
}

bool write_waveform(const std::string &path, const struct ht1621_part &part,
                    const std::vector<Sample> &samples, ht1621_error *error, bool with_model)
{
    std::vector<Scope> scopes = {shared_wires(), side("rtl", &Sample::device, part)};
    if (with_model)
        scopes.insert(scopes.begin() + 1, side("model", &Sample::model, part));
    ht1621_output output;
    if (!ht1621_output_open(&output, path.c_str(), error))
        return false;
    write_header(output.file, scopes);
    for (const Sample *sample : one_for_each_instant(samples))
        write_sample(output.file, scopes, *sample);
    fprintf(output.file, "#%" PRIu64 "\n", samples.back().time_ns + 1);
    return ht1621_output_commit(&output, error);
}

} // namespace cosim
