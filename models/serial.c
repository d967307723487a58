/* The serial front end. WR and RD clock it, so it works while the oscillator is stopped. */
#include "blocks.h"

#define ID_BITS 3
#define COMMAND_BITS 9
#define NIBBLE_BITS 4

static const struct ht1621_decoded nothing = {0};

static void release_data(struct ht1621_chip *chip)
{
    chip->outputs.pins = (chip->outputs.pins | HT1621_PIN_DATA) & ~HT1621_CHIP_DRIVES_DATA;
}

static void drive_data(struct ht1621_chip *chip, bool high)
{
    chip->outputs.pins |= HT1621_CHIP_DRIVES_DATA;
    drive_pins(chip, HT1621_PIN_DATA, high ? HT1621_PIN_DATA : 0);
}

void ht1621_serial_reset(struct ht1621_chip *chip)
{
    struct ht1621_serial *serial = &chip->serial;
    serial->shift = 0;
    serial->bit_count = serial->id = serial->address = serial->read_bit = 0;
    serial->phase = chip->inputs & HT1621_PIN_CS ? HT1621_PHASE_IDLE : HT1621_PHASE_ID;
    release_data(chip);
}

static void advance_address(struct ht1621_chip *chip)
{
    unsigned mask = (1U << chip->part->address_bits) - 1;
    chip->serial.address = (uint8_t)((chip->serial.address + 1U) & mask);
}

static struct ht1621_decoded take_id(struct ht1621_chip *chip, unsigned id)
{
    chip->serial.id = (uint8_t)id;
    if (id == HT1621_ID_COMMAND)
        chip->serial.phase = HT1621_PHASE_COMMAND;
    else if (id == HT1621_ID_WRITE || id == HT1621_ID_READ)
        chip->serial.phase = HT1621_PHASE_ADDRESS;
    else
        chip->serial.phase = HT1621_PHASE_IGNORE;
    return (struct ht1621_decoded){.kind = HT1621_EVENT_ID, .value = (uint8_t)id};
}

/* Eight bits, MSB first, and one that is ignored. */
OUT_OF_LINE static struct ht1621_decoded take_command(struct ht1621_chip *chip, unsigned bits)
{
    uint8_t code = (uint8_t)(bits >> 1);
    ht1621_command_execute(chip, code);
    ht1621_chip_settle(chip);
    return (struct ht1621_decoded){.kind = HT1621_EVENT_COMMAND, .value = code};
}

static struct ht1621_decoded take_address(struct ht1621_chip *chip, unsigned address)
{
    struct ht1621_serial *serial = &chip->serial;
    serial->address = (uint8_t)address;
    serial->phase = serial->id == HT1621_ID_READ ? HT1621_PHASE_READ : HT1621_PHASE_WRITE;
    return (struct ht1621_decoded){.kind = HT1621_EVENT_ADDRESS, .address = serial->address};
}

/* D0 came first, so the shift register holds the nibble backwards. */
OUT_OF_LINE static struct ht1621_decoded take_nibble(struct ht1621_chip *chip, unsigned bits)
{
    uint8_t nibble = (uint8_t)((bits & 1) << 3 | (bits & 2) << 1 | (bits & 4) >> 1 | bits >> 3);
    uint8_t address = chip->serial.address;
    ht1621_ram_write(chip, address, nibble);
    ht1621_lcd_drive(chip);
    advance_address(chip);
    return (struct ht1621_decoded){.kind = HT1621_EVENT_WRITE, .address = address, .value = nibble};
}

/* Shifts DATA in. True, with the bits, once there are as many as wanted. */
static bool shift_in(struct ht1621_chip *chip, unsigned wanted, unsigned *bits)
{
    struct ht1621_serial *serial = &chip->serial;
    bool high = chip->inputs & chip->outputs.pins & HT1621_PIN_DATA;
    *bits = (unsigned)serial->shift << 1 | high;
    if (++serial->bit_count < wanted) {
        serial->shift = (uint16_t)*bits;
        return false;
    }
    serial->shift = 0;
    serial->bit_count = 0;
    return true;
}

static struct ht1621_decoded wr_rises(struct ht1621_chip *chip)
{
    unsigned bits = 0;
    switch (chip->serial.phase) {
    case HT1621_PHASE_ID:
        return shift_in(chip, ID_BITS, &bits) ? take_id(chip, bits) : nothing;
    case HT1621_PHASE_COMMAND:
        return shift_in(chip, COMMAND_BITS, &bits) ? take_command(chip, bits) : nothing;
    case HT1621_PHASE_ADDRESS:
        return shift_in(chip, chip->part->address_bits, &bits) ? take_address(chip, bits) : nothing;
    case HT1621_PHASE_WRITE:
        return shift_in(chip, NIBBLE_BITS, &bits) ? take_nibble(chip, bits) : nothing;
    default:
        return nothing;
    }
}

/* The next bit of the addressed nibble goes on DATA. Only a READ frame moves the address on. */
OUT_OF_LINE static struct ht1621_decoded rd_falls(struct ht1621_chip *chip)
{
    struct ht1621_serial *serial = &chip->serial;
    if (serial->phase != HT1621_PHASE_READ && serial->phase != HT1621_PHASE_WRITE)
        return nothing;
    struct ht1621_decoded read = {.kind = HT1621_EVENT_READ,
                                  .address = serial->address,
                                  .value = (uint8_t)ht1621_chip_nibble(chip, serial->address),
                                  .bit = serial->read_bit};
    drive_data(chip, read.value >> read.bit & 1);
    serial->read_bit = (serial->read_bit + 1) % NIBBLE_BITS;
    if (serial->read_bit == 0 && serial->phase == HT1621_PHASE_READ)
        advance_address(chip);
    return read;
}

/* An unfinished command or nibble is dropped. */
static struct ht1621_decoded cs_changes(struct ht1621_chip *chip, bool high)
{
    struct ht1621_decoded decoded = {
        .kind = high ? HT1621_EVENT_FRAME_END : HT1621_EVENT_FRAME_START,
        .value = (uint8_t)chip->serial.shift,
        .bit = chip->serial.bit_count,
    };
    ht1621_serial_reset(chip);
    return decoded;
}

struct ht1621_decoded ht1621_chip_set_pin(struct ht1621_chip *chip, enum ht1621_pin pin, bool high)
{
    unsigned bonded = (unsigned)pin & chip->package->pins & HT1621_BUS_PINS;
    unsigned inputs = high ? chip->inputs | bonded : chip->inputs & ~bonded;
    if (inputs == chip->inputs)
        return nothing;
    chip->inputs = (uint16_t)inputs;

    if (pin == HT1621_PIN_WR) {
        if (high)
            return wr_rises(chip);
        release_data(chip);
    } else if (pin == HT1621_PIN_CS) {
        return cs_changes(chip, high);
    } else if (pin == HT1621_PIN_RD && !high) {
        return rd_falls(chip);
    }
    return nothing;
}

unsigned ht1621_first_edge(unsigned from, unsigned to)
{
    unsigned changed = from ^ to;
    if (changed & from & HT1621_PIN_CS)
        return HT1621_PIN_CS;
    if (changed & HT1621_PIN_DATA)
        return HT1621_PIN_DATA;
    if (changed & HT1621_PIN_WR)
        return HT1621_PIN_WR;
    if (changed & HT1621_PIN_RD)
        return HT1621_PIN_RD;
    return changed & HT1621_PIN_CS;
}

void ht1621_chip_set_pins(struct ht1621_chip *chip, unsigned pins)
{
    pins |= ~(unsigned)chip->package->pins;
    for (unsigned pin; (pin = ht1621_first_edge(chip->inputs, pins)) != 0;)
        ht1621_chip_set_pin(chip, (enum ht1621_pin)pin, pins & pin);
}

unsigned ht1621_chip_pins(const struct ht1621_chip *chip)
{
    unsigned data = chip->inputs & chip->outputs.pins & HT1621_PIN_DATA;
    return ((unsigned)(chip->inputs | chip->outputs.pins) & ~(unsigned)HT1621_PIN_DATA) | data;
}
