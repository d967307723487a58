#include "sources/capture/device/read_check.h"

#include "library/board/recording.h"

enum {
    SEEN_LOW = 1 << 0,
    SEEN_HIGH = 1 << 1,
    SEEN_X = 1 << 2,
};

#define WHOLE_NIBBLE 0xf

static unsigned cell_of(const struct ht1621_chip *chip, unsigned address)
{
    bool aliased = (chip->part->traits & HT1621_COMMANDS_OF_HT1621) &&
                   chip->config.high_address == HT1621_HIGH_ALIAS;
    return aliased ? address % chip->part->nibbles : address;
}

static void copy_nibble(struct read_check *check, unsigned address, bool known)
{
    unsigned cell = cell_of(check->chip, address);
    check->nibbles[cell] = (uint8_t)ht1621_chip_nibble(check->chip, address);
    check->known_bits[cell] = known ? WHOLE_NIBBLE : 0;
    check->learnt_bits[cell] = 0;
}

static void copy_ram(struct read_check *check, bool trusted)
{
    for (unsigned address = 0; address < 1U << check->chip->part->address_bits; address++)
        copy_nibble(check, address, trusted && ht1621_chip_nibble_known(check->chip, address));
    check->bit_is_out = false;
}

static void follow(void *context, const struct ht1621_event *event)
{
    struct read_check *check = context;
    if (event->kind == HT1621_EVENT_WRITE) {
        copy_nibble(check, event->address, true);
    } else if (event->kind == HT1621_EVENT_POWER_CYCLE) {
        copy_ram(check, true);
    } else {
        check->bit_is_out = true;
        check->address = event->address;
        check->bit = event->bit;
        check->fell_ns = event->time_ns;
        check->seen = 0;
    }
}

bool read_check_start(struct read_check *check, struct ht1621_board *board, bool mid_run)
{
    check->board = board;
    check->chip = ht1621_board_chip(board);
    const struct ht1621_ratings *limits =
        ht1621_part_ratings(check->chip->part, check->chip->config.vdd_mv);
    check->answer_ns = limits->rd_access_ns ? limits->rd_access_ns : limits->rd_pulse_ns;
    copy_ram(check, !mid_run || !(check->chip->part->traits & HT1621_RAM_STARTS_ZERO));
    return ht1621_board_listen(
        board, HT1621_EVENT_WRITE | HT1621_EVENT_READ | HT1621_EVENT_POWER_CYCLE, follow, check);
}

void read_check_stop(struct read_check *check)
{
    if (check->board)
        ht1621_board_listen(check->board, 0, follow, check);
}

static void judge(struct read_check *check)
{
    unsigned cell = cell_of(check->chip, check->address);
    unsigned mask = 1U << check->bit;
    if (!(check->known_bits[cell] & mask)) {
        if (check->seen != SEEN_LOW && check->seen != SEEN_HIGH)
            return;
        check->nibbles[cell] =
            (check->nibbles[cell] & ~mask) | (check->seen == SEEN_HIGH ? mask : 0);
        check->known_bits[cell] |= mask;
        check->learnt_bits[cell] |= mask;
        return;
    }
    bool high = check->nibbles[cell] & mask;
    check->bits_compared++;
    if (!(check->seen & (high ? SEEN_HIGH : SEEN_LOW)))
        ht1621_board_report(check->board, HT1621_FINDING_CHIP_MISMATCH,
                            "DATA was %s for bit D%u of address %u, where %s %d",
                            check->seen == SEEN_X ? "x"
                            : high                ? "0"
                                                  : "1",
                            check->bit, check->address,
                            check->learnt_bits[cell] & mask ? "an earlier read gave" : "RAM holds",
                            high);
}

static bool had_time_to_answer(const struct read_check *check)
{
    return check->chip->now_ns - check->fell_ns + 1 >= check->answer_ns + check->resolution_ns;
}

/* The bit must be there when RD rises. After a pulse shorter than the datasheet's, it may also come
 * in the time that the datasheet allows. */
void read_check_change(struct read_check *check, uint64_t before, uint64_t after)
{
    bool rd_high = after & HT1621_PIN_RD;
    bool rd_rises = rd_high && !(before & HT1621_PIN_RD);
    bool ends = (before & ~after & (HT1621_PIN_RD | HT1621_PIN_WR)) || (after & HT1621_PIN_CS);
    bool due = had_time_to_answer(check);
    if (!rd_rises && !ends && !(rd_high && due))
        return;
    bool hidden_by_host = !(before & (HOST_RELEASED | HOST_DATA_HIGH));
    bool worth_judging = rd_rises || check->seen || due;
    check->seen |= before & DATA_IS_X ? SEEN_X : before & HT1621_PIN_DATA ? SEEN_HIGH : SEEN_LOW;
    check->bit_is_out = !ends && !due && !hidden_by_host;
    bool only_settling =
        check->seen == SEEN_X && check->chip->now_ns - check->fell_ns <= check->answer_ns;
    if (!check->bit_is_out && worth_judging && !only_settling && !hidden_by_host)
        judge(check);
}
