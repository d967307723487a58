/* Arduino's pins, time and interrupts, as an Uno has them. */
#include "adapters/arduino/arduino.h"

#define ANALOG_FULL_SCALE 1023
#define PWM_HALF 128

/* On an AVR one bit is both an output's level and an input's pull-up. */
struct pin {
    bool output, latch;
};

static _Thread_local struct {
    struct pin pins[HT1621_HOST_PINS];
    struct pin at_start[HT1621_HOST_PINS]; /* set with no host, by global constructors */
    void (*handlers[HT1621_HOST_PINS])(void);
    uint32_t random_state;
} mcu;

static void set_pin(uint8_t number, struct pin pin)
{
    struct ht1621_host *host = ht1621_platform.host;
    if (!host) {
        mcu.at_start[number] = pin;
        return;
    }
    mcu.pins[number] = pin;
    if (pin.output)
        ht1621_host_set_mode(host, number,
                             pin.latch ? HT1621_MODE_OUTPUT_HIGH : HT1621_MODE_OUTPUT_LOW);
    else
        ht1621_host_set_mode(host, number, pin.latch ? HT1621_MODE_PULL_UP : HT1621_MODE_INPUT);
}

static struct pin pin_state(uint8_t number)
{
    return ht1621_platform.host ? mcu.pins[number] : mcu.at_start[number];
}

void ht1621_arduino_reset_core(void)
{
    memset(mcu.pins, 0, sizeof mcu.pins);
    mcu.random_state = 0;
    for (unsigned number = 0; number < HT1621_HOST_PINS; number++) {
        if (mcu.at_start[number].output || mcu.at_start[number].latch)
            set_pin(number, mcu.at_start[number]);
    }
}

void pinMode(uint8_t pin, uint8_t mode)
{
    bool latch = mode == OUTPUT ? pin_state(pin).latch : mode == INPUT_PULLUP;
    set_pin(pin, (struct pin){mode == OUTPUT, latch});
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    set_pin(pin, (struct pin){pin_state(pin).output, level != LOW});
}

int digitalRead(uint8_t pin)
{
    return ht1621_platform.host ? ht1621_host_read(ht1621_platform.host, pin) : LOW;
}

int analogRead(uint8_t pin)
{
    return digitalRead(pin < A0 ? pin + A0 : pin) ? ANALOG_FULL_SCALE : 0;
}

void analogWrite(uint8_t pin, int duty)
{
    set_pin(pin, (struct pin){true, duty >= PWM_HALF});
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

/* As on the MCU, the count has 32 bits. */
void delay(unsigned long ms)
{
    ht1621_platform_delay((uint32_t)ms * HT1621_MS);
}

void delayMicroseconds(unsigned int us)
{
    ht1621_platform_delay(us * HT1621_US);
}

void ht1621_arduino_delay_ns(double ns)
{
    if (ns > 0)
        ht1621_platform_delay(ns < (double)HT1621_TIME_MAX ? (uint64_t)(ns + 0.5)
                                                           : HT1621_TIME_MAX);
}

void yield(void)
{
    ht1621_platform_delay(POLL_NS);
}

unsigned long micros(void)
{
    yield();
    return ht1621_platform_now() / HT1621_US;
}

unsigned long millis(void)
{
    yield();
    return ht1621_platform_now() / HT1621_MS;
}

/* An Uno's interrupts 0 and 1 are on pins 2 and 3. Other boards go by the pin's own number. */
static uint8_t interrupt_pin(int interrupt)
{
    return interrupt == 0 || interrupt == 1 ? interrupt + 2 : interrupt;
}

static void call_handler(struct ht1621_host *host, void *handler)
{
    (void)host;
    (*(void (**)(void))handler)();
}

void attachInterrupt(int interrupt, void (*handler)(void), int mode)
{
    static const enum ht1621_trigger triggers[] = {[LOW] = HT1621_WHILE_LOW,
                                                   [CHANGE] = HT1621_ON_CHANGE,
                                                   [FALLING] = HT1621_ON_FALLING,
                                                   [RISING] = HT1621_ON_RISING};
    if (!ht1621_platform.host || interrupt == NOT_AN_INTERRUPT)
        return;
    if (mode < LOW || mode > RISING) {
        ht1621_platform_fail("attachInterrupt() takes LOW, CHANGE, FALLING or RISING");
        return;
    }
    uint8_t pin = interrupt_pin(interrupt);
    mcu.handlers[pin] = handler;
    ht1621_host_on_edge(ht1621_platform.host, pin, triggers[mode], handler ? call_handler : NULL,
                        &mcu.handlers[pin]);
}

void detachInterrupt(int interrupt)
{
    attachInterrupt(interrupt, NULL, CHANGE);
}

void interrupts(void)
{
    if (ht1621_platform.host)
        ht1621_host_mask_interrupts(ht1621_platform.host, false);
}

void noInterrupts(void)
{
    if (ht1621_platform.host)
        ht1621_host_mask_interrupts(ht1621_platform.host, true);
}

void randomSeed(unsigned long seed)
{
    mcu.random_state = (uint32_t)seed;
}

long ht1621_arduino_random(long least, long beyond)
{
    /* The generator of Numerical Recipes, whose high bits are the good ones. */
    mcu.random_state = mcu.random_state * 1664525u + 1013904223u;
    if (least >= beyond)
        return least;
    uint64_t span = (uint32_t)((unsigned long)beyond - (unsigned long)least);
    return least + (long)(span * mcu.random_state >> 32);
}
