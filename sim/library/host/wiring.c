#include "library/host/wiring.h"

#include <ctype.h>
#include <string.h>

#include "library/support/units.h"

#define LONGEST_PIN_NAME 40
#define PORT_WIDTH 16

static bool parse_pin(const char *text, struct host_chip *chip, size_t wire)
{
    uint64_t number;
    if (ht1621_parse_number(text, HT1621_HOST_PINS - 1, &number)) {
        chip->pins[wire] = (unsigned)number;
        return true;
    }
    if (toupper((unsigned char)text[0]) != 'P')
        return false;
    int port = toupper((unsigned char)text[1]);
    if (port < 'A' || port >= 'A' + HT1621_HOST_PINS / PORT_WIDTH ||
        !ht1621_parse_number(text + 2, PORT_WIDTH - 1, &number))
        return false;
    chip->pins[wire] = HT1621_PORT_PIN(port, (unsigned)number);
    chip->named_by_port = true;
    return true;
}

static bool take_wire(void *context, const struct pin_item *item, struct ht1621_error *error)
{
    struct host_chip *chip = context;
    if (item->role >= HOST_WIRES)
        return ht1621_fail(error, NULL, 0, "no wire is called '%s'; use cs, wr, data, rd or irq",
                           item->role_name);
    if (strlen(item->pin) > LONGEST_PIN_NAME)
        return ht1621_fail(error, NULL, 0, "'%.20s...' is too long for a pin", item->pin);
    if (!parse_pin(item->pin, chip, item->role))
        return ht1621_fail(error, NULL, 0, "'%s' is no pin; give 0 to %d, or a name such as PB12",
                           item->pin, HT1621_HOST_PINS - 1);
    for (size_t other = 0; other < HOST_WIRES; other++) {
        if (other != item->role && chip->pins[other] == chip->pins[item->role])
            return ht1621_fail(error, NULL, 0, "%s and %s are both on pin %s; give each its own",
                               ht1621_role_names[other], item->role_name, item->pin);
    }
    return true;
}

bool ht1621_host_parse_wiring(const char *text, struct host_chip *chip, struct ht1621_error *error)
{
    for (size_t wire = 0; wire < HOST_WIRES; wire++)
        chip->pins[wire] = NOT_WIRED;
    if (text && *text && !ht1621_read_pin_list(text, take_wire, chip, error))
        return ht1621_fail(error, "pins", 0, "%s", error->message);
    for (size_t i = 0; i < NEEDED_ROLES; i++) {
        if (chip->pins[ht1621_needed_roles[i]] == NOT_WIRED)
            return ht1621_fail(error, "pins", 0,
                               "%s is missing; write them as \"cs=13,wr=12,data=7\"",
                               ht1621_role_names[ht1621_needed_roles[i]]);
    }
    return true;
}
