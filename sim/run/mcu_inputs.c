#include "run/mcu_inputs.h"

#include "library/support/pin_list.h"
#include "library/support/units.h"
#include "library/support/words.h"
#include "run/choices.h"

#define MAX_MV 100000

bool hold_pin(struct held_pins *held, const struct mcu_input *input, struct ht1621_error *error)
{
    size_t kept = 0;
    for (size_t i = 0; i < held->count; i++) {
        if (!ht1621_same_name(held->of[i].pin, input->pin))
            held->of[kept++] = held->of[i];
    }
    if (kept == MAX_HELD_PINS)
        return ht1621_fail(error, NULL, 0, "more than %d pins are set; set fewer", MAX_HELD_PINS);
    held->of[kept] = *input;
    held->count = kept + 1;
    return true;
}

bool parse_mcu_input(const char *pin, const char *value, struct mcu_input *input,
                     struct ht1621_error *error)
{
    *input = (struct mcu_input){MCU_PIN_VOLTS};
    if (!*pin || strlen(pin) >= sizeof input->pin)
        return ht1621_fail(error, NULL, 0, "'%.60s' is no pin; write a name such as PD2", pin);
    memcpy(input->pin, pin, strlen(pin));
    int level = parse_choice(value, "level", (const char *[]){"0", "1", "z", NULL}, NULL);
    if (level >= 0) {
        input->kind = (enum mcu_input_kind)level;
        return true;
    }
    uint64_t mv = 0;
    if (!strpbrk(value, "vV") || !ht1621_parse_quantity(value, HT1621_VOLTAGE, &mv, NULL) ||
        mv > MAX_MV)
        return ht1621_fail(error, NULL, 0,
                           "'%.60s' is not a level; write 0, 1, z, or volts such as 1.65V", value);
    input->mv = (uint32_t)mv;
    return true;
}

static bool take_item(void *held, const struct pin_item *item, struct ht1621_error *error)
{
    struct mcu_input input;
    return parse_mcu_input(item->role_name, item->pin, &input, error) &&
           hold_pin(held, &input, error);
}

bool parse_held_pins(const char *text, struct held_pins *held, struct ht1621_error *error)
{
    if (!strchr(text, '='))
        return ht1621_fail(error, NULL, 0, "'%.60s' has no '='; write it as PD2=0,PB3=1", text);
    return ht1621_read_pin_list(text, take_item, held, error);
}

static const char escape_letters[] = "nrt\\", escaped_bytes[] = "\n\r\t\\";

bool unescape_bytes(char *text, size_t *size, struct ht1621_error *error)
{
    *size = 0;
    for (const char *at = text; *at; at++) {
        const char *letter = at[1] ? strchr(escape_letters, at[1]) : NULL;
        if (*at != '\\') {
            text[(*size)++] = *at;
        } else if (letter) {
            text[(*size)++] = escaped_bytes[letter - escape_letters];
            at++;
        } else if (at[1] == 'x' && strspn(at + 2, "0123456789abcdefABCDEF") >= 2) {
            text[(*size)++] = (char)(ht1621_hex_value(at[2]) << 4 | ht1621_hex_value(at[3]));
            at += 3;
        } else {
            return ht1621_fail(error, NULL, 0,
                               "'%.2s' is no escape; write \\n, \\r, \\t, \\\\ or \\x1b", at);
        }
    }
    return true;
}

void append_quoted_bytes(char *text, size_t size, const char *bytes, size_t count)
{
    ht1621_append(text, size, "\"");
    for (const char *at = bytes; at < bytes + count; at++) {
        const char *escaped = *at ? strchr(escaped_bytes, *at) : NULL;
        if (escaped)
            ht1621_append(text, size, "\\%c", escape_letters[escaped - escaped_bytes]);
        else if (*at >= ' ' && *at <= '~')
            ht1621_append(text, size, "%c", *at);
        else
            ht1621_append(text, size, "\\x%02x", (unsigned char)*at);
    }
    ht1621_append(text, size, "\"");
}
