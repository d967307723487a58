#include "library/host/pins.h"

#include "library/host/failure.h"
#include "library/host/wires.h"

static bool outside_listeners(struct ht1621_host *host)
{
    return !host->in_boards ||
           ht1621_host_refuse(host, "a board's listener used the host's pins; do that from "
                                    "ht1621_host_on_edge() or ht1621_host_set_alarm()");
}

bool ht1621_host_begin_call(struct ht1621_host *host)
{
    ht1621_host_delay(host, host->gpio_ns);
    return outside_listeners(host);
}

static void end_call(struct ht1621_host *host)
{
    ht1621_host_settle(host);
    /* The change may have raised an interrupt. */
    if (host->interrupt_count)
        ht1621_host_delay(host, 0);
}

void ht1621_host_apply_mode(struct ht1621_host *host, unsigned pin, enum ht1621_pin_mode mode)
{
    struct host_pin *state = &host->pins[pin];
    if (mode == HT1621_MODE_OUTPUT_LOW || mode == HT1621_MODE_OUTPUT_HIGH) {
        state->latch = mode == HT1621_MODE_OUTPUT_HIGH;
        mode = HT1621_MODE_OUTPUT;
    }
    state->mode = mode;
    state->ever_output |= mode == HT1621_MODE_OUTPUT || mode == HT1621_MODE_OPEN_DRAIN;
}

void ht1621_host_set_mode(struct ht1621_host *host, unsigned pin, enum ht1621_pin_mode mode)
{
    if (!ht1621_host_begin_call(host) || !ht1621_host_has_pin(host, pin))
        return;
    if ((unsigned)mode > HT1621_MODE_OPEN_DRAIN) {
        ht1621_host_refuse(host, "%d is no mode for pin %u; use an enum ht1621_pin_mode", mode,
                           pin);
        return;
    }
    ht1621_host_apply_mode(host, pin, mode);
    end_call(host);
}

void ht1621_host_write_port(struct ht1621_host *host, unsigned first_pin, uint32_t mask,
                            uint32_t levels)
{
    if (!ht1621_host_begin_call(host))
        return;
    for (uint64_t pin = first_pin; mask; pin++, mask >>= 1, levels >>= 1) {
        if ((mask & 1) && ht1621_host_has_pin(host, pin)) {
            host->pins[pin].latch = levels & 1;
            host->pins[pin].written = true;
        }
    }
    end_call(host);
}

uint32_t ht1621_host_read_port(struct ht1621_host *host, unsigned first_pin, uint32_t mask)
{
    if (!ht1621_host_begin_call(host))
        return 0;
    uint32_t levels = 0;
    for (unsigned bit = 0; mask; bit++, mask >>= 1) {
        if ((mask & 1) && ht1621_host_has_pin(host, (uint64_t)first_pin + bit))
            levels |= (uint32_t)ht1621_host_sample(host, first_pin + bit) << bit;
    }
    return levels;
}

void ht1621_host_write(struct ht1621_host *host, unsigned pin, bool high)
{
    ht1621_host_write_port(host, pin, 1, high);
}

bool ht1621_host_read(struct ht1621_host *host, unsigned pin)
{
    return ht1621_host_read_port(host, pin, 1);
}

void ht1621_host_set_input(struct ht1621_host *host, unsigned pin, bool high)
{
    if (!outside_listeners(host) || !ht1621_host_has_pin(host, pin))
        return;
    host->pins[pin].held_high = high;
    host->pins[pin].held_low = !high;
    end_call(host);
}
