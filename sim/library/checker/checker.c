/* Hands the board's events to each kind of check, in an order that finds causes first. */
#include "library/checker/checker.h"

#include "library/support/inlining.h"
#include "library/support/units.h"

#define VOLTS(mv) (ht1621_label((mv), HT1621_VOLTAGE).text)

static void check_supply(struct ledger *ledger, const struct ht1621_chip *chip)
{
    const struct ht1621_part *part = chip->part;
    const struct ht1621_config *config = &chip->config;
    if (config->vdd_mv < part->vdd_min_mv || config->vdd_mv > part->vdd_max_mv)
        ht1621_ledger_add(ledger, (struct occurrence){HT1621_FINDING_SUPPLY},
                          "VDD is %s, and the %s runs on %s to %s", VOLTS(config->vdd_mv),
                          part->name, VOLTS(part->vdd_min_mv), VOLTS(part->vdd_max_mv));
    if (config->vlcd_mv > config->vdd_mv && !(part->traits & HT1621_HAS_CHARGE_PUMP))
        ht1621_ledger_add(ledger, (struct occurrence){HT1621_FINDING_SUPPLY},
                          "VLCD is %s, above VDD at %s, and the %s has no charge pump",
                          VOLTS(config->vlcd_mv), VOLTS(config->vdd_mv), part->name);
}

void ht1621_checker_start(struct checker *checker, const struct bus_state *bus,
                          finding_listener *listener, void *context)
{
    struct ledger *ledger = &checker->ledger;
    ledger->bus = checker->bus = bus;
    ledger->listener = listener;
    ledger->context = context;
    checker->timing = (struct timing){bus, ledger};
    checker->glitches = (struct glitches){bus, ledger};
    checker->unknown = (struct unknown){bus, ledger};
    checker->leftovers = (struct leftovers){bus, ledger};
    checker->protocol = (struct protocol){bus, ledger};
    checker->states = (struct states){bus, ledger};
    ht1621_check_power_on(checker);
    check_supply(ledger, &bus->chip);
}

/* Times that were too short wait until it is clear that no glitch has caused them. */
HT1621_OUT_OF_LINE static void settle_timing(struct checker *checker, bool is_last)
{
    for (struct excuse excuse; ht1621_glitches_judge(&checker->glitches, is_last, &excuse);)
        ht1621_timing_excuse(&checker->timing, excuse.from_ns, excuse.to_ns);
    if (is_last || !ht1621_glitches_undecided(&checker->glitches))
        ht1621_timing_release(&checker->timing);
    else
        ht1621_timing_preview(&checker->timing);
}

static void settle_timing_if_needed(struct checker *checker)
{
    if (checker->timing.held_count || has_suspect(&checker->glitches))
        settle_timing(checker, false);
}

void ht1621_check_power_on(struct checker *checker)
{
    checker->ledger.frame_ended_ns = HT1621_NEVER;
    checker->ledger.spoiled_frame = checker->ledger.lost_commands = (struct cause){0};
    ht1621_timing_power_on(&checker->timing);
    ht1621_glitches_power_on(&checker->glitches);
    ht1621_protocol_power_on(&checker->protocol);
    ht1621_states_power_on(&checker->states);
}

void ht1621_check_power_off(struct checker *checker)
{
    ht1621_unknown_end(&checker->unknown);
    ht1621_timing_bit_ends(&checker->timing);
    settle_timing(checker, true);
}

static void check_wr_edge(struct checker *checker, bool high)
{
    const struct bus_state *bus = checker->bus;
    if (high && has_unknown(&checker->unknown))
        ht1621_unknown_wr_rises(&checker->unknown);
    if (bus_in_frame(bus)) {
        ht1621_timing_wr_edge(&checker->timing, high);
        ht1621_glitches_edge(&checker->glitches, &checker->glitches.wr, high);
        settle_timing_if_needed(checker);
    }
    if (high && (bus_in_frame(bus) ? !frame_takes_bit(&bus->frame) : bus->skipping_frame))
        ht1621_protocol_unused_wr(&checker->protocol);
}

static void check_rd_edge(struct checker *checker, bool high)
{
    if (checker->bus->chip.package->pins & HT1621_PIN_RD) {
        ht1621_timing_rd_edge(&checker->timing, high);
        ht1621_glitches_edge(&checker->glitches, &checker->glitches.rd, high);
        settle_timing_if_needed(checker);
    }
    ht1621_protocol_rd_edge(&checker->protocol, high);
}

void ht1621_check_edge(struct checker *checker, enum ht1621_pin pin, bool high)
{
    const struct bus_state *bus = checker->bus;
    if (pin == HT1621_PIN_WR) {
        check_wr_edge(checker, high);
    } else if (pin == HT1621_PIN_DATA) {
        ht1621_timing_data_edge(&checker->timing, high);
        settle_timing_if_needed(checker);
    } else if (pin == HT1621_PIN_RD && bus_in_frame(bus) && bus->frame.addressed) {
        check_rd_edge(checker, high);
    }
}

void ht1621_check_unknown(struct checker *checker, unsigned pins)
{
    if ((pins ^ checker->unknown.pins) & HT1621_PIN_DATA)
        ht1621_timing_data_unsettled(&checker->timing);
    ht1621_unknown_set(&checker->unknown, pins);
}

void ht1621_check_decoded(struct checker *checker, const struct ht1621_event *event)
{
    bool ends_frame = event->kind == HT1621_EVENT_FRAME_END;
    if (ends_frame)
        checker->ledger.frame_ended_ns = checker->bus->chip.now_ns;
    if (has_unknown(&checker->unknown))
        ht1621_unknown_decoded(&checker->unknown, event);
    if (event->kind == HT1621_EVENT_FRAME_START) {
        ht1621_timing_frame_starts(&checker->timing);
    } else if (event->kind == HT1621_EVENT_ID) {
        ht1621_timing_id_completes(&checker->timing);
        settle_timing_if_needed(checker);
    } else if (ends_frame) {
        ht1621_timing_frame_ends(&checker->timing);
        settle_timing(checker, true);
    }
    ht1621_protocol_decoded(&checker->protocol, event);
    ht1621_leftovers_decoded(&checker->leftovers, event);
    ht1621_states_decoded(&checker->states, event);
    if (ends_frame) {
        ht1621_glitches_frame_end(&checker->glitches);
        checker->ledger.spoiled_frame = (struct cause){0};
    }
}

void ht1621_check_end(struct checker *checker)
{
    ht1621_check_power_off(checker);
    if (!checker->states.display_was_on)
        ht1621_leftovers_never_on(&checker->leftovers);
    ht1621_states_end(&checker->states);
}

static const char *why_silent(const struct bus_state *bus)
{
    if (!(bus->moved_pins & (HT1621_PIN_CS | HT1621_PIN_WR)))
        return "neither CS nor WR ever moved";
    if (!(bus->moved_pins & HT1621_PIN_CS))
        return "WR moved, but CS never fell";
    if (!(bus->moved_pins & HT1621_PIN_WR))
        return "CS fell, but WR never moved";
    return "WR never rose three times after CS fell";
}

void ht1621_check_traffic(struct checker *checker, const char *advice)
{
    if (!checker->bus->frame_count &&
        !checker->ledger.entries[HT1621_FINDING_NO_TRAFFIC].finding.count)
        ht1621_ledger_add(
            &checker->ledger, (struct occurrence){HT1621_FINDING_NO_TRAFFIC, .advice = advice},
            "the run ended with no frames, so nothing was checked: %s", why_silent(checker->bus));
}
