// Bus traffic, worked out in advance so that neither side pays for it.
#ifndef HT1621_BENCH_TRAFFIC_H
#define HT1621_BENCH_TRAFFIC_H

#include <ht1621/command.h>

#include <array>
#include <vector>

namespace bench
{

struct Step {
    uint32_t delay_ns; // since the step before
    uint16_t pins;     // as ht1621_board_set_pins() takes them
    bool line;         // the level on DATA, with a chip that answers rightly
};

// It runs at the HT1621's top speed for 3 V.
class Traffic
{
public:
    std::vector<Step> steps;
    unsigned frames = 0;
    std::array<uint8_t, 32> ram = {};

    explicit Traffic(uint32_t seed) : random_(seed)
    {
    }

    // Fills the RAM, and turns on the display and the 1 Hz timer, on the RC oscillator.
    static Traffic start_up(uint32_t seed);

    // Rounds of a command, a write of all the RAM, and a read of it.
    static Traffic back_to_back(uint32_t seed, unsigned rounds);

    void command(ht1621_command command);
    void write_ram();
    void read_ram();
    void rest(uint32_t time_ns);

private:
    void set(uint32_t delay_ns, unsigned pins, bool line);
    void send(unsigned bits, unsigned count);
    void begin_frame(unsigned id);
    void end_frame();

    uint32_t random_;
};

} // namespace bench

#endif
