/* The MCU's pins, and the wires between them and the chips. */
#include <inttypes.h>

#include "library/host/private.h"

/* Who drives a wire: either, both or neither. */
enum {
    DRIVEN_LOW = 1,
    DRIVEN_HIGH = 2
};

static unsigned mcu_drive(const struct host_pin *pin)
{
    if (pin->mode == HT1621_MODE_OUTPUT)
        return pin->latch ? DRIVEN_HIGH : DRIVEN_LOW;
    return pin->mode == HT1621_MODE_OPEN_DRAIN && !pin->latch ? DRIVEN_LOW : 0;
}

static unsigned chip_drive(const struct host_chip *chip, unsigned pin)
{
    if (pin == chip->pins[ROLE_IRQ])
        return ht1621_board_pins(chip->board) & HT1621_PIN_IRQ ? 0 : DRIVEN_LOW;
    if (pin != chip->pins[ROLE_DATA])
        return 0;
    unsigned outputs = ht1621_board_chip(chip->board)->outputs.pins;
    if (!(outputs & HT1621_CHIP_DRIVES_DATA))
        return 0;
    return outputs & HT1621_PIN_DATA ? DRIVEN_HIGH : DRIVEN_LOW;
}

/* A board adds its own chip's drive, so it is told of everyone else's. */
static unsigned wire_drive(const struct ht1621_host *host, unsigned number,
                           const struct host_chip *except)
{
    if (number == NOT_WIRED)
        return 0;
    const struct host_pin *pin = &host->pins[number];
    unsigned drive =
        mcu_drive(pin) | (pin->held_low ? DRIVEN_LOW : 0) | (pin->held_high ? DRIVEN_HIGH : 0);
    for (size_t i = 0; i < host->chip_count; i++) {
        if (&host->chips[i] != except)
            drive |= chip_drive(&host->chips[i], number);
    }
    return drive;
}

bool ht1621_host_level(const struct ht1621_host *host, unsigned pin)
{
    unsigned drive = wire_drive(host, pin, NULL);
    if (drive)
        return !(drive & DRIVEN_LOW);
    return host->pins[pin].wired || host->pins[pin].mode == HT1621_MODE_PULL_UP;
}

static unsigned inputs_of(const struct ht1621_host *host, const struct host_chip *chip)
{
    unsigned inputs = 0;
    for (size_t wire = 0; wire <= ROLE_DATA; wire++) {
        unsigned drive = wire_drive(host, chip->pins[wire], chip);
        if (!(drive & DRIVEN_LOW))
            inputs |= 1U << wire;
        if (drive && wire == ROLE_DATA)
            inputs |= HT1621_HOST_DRIVES_DATA;
    }
    return inputs;
}

void ht1621_host_settle(struct ht1621_host *host)
{
    /* An edge can change what one chip drives, and so what the others see. The rounds are
     * counted, because chips could be wired into a ring. */
    host->in_boards = true;
    bool changed = true;
    for (size_t round = 0; changed && round <= host->chip_count; round++) {
        changed = false;
        for (size_t i = 0; i < host->chip_count; i++) {
            unsigned inputs = inputs_of(host, &host->chips[i]);
            if (inputs == ht1621_board_host_pins(host->chips[i].board))
                continue;
            ht1621_board_set_pins(host->chips[i].board, inputs);
            changed = host->chip_count > 1;
        }
    }
    host->in_boards = false;
    ht1621_host_note_edges(host);
}

bool ht1621_host_has_pin(struct ht1621_host *host, uint64_t pin)
{
    return pin < HT1621_HOST_PINS ||
           ht1621_host_refuse(host, "there is no pin %" PRIu64 "; pins are 0 to %d", pin,
                              HT1621_HOST_PINS - 1);
}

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
            levels |= (uint32_t)ht1621_host_level(host, first_pin + bit) << bit;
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
