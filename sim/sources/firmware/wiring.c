#include "sources/firmware/wiring.h"

#include <ht1621/part.h>

#include <inttypes.h>

#include "library/support/bits.h"
#include "sources/firmware/pin_labels.h"

#define MAX_PINS_NAMED 16

static bool connect_pin(struct wiring *wiring, struct cpu *cpu, enum pin_role role,
                        const char *name, struct ht1621_error *error)
{
    int pin = parse_mcu_pin(cpu, name, ht1621_role_names[role], error);
    if (pin == NO_PIN)
        return false;
    for (enum pin_role other = 0; other < role; other++) {
        if (wiring->pins[other] == pin)
            return ht1621_fail(
                error, NULL, 0, "%s and %s are both on %s; give each a pin of its own",
                ht1621_role_names[other], ht1621_role_names[role], pin_label(cpu, pin).text);
    }
    wiring->pins[role] = pin;
    wiring->ports[role] = &cpu->ports[port_of(pin)];
    wiring->masks[role] = pin_mask(pin);
    wiring->ports[role]->held |= pin_mask(pin);
    if (role <= ROLE_DATA)
        wiring->ports[role]->watched |= pin_mask(pin);
    return true;
}

bool wiring_has(const struct wiring *wiring, int pin)
{
    bool has = false;
    for (enum pin_role role = 0; role < PIN_ROLES; role++)
        has |= wiring->pins[role] == pin;
    for (size_t i = 0; i < wiring->tap_count; i++)
        has |= wiring->taps[i].pin == pin;
    return has;
}

static bool connect_tap(struct wiring *wiring, const struct cpu_engine *engine,
                        const struct lcd_tap *tap, const struct ht1621_chip *chip,
                        struct ht1621_error *error)
{
    struct ht1621_label name = lcd_pin_name(tap->from);
    bool is_common = tap->from.is_common;
    uint64_t bonded = is_common ? chip->package->commons : chip->package->segments;
    if (tap->from.number >= (is_common ? chip->part->commons : chip->part->segments) ||
        !(bonded >> tap->from.number & 1))
        return ht1621_fail(error, NULL, 0,
                           "the %s has no %s in the package %s; wire one that it has",
                           chip->part->name, name.text, chip->package->name);
    int pin = parse_mcu_pin(wiring->cpu, tap->pin, name.text, error);
    if (pin == NO_PIN)
        return false;
    if (wiring_has(wiring, pin))
        return ht1621_fail(error, NULL, 0, "%s is wired twice; give %s a pin of its own",
                           pin_label(wiring->cpu, pin).text, name.text);
    wiring->taps[wiring->tap_count++] = (struct wired_tap){tap->from, pin};
    return engine->set_analog(wiring->cpu, pin, 0) || fail_no_adc(wiring->cpu, pin, error);
}

void wiring_feed_levels(const struct wiring *wiring, const struct cpu_engine *engine,
                        const struct ht1621_chip *chip)
{
    for (size_t i = 0; i < wiring->tap_count; i++) {
        struct lcd_pin from = wiring->taps[i].from;
        unsigned level = from.is_common ? ht1621_chip_com_level(chip, from.number)
                                        : ht1621_chip_seg_level(chip, from.number);
        engine->set_analog(wiring->cpu, wiring->taps[i].pin,
                           chip->config.vlcd_mv * level / chip->control.bias);
    }
}

bool wiring_connect(struct wiring *wiring, const struct cpu_engine *engine, struct cpu *cpu,
                    const struct pin_names *names, const struct ht1621_chip *chip,
                    struct ht1621_error *error)
{
    wiring->cpu = cpu;
    wiring->given = pin_names_have_bus(names);
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        wiring->pins[role] = NO_PIN;
        wiring->ports[role] = cpu->ports;
        if (*names->of[role] && !connect_pin(wiring, cpu, role, names->of[role], error))
            return false;
    }
    for (size_t i = 0; wiring->given && i < NEEDED_ROLES; i++) {
        if (wiring->pins[ht1621_needed_roles[i]] == NO_PIN)
            return ht1621_fail(error, NULL, 0,
                               "no pin was given for %s; --pins needs cs, wr and data, or leave it "
                               "out to have them found",
                               ht1621_role_names[ht1621_needed_roles[i]]);
    }
    for (size_t i = 0; i < names->tap_count; i++) {
        if (!connect_tap(wiring, engine, &names->taps[i], chip, error))
            return false;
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

void wiring_feed_back(struct wiring *wiring, const struct cpu_engine *engine, unsigned levels)
{
    levels = (levels | HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD) & ((1U << PIN_ROLES) - 1);
    unsigned changed = levels ^ wiring->fed_levels;
    wiring->fed_levels = levels;
    for (; changed; changed &= changed - 1) {
        unsigned role = lowest_bit(changed);
        struct cpu_port *port = wiring->ports[role];
        port->held_high ^= wiring->masks[role];
        /* An output reads what it drives. */
        if (wiring->masks[role] & ~port->driven)
            engine->sense(wiring->cpu, port_of(wiring->pins[role]));
    }
}

bool wiring_in_use(struct wiring *wiring, unsigned host_pins)
{
    wiring->touched |= (~host_pins & (HT1621_PIN_CS | HT1621_PIN_WR)) |
                       (host_pins & HT1621_HOST_DRIVES_DATA ? HT1621_PIN_DATA : 0);
    return wiring->touched == (HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_DATA);
}

static void list_untouched(const struct wiring *wiring, char *text, size_t size)
{
    for (size_t i = 0; i < NEEDED_ROLES; i++) {
        enum pin_role role = ht1621_needed_roles[i];
        if (wiring->touched >> role & 1)
            continue;
        ht1621_append_item(text, size, pin_label(wiring->cpu, wiring->pins[role]).text);
        ht1621_append(text, size, " (%s)", ht1621_role_names[role]);
    }
}

static void list_toggled(const struct cpu *cpu, const struct survey *survey, char *text,
                         size_t size)
{
    int pins[CPU_PINS];
    size_t count = survey_toggled(survey, pins);
    for (size_t i = 0; i < count && i < MAX_PINS_NAMED; i++) {
        uint64_t toggles = survey->toggles[pins[i]];
        int number = arduino_number(cpu, pins[i]);
        ht1621_append_item(text, size, pin_label(cpu, pins[i]).text);
        ht1621_append(text, size, " (");
        if (number >= 0)
            ht1621_append(text, size, "Arduino %d, ", number);
        ht1621_append(text, size, "%" PRIu64 " edge%s)", toggles, ht1621_plural(toggles));
    }
    if (count > MAX_PINS_NAMED)
        ht1621_append(text, size, " and %zu more", count - MAX_PINS_NAMED);
}

static void advise(const struct cpu *cpu, const struct guess *guess, char *text, size_t size)
{
    if (!guess->count)
        ht1621_append(text, size,
                      "give the right --pins cs=PIN,wr=PIN,data=PIN and --mcu, or run it for "
                      "longer with --for");
    for (size_t i = 0; i < guess->count; i++) {
        ht1621_append(text, size, i ? " and also --pins" : "the traffic fits --pins");
        for (enum pin_role role = 0; role < PIN_ROLES; role++) {
            if (guess->pins[i][role] != NO_PIN)
                ht1621_append(text, size, "%c%s=%s", role ? ',' : ' ', ht1621_role_names[role],
                              pin_label(cpu, guess->pins[i][role]).text);
        }
    }
    ht1621_append(text, size, "%s", guess->count > 1 ? "; give one of them" : "");
}

bool wiring_fail_unused(const struct wiring *wiring, const struct survey *survey,
                        const struct ht1621_config *config, uint64_t run_ns, const char *stuck,
                        struct ht1621_error *error)
{
    char untouched[64] = "", toggled[1024] = "", advice[256] = "";
    if (wiring->given)
        list_untouched(wiring, untouched, sizeof untouched);
    list_toggled(wiring->cpu, survey, toggled, sizeof toggled);
    struct guess guess = survey_guess(survey, config);
    advise(wiring->cpu, &guess, advice, sizeof advice);
    return ht1621_fail(error, NULL, 0, "%s%s; in %s it toggled %s; %s",
                       wiring->given ? "the firmware never touched " : "no pins were given",
                       untouched, HT1621_TIME_TEXT(run_ns), *toggled ? toggled : "no pin at all",
                       *stuck && !guess.count ? stuck : advice);
}
