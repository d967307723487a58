/* What frames and commands say, against what the part understands. */
#include <inttypes.h>

#include "library/board/private.h"
#include "library/support/inlining.h"
#include "library/support/units.h"

#define REPORT(code, ...) ht1621_board_report(board, HT1621_FINDING_##code, __VA_ARGS__)

/* Counters that run go on counting between a CLR and the EN just after it. */
#define CLEAR_IS_FRESH_NS (10 * HT1621_MS)

void ht1621_protocol_power_on(struct ht1621_board *board)
{
    board->checker.protocol = (struct protocol){.time_base_cleared_ns = HT1621_NEVER,
                                                .watchdog_cleared_ns = HT1621_NEVER};
}

static bool has_pin(const struct ht1621_board *board, enum ht1621_pin pin)
{
    return board->chip.package->pins & pin;
}

/* True once a frame, so that one mistake counts as one. */
static bool first_misuse(struct ht1621_board *board)
{
    bool first = !board->checker.protocol.pin_misuse_reported;
    board->checker.protocol.pin_misuse_reported = true;
    return first;
}

static void report_missing_rd(struct ht1621_board *board)
{
    if (first_misuse(board))
        REPORT(MISSING_PIN, "the host reads, but the %s package has no RD pin",
               board->chip.package->name);
}

HT1621_OUT_OF_LINE void ht1621_protocol_unused_wr(struct ht1621_board *board)
{
    if (board->skipping_frame) {
        if (first_misuse(board))
            REPORT(STARTS_MID_FRAME, "WR was clocking a frame that began before the capture did, "
                                     "so that frame is skipped");
    } else if (board->frame.id == HT1621_ID_READ && first_misuse(board)) {
        REPORT(READ_CLOCKED_BY_WR, "WR pulsed after the address of a READ frame, where the chip "
                                   "ignores it");
    }
}

void ht1621_protocol_rd_edge(struct ht1621_board *board, bool high)
{
    unsigned chip_pins = board->chip.outputs.pins;
    if (!has_pin(board, HT1621_PIN_RD)) {
        if (!high)
            report_missing_rd(board);
    } else if (high && (chip_pins & HT1621_CHIP_DRIVES_DATA) &&
               (board->host_pins & HT1621_HOST_DRIVES_DATA) &&
               ((chip_pins ^ board->host_pins) & HT1621_PIN_DATA)) {
        bool chip_high = chip_pins & HT1621_PIN_DATA;
        REPORT(BUS_CONFLICT, "RD rose with the host driving DATA to %d and the chip to %d",
               !chip_high, chip_high);
    }
}

HT1621_OUT_OF_LINE void ht1621_check_irq(struct ht1621_board *board)
{
    const struct ht1621_chip *chip = &board->chip;
    if (chip->control.irq_source != HT1621_IRQ_WATCHDOG || (chip->outputs.pins & HT1621_PIN_IRQ))
        return;
    uint64_t cleared_ns = board->checker.protocol.watchdog_cleared_ns;
    const char *rate = ht1621_command_name(HT1621_CMD_F128 - chip->control.rate_shift);
    if (cleared_ns == HT1621_NEVER)
        REPORT(WDT_TIMEOUT, "the watchdog, at %s, pulled IRQ low; CLR WDT was never sent", rate);
    else
        REPORT(WDT_TIMEOUT, "the watchdog, at %s, pulled IRQ low %s after the last CLR WDT", rate,
               HT1621_TIME_TEXT(chip->now_ns - cleared_ns));
}

static void check_id(struct ht1621_board *board, unsigned id)
{
    if (id < HT1621_ID_COMMAND || id > HT1621_ID_READ)
        REPORT(BAD_ID,
               "the ID was %u%u%u, so the chip ignored the frame; it knows 100, 101 and 110",
               id >> 2, id >> 1 & 1, id & 1);
    else if (id == HT1621_ID_READ && !has_pin(board, HT1621_PIN_RD))
        report_missing_rd(board);
}

static void check_unknown_code(struct ht1621_board *board, uint8_t code)
{
    const char *part = board->chip.part->name;
    enum ht1621_command elsewhere = ht1621_command_decode(ht1621_part(HT1621_PART_GN1621), code);
    if (elsewhere == HT1621_CMD_UNKNOWN)
        REPORT(UNKNOWN_COMMAND, "code 0x%02X was sent, which is no command of the %s", code, part);
    else
        REPORT(UNKNOWN_COMMAND,
               "code 0x%02X was sent, which is %s on other parts but nothing on "
               "the %s",
               code, ht1621_command_name(elsewhere), part);
}

static bool is_fresh(const struct ht1621_board *board, uint64_t cleared_ns)
{
    return cleared_ns != HT1621_NEVER && board->chip.now_ns - cleared_ns <= CLEAR_IS_FRESH_NS;
}

static void check_counts_cleared(struct ht1621_board *board)
{
    const struct protocol *protocol = &board->checker.protocol;
    const struct ht1621_timer *timer = &board->chip.timer;
    uint8_t source = board->chip.control.irq_source;
    if (source == protocol->irq_source)
        return;
    bool time_base_left = timer->time_base && !is_fresh(board, protocol->time_base_cleared_ns);
    if (source == HT1621_IRQ_TIMER && time_base_left)
        REPORT(TIMER_NOT_CLEARED, "TIMER EN found the time base at %u of 256", timer->time_base);
    else if (source == HT1621_IRQ_WATCHDOG && !is_fresh(board, protocol->watchdog_cleared_ns) &&
             (time_base_left || timer->wdt_count || timer->wdt_flag))
        REPORT(TIMER_NOT_CLEARED, "WDT EN found the watchdog at %u of 1024%s",
               timer->wdt_count * 256U + timer->time_base,
               timer->wdt_flag ? ", with its time-out flag already set" : "");
}

static void check_command(struct ht1621_board *board, uint8_t code)
{
    const struct ht1621_chip *chip = &board->chip;
    struct protocol *protocol = &board->checker.protocol;
    enum ht1621_command command = ht1621_command_decode(chip->part, code);
    switch (command) {
    case HT1621_CMD_UNKNOWN:
        check_unknown_code(board, code);
        break;
    case HT1621_CMD_BIAS_RESERVED:
        REPORT(UNKNOWN_COMMAND, "code 0x%02X was sent, a BIAS with the reserved ab = 11", code);
        break;
    case HT1621_CMD_TEST:
        REPORT(TEST_MODE, "TEST (0xE0) was sent, which the datasheets forbid");
        break;
    case HT1621_CMD_XTAL:
    case HT1621_CMD_EXT:
        if (!has_pin(board, HT1621_PIN_OSCI))
            REPORT(MISSING_PIN, "the source became %s, but the %s package has no OSCI pin",
                   ht1621_command_name(command), chip->package->name);
        break;
    case HT1621_CMD_SYS_DIS:
        if (chip->clock.oscillator == HT1621_OSCILLATOR_DRIVEN)
            REPORT(SYS_DIS_IGNORED,
                   "SYS DIS was sent, but the clock on OSCI keeps the chip running");
        break;
    case HT1621_CMD_WDT_DIS:
        if (protocol->irq_source == HT1621_IRQ_TIMER &&
            (chip->part->traits & HT1621_REPLACES_HT1621))
            REPORT(DISPUTED_COMMAND, "WDT DIS was sent with the timer on: that stops the timer on "
                                     "the ht1621, but not on the gn1621");
        break;
    case HT1621_CMD_CLR_TIMER:
        protocol->time_base_cleared_ns = chip->now_ns;
        if (chip->part->traits & HT1621_CLR_TIMER_AT_0A)
            REPORT(DISPUTED_COMMAND,
                   "code 0x%02X was taken as CLR TIMER, which is 0x0A in the gn1621's datasheet "
                   "and 0x0C in the others",
                   code);
        break;
    case HT1621_CMD_CLR_WDT:
        protocol->watchdog_cleared_ns = chip->now_ns;
        if (!chip->timer.time_base)
            protocol->time_base_cleared_ns = chip->now_ns;
        break;
    case HT1621_CMD_TIMER_EN:
    case HT1621_CMD_WDT_EN:
        check_counts_cleared(board);
        break;
    default:
        break;
    }
    protocol->irq_source = chip->control.irq_source;
}

static void check_address(struct ht1621_board *board, unsigned address, const char *access)
{
    const struct ht1621_part *part = board->chip.part;
    if (address >= part->nibbles)
        REPORT(ADDRESS_RANGE, "address %u was %s, and the %s's RAM ends at %u", address, access,
               part->name, part->nibbles - 1U);
}

static void check_read(struct ht1621_board *board, unsigned address)
{
    check_address(board, address, "read");
    if (!ht1621_chip_nibble_known(&board->chip, address) && !board->checker.states.warm)
        REPORT(UNKNOWN_RAM, "address %u was read before it was ever written", address);
}

static void check_command_frame_end(struct ht1621_board *board, unsigned left)
{
    if (!board->frame.taken)
        REPORT(CUT_FRAME, "CS rose after %u of a command's 9 bits, so the command was lost", left);
    else if (left == 8)
        REPORT(SHORT_COMMAND, "CS rose after 8 of the last command's 9 bits, so it was lost");
    else if (left)
        REPORT(TRAILING_BITS, "%u bit%s after the last command did nothing", left,
               ht1621_plural(left));
}

static void check_write_frame_end(struct ht1621_board *board, unsigned left)
{
    const struct ht1621_frame *frame = &board->frame;
    bool only_read = frame->bits_read && !left;
    if (!frame->taken && !only_read)
        REPORT(CUT_FRAME, "CS rose after %u of a nibble's 4 bits, so nothing was written", left);
    else if (left && frame->taken > 1 && frame->taken % 2 && frame->wr_pulses % 8 == 0)
        REPORT(TRAILING_BITS,
               "%u bit%s after the last nibble did nothing, and if the frame was padded to %" PRIu64
               " bytes, the 4 bits before them were padding too and overwrote address %u",
               left, ht1621_plural(left), frame->wr_pulses / 8,
               board->checker.protocol.last_written_address);
    else if (left)
        REPORT(TRAILING_BITS, "%u bit%s after the last nibble did nothing", left,
               ht1621_plural(left));
}

static void check_frame_end(struct ht1621_board *board, unsigned left)
{
    const struct ht1621_frame *frame = &board->frame;
    bool has_address = frame->id == HT1621_ID_WRITE || frame->id == HT1621_ID_READ;
    if (!frame->number && left)
        REPORT(STRAY_CLOCKS, "CS rose after only %u bit%s, which did nothing", left,
               ht1621_plural(left));
    else if (frame->id == HT1621_ID_COMMAND)
        check_command_frame_end(board, left);
    else if (has_address && !frame->addressed)
        REPORT(CUT_FRAME, "CS rose after %u of the address's %u bits", left,
               board->chip.part->address_bits);
    else if (frame->id == HT1621_ID_WRITE)
        check_write_frame_end(board, left);
}

void ht1621_protocol_decoded(struct ht1621_board *board, const struct ht1621_event *event)
{
    switch (event->kind) {
    case HT1621_EVENT_FRAME_START:
        board->checker.protocol.pin_misuse_reported = false;
        break;
    case HT1621_EVENT_ID:
        check_id(board, event->value);
        break;
    case HT1621_EVENT_COMMAND:
        check_command(board, event->value);
        break;
    case HT1621_EVENT_WRITE:
        board->checker.protocol.last_written_address = event->address;
        check_address(board, event->address, "written");
        break;
    case HT1621_EVENT_READ:
        if (event->bit == 0)
            check_read(board, event->address);
        break;
    case HT1621_EVENT_FRAME_END:
        check_frame_end(board, event->bit);
        break;
    default:
        break;
    }
}
