// The SystemC side: modules, signals and the kernel.
//
//     oscillators -- clk --+--> device socket --> device_pins --+
//          ^               |         |                          +--> comparator
//          |     bus ------+--> model socket ---> model_pins ---+
//          +-- source, osc_en -------+
#include "cosim/testbench.h"

#include "cosim/comparator.h"
#include "cosim/harness.h"
#include "cosim/oscillators.h"

using namespace sc_core;

namespace cosim
{

// sc_signal wants to be able to print what it carries.
static std::ostream &operator<<(std::ostream &stream, const Outputs & /*outputs*/)
{
    return stream << "outputs";
}

template <class T> using Signal = sc_signal<T, SC_UNCHECKED_WRITERS>;
using PinsOut = sc_port<sc_signal_write_if<Outputs>>;

struct Wires {
    Signal<bool> clk{"clk", false};
    Signal<bool> cs_n{"cs_n", true}, wr_n{"wr_n", true}, rd_n{"rd_n", true}, data{"data", true};

    Signal<bool> &bus_wire(unsigned pin)
    {
        if (pin == HT1621_PIN_CS)
            return cs_n;
        if (pin == HT1621_PIN_WR)
            return wr_n;
        return pin == HT1621_PIN_RD ? rd_n : data;
    }

    unsigned bus() const
    {
        return cs_n.read() * HT1621_PIN_CS | wr_n.read() * HT1621_PIN_WR |
               rd_n.read() * HT1621_PIN_RD | data.read() * HT1621_PIN_DATA;
    }
};

// What the two sides have in common: each wakes at any edge of the same wires.
class Socket : public sc_module
{
public:
    PinsOut pins{"pins"};

    SC_HAS_PROCESS(Socket);

    Socket(const sc_module_name &name, const Wires &wires) : sc_module(name), wires_(wires)
    {
        SC_METHOD(take_edge);
        sensitive << wires.clk << wires.cs_n << wires.wr_n << wires.rd_n << wires.data;
        dont_initialize();
    }

protected:
    virtual void take_edge() = 0;

    const Wires &wires_;
};

class DeviceSocket : public Socket
{
public:
    sc_out<unsigned> source{"source"};
    sc_out<bool> osc_en{"osc_en"};
    sc_event driven;
    std::unique_ptr<Harness> harness;

    DeviceSocket(const sc_module_name &name, const Wires &wires) : Socket(name, wires)
    {
    }

    void drive_outputs()
    {
        Outputs outputs = harness->pins();
        pins->write(outputs);
        source.write(outputs.source);
        osc_en.write(outputs.osc_en);
        driven.notify(SC_ZERO_TIME);
    }

private:
    void take_edge() override
    {
        if (!harness)
            return;
        harness->drive(wires_.clk.read(), wires_.bus());
        drive_outputs();
    }
};

class ModelSocket : public Socket
{
public:
    Model model;
    bool powered = false;

    ModelSocket(const sc_module_name &name, const Wires &wires, const RunClock &time)
        : Socket(name, wires), time_(time)
    {
    }

    void drive_outputs()
    {
        pins->write(model.pins());
    }

private:
    void take_edge() override
    {
        if (!powered)
            return;
        if (wires_.clk.posedge())
            model.clock_rises(time_.now_ns());
        else if (!wires_.clk.negedge())
            model.set_bus(time_.now_ns(), wires_.bus());
        drive_outputs();
    }

    const RunClock &time_;
};

// Runs every delta cycle of the present instant.
static void settle()
{
    while (sc_pending_activity_at_current_time())
        sc_start(SC_ZERO_TIME);
}

struct Testbench::Top : sc_module {
    RunClock time;
    Wires wires;
    Signal<unsigned> source{"source", 0};
    Signal<bool> osc_en{"osc_en", false};
    Signal<Outputs> device_pins{"device_pins"}, model_pins{"model_pins"};

    Oscillators oscillators{"oscillators", time};
    DeviceSocket device{"device", wires};
    ModelSocket reference{"model", wires, time};
    Comparator comparator;
    Observer *observer = nullptr;

    SC_HAS_PROCESS(Top);

    explicit Top(const sc_module_name &name) : sc_module(name)
    {
        oscillators.source(source);
        oscillators.enable(osc_en);
        oscillators.clk(wires.clk);
        device.pins(device_pins);
        device.source(source);
        device.osc_en(osc_en);
        reference.pins(model_pins);
        SC_METHOD(compare);
        sensitive << device.driven;
        dont_initialize();
    }

    // One delta cycle after an edge, when both sides' signals have their new values.
    void compare()
    {
        Sample &sample = comparator.next_sample();
        sample.time_ns = time.now_ns();
        sample.bus = static_cast<uint8_t>(wires.bus());
        sample.clk = wires.clk.read();
        sample.model = model_pins.read();
        sample.device = device_pins.read();
        comparator.compare(reference.model);
        if (observer)
            observer->observe(sample, reference.model.chip());
        if (comparator.has_seen_enough())
            oscillators.remove();
    }

    void switch_off()
    {
        device.harness.reset();
        reference.powered = false;
        oscillators.remove();
        for (Signal<bool> *wire : {&wires.cs_n, &wires.wr_n, &wires.rd_n, &wires.data})
            wire->write(true);
        settle();
    }

    void power_device()
    {
        device.harness->power_on(reference.model.chip());
        device.drive_outputs();
        reference.drive_outputs();
        settle();
    }
};

// The kernel keeps its modules until the process ends.
Testbench::Testbench()
{
    sc_set_time_resolution(1, SC_NS);
    top_ = new Top("testbench");
    sc_start(SC_ZERO_TIME);
}

Testbench &Testbench::instance()
{
    static Testbench testbench;
    return testbench;
}

void Testbench::start(const ht1621_config &config, std::unique_ptr<Device> device,
                      Observer *observer, bool lockstep)
{
    top_->switch_off();
    top_->time.epoch = sc_time_stamp().value();
    top_->observer = observer;
    top_->comparator.start(lockstep);
    top_->reference.model.start(config);
    top_->reference.powered = true;
    top_->device.harness = std::make_unique<Harness>(std::move(device), model());
    top_->power_device();
    top_->oscillators.fit(model());
    settle();
}

void Testbench::advance(uint64_t time_ns)
{
    // Time in which nothing runs is skipped, so that the kernel's 64 bits last for every run.
    while (now_ns() < time_ns && top_->oscillators.running()) {
        sc_start(sc_time::from_value(std::min(time_ns - now_ns(), HT1621_S)));
        settle();
    }
    if (now_ns() < time_ns)
        top_->time.epoch -= time_ns - now_ns();
    top_->reference.model.wait_until(now_ns());
    top_->comparator.compare_clock(top_->reference.model);
}

void Testbench::set_bus(unsigned bus)
{
    while (unsigned pin = ht1621_first_edge(top_->wires.bus(), bus)) {
        if (top_->comparator.has_seen_enough())
            return;
        top_->wires.bus_wire(pin).write((bus & pin) != 0);
        settle();
    }
}

void Testbench::power_cycle()
{
    if (mismatch())
        return;
    compare_ram();
    top_->reference.model.power_cycle(now_ns());
    top_->power_device();
}

void Testbench::compare_ram()
{
    top_->comparator.compare_ram(model(), top_->device.harness->read_ram());
}

void Testbench::compare_jumped(const ht1621_chip &jumped)
{
    top_->comparator.compare_jumped(model(), jumped);
}

uint64_t Testbench::now_ns() const
{
    return top_->time.now_ns();
}

const Outputs &Testbench::device_pins() const
{
    return top_->device_pins.read();
}

const ht1621_chip &Testbench::model() const
{
    return top_->reference.model.chip();
}

const Counts &Testbench::counts() const
{
    return top_->comparator.counts;
}

const std::optional<Mismatch> &Testbench::mismatch() const
{
    return top_->comparator.mismatch;
}

std::vector<Sample> Testbench::history() const
{
    return top_->comparator.history();
}

} // namespace cosim
