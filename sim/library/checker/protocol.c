#include "library/checker/protocol.h"

#include "library/support/inlining.h"
#include "library/support/units.h"

/* Counters that run go on counting between a CLR and the EN just after it. */
#define CLEAR_IS_FRESH_NS (10 * HT1621_MS)

void ht1621_protocol_power_on(struct protocol *protocol)
{
    *protocol =
        (struct protocol){protocol->bus, protocol->ledger, .time_base_cleared_ns = HT1621_NEVER,
                          .watchdog_cleared_ns = HT1621_NEVER};
}

static bool has_pin(const struct protocol *protocol, enum ht1621_pin pin)
{
    return protocol->bus->chip.package->pins & pin;
}

/* True once a frame, so that one mistake counts as one. */
static bool first_misuse(struct protocol *protocol)
{
    bool first = !protocol->pin_misuse_reported;
    protocol->pin_misuse_reported = true;
    return first;
}

static void report_missing_rd(struct protocol *protocol)
{
    if (first_misuse(protocol))
        REPORT(protocol, MISSING_PIN, "the host reads, but the %s package has no RD pin",
               protocol->bus->chip.package->name);
}

HT1621_OUT_OF_LINE void ht1621_protocol_unused_wr(struct protocol *protocol)
{
    if (protocol->bus->skipping_frame) {
        if (first_misuse(protocol))
            REPORT(protocol, STARTS_MID_FRAME,
                   "WR was clocking a frame that began before the capture did, "
                   "so that frame is skipped");
    } else if (protocol->bus->frame.id == HT1621_ID_READ && first_misuse(protocol)) {
        /* One bit too many turns the start of a command or a write into a READ. */
        const struct ht1621_finding_kind *spoiler = protocol->ledger->spoiled_frame.kind;
        if (spoiler && spoiler->code == HT1621_FINDING_GLITCH && !protocol->bus->frame.bits_read)
            REPORT(protocol, BAD_ID,
                   "the ID came out as 110, so the chip dropped the rest of the frame");
        else
            REPORT(protocol, READ_CLOCKED_BY_WR,
                   "WR pulsed after the address of a READ frame, where the chip ignores it");
    }
}

void ht1621_protocol_rd_edge(struct protocol *protocol, bool high)
{
    unsigned chip_pins = protocol->bus->chip.outputs.pins;
    if (!has_pin(protocol, HT1621_PIN_RD)) {
        if (!high)
            report_missing_rd(protocol);
    } else if (high && (chip_pins & HT1621_CHIP_DRIVES_DATA) &&
               (protocol->bus->host_pins & HT1621_HOST_DRIVES_DATA) &&
               ((chip_pins ^ protocol->bus->host_pins) & HT1621_PIN_DATA)) {
        bool chip_high = chip_pins & HT1621_PIN_DATA;
        REPORT(protocol, BUS_CONFLICT,
               "RD rose with the host driving DATA to %d and the chip to %d", !chip_high,
               chip_high);
    }
}

HT1621_OUT_OF_LINE void ht1621_protocol_irq_edge(struct protocol *protocol)
{
    const struct ht1621_chip *chip = &protocol->bus->chip;
    if (chip->control.irq_source != HT1621_IRQ_WATCHDOG || (chip->outputs.pins & HT1621_PIN_IRQ))
        return;
    uint64_t cleared_ns = protocol->watchdog_cleared_ns;
    const char *rate = ht1621_command_name(HT1621_CMD_F128 - chip->control.rate_shift);
    if (cleared_ns == HT1621_NEVER)
        REPORT(protocol, WDT_TIMEOUT, "the watchdog, at %s, pulled IRQ low; CLR WDT was never sent",
               rate);
    else
        REPORT(protocol, WDT_TIMEOUT,
               "the watchdog, at %s, pulled IRQ low %s after the last CLR WDT", rate,
               HT1621_TIME_TEXT(chip->now_ns - cleared_ns));
}

static void check_id(struct protocol *protocol, unsigned id)
{
    if (id < HT1621_ID_COMMAND || id > HT1621_ID_READ) {
        REPORT(protocol, BAD_ID,
               "the ID was %u%u%u, so the chip ignored the frame; it knows 100, 101 and 110",
               id >> 2, id >> 1 & 1, id & 1);
        ht1621_ledger_lose_commands(protocol->ledger, HT1621_FINDING_BAD_ID);
    } else if (id == HT1621_ID_READ && !has_pin(protocol, HT1621_PIN_RD)) {
        report_missing_rd(protocol);
    }
}

static void check_unknown_code(struct protocol *protocol, uint8_t code)
{
    const char *part = protocol->bus->chip.part->name;
    enum ht1621_command elsewhere = ht1621_command_decode(ht1621_part(HT1621_PART_GN1621), code);
    if (elsewhere == HT1621_CMD_UNKNOWN)
        REPORT(protocol, UNKNOWN_COMMAND, "code 0x%02X was sent, which is no command of the %s",
               code, part);
    else
        REPORT(protocol, UNKNOWN_COMMAND,
               "code 0x%02X was sent, which is %s on other parts but nothing on "
               "the %s",
               code, ht1621_command_name(elsewhere), part);
}

static bool is_fresh(const struct protocol *protocol, uint64_t cleared_ns)
{
    return cleared_ns != HT1621_NEVER &&
           protocol->bus->chip.now_ns - cleared_ns <= CLEAR_IS_FRESH_NS;
}

static void check_counts_cleared(struct protocol *protocol)
{
    const struct ht1621_timer *timer = &protocol->bus->chip.timer;
    uint8_t source = protocol->bus->chip.control.irq_source;
    if (source == protocol->irq_source)
        return;
    bool time_base_left = timer->time_base && !is_fresh(protocol, protocol->time_base_cleared_ns);
    if (source == HT1621_IRQ_TIMER && time_base_left)
        REPORT(protocol, TIMER_NOT_CLEARED, "TIMER EN found the time base at %u of 256",
               timer->time_base);
    else if (source == HT1621_IRQ_WATCHDOG && !is_fresh(protocol, protocol->watchdog_cleared_ns) &&
             (time_base_left || timer->wdt_count || timer->wdt_flag))
        REPORT(protocol, TIMER_NOT_CLEARED, "WDT EN found the watchdog at %u of 1024%s",
               timer->wdt_count * 256U + timer->time_base,
               timer->wdt_flag ? ", with its time-out flag already set" : "");
}

static void check_command(struct protocol *protocol, uint8_t code)
{
    const struct ht1621_chip *chip = &protocol->bus->chip;
    enum ht1621_command command = ht1621_command_decode(chip->part, code);
    switch (command) {
    case HT1621_CMD_UNKNOWN:
        check_unknown_code(protocol, code);
        break;
    case HT1621_CMD_BIAS_RESERVED:
        REPORT(protocol, UNKNOWN_COMMAND, "code 0x%02X was sent, a BIAS with the reserved ab = 11",
               code);
        break;
    case HT1621_CMD_TEST:
        REPORT(protocol, TEST_MODE, "TEST (0xE0) was sent, which the datasheets forbid");
        break;
    case HT1621_CMD_XTAL:
    case HT1621_CMD_EXT:
        if (!has_pin(protocol, HT1621_PIN_OSCI))
            REPORT(protocol, MISSING_PIN,
                   "the source became %s, but the %s package has no OSCI pin",
                   ht1621_command_name(command), chip->package->name);
        break;
    case HT1621_CMD_SYS_DIS:
        if (chip->clock.oscillator == HT1621_OSCILLATOR_DRIVEN)
            REPORT(protocol, SYS_DIS_IGNORED,
                   "SYS DIS was sent, but the clock on OSCI keeps the chip running");
        break;
    case HT1621_CMD_WDT_DIS:
        if (protocol->irq_source == HT1621_IRQ_TIMER &&
            (chip->part->traits & HT1621_REPLACES_HT1621))
            REPORT(protocol, DISPUTED_COMMAND,
                   "WDT DIS was sent with the timer on: that stops the timer on "
                   "the ht1621, but not on the gn1621");
        break;
    case HT1621_CMD_CLR_TIMER:
        protocol->time_base_cleared_ns = chip->now_ns;
        if (chip->part->traits & HT1621_CLR_TIMER_AT_0A)
            REPORT(protocol, DISPUTED_COMMAND,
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
        check_counts_cleared(protocol);
        break;
    default:
        break;
    }
    protocol->irq_source = chip->control.irq_source;
}

static void check_address(struct protocol *protocol, unsigned address, bool written)
{
    const struct ht1621_part *part = protocol->bus->chip.part;
    if (address >= part->nibbles)
        REPORT_WEIGHED(protocol, ADDRESS_RANGE, written,
                       "address %u was %s, and the %s's RAM ends at %u", address,
                       written ? "written" : "read", part->name, part->nibbles - 1U);
}

static void check_read(struct protocol *protocol, unsigned address)
{
    check_address(protocol, address, false);
    if (!ht1621_chip_nibble_known(&protocol->bus->chip, address) && !protocol->bus->warm)
        REPORT(protocol, UNKNOWN_RAM, "address %u was read before it was ever written", address);
}

void ht1621_protocol_decoded(struct protocol *protocol, const struct ht1621_event *event)
{
    switch (event->kind) {
    case HT1621_EVENT_FRAME_START:
        protocol->pin_misuse_reported = false;
        break;
    case HT1621_EVENT_ID:
        check_id(protocol, event->value);
        break;
    case HT1621_EVENT_COMMAND:
        check_command(protocol, event->value);
        break;
    case HT1621_EVENT_WRITE:
        check_address(protocol, event->address, true);
        break;
    case HT1621_EVENT_READ:
        if (event->bit == 0)
            check_read(protocol, event->address);
        break;
    default:
        break;
    }
}
