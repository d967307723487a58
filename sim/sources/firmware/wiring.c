#include "sources/firmware/wiring.h"

#include <ht1621/part.h>

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "library/support/units.h"
#include "sources/firmware/survey.h"

#define MAX_PINS_NAMED 16

static struct ht1621_label pin_label(int pin)
{
    return (struct ht1621_label){{'P', (char)('A' + pin / 8), (char)('0' + pin % 8)}};
}

/* "13", "D13" or "A0". */
static int arduino_pin(const struct arduino *arduino, const char *name)
{
    int prefix = toupper((unsigned char)*name);
    uint64_t number = 0;
    if (!arduino ||
        !ht1621_parse_number(name + (prefix == 'A' || prefix == 'D'), UINT8_MAX, &number))
        return NO_PIN;
    number += prefix == 'A' ? arduino->first_analog : 0;
    return number < strlen(arduino->pins) / 2 ? listed_pin(arduino->pins, number) : NO_PIN;
}

static int pin_named(const struct mcu *mcu, const char *name)
{
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        if (mcu_has_pin(mcu, pin) && ht1621_same_name(name, pin_label(pin).text))
            return pin;
    }
    return arduino_pin(mcu->device->arduino, name);
}

static bool fail_unknown_pin(const struct mcu *mcu, const char *role, const char *name,
                             struct ht1621_error *error)
{
    char known[512] = "";
    for (int first = 0, last = 0; first < PIN_COUNT; first = last + 1) {
        last = first;
        if (!mcu_has_pin(mcu, first))
            continue;
        while (last % 8 < 7 && mcu_has_pin(mcu, last + 1))
            last++;
        ht1621_append_item(known, sizeof known, pin_label(first).text);
        if (last > first)
            ht1621_append(known, sizeof known, "-%s", pin_label(last).text);
    }
    const struct arduino *arduino = mcu->device->arduino;
    if (arduino)
        ht1621_append(known, sizeof known, ", or Arduino's 0-%u and A0-A%zu",
                      arduino->first_analog - 1,
                      strlen(arduino->pins) / 2 - arduino->first_analog - 1);
    return ht1621_fail(error, NULL, 0, "unknown pin '%.60s' for %s; the %s has %s", name, role,
                       mcu->name, known);
}

static bool connect_pin(struct wiring *wiring, struct mcu *mcu, enum pin_role role,
                        const char *name, struct ht1621_error *error)
{
    int pin = pin_named(mcu, name);
    if (pin == NO_PIN)
        return fail_unknown_pin(mcu, ht1621_role_names[role], name, error);
    for (enum pin_role other = 0; other < role; other++) {
        if (wiring->pins[other] == pin)
            return ht1621_fail(
                error, NULL, 0, "%s and %s are both on %s; give each a pin of its own",
                ht1621_role_names[other], ht1621_role_names[role], pin_label(pin).text);
    }
    wiring->pins[role] = pin;
    wiring->ports[role] = &mcu->ports[pin / 8];
    wiring->masks[role] = pin_mask(pin);
    wiring->given = true;
    mcu->ports[pin / 8].wired |= pin_mask(pin);
    if (role <= ROLE_DATA)
        mcu->ports[pin / 8].timed |= pin_mask(pin);
    return true;
}

bool wiring_connect(struct wiring *wiring, struct mcu *mcu, const struct pin_names *names,
                    struct ht1621_error *error)
{
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        wiring->pins[role] = NO_PIN;
        wiring->ports[role] = mcu->ports;
        if (*names->of[role] && !connect_pin(wiring, mcu, role, names->of[role], error))
            return false;
    }
    for (size_t i = 0; wiring->given && i < NEEDED_ROLES; i++) {
        if (wiring->pins[ht1621_needed_roles[i]] == NO_PIN)
            return ht1621_fail(error, NULL, 0,
                               "no pin was given for %s; --pins needs cs, wr and data, or leave it "
                               "out to see which pins the firmware uses",
                               ht1621_role_names[ht1621_needed_roles[i]]);
    }
    return true;
}

/* The chip's pull-ups hold a line high unless the MCU drives it low. */
unsigned wiring_host_pins(const struct wiring *wiring)
{
    unsigned pins = 0;
    for (unsigned role = 0; role <= ROLE_DATA; role++)
        pins |= (unsigned)!(wiring->ports[role]->low & wiring->masks[role]) << role;
    bool drives = wiring->ports[ROLE_DATA]->driven & wiring->masks[ROLE_DATA];
    return drives ? pins | HT1621_HOST_DRIVES_DATA : pins;
}

void wiring_feed_back(struct wiring *wiring, unsigned levels)
{
    levels = (levels | HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD) & ((1U << PIN_ROLES) - 1);
    unsigned changed = levels ^ wiring->fed_levels;
    wiring->fed_levels = levels;
    for (; changed; changed &= changed - 1) {
        int role = __builtin_ctz(changed);
        struct port *port = wiring->ports[role];
        port->outside ^= wiring->masks[role];
        /* An output reads what it drives. */
        if (wiring->masks[role] & ~port->driven)
            port_settle(port);
    }
}

static bool is_touched(const struct wiring *wiring, const struct mcu *mcu, enum pin_role role)
{
    const struct port *port = &mcu->ports[wiring->pins[role] / 8];
    return (role == ROLE_DATA ? port->ever_driven : port->ever_low) & pin_mask(wiring->pins[role]);
}

bool wiring_in_use(const struct wiring *wiring, const struct mcu *mcu)
{
    return wiring->given && is_touched(wiring, mcu, ROLE_CS) && is_touched(wiring, mcu, ROLE_WR) &&
           is_touched(wiring, mcu, ROLE_DATA);
}

static void list_untouched(const struct wiring *wiring, const struct mcu *mcu, char *text,
                           size_t size)
{
    for (size_t i = 0; i < NEEDED_ROLES; i++) {
        enum pin_role role = ht1621_needed_roles[i];
        if (is_touched(wiring, mcu, role))
            continue;
        ht1621_append_item(text, size, pin_label(wiring->pins[role]).text);
        ht1621_append(text, size, " (%s)", ht1621_role_names[role]);
    }
}

static void list_toggled(const struct mcu *mcu, char *text, size_t size)
{
    const struct arduino *arduino = mcu->device->arduino;
    int pins[PIN_COUNT];
    size_t count = survey_toggled(mcu->survey, pins);
    for (size_t i = 0; i < count && i < MAX_PINS_NAMED; i++) {
        uint64_t toggles = mcu->survey->toggles[pins[i]];
        int number = arduino ? find_listed_pin(arduino->pins, pins[i]) : -1;
        ht1621_append_item(text, size, pin_label(pins[i]).text);
        ht1621_append(text, size, " (");
        if (number >= 0)
            ht1621_append(text, size, "Arduino %d, ", number);
        ht1621_append(text, size, "%" PRIu64 " edge%s)", toggles, ht1621_plural(toggles));
    }
    if (count > MAX_PINS_NAMED)
        ht1621_append(text, size, " and %zu more", count - MAX_PINS_NAMED);
}

static void advise(const struct mcu *mcu, const struct ht1621_config *config, char *text,
                   size_t size)
{
    int pins[PIN_ROLES];
    if (!survey_guess(mcu->survey, config, pins)) {
        ht1621_append(
            text, size,
            "give the right --pins cs=PIN,wr=PIN,data=PIN and --mcu, or run it for longer");
        return;
    }
    ht1621_append(text, size, "the traffic fits --pins");
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (pins[role] != NO_PIN)
            ht1621_append(text, size, "%c%s=%s", role ? ',' : ' ', ht1621_role_names[role],
                          pin_label(pins[role]).text);
    }
}

bool wiring_fail_unused(const struct wiring *wiring, const struct mcu *mcu,
                        const struct ht1621_config *config, uint64_t run_ns,
                        struct ht1621_error *error)
{
    char untouched[64] = "", toggled[1024] = "", advice[128] = "";
    if (wiring->given)
        list_untouched(wiring, mcu, untouched, sizeof untouched);
    list_toggled(mcu, toggled, sizeof toggled);
    advise(mcu, config, advice, sizeof advice);
    return ht1621_fail(error, NULL, 0, "%s%s; in %s it toggled %s; %s",
                       wiring->given ? "the firmware never touched " : "no pins were given",
                       untouched, HT1621_TIME_TEXT(run_ns), *toggled ? toggled : "no pin at all",
                       advice);
}
