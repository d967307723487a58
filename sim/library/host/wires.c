#include "library/host/wires.h"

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

bool ht1621_host_sample(struct ht1621_host *host, unsigned pin)
{
    for (size_t i = 0; i < host->chip_count; i++) {
        if (host->chips[i].pins[ROLE_DATA] == pin)
            ht1621_board_sample_data(host->chips[i].board, host->now_ns);
    }
    return ht1621_host_level(host, pin);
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

void ht1621_host_note_edges(struct ht1621_host *host)
{
    for (size_t i = 0; i < host->interrupt_count; i++) {
        struct host_interrupt *interrupt = &host->interrupts[i];
        if (!interrupt->handler.callback)
            continue;
        bool high = ht1621_host_level(host, interrupt->pin);
        if (interrupt->trigger == HT1621_WHILE_LOW)
            interrupt->pending = !high;
        else if (high != interrupt->was_high)
            interrupt->pending |=
                interrupt->trigger != (high ? HT1621_ON_FALLING : HT1621_ON_RISING);
        interrupt->was_high = high;
    }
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
