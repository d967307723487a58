#include "recording.h"

#include <inttypes.h>
#include <math.h>

enum {
    CS,
    WR,
    DATA,
    LINES
};

struct recorder {
    FILE *file;
    bool vcd;
    struct pacing pacing;
    uint64_t now_ns, written_ns;
    bool levels[LINES], written[LINES];
    bool started;
};

static uint64_t sampled(const struct recorder *recorder, uint64_t time_ns)
{
    double period = recorder->pacing.sample_ns;
    return period > 0 ? (uint64_t)llround(ceil((double)time_ns / period) * period) : time_ns;
}

static void flush(struct recorder *recorder)
{
    const bool *levels = recorder->levels;
    uint64_t ns = recorder->written_ns;
    if (recorder->vcd)
        fprintf(recorder->file, "#%" PRIu64 "\n", ns);
    else
        fprintf(recorder->file, "%" PRIu64 ".%09" PRIu64 ",%d,%d,%d\n", ns / 1000000000,
                ns % 1000000000, levels[CS], levels[WR], levels[DATA]);
    for (int line = 0; recorder->vcd && line < LINES; line++) {
        if (!recorder->started || levels[line] != recorder->written[line])
            fprintf(recorder->file, "%d%c\n", levels[line], "cwd"[line]);
    }
    memcpy(recorder->written, levels, sizeof recorder->written);
    recorder->started = true;
}

static void set_after(struct recorder *recorder, uint64_t delay_ns, int line, bool high)
{
    recorder->now_ns += delay_ns;
    if (recorder->levels[line] == high)
        return;
    if (sampled(recorder, recorder->now_ns) != recorder->written_ns)
        flush(recorder);
    recorder->written_ns = sampled(recorder, recorder->now_ns);
    recorder->levels[line] = high;
}

static void write_usual(const char *path, bool vcd, const char *header, struct pacing pacing)
{
    static const char *const frames[] = {
        "100 00000001 0",
        "100 00101001 0",
        "100 00000011 0",
        "101 000000 0101 1111 0101 1011 1110 0011",
        "101 000110 1111 1010 0011 1110 0110 0000",
    };
    enter_scratch_folder();
    struct recorder recorder = {fopen(path, "w"), vcd, pacing, .levels = {true, true, true}};
    cr_assert(recorder.file);
    fputs(header, recorder.file);
    uint64_t half_ns = pacing.half_period_ns ? pacing.half_period_ns : 4000;
    uint64_t setup_ns = pacing.setup_ns ? pacing.setup_ns : half_ns;
    for (size_t i = 0; i < HT1621_COUNT(frames); i++) {
        set_after(&recorder, i ? 21000 : 1000000, CS, false);
        for (const char *bit = frames[i]; *bit; bit += 1 + (bit[1] == ' ')) {
            set_after(&recorder, half_ns, WR, false);
            set_after(&recorder, half_ns - setup_ns, DATA, *bit == '1');
            set_after(&recorder, setup_ns, WR, true);
        }
        set_after(&recorder, half_ns, CS, true);
    }
    flush(&recorder);
    fclose(recorder.file);
}

void write_usual_csv(const char *path, struct pacing pacing)
{
    write_usual(path, false, "Time [s],CS,WR,DATA\n", pacing);
}

void write_usual_vcd(const char *path, struct pacing pacing)
{
    write_usual(path, true,
                "$timescale 1 ns $end\n$scope module top $end\n$var wire 1 c CS $end\n"
                "$var wire 1 w WR $end\n$var wire 1 d DATA $end\n$upscope $end\n"
                "$enddefinitions $end\n",
                pacing);
}

void expect_variations(const char *clean, const struct variation *variations, size_t count,
                       int status)
{
    struct outcome reference = shell("ht1621sim run %s --json", clean);
    expect_contains(reference.out, USUAL_RESULT);
    for (const struct variation *one = variations; one < variations + count; one++) {
        struct outcome run = shell("(%s) <%s >file && ht1621sim run file --json %s", one->filter,
                                   clean, one->options ? one->options : "");
        bool as_expected = one->expected
                               ? strstr(run.out, one->expected) || strstr(run.err, one->expected)
                               : strcmp(run.out, reference.out) == 0;
        bool has_result = status == 2 ? !*run.out : strstr(run.out, USUAL_RESULT) != NULL;
        cr_expect(run.status == status && as_expected && has_result,
                  "%s: wanted status %d and '%s', got %d and\n%s%s", one->filter, status,
                  one->expected ? one->expected : reference.out, run.status, run.out, run.err);
    }
}
