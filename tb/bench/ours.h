// Our side, through the public API of the library as it is shipped.
#ifndef HT1621_BENCH_OURS_H
#define HT1621_BENCH_OURS_H

#include "bench/digest.h"
#include "bench/traffic.h"

#include <ht1621/board.h>

#include <memory>
#include <stdexcept>

namespace bench
{

// At 3 V and 1/3 bias, a level is a volt.
class Board
{
public:
    Board()
    {
        ht1621_config config = {};
        config.vdd_mv = 3000;
        board_.reset(ht1621_board_create(&config, nullptr));
        if (!board_)
            throw std::bad_alloc();
        chip = ht1621_board_chip(get());
    }

    ht1621_board *get() const
    {
        return board_.get();
    }

    void play(const Step &step) const
    {
        ht1621_board_advance(get(), chip->now_ns + step.delay_ns);
        ht1621_board_set_pins(get(), step.pins);
    }

    void play(const Traffic &traffic) const
    {
        for (const Step &step : traffic.steps)
            play(step);
    }

    // Reporting findings is not the work that is meant to be timed.
    void require_no_finding() const
    {
        if (const ht1621_finding *finding = ht1621_board_finding_at(get(), 0))
            throw std::runtime_error(finding->message);
    }

    const ht1621_chip *chip;

private:
    std::unique_ptr<ht1621_board, void (*)(ht1621_board *)> board_{nullptr, ht1621_board_destroy};
};

} // namespace bench

#endif
