#include "support/host_bus.h"

#define STEP_NS (8 * HT1621_US)

static void drive(const struct host_bus *bus, unsigned pin, bool high)
{
    ht1621_host_set_mode(bus->host, pin, high ? HT1621_MODE_OUTPUT_HIGH : HT1621_MODE_OUTPUT_LOW);
    ht1621_host_delay(bus->host, STEP_NS);
}

uint64_t host_play(const struct host_bus *bus, const char *script)
{
    uint64_t bits = 0;
    unsigned count = 0;
    for (; *script; script++) {
        if (*script == '[' || *script == ']') {
            drive(bus, bus->cs, *script == ']');
        } else if (*script == 'r') {
            ht1621_host_set_mode(bus->host, bus->data, HT1621_MODE_INPUT);
            drive(bus, bus->rd, false);
            drive(bus, bus->rd, true);
            bits |= (uint64_t)ht1621_host_read(bus->host, bus->data) << count++;
        } else if (*script != ' ') {
            drive(bus, bus->wr, false);
            drive(bus, bus->data, *script == '1');
            drive(bus, bus->wr, true);
        }
    }
    return bits;
}

uint64_t host_start_timer(const struct host_bus *bus, const struct ht1621_board *board)
{
    /* XTAL, TIMER EN and IRQ EN, and last SYS EN, so that every counter starts from 0. */
    host_play(bus, "[100 000101000 000001100 100010000 000000010");
    uint64_t started_ns = ht1621_board_now(board) - STEP_NS;
    host_play(bus, "]");
    return started_ns;
}
