#include "cosim/model.h"

namespace cosim
{

void Model::start(const ht1621_config &config)
{
    *this = Model();
    ht1621_chip_init(&chip_, &config);
    update_levels();
}

void Model::note_clock_fault(uint64_t rise_ns)
{
    if (!clock_agrees)
        return;
    clock_agrees = false;
    expected_rise_ns = chip_.clock.next_edge_ns;
    actual_rise_ns = rise_ns;
}

// With no clock edge due, advancing moves nothing but the time.
void Model::wait_until(uint64_t now_ns)
{
    if (chip_.clock.next_edge_ns <= now_ns)
        note_clock_fault(HT1621_NEVER);
    ht1621_chip_advance(&chip_, now_ns);
}

void Model::clock_rises(uint64_t now_ns)
{
    if (chip_.clock.next_edge_ns == now_ns) {
        ht1621_chip_step(&chip_);
    } else {
        note_clock_fault(now_ns);
        ht1621_chip_advance(&chip_, now_ns);
    }
}

void Model::set_bus(uint64_t now_ns, unsigned bus)
{
    wait_until(now_ns);
    ht1621_chip_set_pins(&chip_, bus);
}

void Model::power_cycle(uint64_t now_ns)
{
    wait_until(now_ns);
    ht1621_chip_power_cycle(&chip_);
}

void Model::update_levels()
{
    levels_from_ = chip_.outputs;
    for (unsigned seg = 0; seg < chip_.part->segments; seg++)
        set_level(pins_.seg, seg, ht1621_chip_seg_level(&chip_, seg));
    for (unsigned com = 0; com < chip_.part->commons; com++)
        set_level(pins_.com, com, ht1621_chip_com_level(&chip_, com));
}

const Outputs &Model::pins()
{
    unsigned pins = chip_.outputs.pins;
    levels_from_.pins = chip_.outputs.pins;
    if (std::memcmp(&levels_from_, &chip_.outputs, sizeof levels_from_) != 0)
        update_levels();
    pins_.data = (pins & HT1621_PIN_DATA) != 0;
    pins_.data_oe = (pins & HT1621_CHIP_DRIVES_DATA) != 0;
    pins_.irq_n = (pins & HT1621_PIN_IRQ) != 0;
    pins_.bz = (pins & HT1621_PIN_BZ) != 0;
    pins_.bz_n = (pins & HT1621_PIN_BZ_N) != 0;
    pins_.source = chip_.control.source;
    pins_.osc_en = chip_.control.sys_en;
    pins_.bias = chip_.control.bias;
    return pins_;
}

// clang-format off
#define CHIP_STATE(X)                                                                              \
    X(now_ns) X(inputs) X(clocked_outputs)                                                         \
    X(outputs.pins) X(outputs.lit_segments) X(outputs.selected_common) X(outputs.lit_level)        \
    X(outputs.dark_level) X(outputs.selected_level) X(outputs.idle_level)                          \
    X(clock.next_edge_ns) X(clock.next_edge_remainder) X(clock.hz) X(clock.oscillator)             \
    X(clock.prescaled) X(clock.prescaler) X(clock.divider)                                         \
    X(timer.time_base) X(timer.wdt_count) X(timer.wdt_flag) X(lcd.slot_count) X(lcd.com_index)     \
    X(control.sys_en) X(control.lcd_on) X(control.tone_on) X(control.irq_en) X(control.test)       \
    X(control.tone_2k) X(control.source) X(control.irq_source) X(control.bias) X(control.commons)  \
    X(control.rate_shift)                                                                          \
    X(serial.shift) X(serial.bit_count) X(serial.phase) X(serial.id) X(serial.address)             \
    X(serial.read_bit)
// clang-format on

const char *state_difference(const ht1621_chip &a, const ht1621_chip &b, uint64_t values[2])
{
#define RETURN_IF_DIFFERENT(field)                                                                 \
    if (a.field != b.field) {                                                                      \
        values[0] = a.field;                                                                       \
        values[1] = b.field;                                                                       \
        return #field;                                                                             \
    }
    CHIP_STATE(RETURN_IF_DIFFERENT)
    for (unsigned com = 0; com < a.part->commons; com++) {
        RETURN_IF_DIFFERENT(ram.bits[com])
        RETURN_IF_DIFFERENT(ram.known[com])
    }
    return nullptr;
}

} // namespace cosim
