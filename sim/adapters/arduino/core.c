/* Arduino's time and interrupts, as an Uno has them. */
#include "adapters/arduino/arduino.h"

static _Thread_local void (*handlers[HT1621_HOST_PINS])(void);

static void wait(const struct early_call *call)
{
    ht1621_platform_delay(call->first);
}

static void wait_ns(uint64_t ns)
{
    ht1621_arduino_call((struct early_call){wait, ns});
}

static void refuse_early_delay(const struct early_call *call)
{
    (void)call;
    ht1621_platform_fail("a global object's constructor called delay(), which never returns on an "
                         "AVR because the timer has not been started; do that in setup(), or use "
                         "delayMicroseconds()");
}

/* As on the MCU, the count has 32 bits. */
void delay(unsigned long ms)
{
    if (ms && !ht1621_platform.host && ht1621_arduino_before_main())
        ht1621_arduino_call((struct early_call){refuse_early_delay});
    wait_ns((uint32_t)ms * HT1621_MS);
}

void delayMicroseconds(unsigned int us)
{
    wait_ns(us * HT1621_US);
}

void ht1621_arduino_delay_ns(double ns)
{
    if (ns > 0)
        wait_ns(ns < (double)HT1621_TIME_MAX ? (uint64_t)(ns + 0.5) : HT1621_TIME_MAX);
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

static void attach(const struct early_call *call)
{
    static const enum ht1621_trigger triggers[] = {[LOW] = HT1621_WHILE_LOW,
                                                   [CHANGE] = HT1621_ON_CHANGE,
                                                   [FALLING] = HT1621_ON_FALLING,
                                                   [RISING] = HT1621_ON_RISING};
    if (call->second > RISING) {
        ht1621_platform_fail("attachInterrupt() takes LOW, CHANGE, FALLING or RISING");
        return;
    }
    handlers[call->first] = call->handler;
    ht1621_host_on_edge(ht1621_platform.host, call->first, triggers[call->second],
                        call->handler ? call_handler : NULL, (void *)&handlers[call->first]);
}

void attachInterrupt(int interrupt, void (*handler)(void), int mode)
{
    if (interrupt != NOT_AN_INTERRUPT)
        ht1621_arduino_call(
            (struct early_call){attach, interrupt_pin(interrupt), (unsigned)mode, handler});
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
