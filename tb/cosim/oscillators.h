// The chip's analog clock circuit as a SystemC module: three oscillators and their multiplexer.
// It obeys the device's outputs and works out its own times, so it is a check on the model's.
#ifndef HT1621_COSIM_OSCILLATORS_H
#define HT1621_COSIM_OSCILLATORS_H

#include <ht1621/chip.h>

#include <systemc>

namespace cosim
{

// The kernel's time cannot go back, so each run counts from an epoch of its own.
struct RunClock {
    uint64_t epoch = 0;

    uint64_t now_ns() const
    {
        return sc_core::sc_time_stamp().value() - epoch;
    }
};

class Oscillators : public sc_core::sc_module
{
public:
    sc_core::sc_in<unsigned> source{"source"};
    sc_core::sc_in<bool> enable{"enable"};
    sc_core::sc_out<bool> clk{"clk"};

    SC_HAS_PROCESS(Oscillators);

    Oscillators(const sc_core::sc_module_name &name, const RunClock &time)
        : sc_module(name), time_(time)
    {
        SC_METHOD(select);
        sensitive << source << enable << refitted_;
        dont_initialize();
        SC_METHOD(toggle);
        sensitive << half_period_;
        dont_initialize();
    }

    // Takes the frequencies and what is on OSCI from a chip's settings.
    void fit(const ht1621_chip &chip)
    {
        rc_hz_ = chip.config.rc_hz;
        osci_hz_ = chip.config.osci_hz;
        bool bonded = chip.package->pins & HT1621_PIN_OSCI;
        driven_ = bonded && chip.config.osci == HT1621_OSCI_CLOCK;
        crystal_ = bonded && chip.config.osci == HT1621_OSCI_CRYSTAL &&
                   (chip.part->traits & HT1621_HAS_CRYSTAL);
        fitted_ = true;
        refitted_.notify(sc_core::SC_ZERO_TIME);
    }

    void remove()
    {
        fitted_ = false;
        refitted_.notify(sc_core::SC_ZERO_TIME);
    }

    bool running() const
    {
        return selected_ != HT1621_OSCILLATOR_NONE;
    }

private:
    ht1621_oscillator wanted() const
    {
        if (!fitted_)
            return HT1621_OSCILLATOR_NONE;
        if (source.read() == HT1621_SOURCE_RC)
            return enable.read() && rc_hz_ ? HT1621_OSCILLATOR_RC : HT1621_OSCILLATOR_NONE;
        if (driven_)
            return HT1621_OSCILLATOR_DRIVEN;
        bool crystal_runs = crystal_ && enable.read() && source.read() == HT1621_SOURCE_XTAL;
        return crystal_runs ? HT1621_OSCILLATOR_CRYSTAL : HT1621_OSCILLATOR_NONE;
    }

    // The multiplexer makes no rising edge of its own: it goes low until the new source's next.
    void select()
    {
        if (wanted() == selected_)
            return;
        selected_ = wanted();
        half_period_.cancel();
        clk.write(false);
        if (!running())
            return;

        uint64_t now_ns = time_.now_ns();
        hz_ = selected_ == HT1621_OSCILLATOR_RC ? rc_hz_ : osci_hz_;
        second_ns_ = selected_ == HT1621_OSCILLATOR_DRIVEN ? now_ns - now_ns % HT1621_S : now_ns;
        edge_ = (now_ns - second_ns_) * hz_ / HT1621_S;
        while (rise_ns() <= now_ns)
            edge_++;
        wake_at(rise_ns());
    }

    void toggle()
    {
        bool rising = !clk.read();
        clk.write(rising);
        if (!rising) {
            wake_at(rise_ns());
            return;
        }
        if (edge_++ == hz_) {
            second_ns_ += HT1621_S;
            edge_ = 1;
        }
        wake_at(rise_ns() - HT1621_S / 2 / hz_);
    }

    uint64_t rise_ns() const
    {
        return second_ns_ + edge_ * HT1621_S / hz_;
    }

    void wake_at(uint64_t time_ns)
    {
        half_period_.notify(sc_core::sc_time::from_value(time_ns - time_.now_ns()));
    }

    const RunClock &time_;
    sc_core::sc_event refitted_, half_period_;
    bool fitted_ = false, driven_ = false, crystal_ = false;
    uint32_t rc_hz_ = 0, osci_hz_ = 0;

    ht1621_oscillator selected_ = HT1621_OSCILLATOR_NONE;
    uint32_t hz_ = 0;
    // The next rising edge is number edge_ after second_ns_, which moves on in whole seconds.
    uint64_t second_ns_ = 0, edge_ = 0;
};

} // namespace cosim

#endif
