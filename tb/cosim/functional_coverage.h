// Functional coverage: which of the situations that matter have been compared, on each part.
#ifndef HT1621_COSIM_FUNCTIONAL_COVERAGE_H
#define HT1621_COSIM_FUNCTIONAL_COVERAGE_H

#include "cosim/bins.h"
#include "cosim/testbench.h"

namespace cosim
{

class FunctionalCoverage : public Observer
{
public:
    Bins bins;

    void observe(const Sample &sample, const ht1621_chip &chip) override;

    // The next sample is the first of another board.
    void start_board();

private:
    void power_on(const ht1621_chip &chip);
    void clock_edge(const ht1621_chip &chip);
    void bus_edge(const ht1621_chip &chip, unsigned pin, bool high);
    void wr_rises(const ht1621_chip &chip);
    void rd_falls(const ht1621_chip &chip);
    void command(const ht1621_chip &chip, uint8_t code);
    void address_moves(const ht1621_chip &chip, bool reading);
    void hit(Group group, unsigned a = 0, unsigned b = 0, unsigned c = 0);

    bool new_board_ = true;
    unsigned part_ = 0;
    // As they were at the sample before.
    bool clk_ = false;
    unsigned bus_ = 0;
    ht1621_serial serial_{};
    ht1621_control control_{};
    ht1621_clock clock_{};
    ht1621_timer timer_{};

    uint64_t rise_ns_ = 0, tick_ns_ = 0, count_ns_ = 0, bus_edge_ns_ = 0;
    unsigned last_pin_ = 0;
    bool field_done_ = false;        // this frame has had a whole command or nibble
    bool timing_from_clear_ = false; // at one rate since CLR WDT
};

} // namespace cosim

#endif
