#include "cosim/functional_coverage.h"

namespace cosim
{

void FunctionalCoverage::start_board()
{
    new_board_ = true;
}

void FunctionalCoverage::hit(Group group, unsigned a, unsigned b, unsigned c)
{
    bins.hit(part_, group, a, b, c);
}

void FunctionalCoverage::observe(const Sample &sample, const ht1621_chip &chip)
{
    unsigned pin = bus_ ^ sample.bus;
    if (new_board_ || (!pin && clk_ == sample.clk))
        power_on(chip);
    else if (pin)
        bus_edge(chip, pin, sample.bus & pin);
    else if (sample.clk)
        clock_edge(chip);

    clk_ = sample.clk;
    bus_ = sample.bus;
    serial_ = chip.serial;
    control_ = chip.control;
    clock_ = chip.clock;
    timer_ = chip.timer;
}

void FunctionalCoverage::power_on(const ht1621_chip &chip)
{
    if (new_board_) {
        part_ = chip.part->id;
        bins.declare_part(*chip.part);
        hit(Group::board, setting_package, chip.config.package);
        hit(Group::board, setting_osci, chip.config.osci);
        hit(Group::board, setting_fill, chip.config.ram_fill);
        hit(Group::board, setting_warm, chip.config.warm);
    } else {
        hit(Group::board, setting_power_cycle, serial_.phase != HT1621_PHASE_IDLE);
    }
    new_board_ = field_done_ = timing_from_clear_ = false;
    rise_ns_ = tick_ns_ = count_ns_ = bus_edge_ns_ = HT1621_NEVER;
}

void FunctionalCoverage::clock_edge(const ht1621_chip &chip)
{
    rise_ns_ = chip.now_ns;
    if (chip.clock.divider == clock_.divider)
        return;
    tick_ns_ = chip.now_ns;
    if (chip.timer.time_base != timer_.time_base)
        count_ns_ = chip.now_ns;

    unsigned half_slot = chip.part->slot_ticks / 2;
    if (chip.lcd.slot_count % half_slot == 0 && ht1621_chip_display_on(&chip))
        hit(Group::display, chip.control.bias, chip.control.commons,
            chip.lcd.com_index * 2 + chip.lcd.slot_count / half_slot);
    if (chip.timer.wdt_flag && !timer_.wdt_flag && timing_from_clear_ &&
        !(chip.outputs.pins & HT1621_PIN_IRQ))
        hit(Group::time_out, chip.control.rate_shift);
}

void FunctionalCoverage::bus_edge(const ht1621_chip &chip, unsigned pin, bool high)
{
    if (chip.now_ns == rise_ns_ && chip.now_ns != bus_edge_ns_)
        hit(Group::coincidence, with_clock, pin, high);
    if (chip.now_ns == bus_edge_ns_)
        hit(Group::coincidence, with_pin, last_pin_, pin);
    bus_edge_ns_ = chip.now_ns;
    last_pin_ = pin;

    if (pin == HT1621_PIN_WR && high) {
        wr_rises(chip);
    } else if (pin == HT1621_PIN_RD && !high) {
        rd_falls(chip);
    } else if (pin == HT1621_PIN_CS && high) {
        bool reading = serial_.phase == HT1621_PHASE_READ;
        bool second_kind =
            serial_.phase == HT1621_PHASE_ADDRESS ? serial_.id == HT1621_ID_READ : field_done_;
        hit(Group::cut, serial_.phase, second_kind, reading ? serial_.read_bit : serial_.bit_count);
        field_done_ = false;
    }
}

void FunctionalCoverage::wr_rises(const ht1621_chip &chip)
{
    hit(Group::pulse, HT1621_PIN_WR, serial_.phase);
    if (serial_.phase == HT1621_PHASE_WRITE && (chip.outputs.pins & HT1621_CHIP_DRIVES_DATA))
        hit(Group::conflict, (bus_ & HT1621_PIN_DATA) != 0,
            (chip.outputs.pins & HT1621_PIN_DATA) != 0);
    if (chip.serial.bit_count != 0)
        return;
    if (serial_.phase == HT1621_PHASE_ID) {
        hit(Group::id, chip.serial.id);
    } else if (serial_.phase == HT1621_PHASE_COMMAND) {
        command(chip, static_cast<uint8_t>(serial_.shift));
    } else if (serial_.phase == HT1621_PHASE_WRITE) {
        address_moves(chip, false);
        if (chip.now_ns == tick_ns_)
            hit(Group::coincidence, nibble_with_tick);
    }
}

void FunctionalCoverage::rd_falls(const ht1621_chip &chip)
{
    hit(Group::pulse, HT1621_PIN_RD, serial_.phase);
    if (chip.serial.address != serial_.address)
        address_moves(chip, true);
}

void FunctionalCoverage::address_moves(const ht1621_chip &chip, bool reading)
{
    field_done_ = true;
    hit(Group::wrap, reading, chip.config.high_address, serial_.address);
}

void FunctionalCoverage::command(const ht1621_chip &chip, uint8_t code)
{
    ht1621_command command = ht1621_command_decode(chip.part, code);
    field_done_ = true;
    hit(Group::code, code);
    hit(Group::command, command, control_.source, control_.irq_source);
    if (chip.control.source != control_.source && clock_.hz && (clock_.prescaler || clock_.divider))
        hit(Group::source_switch, control_.source, chip.control.source, clock_.prescaler != 0);
    if (chip.now_ns == tick_ns_)
        hit(Group::coincidence, command_with_tick);
    if (chip.now_ns == count_ns_)
        hit(Group::coincidence, command_with_count);

    if (command == HT1621_CMD_CLR_WDT)
        timing_from_clear_ = true;
    else if (chip.control.rate_shift != control_.rate_shift)
        timing_from_clear_ = false;
}

} // namespace cosim
