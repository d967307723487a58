/* Hands the board's events to the three kinds of check: timing, protocol and lasting states. */
#include "library/checker/checker.h"

#include "library/support/units.h"

#define VOLTS(mv) (ht1621_label((mv), HT1621_VOLTAGE).text)

static void check_supply(struct ledger *ledger, const struct ht1621_chip *chip)
{
    const struct ht1621_part *part = chip->part;
    const struct ht1621_config *config = &chip->config;
    if (config->vdd_mv < part->vdd_min_mv || config->vdd_mv > part->vdd_max_mv)
        ht1621_ledger_add(ledger, HT1621_FINDING_SUPPLY, "VDD is %s, and the %s runs on %s to %s",
                          VOLTS(config->vdd_mv), part->name, VOLTS(part->vdd_min_mv),
                          VOLTS(part->vdd_max_mv));
    if (config->vlcd_mv > config->vdd_mv && !(part->traits & HT1621_HAS_CHARGE_PUMP))
        ht1621_ledger_add(ledger, HT1621_FINDING_SUPPLY,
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
    checker->protocol = (struct protocol){bus, ledger};
    checker->states = (struct states){bus, ledger};
    ht1621_check_power_on(checker);
    check_supply(ledger, &bus->chip);
}

void ht1621_check_power_on(struct checker *checker)
{
    checker->ledger.frame_ended_ns = HT1621_NEVER;
    ht1621_timing_power_on(&checker->timing);
    ht1621_protocol_power_on(&checker->protocol);
    ht1621_states_power_on(&checker->states);
}

static void check_wr_edge(struct checker *checker, bool high)
{
    const struct bus_state *bus = checker->bus;
    if (bus_in_frame(bus))
        ht1621_timing_wr_edge(&checker->timing, high);
    if (high && (bus_in_frame(bus) ? !frame_takes_bit(&bus->frame) : bus->skipping_frame))
        ht1621_protocol_unused_wr(&checker->protocol);
}

void ht1621_check_edge(struct checker *checker, enum ht1621_pin pin, bool high)
{
    const struct bus_state *bus = checker->bus;
    if (pin == HT1621_PIN_WR) {
        check_wr_edge(checker, high);
    } else if (pin == HT1621_PIN_DATA) {
        ht1621_timing_data_edge(&checker->timing, high);
    } else if (pin == HT1621_PIN_RD && bus_in_frame(bus) && bus->frame.addressed) {
        if (bus->chip.package->pins & HT1621_PIN_RD)
            ht1621_timing_rd_edge(&checker->timing, high);
        ht1621_protocol_rd_edge(&checker->protocol, high);
    }
}

void ht1621_check_decoded(struct checker *checker, const struct ht1621_event *event)
{
    if (event->kind == HT1621_EVENT_FRAME_END)
        checker->ledger.frame_ended_ns = checker->bus->chip.now_ns;
    ht1621_timing_decoded(&checker->timing, event);
    ht1621_protocol_decoded(&checker->protocol, event);
    ht1621_states_decoded(&checker->states, event);
}
