#include "sources/firmware/inputs.h"

#include <stdlib.h>

#include "sources/firmware/pin_labels.h"

/* Often enough to keep a UART busy at 2 Mbaud, given the engine's own queue. */
#define RETRY_NS (250 * HT1621_US)

void inputs_start(struct inputs *inputs, const struct cpu_engine *engine,
                  const struct wiring *wiring, unsigned supply_mv)
{
    inputs->engine = engine;
    inputs->wiring = wiring;
    inputs->supply_mv = supply_mv;
    inputs->diary.whole_until_ns = HT1621_NEVER;
}

void inputs_free(struct inputs *inputs)
{
    free(inputs->diary.entries);
}

void diary_add(struct diary *diary, struct diary_entry entry)
{
    if (diary->whole_until_ns != HT1621_NEVER)
        return;
    if (diary->count == diary->capacity) {
        size_t capacity = diary->capacity ? 10 * diary->capacity : 100;
        struct diary_entry *grown =
            capacity <= MAX_DIARY_ENTRIES ? realloc(diary->entries, capacity * sizeof entry) : NULL;
        if (!grown) {
            diary->whole_until_ns = entry.time_ns;
            return;
        }
        diary->entries = grown;
        diary->capacity = capacity;
    }
    diary->entries[diary->count++] = entry;
}

/* A pin is one wire, so the port and the ADC both see what is put on it. */
static bool drive_pin(struct inputs *inputs, int pin, enum mcu_input_kind kind, unsigned mv)
{
    struct cpu *cpu = inputs->wiring->cpu;
    if (kind != MCU_PIN_VOLTS)
        mv = kind == MCU_PIN_HIGH ? inputs->supply_mv : 0;
    if (!inputs->engine->set_analog(cpu, pin, mv) && kind == MCU_PIN_VOLTS)
        return false;
    struct cpu_port *port = &cpu->ports[port_of(pin)];
    uint16_t mask = pin_mask(pin);
    port->held = kind == MCU_PIN_RELEASED ? port->held & ~mask : port->held | mask;
    port->held_high = 2 * mv > inputs->supply_mv ? port->held_high | mask : port->held_high & ~mask;
    inputs->engine->sense(cpu, port_of(pin));
    return true;
}

bool inputs_apply(struct inputs *inputs, const struct diary_entry *entry)
{
    if (entry->kind != MCU_UART_BYTES)
        return drive_pin(inputs, entry->pin, entry->kind, entry->value);
    size_t slot = (inputs->first_waiting + inputs->waiting_count++) % MAX_WAITING_BYTES;
    inputs->waiting[slot] = (uint8_t)entry->value;
    return true;
}

static bool give_bytes(struct inputs *inputs, const struct mcu_input *input, uint64_t now_ns,
                       struct ht1621_error *error)
{
    if (inputs->waiting_count + input->size > MAX_WAITING_BYTES)
        return ht1621_fail(error, NULL, 0,
                           "more than %d bytes would be waiting for the UART; wait between them",
                           MAX_WAITING_BYTES);
    for (size_t i = 0; i < input->size; i++) {
        struct diary_entry entry = {now_ns, MCU_UART_BYTES, .value = (uint8_t)input->bytes[i]};
        inputs_apply(inputs, &entry);
        diary_add(&inputs->diary, entry);
    }
    return true;
}

bool inputs_give(struct inputs *inputs, const struct mcu_input *input, uint64_t now_ns,
                 struct ht1621_error *error)
{
    if (input->kind == MCU_UART_BYTES)
        return give_bytes(inputs, input, now_ns, error);
    const struct cpu *cpu = inputs->wiring->cpu;
    int pin = parse_mcu_pin(cpu, input->pin, "an input", error);
    if (pin == NO_PIN)
        return false;
    if (wiring_has(inputs->wiring, pin))
        return ht1621_fail(error, NULL, 0, "%s is wired to the chip; set another pin",
                           pin_label(cpu, pin).text);
    struct diary_entry entry = {now_ns, input->kind, pin, input->mv};
    if (!inputs_apply(inputs, &entry))
        return fail_no_adc(cpu, pin, error);
    diary_add(&inputs->diary, entry);
    return true;
}

uint64_t inputs_send_bytes(struct inputs *inputs, uint64_t now_ns)
{
    if (inputs->waiting_count && now_ns >= inputs->next_try_ns) {
        inputs->next_try_ns = now_ns + RETRY_NS;
        /* They go to the first UART that listens, and stay with it while it is busy. */
        for (unsigned uart = 0; uart < CPU_UARTS && inputs->waiting_count; uart++) {
            while (inputs->waiting_count && (!inputs->has_uart || uart == inputs->uart) &&
                   inputs->engine->receive(inputs->wiring->cpu, uart,
                                           inputs->waiting[inputs->first_waiting])) {
                inputs->has_uart = true;
                inputs->uart = uart;
                inputs->first_waiting = (inputs->first_waiting + 1) % MAX_WAITING_BYTES;
                inputs->waiting_count--;
            }
        }
    }
    return inputs->waiting_count ? inputs->next_try_ns : HT1621_NEVER;
}
