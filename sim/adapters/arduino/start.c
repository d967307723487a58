/* Gives this thread's Arduino calls a host, and runs a sketch on it. */
#include "adapters/arduino/arduino.h"
#include "adapters/platform/running.h"

void ht1621_arduino_use(struct ht1621_host *host)
{
    ht1621_platform_use(host, F_CPU, NULL);
    ht1621_arduino_reset_serial();
    ht1621_arduino_reset_spi();
    ht1621_arduino_reset_pins();
    ht1621_arduino_reset_random();
    ht1621_arduino_make_early_calls();
    ht1621_arduino_restore_pins();
}

struct sketch {
    void (*setup)(void), (*loop)(void);
};

static void run_sketch(struct ht1621_host *host, void *context)
{
    const struct sketch *sketch = context;
    if (sketch->setup)
        sketch->setup();
    while (sketch->loop) {
        sketch->loop();
        ht1621_host_delay(host, POLL_NS);
    }
    ht1621_host_delay(host, HT1621_TIME_MAX);
}

void ht1621_arduino_run(struct ht1621_host *host, void (*first)(void), void (*repeated)(void),
                        uint64_t ns)
{
    if (ht1621_platform.host != host)
        ht1621_arduino_use(host);
    ht1621_platform_run(ns, run_sketch, &(struct sketch){first, repeated});
}
