#include "support/bus.h"

#include <string.h>

#define HALF_BIT_NS 8000
#define SCRIPT_SIZE 2048

/* One of the two is set. */
struct target {
    struct ht1621_chip *chip;
    struct ht1621_board *board;
};

static void set(struct target target, enum ht1621_pin pin, bool high)
{
    if (target.board)
        ht1621_board_set_pin(target.board, pin, high);
    else
        ht1621_chip_set_pin(target.chip, pin, high);
}

static void pause_half_bit(struct target target)
{
    if (target.board)
        ht1621_board_advance(target.board, ht1621_board_now(target.board) + HALF_BIT_NS);
}

static bool read_bit(struct target target)
{
    if (target.board)
        ht1621_board_release_data(target.board);
    else
        set(target, HT1621_PIN_DATA, true);
    set(target, HT1621_PIN_RD, false);
    pause_half_bit(target);
    set(target, HT1621_PIN_RD, true);
    unsigned pins = target.board ? ht1621_board_pins(target.board) : ht1621_chip_pins(target.chip);
    return pins & HT1621_PIN_DATA;
}

static uint64_t play(struct target target, const char *script)
{
    uint64_t read = 0;
    for (unsigned read_count = 0; *script; script++) {
        if (*script == ' ')
            continue;
        pause_half_bit(target);
        if (*script == '[' || *script == ']') {
            set(target, HT1621_PIN_CS, *script == ']');
        } else if (*script == 'r') {
            read |= (uint64_t)read_bit(target) << read_count++ % 64;
        } else {
            set(target, HT1621_PIN_WR, false);
            set(target, HT1621_PIN_DATA, *script == '1');
            pause_half_bit(target);
            set(target, HT1621_PIN_WR, true);
        }
    }
    return read;
}

static char *put_msb_first(char *out, unsigned value, unsigned bits)
{
    while (bits--)
        *out++ = value >> bits & 1 ? '1' : '0';
    return out;
}

static void send_commands(struct target target, const uint8_t *codes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char script[] = "[100........0]";
        put_msb_first(script + 4, codes[i], 8);
        play(target, script);
    }
}

static void send_write(struct target target, const struct ht1621_part *part, unsigned address,
                       const char *nibbles)
{
    char script[SCRIPT_SIZE] = "[101";
    char *out = put_msb_first(script + 4, address, part->address_bits);
    for (; *nibbles; nibbles++) {
        unsigned nibble = (unsigned)(*nibbles <= '9' ? *nibbles - '0' : *nibbles - 'a' + 10);
        for (unsigned d = 0; d < 4; d++)
            out = put_msb_first(out, nibble >> d, 1);
    }
    *out = ']';
    play(target, script);
}

uint64_t chip_play(struct ht1621_chip *chip, const char *script)
{
    return play((struct target){.chip = chip}, script);
}

uint64_t board_play(struct ht1621_board *board, const char *script)
{
    return play((struct target){.board = board}, script);
}

void chip_commands(struct ht1621_chip *chip, const uint8_t *codes, size_t count)
{
    send_commands((struct target){.chip = chip}, codes, count);
}

void board_commands(struct ht1621_board *board, const uint8_t *codes, size_t count)
{
    send_commands((struct target){.board = board}, codes, count);
}

void chip_write(struct ht1621_chip *chip, unsigned address, const char *nibbles)
{
    send_write((struct target){.chip = chip}, chip->part, address, nibbles);
}

void board_write(struct ht1621_board *board, unsigned address, const char *nibbles)
{
    send_write((struct target){.board = board}, ht1621_board_chip(board)->part, address, nibbles);
}

unsigned chip_read(struct ht1621_chip *chip, unsigned address)
{
    char script[32] = "[110";
    memcpy(put_msb_first(script + 4, address, chip->part->address_bits), "rrrr]", sizeof "rrrr]");
    return (unsigned)chip_play(chip, script);
}
