#include "cosim/harness.h"

#include <iterator>

namespace cosim
{

Harness::Harness(std::unique_ptr<Device> device, const ht1621_chip &chip)
    : device_(std::move(device)), part_(*chip.part), bonded_pins_(chip.package->pins)
{
    inputs_.part = static_cast<uint8_t>(part_.id);
    inputs_.high_address_ignore = chip.config.high_address == HT1621_HIGH_IGNORE;

    // Ports beyond the part's own pins stay in sight, because they must be 0.
    constexpr unsigned all_bits = (1U << level_bits) - 1;
    for (unsigned seg = 0; seg < HT1621_MAX_SEGMENTS; seg++) {
        if (seg >= part_.segments || (chip.package->segments >> seg & 1))
            set_level(bonded_levels_.seg, seg, all_bits);
    }
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++) {
        if (com >= part_.commons || (chip.package->commons >> com & 1))
            set_level(bonded_levels_.com, com, all_bits);
    }
}

// On DATA a 0 from either side wins, and the device sees its own.
void Harness::settle()
{
    auto line = [this] { return (bus_ & HT1621_PIN_DATA) && (outputs_.data || !outputs_.data_oe); };
    inputs_.cs_n = bus_ & HT1621_PIN_CS;
    inputs_.wr_n = bus_ & HT1621_PIN_WR;
    inputs_.rd_n = bus_ & HT1621_PIN_RD;
    inputs_.data = line();
    device_->eval(inputs_, outputs_);
    if (inputs_.data != line()) {
        inputs_.data = line();
        device_->eval(inputs_, outputs_);
    }
}

void Harness::drive(bool clk, unsigned bus)
{
    inputs_.clk = clk;
    bus_ = (bus | ~bonded_pins_) & HT1621_BUS_PINS;
    settle();
}

Outputs Harness::pins() const
{
    Outputs pins = outputs_;
    for (size_t word = 0; word < std::size(pins.seg); word++)
        pins.seg[word] &= bonded_levels_.seg[word];
    for (size_t word = 0; word < std::size(pins.com); word++)
        pins.com[word] &= bonded_levels_.com[word];
    pins.data |= !pins.data_oe;
    pins.irq_n |= !(bonded_pins_ & HT1621_PIN_IRQ);
    pins.bz &= (bonded_pins_ & HT1621_PIN_BZ) != 0;
    pins.bz_n &= (bonded_pins_ & HT1621_PIN_BZ_N) != 0;
    return pins;
}

void Harness::set_bus(unsigned bus)
{
    while (unsigned pin = ht1621_first_edge(bus_, bus)) {
        bus_ ^= pin;
        settle();
    }
}

void Harness::set_pin(unsigned pin, bool high)
{
    set_bus(high ? bus_ | pin : bus_ & ~pin);
}

// Most significant bit first.
void Harness::send(unsigned bits, unsigned count)
{
    while (count--) {
        set_pin(HT1621_PIN_WR, false);
        set_pin(HT1621_PIN_DATA, bits >> count & 1);
        set_pin(HT1621_PIN_WR, true);
    }
}

void Harness::start_frame(unsigned id)
{
    set_pin(HT1621_PIN_CS, true);
    set_bus(HT1621_BUS_PINS);
    set_pin(HT1621_PIN_CS, false);
    send(id, 3);
}

// The bus moves to where it is wanted while reset holds, so that the device sees no edge of it.
void Harness::reset()
{
    unsigned bus = bus_;
    bus_ &= ~static_cast<unsigned>(HT1621_PIN_CS);
    settle();
    inputs_.rst_n = false;
    settle();
    set_bus(bus);
    inputs_.rst_n = true;
    settle();
}

// A part whose reset clears the RAM gets ones, so that it has to show it.
void Harness::write_ram(const ht1621_chip &chip)
{
    bool cleared_by_reset = part_.traits & HT1621_RAM_STARTS_ZERO;
    start_frame(HT1621_ID_WRITE);
    send(0, part_.address_bits);
    for (unsigned address = 0; address < part_.nibbles; address++) {
        unsigned nibble = cleared_by_reset ? 0xf : ht1621_chip_nibble(&chip, address);
        for (unsigned bit = 0; bit < 4; bit++)
            send(nibble >> bit, 1);
    }
    set_pin(HT1621_PIN_CS, true);
}

void Harness::warm_up()
{
    constexpr unsigned sys_en = 0x01, lcd_on = 0x03, bias_3_4com = 0x29;
    start_frame(HT1621_ID_COMMAND);
    for (unsigned code : {sys_en, lcd_on, bias_3_4com})
        send(code << 1, 9);
    set_bus(HT1621_BUS_PINS);
}

// The ports give no other way to the RAM, and this one works on a netlist too.
void Harness::power_on(const ht1621_chip &chip)
{
    unsigned bus = bus_;
    reset();
    write_ram(chip);
    set_bus(bus);
    reset();
    if (chip.control.lcd_on)
        warm_up();
}

std::vector<uint8_t> Harness::read_ram()
{
    unsigned bus = bus_;
    start_frame(HT1621_ID_READ);
    send(0, part_.address_bits);
    set_pin(HT1621_PIN_DATA, true);
    std::vector<uint8_t> ram(part_.nibbles);
    for (uint8_t &nibble : ram) {
        for (unsigned bit = 0; bit < 4; bit++) {
            set_pin(HT1621_PIN_RD, false);
            nibble |= static_cast<uint8_t>(inputs_.data << bit);
            set_pin(HT1621_PIN_RD, true);
        }
    }
    set_pin(HT1621_PIN_CS, true);
    set_bus(bus | HT1621_PIN_CS);
    set_bus(bus);
    return ram;
}

} // namespace cosim
