// Follows a board: what its chip sees goes to the testbench, whatever drives the board.
#ifndef HT1621_COSIM_LOCKSTEP_H
#define HT1621_COSIM_LOCKSTEP_H

#include "cosim/support.h"
#include "cosim/testbench.h"

#include <deque>

namespace cosim
{

// What a mismatch report says beyond the mismatch.
struct Circumstances {
    std::string device, command;
    std::string waveform; // empty if none could be written
};

class Lockstep
{
public:
    // The board must be at time 0, and must not be driven once this is gone.
    Lockstep(ht1621_board *board, std::unique_ptr<Device> device, Observer *observer = nullptr);
    Lockstep(const Lockstep &) = delete;
    Lockstep &operator=(const Lockstep &) = delete;

    // Brings the testbench to the board's time.
    void catch_up();

    const Counts &counts() const;
    const std::optional<Mismatch> &mismatch() const;

    // The report of the mismatch: one line, the lines that go under it, and the waveform.
    std::string headline() const;
    std::string details(const Circumstances &circumstances);
    bool write_waveform(const std::string &path, ht1621_error *error) const;

private:
    static void take_event(void *context, const ht1621_event *event);
    static void take_frame(void *context, const frame_record *record);
    void follow(const ht1621_event &event);
    void stop_logging();

    const ht1621_chip &board_chip_;
    Testbench &bench_ = Testbench::instance();
    frame_log log_{};
    std::deque<frame_record> last_frames_;
    bool logging_ = true;
};

} // namespace cosim

#endif
