#include "bench/capture_file.h"

#include "bench/traffic.h"

#include <fstream>

namespace bench
{

static const char capture_header[] = R"($timescale 1 ns $end
$scope module analyser $end
$var wire 1 a cs_n $end
$var wire 1 b wr_n $end
$var wire 1 c rd_n $end
$var wire 1 d data $end
$upscope $end
$enddefinitions $end
#0
1a
1b
1c
1d
)";

struct Analyser {
    uint64_t now_ns = 0;
    unsigned levels = HT1621_BUS_PINS;

    std::string record(const Traffic &traffic)
    {
        std::string text;
        for (const Step &step : traffic.steps) {
            unsigned pins = (step.pins & ~HT1621_PIN_DATA) | step.line * HT1621_PIN_DATA;
            text.append("#").append(std::to_string(now_ns += step.delay_ns)).append("\n");
            for (unsigned pin = 0; pin < 4; pin++) {
                if ((pins ^ levels) >> pin & 1)
                    text.append({char('0' + (pins >> pin & 1)), char('a' + pin), '\n'});
            }
            levels = pins;
        }
        return text;
    }
};

uint64_t write_capture(const std::string &path, uint32_t seed, uint64_t bytes)
{
    std::ofstream file(path);
    Analyser analyser;
    Traffic traffic = Traffic::start_up(seed);
    uint64_t frames = 0;
    file << capture_header;
    while (file && uint64_t(file.tellp()) < bytes) {
        file << analyser.record(traffic);
        frames += traffic.frames;
        traffic = Traffic::back_to_back(seed += 2654435769U, 10);
    }
    if (!file.flush())
        throw std::runtime_error("cannot write " + path + "; set TMPDIR to a folder with room");
    return frames;
}

} // namespace bench
