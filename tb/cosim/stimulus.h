// Constrained-random stimulus for one part: a series of boards, and what a host does on each.
#ifndef HT1621_COSIM_STIMULUS_H
#define HT1621_COSIM_STIMULUS_H

#include "cosim/random_host.h"

#include <optional>
#include <vector>

namespace cosim
{

class Stimulus
{
public:
    Stimulus(uint64_t seed, const struct ht1621_part &part);

    // The settings of the next board: package, clocks, fill and the rest.
    ht1621_config next_config();

    // Begins on a board made with those settings.
    void attach(ht1621_board *board);

    // Does one thing, such as a frame or a wait of at most so many cycles. False when the board
    // has had its share.
    bool act(uint64_t cycles_left);

private:
    uint32_t any_frequency(uint32_t usual_hz);
    unsigned any_code();
    unsigned any_address();
    unsigned any_length();
    void send_commands(std::initializer_list<ht1621_command> commands);
    void wait_cycles(uint64_t cycles);
    uint64_t cycles_per_tick() const;
    ht1621_command working_source();

    void command_frame();
    void write_frame();
    void read_frame();
    void modify_frame();
    void bad_frame();
    void noise();
    void rest();
    void wake_up();
    void change_mode();
    void watch_display();
    void watch_timer();
    void interrupt_timer();
    void reach_time_out();
    void power_cycle();

    Dice dice_;
    const struct ht1621_part &part_;
    std::vector<std::vector<uint8_t>> codes_; // by command
    ht1621_board *board_ = nullptr;
    const ht1621_chip *chip_ = nullptr;
    std::optional<RandomHost> host_;
    unsigned actions_left_ = 0;
    uint64_t cycles_left_ = 0;
    unsigned next_rate_; // time-outs are dear, so they take the rates in turn
};

} // namespace cosim

#endif
