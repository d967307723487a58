/* Reads "cs=13,wr=12,data=PB15". */
#include <ctype.h>
#include <string.h>

#include "library/host/private.h"
#include "library/support/units.h"
#include "library/support/words.h"

#define SEPARATORS ", \t\r\n"
#define EXAMPLE "\"cs=13,wr=12,data=7\""
#define LONGEST_ITEM 40
#define PORT_WIDTH 16

const char *ht1621_host_wire_name(enum host_wire wire)
{
    static const char names[HOST_WIRES][5] = {"cs", "wr", "data", "rd", "irq"};
    return names[wire];
}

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

static bool parse_item(char *name, struct host_chip *chip, struct ht1621_error *error)
{
    char *value = strchr(name, '=');
    if (!value)
        return ht1621_fail(error, "pins", 0, "'%s' has no '='; write them as " EXAMPLE, name);
    *value++ = '\0';
    size_t wire = 0;
    while (wire < HOST_WIRES && !ht1621_same_name(name, ht1621_host_wire_name(wire)))
        wire++;
    if (wire == HOST_WIRES)
        return ht1621_fail(error, "pins", 0, "no wire is called '%s'; use cs, wr, data, rd or irq",
                           name);
    if (chip->pins[wire] != NOT_WIRED)
        return ht1621_fail(error, "pins", 0, "%s is given twice; keep one", name);
    if (!parse_pin(value, chip, wire))
        return ht1621_fail(error, "pins", 0, "'%s' is no pin; give 0 to %d, or a name such as PB12",
                           value, HT1621_HOST_PINS - 1);
    for (size_t other = 0; other < HOST_WIRES; other++) {
        if (other != wire && chip->pins[other] == chip->pins[wire])
            return ht1621_fail(error, "pins", 0, "%s and %s are both on pin %s; give each its own",
                               ht1621_host_wire_name(other), name, value);
    }
    return true;
}

bool ht1621_host_parse_wiring(const char *text, struct host_chip *chip, struct ht1621_error *error)
{
    for (size_t wire = 0; wire < HOST_WIRES; wire++)
        chip->pins[wire] = NOT_WIRED;
    while (text && *(text += strspn(text, SEPARATORS))) {
        char item[LONGEST_ITEM + 1] = "";
        size_t length = strcspn(text, SEPARATORS);
        if (length > LONGEST_ITEM)
            return ht1621_fail(error, "pins", 0, "'%.20s...' is too long; write them as " EXAMPLE,
                               text);
        memcpy(item, text, length);
        if (!parse_item(item, chip, error))
            return false;
        text += length;
    }
    for (size_t wire = WIRE_CS; wire <= WIRE_DATA; wire++) {
        if (chip->pins[wire] == NOT_WIRED)
            return ht1621_fail(error, "pins", 0, "%s is missing; write them as " EXAMPLE,
                               ht1621_host_wire_name(wire));
    }
    return true;
}
