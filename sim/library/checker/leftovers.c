#include "library/checker/leftovers.h"

#include <inttypes.h>

static bool is_whole_bytes(const struct ht1621_frame *frame)
{
    return frame->wr_pulses % 8 == 0;
}

static bool all_alike(unsigned bits, unsigned count)
{
    return bits == 0 || bits == (1U << count) - 1;
}

/* Each command that lacks its ninth bit takes one from the next, so the last comes out short. Bits
 * that are all alike are more likely padding, unless the count fits a whole chain of short ones. */
static bool fits_short_commands(const struct ht1621_frame *frame, unsigned left, unsigned bits)
{
    bool every_one_short = (frame->wr_pulses - ID_BITS) % 8 <= 1 && frame->taken > 1;
    return left && left + frame->taken >= 8 && !is_whole_bytes(frame) &&
           (every_one_short || !all_alike(bits, left));
}

static void read_as_short(struct leftovers *leftovers, unsigned bits, unsigned count)
{
    while (count--) {
        leftovers->recent = (uint8_t)(leftovers->recent << 1 | (bits >> count & 1));
        if (++leftovers->bit_count == COMMAND_BITS + ID_BITS)
            leftovers->runs_on = (leftovers->recent & 6) == HT1621_ID_COMMAND;
        if (leftovers->bit_count % 8)
            continue;
        enum ht1621_command command =
            ht1621_command_decode(leftovers->bus->chip.part, leftovers->recent);
        bool starts = command == HT1621_CMD_SYS_EN || command == HT1621_CMD_LCD_ON;
        leftovers->short_sys_en |= command == HT1621_CMD_SYS_EN;
        leftovers->short_lcd_on |= command == HT1621_CMD_LCD_ON;
        leftovers->has_short_start |= starts && leftovers->bit_count > 8;
    }
}

static void note_command_frame(struct leftovers *leftovers, unsigned left, unsigned bits)
{
    read_as_short(leftovers, bits, left);
    bool may_be_short =
        left || leftovers->bit_count % 8 == 0 || is_whole_bytes(&leftovers->bus->frame);
    if (leftovers->has_short_start && may_be_short && !leftovers->short_chain) {
        leftovers->short_chain = leftovers->bus->frame.number;
        leftovers->short_chain_ns = leftovers->bus->chip.now_ns;
    }
}

void ht1621_leftovers_never_on(struct leftovers *leftovers)
{
    if (!leftovers->short_chain || !leftovers->short_sys_en || !leftovers->short_lcd_on ||
        leftovers->ledger->lost_commands.kind)
        return;
    struct occurrence chain = {HT1621_FINDING_SHORT_COMMAND,
                               .ago_ns = leftovers->bus->chip.now_ns - leftovers->short_chain_ns,
                               leftovers->short_chain};
    ht1621_ledger_add(
        leftovers->ledger, chain,
        "a chain ended that would have started the display if commands had 8 bits, but "
        "the chip took other commands than were meant");
    ht1621_ledger_lose_commands(leftovers->ledger, HT1621_FINDING_SHORT_COMMAND);
}

static void report_short_chain(struct leftovers *leftovers, unsigned left)
{
    const struct ht1621_frame *frame = &leftovers->bus->frame;
    struct occurrence chain = {
        HT1621_FINDING_SHORT_COMMAND, 1,
        leftovers->runs_on ? "If those are several frames, raise CS between them, or record at a "
                             "higher rate; else send a ninth bit after every command."
                           : NULL};
    ht1621_ledger_add(leftovers->ledger, chain,
                      "the %" PRIu64 " bits after the ID %s, so the chip took other commands than "
                      "were meant, and dropped the last %u bit%s",
                      frame->wr_pulses - ID_BITS,
                      leftovers->runs_on ? "have what looks like another ID after the first command"
                                         : "fit commands of 8 bits",
                      left, ht1621_plural(left));
    ht1621_ledger_blame(leftovers->ledger, HT1621_FINDING_SHORT_COMMAND, frame->start_ns, 0);
    ht1621_ledger_lose_commands(leftovers->ledger, HT1621_FINDING_SHORT_COMMAND);
}

static void check_commands(struct leftovers *leftovers, unsigned left, unsigned bits)
{
    const struct ht1621_frame *frame = &leftovers->bus->frame;
    note_command_frame(leftovers, left, bits);
    if (!frame->taken) {
        REPORT(leftovers, CUT_FRAME,
               "CS rose after %u of a command's 9 bits, so the command was lost", left);
        ht1621_ledger_lose_commands(leftovers->ledger, HT1621_FINDING_CUT_FRAME);
    } else if (left == 8) {
        REPORT(leftovers, SHORT_COMMAND,
               "CS rose after 8 of the last command's 9 bits, so it was lost");
        ht1621_ledger_lose_commands(leftovers->ledger, HT1621_FINDING_SHORT_COMMAND);
    } else if (fits_short_commands(frame, left, bits)) {
        report_short_chain(leftovers, left);
    } else if (left && frame->taken > 1 && is_whole_bytes(frame) && !leftovers->code && !bits) {
        REPORT_WEIGHED(
            leftovers, TRAILING_BITS, 2,
            "%u bit%s after the last command did nothing, and if the 9 zeros before them "
            "were padding too, they made a SYS DIS",
            left, ht1621_plural(left));
    } else if (left) {
        REPORT(leftovers, TRAILING_BITS, "%u bit%s after the last command did nothing", left,
               ht1621_plural(left));
    }
}

/* An even number of nibbles, padded to whole bytes, gains one more. */
static void check_padding(struct leftovers *leftovers, unsigned left, unsigned bits)
{
    uint64_t bytes = leftovers->bus->frame.wr_pulses / 8;
    bool changed = leftovers->replaced >= 0 && leftovers->replaced != leftovers->nibble;
    REPORT_WEIGHED(
        leftovers, TRAILING_BITS, 1U + changed,
        "%u bit%s after the last nibble did nothing, and if the frame was padded to %" PRIu64
        " bytes, the 4 bits before them were padding too and overwrote address %u",
        left, ht1621_plural(left), bytes, leftovers->address);
    if (!changed || !all_alike((unsigned)leftovers->nibble << left | bits, 4 + left))
        return;
    REPORT(leftovers, PADDING_NIBBLE,
           "the last %u bits look like padding to %" PRIu64 " bytes, and 4 of them made a nibble, "
           "which changed address %u from %x to %x",
           4 + left, bytes, leftovers->address, (unsigned)leftovers->replaced, leftovers->nibble);
    if (leftovers->address >= leftovers->bus->chip.part->nibbles)
        ht1621_ledger_blame(leftovers->ledger, HT1621_FINDING_PADDING_NIBBLE, leftovers->written_ns,
                            0);
}

static void check_nibbles(struct leftovers *leftovers, unsigned left, unsigned bits)
{
    const struct ht1621_frame *frame = &leftovers->bus->frame;
    bool only_read = frame->bits_read && !left;
    if (!frame->taken && !only_read)
        REPORT(leftovers, CUT_FRAME,
               "CS rose after %u of a nibble's 4 bits, so nothing was written", left);
    else if (left && frame->taken > 1 && is_whole_bytes(frame))
        check_padding(leftovers, left, bits);
    else if (left)
        REPORT(leftovers, TRAILING_BITS, "%u bit%s after the last nibble did nothing", left,
               ht1621_plural(left));
}

static void check_frame_end(struct leftovers *leftovers, unsigned left, unsigned bits)
{
    const struct ht1621_frame *frame = &leftovers->bus->frame;
    bool has_address = frame->id == HT1621_ID_WRITE || frame->id == HT1621_ID_READ;
    if (!frame->number && left)
        REPORT(leftovers, STRAY_CLOCKS, "CS rose after only %u bit%s, which did nothing", left,
               ht1621_plural(left));
    else if (frame->id == HT1621_ID_COMMAND)
        check_commands(leftovers, left, bits);
    else if (has_address && !frame->addressed)
        REPORT(leftovers, CUT_FRAME, "CS rose after %u of the address's %u bits", left,
               leftovers->bus->chip.part->address_bits);
    else if (frame->id == HT1621_ID_WRITE)
        check_nibbles(leftovers, left, bits);
}

/* The chip has stored a nibble by the time that anyone hears of it, so this looks one ahead. Only a
 * nibble that follows an even number of others can be padding. */
static void note_write(struct leftovers *leftovers, const struct ht1621_event *event)
{
    const struct ht1621_chip *chip = &leftovers->bus->chip;
    unsigned next = chip->serial.address;
    bool matters = leftovers->bus->frame.taken % 2 == 0 && ht1621_chip_nibble_known(chip, next);
    leftovers->address = event->address;
    leftovers->nibble = event->value;
    leftovers->written_ns = chip->now_ns;
    leftovers->replaced = leftovers->next;
    leftovers->next = matters ? (int)ht1621_chip_nibble(chip, next) : -1;
}

void ht1621_leftovers_decoded(struct leftovers *leftovers, const struct ht1621_event *event)
{
    if (event->kind == HT1621_EVENT_WRITE) {
        note_write(leftovers, event);
    } else if (event->kind == HT1621_EVENT_COMMAND) {
        bool ninth_bit = ht1621_chip_pins(&leftovers->bus->chip) & HT1621_PIN_DATA;
        leftovers->code = event->value;
        read_as_short(leftovers, (unsigned)event->value << 1 | ninth_bit, COMMAND_BITS);
    } else if (event->kind == HT1621_EVENT_ID) {
        leftovers->bit_count = 0;
        leftovers->runs_on = leftovers->has_short_start = false;
    } else if (event->kind == HT1621_EVENT_FRAME_END) {
        check_frame_end(leftovers, event->bit, event->value);
    }
}
