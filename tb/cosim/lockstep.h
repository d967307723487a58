// Follows a board: what its chip sees goes to the testbench, whatever drives the board.
#ifndef HT1621_COSIM_LOCKSTEP_H
#define HT1621_COSIM_LOCKSTEP_H

#include "cosim/testbench.h"

#include <ht1621/board.h>

#include <cstdio>

namespace cosim
{

// What a mismatch report says beyond the mismatch.
struct Circumstances {
    std::string device, board, command, vcd_path;
};

// The value of the key "cosim".
std::string cosim_json(const Counts &counts, const std::optional<Mismatch> &mismatch);

class Lockstep
{
public:
    // The board must be at time 0. It may be destroyed first once it has finished.
    Lockstep(ht1621_board *board, std::unique_ptr<Device> device, Observer *observer = nullptr);
    Lockstep(const Lockstep &) = delete;
    Lockstep &operator=(const Lockstep &) = delete;

    // Brings the testbench to the board's time.
    void catch_up();

    const Counts &counts() const;
    const std::optional<Mismatch> &mismatch() const;

    // Describes the mismatch and writes its waveform. False if that cannot be written.
    bool report(FILE *file, const Circumstances &circumstances, ht1621_error *error) const;

private:
    static void listen(void *context, const ht1621_event *event);
    void follow(const ht1621_event &event);

    const ht1621_chip &board_chip_;
    Testbench &bench_ = Testbench::instance();
};

} // namespace cosim

#endif
