/* Arduino's SPI library, on pins 13 (SCK), 12 (MISO) and 11 (MOSI) unless begin() names others. */
#ifndef HT1621_ARDUINO_SPI_H
#define HT1621_ARDUINO_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

/* CPOL and CPHA, where the AVR's control register has them. */
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0c

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

#ifdef __cplusplus
extern "C" {
#endif

/* For this header alone. */
void ht1621_arduino_spi_begin(uint8_t sck, uint8_t miso, uint8_t mosi, uint8_t select);
void ht1621_arduino_spi_end(void);
void ht1621_arduino_spi_set_clock(uint32_t most_hz);
void ht1621_arduino_spi_set_order(uint8_t order);
void ht1621_arduino_spi_set_mode(uint8_t mode);
uint16_t ht1621_arduino_spi_transfer(uint16_t value, unsigned bits);

#ifdef __cplusplus
}

class SPISettings
{
public:
    constexpr SPISettings(uint32_t most_hz = 4000000, uint8_t order = MSBFIRST,
                          uint8_t mode = SPI_MODE0)
        : most_hz_(most_hz), order_(order), mode_(mode)
    {
    }

private:
    friend class SPIClass;
    uint32_t most_hz_;
    uint8_t order_, mode_;
};

class SPIClass
{
public:
    static void begin(uint8_t sck = SCK, uint8_t miso = MISO, uint8_t mosi = MOSI,
                      uint8_t select = SS)
    {
        ht1621_arduino_spi_begin(sck, miso, mosi, select);
    }
    static void end()
    {
        ht1621_arduino_spi_end();
    }
    static void beginTransaction(SPISettings settings)
    {
        setFrequency(settings.most_hz_);
        setBitOrder(settings.order_);
        setDataMode(settings.mode_);
    }
    static void endTransaction()
    {
    }
    static void setFrequency(uint32_t most_hz)
    {
        ht1621_arduino_spi_set_clock(most_hz);
    }
    static void setClockDivider(uint8_t divider)
    {
        setFrequency(16000000 / max(divider, 1));
    }
    static void setBitOrder(uint8_t order)
    {
        ht1621_arduino_spi_set_order(order);
    }
    static void setDataMode(uint8_t mode)
    {
        ht1621_arduino_spi_set_mode(mode);
    }

    static uint8_t transfer(uint8_t value)
    {
        return uint8_t(ht1621_arduino_spi_transfer(value, 8));
    }
    static uint16_t transfer16(uint16_t value)
    {
        return ht1621_arduino_spi_transfer(value, 16);
    }
    static void transfer(void *buffer, size_t count)
    {
        for (uint8_t *next = static_cast<uint8_t *>(buffer); count > 0; count--, next++)
            *next = transfer(*next);
    }
};

static SPIClass SPI __attribute__((unused));
#endif

#endif
