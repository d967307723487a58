// A host that knows only what the datasheets state, and holds every pin to that all the time.
// So stimulus needs no expected values of its own: any legal frames, in any order, are a test.
#ifndef HT1621_CONFORMANCE_SCOREBOARD_H
#define HT1621_CONFORMANCE_SCOREBOARD_H

#include "conformance/watch.h"
#include "cosim/random_host.h"

namespace conformance
{

class Scoreboard
{
public:
    // Each feature has a stream of its own, so that it repeats when it is run alone.
    Scoreboard(Rig &rig, unsigned stream);

    // A new board with that clock at hand, and the RC oscillator anywhere in its range.
    void power_on(const Clock &clock);

    // One frame of these nine-bit words.
    void send_words(const std::vector<unsigned> &words);

    // Those of these commands that the part has, with random Xs, in one frame or in several.
    void command(const std::vector<unsigned> &ids);

    // The same, but always in one frame.
    void command_chain(const std::vector<unsigned> &ids);

    // These stay within the RAM. A write or a read may end with part of one more nibble.
    void write(unsigned address, const Nibbles &nibbles, unsigned more_bits = 0);
    void read(unsigned address, unsigned count, unsigned more_bits = 0);
    void modify(unsigned address, const Nibbles &nibbles, bool ends_with_read = false);

    // A frame that ends within its ID or address, and one for another chip on the same wires.
    void cut_header();
    void talk_to_neighbour();

    void wait(double seconds);

    // Long enough for the last command to settle, and for so many frames of the glass after that.
    // If those leave a mean voltage, it waits on to see whether the polarity turns.
    void wait_frames(double frames);

    // So much work, or less in a quick run.
    unsigned share_of(unsigned work) const
    {
        return rig_.subject().quick ? (work + 7) / 8 : work;
    }

    // True for seven cases of eight in a quick run.
    bool skips_this()
    {
        return dice.below(8) >= share_of(8);
    }

    Pace &pace()
    {
        return rig_.pace;
    }

    double now_s() const
    {
        return rig_.now_s();
    }

    unsigned any_word(const Command &command);
    Nibbles any_nibbles(unsigned count);

    // One of the datasheet's clocks, or a clock driven into the crystal's pin.
    std::vector<Clock> clocks() const;

    const Settings &settings() const
    {
        return known_->settings;
    }

    const Sheet &sheet;
    cosim::Dice dice;

private:
    void catch_up();
    void begin_reading(unsigned id, unsigned address);
    void end_reading();
    void expect_nibble(unsigned address);
    void store(unsigned address, std::optional<uint8_t> nibble);

    Rig &rig_;
    std::optional<Knowledge> known_;
    std::vector<std::unique_ptr<Watch>> watches_;
    ClearDelay clear_delay_;
    double data_free_from_s_ = 0;
};

} // namespace conformance

#endif
