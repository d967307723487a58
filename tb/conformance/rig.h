// What a feature works with: a host on the device's bus, a probe on its pins, and a judge.
// A feature runs the same stimulus in both modes. In datasheet mode its require() calls decide, and
// in lockstep mode the comparison with the C model does.
#ifndef HT1621_CONFORMANCE_RIG_H
#define HT1621_CONFORMANCE_RIG_H

#include "conformance/sheet.h"
#include "conformance/trace.h"
#include "cosim/lockstep.h"
#include "cosim/support.h"

#include <functional>
#include <stdexcept>

namespace conformance
{

enum class Mode {
    datasheet,
    lockstep
};

struct Subject {
    std::function<std::unique_ptr<cosim::Device>()> make;
    const struct ht1621_part *part;
    Mode mode;
};

// The device did wrong. It ends the feature.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

using Nibbles = std::vector<uint8_t>;

class Rig : private cosim::Observer
{
public:
    explicit Rig(const Subject &subject) : subject_(subject)
    {
    }

    // A new device on a new board.
    void power_on(const ht1621_config &config);
    void power_on(const Clock &clock = rc);

    // Then selects that clock and enables the system.
    void start(const Clock &clock = rc);

    // Ends the present board.
    void finish();

    // The host, which keeps within every part's timing.
    void set_cs(bool high);
    void send(unsigned bits, unsigned count); // most significant first
    void send_nibble(unsigned nibble);
    unsigned receive_nibble();
    void begin_frame(unsigned id, unsigned address);
    void command(std::initializer_list<unsigned> codes); // a frame each
    void write(unsigned address, const Nibbles &nibbles);
    Nibbles read(unsigned address, size_t count);
    void wait(double seconds);

    // The probe.
    const cosim::Outputs &pins() const;
    uint64_t now_ns() const;
    Trace since(uint64_t start_ns) const;
    Trace watch(double seconds);

    // The judge.
    void require(bool holds, const char *format, ...) const HT1621_PRINTF(3, 4);
    void require_time(const std::string &what, double measured_s, double stated_s) const;
    void require_period(const std::string &what, Signal signal, double stated_s);

    // For stimulus that drives the board itself. It throws at a mismatch.
    ht1621_board *board() const
    {
        return board_.get();
    }
    void catch_up();

    const struct ht1621_part &part() const
    {
        return *subject_.part;
    }

    const Sheet &sheet() const
    {
        return *sheet_of(subject_.part->id);
    }

    // What led up to a failure.
    std::vector<cosim::Sample> history() const;

private:
    void observe(const cosim::Sample &sample, const ht1621_chip &chip) override;
    void hold(ht1621_pin pin, bool high, double seconds);

    const Subject &subject_;
    cosim::Testbench &bench_ = cosim::Testbench::instance();
    std::unique_ptr<ht1621_board, void (*)(ht1621_board *)> board_{nullptr, ht1621_board_destroy};
    std::optional<cosim::Lockstep> lockstep_;
    std::vector<cosim::Sample> changes_;
};

} // namespace conformance

#endif
