// What a feature works with: a host on the device's bus, a probe on its pins, and a judge.
// A feature runs the same stimulus in both modes. In datasheet mode its require() calls decide, and
// in lockstep mode the comparison with the C model does.
#ifndef HT1621_CONFORMANCE_RIG_H
#define HT1621_CONFORMANCE_RIG_H

#include "conformance/bench.h"
#include "conformance/trace.h"
#include "conformance/transcript.h"
#include "cosim/lockstep.h"
#include "cosim/support.h"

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
    uint64_t seed = 1;
    bool quick = false; // the scoreboard's features do an eighth of their work
};

// The device did wrong. It ends the feature. The first line says how, and any others add to it.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// How long a command may take to reach the oscillator, BZ and IRQ, and to reach the glass.
constexpr double settling_s = 1e-3;
constexpr unsigned settling_frames = 2;

// The polarity may turn within a slot, or after 1, 2 or 4 frames.
constexpr unsigned frames_without_dc = 8;

// The table of RMS voltages has three decimals.
constexpr double voltage_tolerance = 0.002;

// How the host clocks the bus. The defaults keep within every part's timing.
struct Pace {
    double wr_pulse_s = 4e-6, rd_pulse_s = 8e-6;
    bool data_flips = true;    // DATA has the bit only around WR's rise, and its opposite otherwise
    bool wr_rests_low = false; // at the edges of CS, as under SPI mode 0
    double cs_pulse_s = 5e-6;  // also from the fall of CS to the first pulse

    // Added wherever the datasheets set no longest time: after CS falls, before it rises, before
    // reading starts, and in both halves of each RD pulse. WR's pulses have a limit.
    double pause_s = 0;
};

// The shortest times at 5 V, with the longest of the parts' times for CS.
constexpr Pace fastest_pace = {1.67e-6, 3.34e-6, true, false, 4e-6};
constexpr double longest_wr_pulse_s = 125e-6;

using Nibbles = std::vector<uint8_t>;

class Rig : private cosim::Observer
{
public:
    explicit Rig(const Subject &subject) : subject_(subject), sheet_(sheet_of(*subject.part))
    {
    }

    // A new device on a new board. The second form also waits until the chip may be spoken to.
    void power_on(const ht1621_config &config);
    void power_on(const Clock &clock, uint32_t rc_hz = 0);

    // Then selects that clock and enables the system.
    void start(const Clock &clock);

    // Ends the present board.
    void finish();

    // The host.
    Pace pace;
    void set_cs(bool high);
    void send(unsigned bits, unsigned count); // most significant first
    void send_nibble(unsigned nibble);
    bool receive_bit();
    unsigned receive_nibble();
    void begin_frame(unsigned id, unsigned address);
    void command(std::initializer_list<unsigned> ids); // a frame for each that the part has
    void write(unsigned address, const Nibbles &nibbles);
    Nibbles read(unsigned address, size_t count);
    void wait(double seconds);

    // The probe.
    const cosim::Outputs &pins() const;
    double now_s() const;
    Trace between(double start_s, double end_s) const;
    Trace since(double start_s) const;
    Trace watch(double seconds);

    // The judge.
    void fail(const std::string &text) const;
    void require(bool holds, const char *format, ...) const HT1621_PRINTF(3, 4);
    void require_time(const std::string &what, double measured_s, double stated_s) const;
    void require_period(const std::string &what, const Signal &signal, double stated_s);

    // In lockstep mode, for stimulus that drives the board itself. It throws at a mismatch.
    ht1621_board *board() const
    {
        return board_.get();
    }
    void catch_up();

    const Subject &subject() const
    {
        return subject_;
    }

    const Sheet &sheet() const
    {
        return *sheet_;
    }

    // What led up to a failure: the pins, and in words the board and the frames.
    std::vector<cosim::Sample> history() const;
    std::string circumstances() const;

private:
    void observe(const cosim::Sample &sample, const ht1621_chip &chip) override;
    void hold(ht1621_pin pin, bool high, double seconds);
    void release_data();
    void pause_after_sending();

    const Subject &subject_;
    const Sheet *sheet_;
    ht1621_config config_ = {};
    uint64_t boards_ = 0, now_ns_ = 0;
    unsigned bus_ = HT1621_BUS_PINS;
    std::vector<cosim::Sample> changes_;
    std::vector<Frame> frames_;

    // Datasheet mode has the first, and lockstep mode the other two.
    std::optional<Bench> bench_;
    std::unique_ptr<ht1621_board, void (*)(ht1621_board *)> board_{nullptr, ht1621_board_destroy};
    std::optional<cosim::Lockstep> lockstep_;
};

} // namespace conformance

#endif
