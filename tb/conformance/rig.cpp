#include "conformance/rig.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

constexpr double wr_pulse_s = 4e-6, rd_pulse_s = 8e-6, cs_pulse_s = 5e-6;

// Wide enough for any counter phase, and narrow enough to tell 32,000 Hz from 32,768 Hz.
constexpr double time_tolerance = 0.01;

static uint64_t nanoseconds(double seconds)
{
    return static_cast<uint64_t>(std::llround(seconds * HT1621_S));
}

void Rig::power_on(const ht1621_config &config)
{
    finish();
    ht1621_error error;
    lockstep_.reset();
    board_.reset(ht1621_board_create(&config, &error));
    if (!board_)
        throw std::runtime_error(error.message);
    changes_.clear();
    cosim::Observer *probe = this;
    if (subject_.mode == Mode::lockstep)
        lockstep_.emplace(board(), subject_.make(), probe);
    else
        bench_.start(config, subject_.make(), probe, false);
}

void Rig::power_on(const Clock &clock)
{
    ht1621_config config = {};
    config.part = subject_.part->id;
    config.osci = clock.osci;
    (clock.osci == HT1621_OSCI_NONE ? config.rc_hz : config.osci_hz) = clock.system_hz;
    power_on(config);
    wait(1e-3);
}

void Rig::start(const Clock &clock)
{
    power_on(clock);
    command({clock.code, sys_en});
}

void Rig::finish()
{
    if (!board_)
        return;
    ht1621_board_finish(board());
    catch_up();
}

void Rig::catch_up()
{
    bench_.advance(now_ns());
    const auto &found = bench_.mismatch();
    if (found)
        throw Failure(found->pin + " is " + found->actual + " at " +
                      HT1621_TIME_TEXT(found->time_ns) + ", where the model has " +
                      found->expected);
}

void Rig::wait(double seconds)
{
    bench_.set_bus(ht1621_board_host_pins(board()) & HT1621_BUS_PINS);
    ht1621_board_advance(board(), now_ns() + nanoseconds(seconds));
    catch_up();
}

void Rig::hold(ht1621_pin pin, bool high, double seconds)
{
    ht1621_board_set_pin(board(), pin, high);
    wait(seconds);
}

void Rig::set_cs(bool high)
{
    ht1621_board_release_data(board());
    hold(HT1621_PIN_CS, high, cs_pulse_s);
}

// DATA holds the bit only around the rising edge, so that no other edge can take it.
void Rig::send(unsigned bits, unsigned count)
{
    while (count--) {
        bool bit = bits >> count & 1;
        hold(HT1621_PIN_WR, false, wr_pulse_s / 2);
        hold(HT1621_PIN_DATA, bit, wr_pulse_s / 2);
        hold(HT1621_PIN_WR, true, wr_pulse_s / 2);
        hold(HT1621_PIN_DATA, !bit, wr_pulse_s / 2);
    }
}

void Rig::send_nibble(unsigned nibble)
{
    for (unsigned bit = 0; bit < 4; bit++)
        send(nibble >> bit, 1);
}

// The datasheets have the host read between RD's rise and its next fall.
unsigned Rig::receive_nibble()
{
    unsigned nibble = 0;
    ht1621_board_release_data(board());
    for (unsigned bit = 0; bit < 4; bit++) {
        hold(HT1621_PIN_RD, false, rd_pulse_s);
        hold(HT1621_PIN_RD, true, rd_pulse_s / 2);
        nibble |= unsigned(pins().data) << bit;
        wait(rd_pulse_s / 2);
    }
    return nibble;
}

void Rig::begin_frame(unsigned id, unsigned address)
{
    set_cs(false);
    send(id, 3);
    send(address, address_bits);
}

void Rig::command(std::initializer_list<unsigned> codes)
{
    for (unsigned code : codes) {
        set_cs(false);
        send(id_command, 3);
        send(code << 1, 9);
        set_cs(true);
    }
}

void Rig::write(unsigned address, const Nibbles &nibbles)
{
    begin_frame(id_write, address);
    for (unsigned nibble : nibbles)
        send_nibble(nibble);
    set_cs(true);
}

Nibbles Rig::read(unsigned address, size_t count)
{
    Nibbles nibbles(count);
    begin_frame(id_read, address);
    for (uint8_t &nibble : nibbles)
        nibble = static_cast<uint8_t>(receive_nibble());
    set_cs(true);
    return nibbles;
}

// The clock's own edges are left out, so that a trace of seconds stays small.
void Rig::observe(const cosim::Sample &sample, const ht1621_chip & /*chip*/)
{
    const cosim::Sample *last = changes_.empty() ? nullptr : &changes_.back();
    if (last && last->bus == sample.bus && last->device == sample.device &&
        last->model == sample.model)
        return;
    changes_.push_back(sample);
    changes_.back().clk = false;
}

const cosim::Outputs &Rig::pins() const
{
    return bench_.device_pins();
}

uint64_t Rig::now_ns() const
{
    return ht1621_board_now(board());
}

Trace Rig::since(uint64_t start_ns) const
{
    auto later =
        std::partition_point(changes_.begin(), changes_.end(), [&](const cosim::Sample &sample) {
            return sample.time_ns <= start_ns;
        });
    Trace trace = {{later - 1, changes_.end()}, now_ns()};
    trace.samples[0].time_ns = start_ns;
    return trace;
}

Trace Rig::watch(double seconds)
{
    uint64_t start_ns = now_ns();
    wait(seconds);
    return since(start_ns);
}

std::vector<cosim::Sample> Rig::history() const
{
    if (lockstep_)
        return bench_.history();
    std::vector<cosim::Sample> samples = changes_;
    samples.push_back(samples.back());
    samples.back().time_ns = now_ns();
    samples.back().mismatched = true;
    return samples;
}

// NOLINTNEXTLINE(cert-dcl50-cpp): the compiler checks the arguments against the format
void Rig::require(bool holds, const char *format, ...) const
{
    if (holds || subject_.mode == Mode::lockstep)
        return;
    char text[400] = "";
    va_list arguments;
    va_start(arguments, format);
    ht1621_append_va(text, sizeof text, format, arguments);
    va_end(arguments);
    throw Failure(text);
}

void Rig::require_time(const std::string &what, double measured_s, double stated_s) const
{
    require(std::abs(measured_s - stated_s) <= stated_s * time_tolerance,
            "%s is %s, and should be %s", what.c_str(), HT1621_TIME_TEXT(nanoseconds(measured_s)),
            HT1621_TIME_TEXT(nanoseconds(stated_s)));
}

// Any phase puts two whole periods into this window.
void Rig::require_period(const std::string &what, Signal signal, double stated_s)
{
    std::vector<double> onsets = watch(3.1 * stated_s).onsets(signal);
    for (size_t i = 1; i < onsets.size(); i++)
        require_time("the period of " + what, onsets[i] - onsets[i - 1], stated_s);
    require(onsets.size() >= 3, "%s has %zu pulse%s in three periods of %s", what.c_str(),
            onsets.size(), ht1621_plural(onsets.size()), HT1621_TIME_TEXT(nanoseconds(stated_s)));
}

} // namespace conformance
