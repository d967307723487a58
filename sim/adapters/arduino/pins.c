/* Arduino's pins, as an Uno has them. */
#include "adapters/arduino/arduino.h"

#define ANALOG_FULL_SCALE 1023
#define PWM_HALF 128

/* On an AVR one bit is both an output's level and an input's pull-up. */
struct pin {
    bool output, latch;
};

static _Thread_local struct {
    struct pin pins[HT1621_HOST_PINS];
    struct pin between_hosts[HT1621_HOST_PINS]; /* which the next host starts with */
    const struct pin_use *uses[HT1621_HOST_PINS];
} mcu;

static enum ht1621_pin_mode mode_of(struct pin pin, const struct pin_use *use)
{
    enum ht1621_pin_mode as_input = pin.latch ? HT1621_MODE_PULL_UP : HT1621_MODE_INPUT;
    if (!use && pin.output)
        return pin.latch ? HT1621_MODE_OUTPUT_HIGH : HT1621_MODE_OUTPUT_LOW;
    if (use && use->role == PIN_HELD_HIGH)
        return HT1621_MODE_OUTPUT_HIGH;
    return use && use->role == PIN_DRIVEN && pin.output ? HT1621_MODE_OUTPUT : as_input;
}

static void set_pin(uint8_t number, struct pin pin)
{
    mcu.pins[number] = pin;
    ht1621_host_set_mode(ht1621_platform.host, number, mode_of(pin, mcu.uses[number]));
}

void ht1621_arduino_reset_pins(void)
{
    memset(mcu.pins, 0, sizeof mcu.pins);
    memset((void *)mcu.uses, 0, sizeof mcu.uses);
}

void ht1621_arduino_restore_pins(void)
{
    for (unsigned number = 0; ht1621_platform.host && number < HT1621_HOST_PINS; number++) {
        if (mcu.between_hosts[number].output || mcu.between_hosts[number].latch)
            set_pin(number, mcu.between_hosts[number]);
    }
}

void ht1621_arduino_lend_pin(uint8_t pin, const struct pin_use *use)
{
    bool changes = mode_of(mcu.pins[pin], use) != mode_of(mcu.pins[pin], mcu.uses[pin]);
    mcu.uses[pin] = use;
    if (changes && (!use || use->role != PIN_DRIVEN))
        set_pin(pin, mcu.pins[pin]);
}

bool ht1621_arduino_is_output(uint8_t pin)
{
    return mcu.pins[pin].output;
}

void ht1621_arduino_make_output(uint8_t pin)
{
    mcu.pins[pin].output = true;
}

static struct pin with_mode(struct pin pin, uint8_t mode)
{
    return (struct pin){mode == OUTPUT, mode == OUTPUT ? pin.latch : mode == INPUT_PULLUP};
}

static void set_mode(const struct early_call *call)
{
    set_pin(call->first, with_mode(mcu.pins[call->first], call->second));
}

static void set_level(const struct early_call *call)
{
    struct pin pin = mcu.pins[call->first];
    const struct pin_use *use = mcu.uses[call->first];
    if (use && pin.output && pin.latch != call->second) {
        char text[160];
        snprintf(text, sizeof text, "digitalWrite() did not reach pin %u, because %s",
                 (unsigned)call->first, use->reason);
        ht1621_platform_remark(text);
    }
    set_pin(call->first, (struct pin){pin.output, call->second});
}

static void set_output(const struct early_call *call)
{
    set_pin(call->first, (struct pin){true, call->second});
}

void pinMode(uint8_t pin, uint8_t mode)
{
    if (!ht1621_arduino_call((struct early_call){set_mode, pin, mode}))
        mcu.between_hosts[pin] = with_mode(mcu.between_hosts[pin], mode);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    if (!ht1621_arduino_call((struct early_call){set_level, pin, level != LOW}))
        mcu.between_hosts[pin].latch = level != LOW;
}

void analogWrite(uint8_t pin, int duty)
{
    if (!ht1621_arduino_call((struct early_call){set_output, pin, duty >= PWM_HALF}))
        mcu.between_hosts[pin] = (struct pin){true, duty >= PWM_HALF};
}

static void read_too_late(const struct early_call *call)
{
    ht1621_host_read(ht1621_platform.host, call->first);
    ht1621_platform_remark("a constructor read a pin before there was a host, and was given LOW");
}

int digitalRead(uint8_t pin)
{
    if (ht1621_platform.host)
        return ht1621_host_read(ht1621_platform.host, pin);
    ht1621_arduino_call((struct early_call){read_too_late, pin});
    return LOW;
}

int analogRead(uint8_t pin)
{
    return digitalRead(pin < A0 ? pin + A0 : pin) ? ANALOG_FULL_SCALE : 0;
}

static void use_wire(const struct early_call *call)
{
    static const struct pin_use wire = {PIN_READ, "Wire has it from Wire.begin() to Wire.end()"};
    ht1621_arduino_lend_pin(SDA, call->first ? &wire : NULL);
    ht1621_arduino_lend_pin(SCL, call->first ? &wire : NULL);
}

void ht1621_arduino_wire_enable(bool enabled)
{
    ht1621_arduino_call((struct early_call){use_wire, enabled});
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (unsigned i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    uint8_t value = 0;
    for (unsigned i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        bitWrite(value, order == LSBFIRST ? i : 7 - i, digitalRead(data_pin));
        digitalWrite(clock_pin, LOW);
    }
    return value;
}
