#include "conformance/rig.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

constexpr double power_on_wait_s = 1e-3;

// Wide enough for any counter phase, and narrow enough to tell 32,000 Hz from 32,768 Hz.
constexpr double time_tolerance = 0.01;

void Rig::power_on(const ht1621_config &config)
{
    finish();
    lockstep_.reset();
    bench_.reset();
    changes_.clear();
    frames_ = {{0, false, ""}};
    now_ns_ = 0;
    bus_ = HT1621_BUS_PINS;
    config_ = config;
    if (subject_.mode == Mode::datasheet) {
        ht1621_chip settings; // for the straps and the RAM's first contents; it is never run
        ht1621_chip_init(&settings, &config);
        cosim::register_seed = static_cast<int>(1 + (subject_.seed * 1621 + boards_++) % INT32_MAX);
        bench_.emplace(settings, subject_.make(), changes_);
        return;
    }
    ht1621_error error;
    board_.reset(ht1621_board_create(&config, &error));
    if (!board_)
        throw std::runtime_error(error.message);
    lockstep_.emplace(board(), subject_.make(), static_cast<cosim::Observer *>(this));
}

void Rig::power_on(const Clock &clock, uint32_t rc_hz)
{
    ht1621_config config = {};
    config.part = subject_.part->id;
    config.rc_hz = rc_hz ? rc_hz : sheet().rc().system_hz;
    config.vdd_mv = 5000; // at which the fastest pace is legal
    config.osci = clock.osci;
    config.osci_hz = clock.osci == HT1621_OSCI_NONE ? 0 : clock.system_hz;
    power_on(config);
    wait(power_on_wait_s);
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
    lockstep_->catch_up();
    const auto &found = lockstep_->mismatch();
    if (found)
        throw Failure(found->pin + " is " + found->actual + " at " +
                      HT1621_TIME_TEXT(found->time_ns) + ", where the model has " +
                      found->expected);
}

void Rig::wait(double seconds)
{
    now_ns_ += nanoseconds(seconds);
    if (bench_) {
        bench_->advance(now_ns_);
        return;
    }
    ht1621_board_advance(board(), now_ns_);
    catch_up();
}

void Rig::hold(ht1621_pin pin, bool high, double seconds)
{
    bus_ = high ? bus_ | pin : bus_ & ~static_cast<unsigned>(pin);
    if (bench_)
        bench_->set_bus(bus_);
    else
        ht1621_board_set_pin(board(), pin, high);
    wait(seconds);
}

void Rig::release_data()
{
    bus_ |= HT1621_PIN_DATA;
    if (bench_)
        bench_->set_bus(bus_);
    else
        ht1621_board_release_data(board());
}

void Rig::pause_after_sending()
{
    const std::string &bits = frames_.back().bits;
    if (pace.pause_s > 0 && !bits.empty() && (bits.back() == '0' || bits.back() == '1'))
        wait(pace.pause_s);
}

// Where WR rests low, a pause would stretch one of its pulses.
void Rig::set_cs(bool high)
{
    release_data();
    if (high && !pace.wr_rests_low)
        pause_after_sending();
    if (pace.wr_rests_low == ((bus_ & HT1621_PIN_WR) != 0))
        hold(HT1621_PIN_WR, !pace.wr_rests_low, pace.wr_pulse_s);
    frames_.push_back({now_s(), !high, ""});
    hold(HT1621_PIN_CS, high, pace.cs_pulse_s + (high || pace.wr_rests_low ? 0 : pace.pause_s));
}

void Rig::send(unsigned bits, unsigned count)
{
    double half_s = pace.wr_pulse_s / 2;
    while (count--) {
        bool bit = bits >> count & 1;
        frames_.back().bits += bit ? '1' : '0';
        hold(HT1621_PIN_WR, false, half_s);
        hold(HT1621_PIN_DATA, bit, half_s);
        hold(HT1621_PIN_WR, true, half_s);
        hold(HT1621_PIN_DATA, bit != pace.data_flips, half_s);
    }
}

void Rig::send_nibble(unsigned nibble)
{
    for (unsigned bit = 0; bit < 4; bit++)
        send(nibble >> bit, 1);
}

// The datasheets let the host take the bit at RD's rise, or at any time before its next fall.
bool Rig::receive_bit()
{
    release_data();
    pause_after_sending();
    hold(HT1621_PIN_RD, false, pace.rd_pulse_s + pace.pause_s);
    bool bit = pins().data;
    frames_.back().bits += bit ? 'H' : 'L';
    size_t first = changes_.size();
    hold(HT1621_PIN_RD, true, pace.rd_pulse_s + pace.pause_s);
    for (size_t i = first; i < changes_.size(); i++) {
        if (changes_[i].device.data != bit)
            fail("DATA changes at " + time_text(seconds(changes_[i].time_ns)) +
                 ", and should keep its bit from before RD rises until RD falls again");
    }
    return bit;
}

unsigned Rig::receive_nibble()
{
    unsigned nibble = 0;
    for (unsigned bit = 0; bit < 4; bit++)
        nibble |= receive_bit() ? 1U << bit : 0;
    return nibble;
}

void Rig::begin_frame(unsigned id, unsigned address)
{
    set_cs(false);
    send(id, 3);
    send(address, address_bits);
}

void Rig::command(std::initializer_list<unsigned> ids)
{
    for (unsigned id : ids) {
        const Command *row = sheet().command(id);
        if (!row)
            continue;
        set_cs(false);
        send(id_command, 3);
        send(row->bits, 9);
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
    if (changes_.empty() || changes_.back().bus != sample.bus ||
        !(changes_.back().device == sample.device))
        changes_.push_back(sample);
}

const cosim::Outputs &Rig::pins() const
{
    return changes_.back().device;
}

double Rig::now_s() const
{
    return seconds(now_ns_);
}

Trace Rig::between(double start_s, double end_s) const
{
    auto after = [this](uint64_t time_ns) {
        return std::partition_point(
            changes_.begin(), changes_.end(),
            [=](const cosim::Sample &sample) { return sample.time_ns <= time_ns; });
    };
    Trace trace = {{after(nanoseconds(start_s)) - 1, after(nanoseconds(end_s))},
                   nanoseconds(end_s)};
    trace.samples[0].time_ns = nanoseconds(start_s);
    return trace;
}

Trace Rig::since(double start_s) const
{
    return between(start_s, now_s());
}

Trace Rig::watch(double seconds)
{
    double start_s = now_s();
    wait(seconds);
    return since(start_s);
}

std::vector<cosim::Sample> Rig::history() const
{
    if (lockstep_)
        return cosim::Testbench::instance().history();
    std::vector<cosim::Sample> samples = changes_;
    samples.push_back(samples.back());
    samples.back().time_ns = now_ns_;
    samples.back().mismatched = true;
    return samples;
}

std::string Rig::circumstances() const
{
    if (lockstep_)
        return "";
    std::string osci = config_.osci == HT1621_OSCI_CLOCK ? "a clock of " : "a crystal of ";
    osci = config_.osci_hz ? osci + std::to_string(config_.osci_hz) + " Hz" : "nothing";
    return "\n      board:    RC at " + std::to_string(config_.rc_hz) + " Hz, and " + osci +
           " on OSCI\n      sent:     " + transcript(sheet(), frames_);
}

void Rig::fail(const std::string &text) const
{
    if (subject_.mode == Mode::datasheet)
        throw Failure(text);
}

// NOLINTNEXTLINE(cert-dcl50-cpp): the compiler checks the arguments against the format
void Rig::require(bool holds, const char *format, ...) const
{
    if (holds)
        return;
    char text[400] = "";
    va_list arguments;
    va_start(arguments, format);
    ht1621_append_va(text, sizeof text, format, arguments);
    va_end(arguments);
    fail(text);
}

void Rig::require_time(const std::string &what, double measured_s, double stated_s) const
{
    if (std::abs(measured_s - stated_s) > stated_s * time_tolerance)
        fail(what + " is " + time_text(measured_s) + ", and should be " + time_text(stated_s));
}

// Any phase puts two whole periods into this window.
void Rig::require_period(const std::string &what, const Signal &signal, double stated_s)
{
    std::vector<double> onsets = watch(3.1 * stated_s).onsets(signal);
    for (size_t i = 1; i < onsets.size(); i++)
        require_time("the period of " + what, onsets[i] - onsets[i - 1], stated_s);
    require(onsets.size() >= 3, "%s has %zu pulse%s in three periods of %s", what.c_str(),
            onsets.size(), ht1621_plural(onsets.size()), time_text(stated_s).c_str());
}

} // namespace conformance
