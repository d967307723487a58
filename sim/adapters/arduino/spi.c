/* What is behind SPI: an AVR's peripheral, which divides the CPU's clock by 2 to 128. */
#include <ht1621/arduino/SPI.h>

#include "adapters/arduino/arduino.h"

#define FASTEST_HZ (F_CPU / 2)
#define SLOWEST_HZ (F_CPU / 128)

static _Thread_local struct {
    struct ht1621_spi bus;
    bool begun;
} spi;

void ht1621_arduino_reset_spi(void)
{
    spi.bus = (struct ht1621_spi){.sck = SCK, .mosi = MOSI, .miso = MISO, .hz = F_CPU / 4};
    spi.begun = false;
}

static void rest_clock(void)
{
    if (spi.begun && ht1621_platform.host)
        ht1621_host_spi_start(ht1621_platform.host, &spi.bus);
}

void ht1621_arduino_spi_begin(uint8_t sck, uint8_t miso, uint8_t mosi, uint8_t select)
{
    digitalWrite(select, HIGH);
    pinMode(select, OUTPUT);
    spi.bus.sck = sck;
    spi.bus.miso = miso;
    spi.bus.mosi = mosi;
    spi.begun = true;
    rest_clock();
}

void ht1621_arduino_spi_end(void)
{
    spi.begun = false;
}

void ht1621_arduino_spi_set_clock(uint32_t most_hz)
{
    spi.bus.hz = FASTEST_HZ;
    while (spi.bus.hz > most_hz && spi.bus.hz > SLOWEST_HZ)
        spi.bus.hz /= 2;
}

void ht1621_arduino_spi_set_order(uint8_t order)
{
    spi.bus.lsb_first = order == LSBFIRST;
}

void ht1621_arduino_spi_set_mode(uint8_t mode)
{
    spi.bus.mode = (mode & SPI_MODE3) / SPI_MODE1;
    rest_clock();
}

uint16_t ht1621_arduino_spi_transfer(uint16_t value, unsigned bits)
{
    if (!spi.begun) {
        ht1621_platform_fail("SPI.transfer() came before SPI.begin(); an AVR would hang there");
        yield();
    } else if (ht1621_platform.host) {
        return ht1621_host_spi_transfer(ht1621_platform.host, &spi.bus, value, bits);
    }
    return 0;
}
