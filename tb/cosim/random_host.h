// A host that clocks frames onto a board's bus with random timing and bad habits.
#ifndef HT1621_COSIM_RANDOM_HOST_H
#define HT1621_COSIM_RANDOM_HOST_H

#include <ht1621/board.h>

#include <initializer_list>
#include <random>

namespace cosim
{

// The standard fixes what the engine gives but not what its distributions make of it, so these
// keep a seed's stimulus the same on every machine.
class Dice
{
public:
    Dice(uint64_t seed, unsigned stream) // NOLINT(cert-msc32-c,cert-msc51-cpp): it must repeat
    {
        std::seed_seq words{seed & UINT32_MAX, seed >> 32, uint64_t{stream}};
        engine_.seed(words);
    }

    uint32_t below(uint64_t limit)
    {
        return static_cast<uint32_t>(engine_() % limit);
    }

    uint32_t between(uint32_t least, uint32_t most)
    {
        return least + below(most - least + 1);
    }

    bool one_in(uint32_t count)
    {
        return below(count) == 0;
    }

    // Below 2^bits, with each number of digits as likely as the next.
    uint32_t any_size(unsigned bits)
    {
        return below(UINT64_C(1) << between(1, bits));
    }

    template <class T> T pick(std::initializer_list<T> choices)
    {
        return choices.begin()[below(choices.size())];
    }

private:
    std::mt19937_64 engine_;
};

class RandomHost
{
public:
    RandomHost(ht1621_board *board, Dice &dice);

    // A clean frame is taken as it is sent. Any other may be cut short or have stray RD edges.
    void begin_frame(unsigned id, bool clean = false);
    void end_frame();

    void send(unsigned bits, unsigned count); // most significant first
    void read(unsigned count);

    // Changes any pins, some of them at one instant.
    void make_noise();

    // With the clock stopped, time passes all the same.
    void wait_cycles(uint64_t cycles);

private:
    enum class Pace {
        instant,
        quick,
        near_clock,
        on_clock,
        mixed,
    };

    void set(ht1621_pin pin, bool high);
    void pause();
    void land_on(uint64_t time_ns);
    void aim();
    void disturb();
    void send_bit(bool high, bool last);
    uint64_t period_ns() const;

    ht1621_board *board_;
    const ht1621_chip &chip_;
    Dice &dice_;
    Pace pace_ = Pace::quick;
    bool stray_rd_ = false;
    unsigned pulses_left_ = 0; // before the frame is cut
};

} // namespace cosim

#endif
