#include "sources/firmware/survey.h"

#include <ht1621/chip.h>

#include "library/support/bits.h"

#define CHANGES_OF_A_PIN 2048 /* so that one busy pin cannot crowd out the bus */
#define MAX_CANDIDATES 12
#define SOUND SURVEY_CHANGES /* a score beyond any count of frames */
#define EDGES_OF_AN_ID 6
#define FEWEST_CLOCK_EDGES 24 /* those of one command */

void survey_note(struct survey *survey, unsigned port, uint16_t low)
{
    bool wanted = false;
    unsigned changed = survey->low[port] ^ low;
    survey->low[port] = low;
    for (int pin = pin_of_port(port, 0); changed; pin++, changed >>= 1) {
        if (changed & 1)
            wanted |= ++survey->toggles[pin] <= CHANGES_OF_A_PIN;
    }
    if (wanted && survey->count < SURVEY_CHANGES) {
        survey->changes[survey->count].port = (uint8_t)port;
        survey->changes[survey->count++].low = low;
    }
}

size_t survey_toggled(const struct survey *survey, int pins[CPU_PINS])
{
    size_t count = 0;
    for (int pin = 0; pin < CPU_PINS; pin++) {
        if (!survey->toggles[pin])
            continue;
        size_t at = count++;
        for (; at && survey->toggles[pins[at - 1]] < survey->toggles[pin]; at--)
            pins[at] = pins[at - 1];
        pins[at] = pin;
    }
    return count;
}

bool survey_has_a_clock(const struct survey *survey)
{
    int pins[CPU_PINS];
    return survey_toggled(survey, pins) && survey->toggles[pins[0]] >= EDGES_OF_AN_ID;
}

struct sense {
    int good, bad; /* frames that did something, and those with a bad ID */
    int ids;
    int clocks[2]; /* edges of WR, by the level of CS */
};

static void weigh(struct sense *sense, struct ht1621_decoded decoded, bool *counted)
{
    if (decoded.kind == HT1621_EVENT_ID) {
        *counted = false;
        sense->ids++;
        sense->bad += decoded.value != HT1621_ID_COMMAND && decoded.value != HT1621_ID_WRITE &&
                      decoded.value != HT1621_ID_READ;
    } else if (decoded.kind & (HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE)) {
        sense->good += !*counted;
        *counted = true;
    }
}

static bool is_low(const uint16_t low[CPU_PORTS], int pin)
{
    return pin != NO_PIN && low[port_of(pin)] & pin_mask(pin);
}

/* Plays the changes to a chip that is wired in this way, less those for a chip on another CS. */
static struct sense try_wiring(const struct survey *survey, struct ht1621_chip chip,
                               const int pins[PIN_ROLES], int other_cs)
{
    struct sense sense = {0};
    bool counted = false;
    unsigned bus = HT1621_BUS_PINS;
    uint16_t low[CPU_PORTS] = {0};
    for (size_t i = 0; i < survey->count; i++) {
        low[survey->changes[i].port] = survey->changes[i].low;
        unsigned next = HT1621_BUS_PINS;
        for (unsigned role = 0; role <= ROLE_DATA; role++)
            next ^= (unsigned)is_low(low, pins[role]) << role;
        next |= is_low(low, other_cs) ? HT1621_PIN_CS : 0;
        for (unsigned edge; (edge = ht1621_first_edge(bus, next)); bus ^= edge) {
            weigh(&sense, ht1621_chip_set_pin(&chip, edge, next & edge), &counted);
            sense.clocks[(bus & HT1621_PIN_CS) != 0] += edge == HT1621_PIN_WR;
        }
    }
    return sense;
}

/* A faulty driver may spoil most frames, but some have a good ID, and CS still frames the clock.
 * Any sound wiring scores more than that. Beside another chip, only faultless traffic counts. */
static int score_of(struct sense sense, bool beside_another)
{
    if (beside_another && (sense.bad || sense.good < 2))
        return 0;
    if (sense.good > sense.bad)
        return SOUND + sense.good - sense.bad;
    bool is_framed = sense.ids >= 2 && sense.clocks[0] >= 16 * sense.ids &&
                     sense.clocks[1] <= 4 + sense.clocks[0] / 16;
    return is_framed ? sense.ids - sense.bad : 0;
}

/* Tries each three of the busiest pins. */
static struct guess best_wiring(const struct survey *survey, const struct ht1621_chip *chip,
                                int other_cs)
{
    int candidates[CPU_PINS], best = 0;
    size_t count = survey_toggled(survey, candidates);
    count = count < MAX_CANDIDATES ? count : MAX_CANDIDATES;
    struct guess guess = {0};
    for (size_t i = 0; i < count * count * count; i++) {
        int cs = candidates[i % count], wr = candidates[i / count % count];
        int data = candidates[i / count / count];
        if (cs == wr || cs == data || wr == data || survey->toggles[wr] < FEWEST_CLOCK_EDGES)
            continue;
        const int trial[PIN_ROLES] = {cs, wr, NO_PIN, data, NO_PIN, NO_PIN};
        int score = score_of(try_wiring(survey, *chip, trial, other_cs), other_cs != NO_PIN);
        if (!score || score < best)
            continue;
        guess.count = score > best ? 1 : 2;
        guess.is_sound = score > SOUND;
        memcpy(guess.pins[guess.count - 1], trial, sizeof trial);
        best = score;
    }
    return guess;
}

struct guess survey_guess(const struct survey *survey, const struct ht1621_config *config)
{
    struct ht1621_chip chip;
    struct ht1621_config part_alone = {.part = config->part};
    if (ht1621_chip_init(&chip, &part_alone) != HT1621_OK)
        return (struct guess){0};
    struct guess guess = best_wiring(survey, &chip, NO_PIN);
    if (guess.count == 1) {
        struct guess second = best_wiring(survey, &chip, guess.pins[0][ROLE_CS]);
        memcpy(guess.pins[1], second.pins[0], sizeof guess.pins[1]);
        guess.count += second.count != 0;
    }
    return guess;
}

void rd_watch_note(struct rd_watch *watch, const struct ht1621_board *board, unsigned port,
                   uint16_t low)
{
    unsigned fallen = low & ~watch->low[port];
    watch->low[port] = low;
    for (; fallen; fallen &= fallen - 1) {
        const struct ht1621_frame *frame = ht1621_board_frame(board);
        struct rd_candidate *pin = &watch->pins[pin_of_port(port, lowest_bit(fallen))];
        unsigned header = 3U + ht1621_board_chip(board)->part->address_bits;
        /* Between two nibbles of a frame that has its address. */
        if (!frame->addressed || ht1621_board_host_pins(board) & HT1621_PIN_CS ||
            (frame->wr_pulses - header) % 4) {
            pin->stray++;
            continue;
        }
        bool goes_on = pin->frame == frame->number && pin->wr_pulses == frame->wr_pulses;
        pin->in_a_row = goes_on ? pin->in_a_row + 1 : 1;
        pin->has_read_nibble |= pin->in_a_row == 4;
        pin->fitting++;
        pin->frame = frame->number;
        pin->wr_pulses = frame->wr_pulses;
    }
}

/* It may have fallen once or twice as it was set up. */
int rd_watch_pin(const struct rd_watch *watch)
{
    for (int pin = 0; pin < CPU_PINS; pin++) {
        const struct rd_candidate *candidate = &watch->pins[pin];
        if (candidate->has_read_nibble && candidate->stray <= 2 + candidate->fitting / 4)
            return pin;
    }
    return NO_PIN;
}
