#include "program/scenario/driver.h"

#include "library/support/text.h"

/* In whole microseconds, which keeps waveforms easy to read and cheap to resample. */
static uint32_t longest_of(const uint32_t *times_ns, size_t count)
{
    uint32_t longest_ns = 1;
    for (size_t i = 0; i < count; i++)
        longest_ns = times_ns[i] > longest_ns ? times_ns[i] : longest_ns;
    return (uint32_t)((longest_ns + HT1621_US - 1) / HT1621_US * HT1621_US);
}

#define LONGEST(...)                                                                               \
    longest_of((uint32_t[]){__VA_ARGS__}, HT1621_COUNT(((uint32_t[]){__VA_ARGS__})))

void driver_start(struct driver *driver, struct ht1621_board *board)
{
    const struct ht1621_chip *chip = ht1621_board_chip(board);
    const struct ht1621_ratings *rated = ht1621_part_ratings(chip->part, chip->config.vdd_mv);
    driver->board = board;
    driver->wr_pulse_ns =
        LONGEST(rated->wr_pulse_ns, (rated->wr_period_ns + 1) / 2, rated->data_setup_ns,
                rated->data_hold_ns, rated->cs_setup_ns, rated->cs_hold_ns);
    driver->rd_pulse_ns = LONGEST(rated->rd_pulse_ns, (rated->rd_period_ns + 1) / 2,
                                  rated->rd_access_ns, rated->cs_hold_ns);
    driver->cs_pulse_ns = LONGEST(rated->cs_pulse_ns, driver->wr_pulse_ns);
    driver->ready_ns = chip->now_ns + LONGEST(rated->power_on_ns, driver->cs_pulse_ns);
}

static void hold(struct driver *driver, uint32_t time_ns)
{
    ht1621_board_advance(driver->board, ht1621_board_now(driver->board) + time_ns);
}

void driver_disturbed(struct driver *driver)
{
    uint64_t ready_ns = ht1621_board_now(driver->board) + driver->cs_pulse_ns;
    if (ready_ns > driver->ready_ns)
        driver->ready_ns = ready_ns;
}

void driver_begin_frame(struct driver *driver)
{
    const unsigned idle = HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD;
    if ((ht1621_board_host_pins(driver->board) & idle) != idle) {
        /* CS first and alone, so that WR's return to idle is no bit of a frame left open. */
        hold(driver, driver->wr_pulse_ns);
        driver_end_frame(driver);
        ht1621_board_set_pins(driver->board, HT1621_BUS_PINS);
        driver_disturbed(driver);
    }
    ht1621_board_advance(driver->board, driver->ready_ns);
    ht1621_board_set_pin(driver->board, HT1621_PIN_CS, false);
    hold(driver, driver->wr_pulse_ns);
}

void driver_end_frame(struct driver *driver)
{
    ht1621_board_release_data(driver->board);
    ht1621_board_set_pin(driver->board, HT1621_PIN_CS, true);
    hold(driver, driver->cs_pulse_ns);
}

void driver_send(struct driver *driver, unsigned value, unsigned bits)
{
    while (bits--) {
        unsigned data = value >> bits & 1 ? HT1621_PIN_DATA : 0;
        ht1621_board_set_pins(driver->board, HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA | data);
        hold(driver, driver->wr_pulse_ns);
        ht1621_board_set_pin(driver->board, HT1621_PIN_WR, true);
        hold(driver, driver->wr_pulse_ns);
    }
}

void driver_send_nibble(struct driver *driver, char digit)
{
    unsigned nibble = ht1621_hex_value(digit);
    for (unsigned d = 0; d < 4; d++)
        driver_send(driver, nibble >> d, 1);
}

char driver_read_nibble(struct driver *driver)
{
    unsigned nibble = 0;
    ht1621_board_release_data(driver->board);
    for (unsigned d = 0; d < 4; d++) {
        ht1621_board_set_pin(driver->board, HT1621_PIN_RD, false);
        hold(driver, driver->rd_pulse_ns);
        ht1621_board_set_pin(driver->board, HT1621_PIN_RD, true);
        nibble |= ht1621_board_pins(driver->board) & HT1621_PIN_DATA ? 1U << d : 0;
        hold(driver, driver->rd_pulse_ns);
    }
    return ht1621_hex_digit(nibble);
}
