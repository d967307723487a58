#include "sources/firmware/survey.h"

#include <ht1621/chip.h>

#include <string.h>

#define CHANGES_OF_A_PIN 2048 /* so that one busy pin cannot crowd out the bus */
#define MAX_CANDIDATES 12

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

struct sense {
    int frames; /* that did something, less those with a bad ID */
    int reads;  /* falling RD edges that read a bit, less the others */
};

static void weigh(struct sense *sense, struct ht1621_decoded decoded, bool *counted)
{
    if (decoded.kind == HT1621_EVENT_ID) {
        *counted = false;
        sense->frames -= decoded.value != HT1621_ID_COMMAND && decoded.value != HT1621_ID_WRITE &&
                         decoded.value != HT1621_ID_READ;
    } else if (decoded.kind & (HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE)) {
        sense->frames += !*counted;
        *counted = true;
    }
}

/* Plays the changes to a chip that is wired in this way. */
static struct sense try_wiring(const struct survey *survey, struct ht1621_chip chip,
                               const int pins[PIN_ROLES])
{
    struct sense sense = {0};
    bool counted = false;
    unsigned bus = HT1621_BUS_PINS;
    for (size_t i = 0; i < survey->count; i++) {
        unsigned next = bus;
        for (unsigned role = 0; role <= ROLE_DATA; role++) {
            if (pins[role] != NO_PIN && port_of(pins[role]) == survey->changes[i].port)
                next = (next | 1U << role) ^ (survey->changes[i].low >> bit_of(pins[role]) & 1U)
                                                 << role;
        }
        for (unsigned edge; (edge = ht1621_first_edge(bus, next)); bus ^= edge) {
            struct ht1621_decoded decoded = ht1621_chip_set_pin(&chip, edge, next & edge);
            weigh(&sense, decoded, &counted);
            if (edge == HT1621_PIN_RD && !(next & edge))
                sense.reads += decoded.kind == HT1621_EVENT_READ ? 1 : -1;
        }
    }
    return sense;
}

static bool is_taken(const int pins[PIN_ROLES], int pin)
{
    return pin == pins[ROLE_CS] || pin == pins[ROLE_WR] || pin == pins[ROLE_DATA];
}

static void guess_rd(const struct survey *survey, const struct ht1621_chip *chip,
                     const int *candidates, size_t count, int pins[PIN_ROLES])
{
    int best_pin = NO_PIN, best = 1;
    for (size_t i = 0; i < count; i++) {
        pins[ROLE_RD] = candidates[i];
        int reads = is_taken(pins, candidates[i]) ? 0 : try_wiring(survey, *chip, pins).reads;
        if (reads > best) {
            best = reads;
            best_pin = candidates[i];
        }
    }
    pins[ROLE_RD] = best_pin;
}

bool survey_guess(const struct survey *survey, const struct ht1621_config *config,
                  int pins[PIN_ROLES])
{
    struct ht1621_chip chip;
    struct ht1621_config part_alone = {.part = config->part};
    if (ht1621_chip_init(&chip, &part_alone) != HT1621_OK)
        return false;
    int candidates[CPU_PINS], best = 0;
    size_t count = survey_toggled(survey, candidates);
    count = count < MAX_CANDIDATES ? count : MAX_CANDIDATES;

    bool plain = false;
    for (size_t i = 0; i < count * count * count; i++) {
        int cs = candidates[i % count], wr = candidates[i / count % count];
        int data = candidates[i / count / count];
        if (cs == wr || cs == data || wr == data)
            continue;
        const int trial[PIN_ROLES] = {cs, wr, NO_PIN, data, NO_PIN, NO_PIN};
        int frames = try_wiring(survey, chip, trial).frames;
        if (frames >= best)
            plain = frames > best;
        if (frames > best) {
            best = frames;
            memcpy(pins, trial, sizeof trial);
        }
    }
    if (plain)
        guess_rd(survey, &chip, candidates, count, pins);
    return plain;
}
