#include "library/checker/states.h"

#define GRACE_NS (100 * HT1621_MS)

struct cell {
    unsigned com;
    uint64_t segments; /* 0: there is no such cell */
};

static unsigned first_seg(struct cell cell)
{
    unsigned seg = 0;
    while (!(cell.segments >> seg & 1))
        seg++;
    return seg;
}

static unsigned address_of(const struct ht1621_chip *chip, struct cell cell)
{
    return (first_seg(cell) * chip->part->commons + cell.com) / 4;
}

static bool ram_untouched(const struct ht1621_chip *chip)
{
    for (unsigned com = 0; com < chip->part->commons; com++) {
        if (chip->ram.known[com])
            return false;
    }
    return true;
}

/* With no glass, nobody knows which RAM is on show, unless none at all has been written. */
static struct cell find_unknown_shown(const struct states *states)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    if (states->bus->warm || (!states->bus->glass && !ram_untouched(chip)))
        return (struct cell){0};
    struct ht1621_view view;
    ht1621_chip_view(chip, &view);
    for (unsigned com = 0; com < chip->part->commons; com++) {
        uint64_t shown = view.unknown[com];
        if (shown && states->bus->glass)
            shown &= ht1621_glass_wiring(states->bus->glass, com);
        if (shown)
            return (struct cell){com, shown};
    }
    return (struct cell){0};
}

static bool beyond_duty(const struct states *states, unsigned com)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    bool duty_matters = states->bias_sent || chip->control.lcd_on;
    return duty_matters && com >= chip->control.commons;
}

static struct cell find_hidden(const struct states *states, const struct ht1621_glass *glass)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    for (unsigned com = 0; com < chip->part->commons; com++) {
        uint64_t set = chip->ram.bits[com] & chip->ram.known[com];
        if (!beyond_duty(states, com) && (chip->package->commons >> com & 1))
            set &=
                ~(chip->package->segments & (glass ? ht1621_glass_wiring(glass, com) : UINT64_MAX));
        if (set)
            return (struct cell){com, set};
    }
    return (struct cell){0};
}

static bool glass_mismatches(const struct states *states)
{
    const struct ht1621_control *control = &states->bus->chip.control;
    return states->bus->glass && (ht1621_glass_bias(states->bus->glass) != control->bias ||
                                  ht1621_glass_commons(states->bus->glass) != control->commons);
}

static void find_next_due(struct states *states)
{
    states->next_due_ns = HT1621_NEVER;
    for (size_t i = 0; i < LASTING_STATES; i++) {
        if (states->due_ns[i] < states->next_due_ns)
            states->next_due_ns = states->due_ns[i];
    }
}

static void track(struct states *states, enum lasting_state state, bool holds)
{
    if (holds == states->holds[state])
        return;
    states->holds[state] = holds;
    states->due_ns[state] = holds ? states->bus->chip.now_ns + GRACE_NS : HT1621_NEVER;
    find_next_due(states);
}

void ht1621_states_review(struct states *states)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    bool on = ht1621_chip_display_on(chip);
    states->display_was_on |= on;
    track(states, NO_CLOCK,
          ht1621_chip_is_active(chip) && chip->clock.oscillator == HT1621_OSCILLATOR_NONE);
    track(states, BIAS_UNSET, on && !states->bias_sent);
    track(states, GLASS_MISMATCH, on && glass_mismatches(states));
    track(states, UNKNOWN_SHOWN, on && find_unknown_shown(states).segments);
    track(states, HIDDEN, find_hidden(states, states->bus->glass).segments);
}

void ht1621_states_power_on(struct states *states)
{
    bool bias_fixed = !(states->bus->chip.part->traits & HT1621_COMMANDS_OF_HT1621);
    *states =
        (struct states){states->bus, states->ledger, .bias_sent = states->bus->warm || bias_fixed};
    for (size_t i = 0; i < LASTING_STATES; i++)
        states->due_ns[i] = HT1621_NEVER;
    find_next_due(states);
    ht1621_states_review(states);
}

void ht1621_states_decoded(struct states *states, const struct ht1621_event *event)
{
    if (event->kind == HT1621_EVENT_COMMAND) {
        enum ht1621_command command = ht1621_command_decode(states->bus->chip.part, event->value);
        states->bias_sent |=
            command >= HT1621_CMD_BIAS_2_2COM && command <= HT1621_CMD_BIAS_RESERVED;
        note_code(&states->codes, event->value);
        states->lcd_on_sent |= command == HT1621_CMD_LCD_ON;
        ht1621_states_review(states);
    } else if (event->kind == HT1621_EVENT_WRITE) {
        if (states->holds[UNKNOWN_SHOWN])
            track(states, UNKNOWN_SHOWN, find_unknown_shown(states).segments);
        track(states, HIDDEN, find_hidden(states, states->bus->glass).segments);
    }
}

static const char *why_no_clock(const struct ht1621_chip *chip)
{
    if (!(chip->package->pins & HT1621_PIN_OSCI))
        return "its source is OSCI, which this package lacks";
    if (chip->config.osci != HT1621_OSCI_CRYSTAL)
        return "its source is OSCI, and nothing is on that pin";
    return "its source is EXT, which cannot drive the crystal on OSCI";
}

/* A bit that no glass could show comes before one that this glass happens to lack. */
static void report_hidden(struct states *states)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    struct cell cell = find_hidden(states, NULL);
    if (!cell.segments) {
        cell = find_hidden(states, states->bus->glass);
        REPORT(states, HIDDEN_SEGMENT,
               "the bit for SEG%u and COM%u is set, but the glass has nothing there",
               first_seg(cell), cell.com);
    } else if (beyond_duty(states, cell.com)) {
        REPORT_WEIGHED(states, HIDDEN_SEGMENT, 1,
                       "the bit for SEG%u and COM%u is set, but only %u commons are in use",
                       first_seg(cell), cell.com, chip->control.commons);
    } else {
        REPORT_WEIGHED(
            states, HIDDEN_SEGMENT, 1,
            "the bit for SEG%u and COM%u is set, but the %s package lacks one of those pins",
            first_seg(cell), cell.com, chip->package->name);
    }
}

static void report_state(struct states *states, enum lasting_state state)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    states->due_ns[state] = HT1621_NEVER;
    find_next_due(states);
    if (state == NO_CLOCK)
        REPORT(states, NO_CLOCK, "the chip had been enabled for 100 ms with no clock: %s",
               why_no_clock(chip));
    else if (state == BIAS_UNSET)
        REPORT(states, BIAS_UNSET,
               "the display had been on for 100 ms, and no BIAS command had arrived");
    else if (state == GLASS_MISMATCH)
        REPORT(states, GLASS_MISMATCH,
               "the display had been on for 100 ms at 1/%u bias with %u commons, and the glass is "
               "made for 1/%u with %u",
               chip->control.bias, chip->control.commons, ht1621_glass_bias(states->bus->glass),
               ht1621_glass_commons(states->bus->glass));
    else if (state == UNKNOWN_SHOWN)
        REPORT_WEIGHED(states, UNKNOWN_RAM, 1,
                       "RAM never written, such as address %u, had been on show for 100 ms",
                       address_of(chip, find_unknown_shown(states)));
    else
        report_hidden(states);
}

void ht1621_states_due(struct states *states)
{
    for (enum lasting_state state = 0; state < LASTING_STATES; state++) {
        if (states->due_ns[state] <= states->bus->chip.now_ns)
            report_state(states, state);
    }
}

static bool any_bit_written_set(const struct ht1621_chip *chip)
{
    for (unsigned com = 0; com < chip->part->commons; com++) {
        if (chip->ram.bits[com] & chip->ram.known[com])
            return true;
    }
    return false;
}

static const char *why_blank(const struct states *states)
{
    const struct ht1621_chip *chip = &states->bus->chip;
    bool active = ht1621_chip_is_active(chip);
    if (chip->control.lcd_on)
        return active ? why_no_clock(chip) : "SYS EN is missing";
    if (states->lcd_on_sent)
        return active ? "LCD ON is missing after the last SYS DIS or LCD OFF"
                      : "SYS EN is missing, and so is LCD ON after the last SYS DIS or LCD OFF";
    return active ? "LCD ON is missing" : "SYS EN and LCD ON are missing";
}

void ht1621_states_end(struct states *states)
{
    if (states->due_ns[HIDDEN] != HT1621_NEVER)
        report_state(states, HIDDEN);
    if (states->display_was_on)
        return;
    const struct ht1621_chip *chip = &states->bus->chip;
    const struct garbling *garbling = ht1621_find_garbling(&states->codes);
    /* A running chip with nothing to show may be in use as a timer, with the codes as they are. */
    if (garbling && (any_bit_written_set(chip) || !ht1621_chip_is_active(chip)))
        ht1621_ledger_add(
            states->ledger,
            (struct occurrence){HT1621_FINDING_DISPLAY_BLANK, .advice = garbling->advice},
            "the run ended with the display never on: %s; the codes 0x%02X and 0x%02X came, "
            "which look like SYS EN and LCD ON %s",
            why_blank(states), garbling->sys_en, garbling->lcd_on, garbling->how);
    else if (any_bit_written_set(chip))
        REPORT(states, DISPLAY_BLANK,
               "the run ended with bits set in RAM and the display never on: %s%s",
               why_blank(states),
               states->bus->recorded
                   ? " (if the capture began after the firmware's start-up, add --warm)"
                   : "");
}
