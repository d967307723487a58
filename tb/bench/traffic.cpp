#include "bench/traffic.h"

namespace bench
{

constexpr uint32_t wr_pulse_ns = 3340, rd_pulse_ns = 6670, cs_time_ns = 250;
constexpr unsigned selected = HT1621_BUS_PINS & ~HT1621_PIN_CS;

Traffic Traffic::start_up(uint32_t seed)
{
    Traffic traffic(seed);
    traffic.write_ram();
    for (ht1621_command command :
         {HT1621_CMD_SYS_EN, HT1621_CMD_BIAS_3_4COM, HT1621_CMD_LCD_ON, HT1621_CMD_F1,
          HT1621_CMD_CLR_TIMER, HT1621_CMD_TIMER_EN, HT1621_CMD_IRQ_EN})
        traffic.command(command);
    return traffic;
}

Traffic Traffic::back_to_back(uint32_t seed, unsigned rounds)
{
    Traffic traffic(seed);
    while (rounds--) {
        traffic.command(HT1621_CMD_LCD_ON);
        traffic.write_ram();
        traffic.read_ram();
    }
    return traffic;
}

void Traffic::set(uint32_t delay_ns, unsigned pins, bool line)
{
    steps.push_back({delay_ns, static_cast<uint16_t>(pins), line});
}

void Traffic::rest(uint32_t time_ns)
{
    set(time_ns, HT1621_BUS_PINS, true);
}

void Traffic::send(unsigned bits, unsigned count)
{
    while (count--) {
        bool bit = bits >> count & 1;
        unsigned pins = HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA | (bit ? HT1621_PIN_DATA : 0);
        set(wr_pulse_ns, pins, bit);
        set(wr_pulse_ns, pins | HT1621_PIN_WR, bit);
    }
}

void Traffic::begin_frame(unsigned id)
{
    set(cs_time_ns, selected, true);
    send(id, 3);
    frames++;
}

void Traffic::end_frame()
{
    rest(cs_time_ns);
}

void Traffic::command(ht1621_command command)
{
    begin_frame(HT1621_ID_COMMAND);
    send(unsigned(ht1621_command_encode(ht1621_part(HT1621_PART_HT1621), command)) << 1, 9);
    end_frame();
}

void Traffic::write_ram()
{
    begin_frame(HT1621_ID_WRITE);
    send(0, 6);
    for (uint8_t &nibble : ram) {
        random_ = random_ * 1664525 + 1013904223;
        nibble = static_cast<uint8_t>(random_ >> 28);
        for (unsigned bit = 0; bit < 4; bit++)
            send(nibble >> bit, 1);
    }
    end_frame();
}

void Traffic::read_ram()
{
    begin_frame(HT1621_ID_READ);
    send(0, 6);
    for (unsigned nibble : ram) {
        for (unsigned bit = 0; bit < 4; bit++) {
            set(rd_pulse_ns, selected & ~HT1621_PIN_RD, nibble >> bit & 1);
            set(rd_pulse_ns, selected, nibble >> bit & 1);
        }
    }
    end_frame();
}

} // namespace bench
