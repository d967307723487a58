#include "sources/firmware/pin_labels.h"

#include <ctype.h>

#include "library/support/words.h"

static bool has_pin(const struct cpu *cpu, int pin)
{
    return cpu->ports[port_of(pin)].present & pin_mask(pin);
}

struct ht1621_label pin_label(const struct cpu *cpu, int pin)
{
    struct ht1621_label label;
    snprintf(label.text, sizeof label.text, "%s%u", cpu->ports[port_of(pin)].name, bit_of(pin));
    return label;
}

int arduino_number(const struct cpu *cpu, int pin)
{
    for (size_t number = 0; number < cpu->arduino.count; number++) {
        if (cpu->arduino.pins[number] == pin)
            return (int)number;
    }
    return -1;
}

static int arduino_pin(const struct arduino_pins *arduino, const char *name)
{
    int prefix = toupper((unsigned char)*name);
    uint64_t number = 0;
    if (!ht1621_parse_number(name + (prefix == 'A' || prefix == 'D'), UINT8_MAX, &number))
        return NO_PIN;
    number += prefix == 'A' ? arduino->first_analog : 0;
    return number < arduino->count ? arduino->pins[number] : NO_PIN;
}

static void list_pins(const struct cpu *cpu, char *text, size_t size)
{
    for (int first = 0, last = 0; first < CPU_PINS; first = last + 1) {
        last = first;
        if (!has_pin(cpu, first))
            continue;
        while (port_of(last + 1) == port_of(first) && has_pin(cpu, last + 1))
            last++;
        ht1621_append_item(text, size, pin_label(cpu, first).text);
        if (last > first)
            ht1621_append(text, size, "-%s", pin_label(cpu, last).text);
    }
    const struct arduino_pins *arduino = &cpu->arduino;
    if (arduino->count)
        ht1621_append(text, size, ", or Arduino's 0-%zu and A0-A%zu", arduino->first_analog - 1,
                      arduino->count - arduino->first_analog - 1);
}

bool fail_no_adc(const struct cpu *cpu, int pin, struct ht1621_error *error)
{
    return ht1621_fail(error, NULL, 0, "%s is no input of the %s's ADC; give one that is",
                       pin_label(cpu, pin).text, cpu->name);
}

int parse_mcu_pin(const struct cpu *cpu, const char *name, const char *wanted_for,
                  struct ht1621_error *error)
{
    for (int pin = 0; pin < CPU_PINS; pin++) {
        char dotted[16];
        snprintf(dotted, sizeof dotted, "%s.%u", cpu->ports[port_of(pin)].name, bit_of(pin));
        if (has_pin(cpu, pin) &&
            (ht1621_same_name(name, pin_label(cpu, pin).text) || ht1621_same_name(name, dotted)))
            return pin;
    }
    int pin = arduino_pin(&cpu->arduino, name);
    if (pin == NO_PIN) {
        char known[512] = "";
        list_pins(cpu, known, sizeof known);
        ht1621_fail(error, NULL, 0, "unknown pin '%.60s' for %s; the %s has %s", name, wanted_for,
                    cpu->name, known);
    }
    return pin;
}
