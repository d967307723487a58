#include "library/checker/unknown.h"

#include "library/support/bits.h"

#define NO_ZERO 7
#define LINES (HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD)

static struct occurrence since(const struct unknown *unknown, uint64_t at_ns)
{
    return (struct occurrence){HT1621_FINDING_UNKNOWN_LEVEL,
                               .ago_ns = unknown->bus->chip.now_ns - at_ns};
}

static void spoil_frame(struct unknown *unknown, uint64_t since_ns, bool may_hold_commands)
{
    ht1621_ledger_blame(unknown->ledger, HT1621_FINDING_UNKNOWN_LEVEL, since_ns, 0);
    if (may_hold_commands)
        ht1621_ledger_lose_commands(unknown->ledger, HT1621_FINDING_UNKNOWN_LEVEL);
}

static void report_line(struct unknown *unknown)
{
    const struct ht1621_frame *frame = &unknown->bus->frame;
    unknown->line_reported = true;
    ht1621_ledger_add(unknown->ledger, since(unknown, unknown->line_ns),
                      "%s was X within the frame, so nobody knows how many edges the chip saw",
                      unknown->line == HT1621_PIN_CS   ? "CS"
                      : unknown->line == HT1621_PIN_WR ? "WR"
                                                       : "RD");
    spoil_frame(unknown, unknown->line_ns,
                (!frame->number || frame->id == HT1621_ID_COMMAND) &&
                    unknown->line != HT1621_PIN_RD);
}

/* An X that takes no time is a simulator's delta cycle, which a VCD would not show either. RD does
 * nothing before an address, so until then it counts only if it goes to X within the frame. */
static void review_lines(struct unknown *unknown, bool in_frame)
{
    const struct bus_state *bus = unknown->bus;
    if (!in_frame || unknown->line_reported)
        return;
    bool lasted = bus->chip.now_ns > unknown->since_ns;
    unsigned lines = unknown->pins & unknown->had_level & LINES & bus->chip.package->pins;
    unsigned before_frame = unknown->since_ns < bus->frame.start_ns ? lines : unknown->lasting;
    if (!bus->frame.addressed)
        lines &= ~(before_frame & HT1621_PIN_RD);
    if (lines && lasted && !unknown->line) {
        unknown->line = 1U << lowest_bit(lines);
        unknown->line_ns =
            unknown->since_ns > bus->frame.start_ns ? unknown->since_ns : bus->frame.start_ns;
    }
    if (unknown->line && bus->frame.number)
        report_line(unknown);
}

/* An X can also be why a frame has no ID. Before the first frame, one on CS is the wait for reset.
 */
static void review_last_time(struct unknown *unknown, bool in_frame)
{
    const struct bus_state *bus = unknown->bus;
    review_lines(unknown, in_frame);
    bool hid_id = unknown->line == HT1621_PIN_WR
                      ? bus->frame.start_ns
                      : unknown->line == HT1621_PIN_CS && bus->frame_count;
    if (hid_id && !unknown->line_reported)
        report_line(unknown);
}

void ht1621_unknown_set(struct unknown *unknown, unsigned pins)
{
    uint64_t now_ns = unknown->bus->chip.now_ns;
    review_lines(unknown, bus_in_frame(unknown->bus));
    if (now_ns > unknown->since_ns) {
        unknown->had_level |= ~unknown->pins;
        unknown->lasting = unknown->pins;
    }
    if (!(pins & HT1621_PIN_CS))
        unknown->lost_bits = 0;
    unknown->pins = pins;
    unknown->since_ns = now_ns;
}

void ht1621_unknown_wr_rises(struct unknown *unknown)
{
    const struct bus_state *bus = unknown->bus;
    review_lines(unknown, bus_in_frame(bus));
    if (!bus_in_frame(bus)) {
        if ((unknown->pins & unknown->had_level & HT1621_PIN_CS) &&
            ++unknown->lost_bits == ID_BITS) {
            REPORT(unknown, UNKNOWN_LEVEL,
                   "WR clocked an ID while CS was X, so nobody knows whether the chip took it");
            ht1621_ledger_lose_commands(unknown->ledger, HT1621_FINDING_UNKNOWN_LEVEL);
        }
    } else if (frame_takes_bit(&bus->frame)) {
        if (!unknown->bits) {
            unknown->bit_ns = bus->chip.now_ns;
            unknown->is_before_reset = !(unknown->had_level & HT1621_PIN_DATA);
        }
        unknown->bits = unknown->bits << 1 | ((unknown->pins & HT1621_PIN_DATA) != 0);
    }
}

/* Designers write X where the datasheet does, and that is no fault. */
static bool command_depends_on(const struct ht1621_part *part, uint8_t code, unsigned bits)
{
    for (unsigned flipped = bits; flipped; flipped = (flipped - 1) & bits) {
        if (ht1621_command_decode(part, (uint8_t)(code ^ flipped)) !=
            ht1621_command_decode(part, code))
            return true;
    }
    return false;
}

static void take_item(struct unknown *unknown, const struct ht1621_event *event)
{
    unsigned bits = unknown->bits;
    unknown->bits = 0;
    /* DATA may rest at X, as the pull-up, until its first 0. Only an ID with no 0 shows a fault. */
    if (event->kind == HT1621_EVENT_ID && unknown->is_before_reset && event->value != NO_ZERO)
        return;
    bool is_command = event->kind == HT1621_EVENT_COMMAND;
    if (!bits ||
        (is_command && !command_depends_on(unknown->bus->chip.part, event->value, bits >> 1)))
        return;
    char item[40] = "";
    if (event->kind == HT1621_EVENT_WRITE)
        snprintf(item, sizeof item, "the nibble for address %u", event->address);
    else
        ht1621_append(item, sizeof item, "%s",
                      is_command                       ? "a command"
                      : event->kind == HT1621_EVENT_ID ? "the ID"
                                                       : "the address");
    ht1621_ledger_add(unknown->ledger, since(unknown, unknown->bit_ns),
                      "DATA was X for %u bit%s of %s, and the model took the line's last level",
                      count_bits(bits), ht1621_plural(count_bits(bits)), item);
    if (event->kind != HT1621_EVENT_WRITE)
        spoil_frame(unknown, unknown->bit_ns, event->kind != HT1621_EVENT_ADDRESS);
}

void ht1621_unknown_decoded(struct unknown *unknown, const struct ht1621_event *event)
{
    if (event->kind == HT1621_EVENT_FRAME_END)
        review_last_time(unknown, true);
    else if (event->kind != HT1621_EVENT_FRAME_START)
        review_lines(unknown, true);
    if (event->kind & (HT1621_EVENT_FRAME_START | HT1621_EVENT_FRAME_END)) {
        unknown->bits = unknown->line = 0;
        unknown->line_reported = false;
    } else if (event->kind != HT1621_EVENT_READ) {
        take_item(unknown, event);
    }
}

void ht1621_unknown_end(struct unknown *unknown)
{
    review_last_time(unknown, bus_in_frame(unknown->bus));
}
