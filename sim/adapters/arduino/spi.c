/* What is behind SPI: an AVR's peripheral, which divides the CPU's clock by 2 to 128. */
#include "adapters/arduino/arduino.h"

#include <ht1621/arduino/SPI.h>

#define FASTEST_HZ (F_CPU / 2)
#define SLOWEST_HZ (F_CPU / 128)

/* Where the clock and the data go while their own pins are inputs. */
#define SPARE_SCK (HT1621_HOST_PINS - 1)
#define SPARE_MOSI (HT1621_HOST_PINS - 2)

static _Thread_local struct {
    struct ht1621_spi bus;
    unsigned users; /* it is on until there has been an end() for each begin() */
} spi;

void ht1621_arduino_reset_spi(void)
{
    spi.bus = (struct ht1621_spi){.sck = SCK, .mosi = MOSI, .miso = MISO, .hz = F_CPU / 4};
    spi.users = 0;
}

static struct ht1621_spi connected_bus(void)
{
    struct ht1621_spi bus = spi.bus;
    bus.sck = ht1621_arduino_is_output(bus.sck) ? bus.sck : SPARE_SCK;
    bus.mosi = ht1621_arduino_is_output(bus.mosi) ? bus.mosi : SPARE_MOSI;
    return bus;
}

static void rest_clock(void)
{
    struct ht1621_spi bus = connected_bus();
    if (spi.users)
        ht1621_host_spi_start(ht1621_platform.host, &bus);
}

static void lend_pins(bool lent)
{
    static const char reason[] = "SPI has taken it, from SPI.begin() to SPI.end()";
    static const struct pin_use in = {PIN_READ, reason}, out = {PIN_DRIVEN, reason};
    ht1621_arduino_lend_pin(spi.bus.miso, lent ? &in : NULL);
    ht1621_arduino_lend_pin(spi.bus.mosi, lent ? &out : NULL);
    ht1621_arduino_lend_pin(spi.bus.sck, lent ? &out : NULL);
}

static void begin(const struct early_call *call)
{
    uint8_t sck = call->first, miso = call->first >> 8, mosi = call->first >> 16;
    if (spi.users && (sck != spi.bus.sck || miso != spi.bus.miso || mosi != spi.bus.mosi)) {
        lend_pins(false);
        spi.users = 0;
    }
    if (spi.users++)
        return;
    if (!ht1621_arduino_is_output(call->second))
        digitalWrite(call->second, HIGH);
    pinMode(call->second, OUTPUT);
    spi.bus.sck = sck;
    spi.bus.miso = miso;
    spi.bus.mosi = mosi;
    lend_pins(true);
    ht1621_arduino_make_output(sck);
    ht1621_arduino_make_output(mosi);
    rest_clock();
}

void ht1621_arduino_spi_begin(uint8_t sck, uint8_t miso, uint8_t mosi, uint8_t select)
{
    ht1621_arduino_call((struct early_call){begin, sck | miso << 8 | mosi << 16, select});
}

static void end(const struct early_call *call)
{
    (void)call;
    if (spi.users && !--spi.users)
        lend_pins(false);
}

void ht1621_arduino_spi_end(void)
{
    ht1621_arduino_call((struct early_call){end});
}

static void set_clock(const struct early_call *call)
{
    spi.bus.hz = FASTEST_HZ;
    while (spi.bus.hz > call->first && spi.bus.hz > SLOWEST_HZ)
        spi.bus.hz /= 2;
}

void ht1621_arduino_spi_set_clock(uint32_t most_hz)
{
    ht1621_arduino_call((struct early_call){set_clock, most_hz});
}

static void set_order(const struct early_call *call)
{
    spi.bus.lsb_first = call->first == LSBFIRST;
}

void ht1621_arduino_spi_set_order(uint8_t order)
{
    ht1621_arduino_call((struct early_call){set_order, order});
}

static void set_mode(const struct early_call *call)
{
    spi.bus.mode = (call->first & SPI_MODE3) / SPI_MODE1;
    rest_clock();
}

void ht1621_arduino_spi_set_mode(uint8_t mode)
{
    ht1621_arduino_call((struct early_call){set_mode, mode});
}

static uint16_t transfer(uint16_t value, unsigned bits)
{
    struct ht1621_spi bus = connected_bus();
    if (spi.users)
        return ht1621_host_spi_transfer(ht1621_platform.host, &bus, value, bits);
    ht1621_platform_fail("SPI.transfer() came before SPI.begin(); an AVR would hang there");
    yield();
    return 0;
}

static void send(const struct early_call *call)
{
    transfer(call->first, call->second);
}

uint16_t ht1621_arduino_spi_transfer(uint16_t value, unsigned bits)
{
    if (ht1621_platform.host)
        return transfer(value, bits);
    ht1621_arduino_call((struct early_call){send, value, bits});
    return 0;
}
