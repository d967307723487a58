/* Expands SPI words into timed edges. */
#include <inttypes.h>

#include "library/host/failure.h"
#include "library/host/pins.h"
#include "library/host/wires.h"

#define CPHA 1u
#define CPOL 2u
#define FASTEST_HZ 500000000u /* an edge a nanosecond */
#define LONGEST_WORD 32u

static void drive(struct ht1621_host *host, unsigned pin, bool high)
{
    ht1621_host_apply_mode(host, pin, high ? HT1621_MODE_OUTPUT_HIGH : HT1621_MODE_OUTPUT_LOW);
    ht1621_host_settle(host);
}

static bool take_bus(struct ht1621_host *host, const struct ht1621_spi *spi)
{
    if (!ht1621_host_begin_call(host) || !ht1621_host_has_pin(host, spi->sck) ||
        !ht1621_host_has_pin(host, spi->mosi) || !ht1621_host_has_pin(host, spi->miso))
        return false;
    if (spi->sck == spi->mosi)
        return ht1621_host_refuse(host, "SPI has sck and mosi both on pin %u; give each its own",
                                  spi->sck);
    if (spi->mode > (CPOL | CPHA))
        return ht1621_host_refuse(host, "SPI has no mode %u; use 0 to 3", spi->mode);
    if (spi->hz == 0 || spi->hz > FASTEST_HZ)
        return ht1621_host_refuse(host, "SPI cannot run at %" PRIu32 " Hz; use 1 Hz to 500 MHz",
                                  spi->hz);
    host->pins[spi->sck].spi_clock = true;
    ht1621_host_apply_mode(host, spi->mosi, HT1621_MODE_OUTPUT);
    drive(host, spi->sck, spi->mode & CPOL);
    return true;
}

/* Counted from the start of the word, so that rounding does not add up. */
static void wait_half_period(struct ht1621_host *host, const struct ht1621_spi *spi, uint64_t half)
{
    const uint64_t half_second = HT1621_S / 2;
    ht1621_host_delay(host, (half + 1) * half_second / spi->hz - half * half_second / spi->hz);
}

/* MOSI moves just after the clock edge that shifts it, so a chip that samples on that same edge
 * takes the bit before, and reports the hold time. */
static uint32_t shift_word(struct ht1621_host *host, const struct ht1621_spi *spi, uint32_t word,
                           unsigned bits)
{
    const bool rest = spi->mode & CPOL, late = spi->mode & CPHA, held = host->held;
    uint32_t received = 0;
    host->held = true;
    for (uint64_t i = 0; i < bits; i++) {
        uint64_t place = spi->lsb_first ? i : bits - 1 - i;
        if (late)
            drive(host, spi->sck, !rest);
        drive(host, spi->mosi, word >> place & 1);
        wait_half_period(host, spi, 2 * i);
        received |= (uint32_t)ht1621_host_sample(host, spi->miso) << place;
        drive(host, spi->sck, late ? rest : !rest);
        wait_half_period(host, spi, 2 * i + 1);
        if (!late)
            drive(host, spi->sck, rest);
    }
    host->held = held;
    ht1621_host_delay(host, 0);
    return received;
}

void ht1621_host_spi_start(struct ht1621_host *host, const struct ht1621_spi *spi)
{
    take_bus(host, spi);
}

void ht1621_host_spi_send(struct ht1621_host *host, const struct ht1621_spi *spi,
                          const uint8_t *bytes, size_t count)
{
    if (!take_bus(host, spi))
        return;
    for (size_t i = 0; i < count; i++)
        shift_word(host, spi, bytes[i], 8);
}

uint32_t ht1621_host_spi_transfer(struct ht1621_host *host, const struct ht1621_spi *spi,
                                  uint32_t word, unsigned bits)
{
    if (!take_bus(host, spi))
        return 0;
    if (bits == 0 || bits > LONGEST_WORD)
        return ht1621_host_refuse(host, "an SPI word cannot have %u bits; use 1 to 32", bits);
    return shift_word(host, spi, word, bits);
}
