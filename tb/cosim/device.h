// What the testbench needs of a design under test: the ports of docs/rtl.md, and nothing inside.
// A device joins a program by being linked into it; see cmake/Devices.cmake.
#ifndef HT1621_COSIM_DEVICE_H
#define HT1621_COSIM_DEVICE_H

#include <ht1621/part.h>

#include <cstring>
#include <memory>
#include <vector>

namespace cosim
{

constexpr unsigned level_bits = 3;

struct Inputs {
    bool rst_n = true, clk = false;
    bool cs_n = true, wr_n = true, rd_n = true;
    bool data = true; // the line, whoever drives it
    uint8_t part = 0;
    bool high_address_ignore = false;
};

// It has no padding, so that two compare as bytes.
struct Outputs {
    uint32_t seg[HT1621_MAX_SEGMENTS * level_bits / 32] = {};
    uint32_t com[2] = {};
    uint8_t data = 1, data_oe = 0;
    uint8_t irq_n = 1, bz = 0, bz_n = 0;
    uint8_t source = 0, osc_en = 0, bias = 0;

    bool operator==(const Outputs &other) const
    {
        return std::memcmp(this, &other, sizeof other) == 0;
    }
};

// One pin of Outputs::seg or Outputs::com.
unsigned level(const uint32_t *pins, unsigned pin);
void set_level(uint32_t *pins, unsigned pin, unsigned value);

class Device
{
public:
    virtual ~Device() = default;

    // Applies the inputs and settles. Outputs that the device lacks are left alone.
    virtual void eval(const Inputs &inputs, Outputs &outputs) = 0;
};

// Chooses what the next Verilated device has in its registers before reset. It must be above 0.
inline int register_seed = 1621;

struct DeviceKind {
    const char *name;
    unsigned segments, commons; // it runs the parts that fit in these
    // The number is the N of "--device NAME:N", and 0 without one.
    std::unique_ptr<Device> (*make)(unsigned variant);
    unsigned last_variant = 0;

    bool fits(const struct ht1621_part &part) const
    {
        return part.segments <= segments && part.commons <= commons;
    }
};

// An object of this type at file scope adds a device to the program.
struct Registration {
    explicit Registration(const DeviceKind &kind);
};

// Smallest first.
const std::vector<DeviceKind> &device_kinds();

} // namespace cosim

#endif
