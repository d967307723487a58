/* SPI, expanded into edges. */
#include <ht1621/ht1621.h>

#include <stdio.h>

#include "support/shell.h"

static struct ht1621_host *host;
static struct ht1621_board *board;
static char edges[400];

static void start(void)
{
    host = ht1621_host_create();
    board = ht1621_host_add_chip(host, NULL, NULL, "cs=0,wr=1,data=2", NULL);
}

static void stop(void)
{
    ht1621_host_destroy(host);
}

TestSuite(spi, .init = start, .fini = stop);

/* A capital is a rise: C for the clock and D for data, each with its time after the start. */
static void record_edge(void *start_ns, const struct ht1621_event *event)
{
    bool high = ht1621_board_pins(board) & event->pin;
    snprintf(edges + strlen(edges), 20, "%c%d ", (event->pin == HT1621_PIN_WR ? "cC" : "dD")[high],
             (int)(event->time_ns - *(uint64_t *)start_ns));
}

Test(spi, each_mode_has_its_edges)
{
    static const char *const wanted[] = {
        "D0 C500 c1000 d1000 C1500 c2000 ",
        "C0 D0 c500 C1000 d1000 c1500 ",
        "D0 c500 C1000 d1000 c1500 C2000 ",
        "c0 D0 C500 c1000 d1000 C1500 ",
    };
    for (unsigned mode = 0; mode < 8; mode++) {
        struct ht1621_spi spi = {.sck = 1,
                                 .mosi = 2,
                                 .miso = 2,
                                 .hz = 1000000,
                                 .mode = mode % 4,
                                 .lsb_first = mode >= 4};
        uint32_t word = spi.lsb_first ? 1 : 2;
        ht1621_host_spi_start(host, &spi);
        uint64_t start_ns = ht1621_host_now(host) + 250;
        edges[0] = '\0';
        ht1621_board_listen(board, HT1621_EVENT_EDGE, record_edge, &start_ns);
        cr_expect_eq(ht1621_host_spi_transfer(host, &spi, word, 2), word);
        ht1621_board_listen(board, 0, record_edge, &start_ns);
        cr_expect_str_eq(edges, wanted[mode % 4]);
        cr_expect_eq(ht1621_host_now(host), start_ns + 2000);
    }
}

Test(spi, only_modes_0_and_3_suit_the_chip)
{
    for (unsigned mode = 0; mode < 4; mode++) {
        struct ht1621_spi spi = {.sck = 1, .mosi = 2, .hz = 125000, .mode = mode};
        ht1621_host_spi_start(host, &spi);
        ht1621_host_set_mode(host, 0, HT1621_MODE_OUTPUT_LOW);
        ht1621_host_spi_send(host, &spi, (const uint8_t[]){0xa0, 0x18}, 2);
        ht1621_host_write(host, 0, true);
        bool stored = ht1621_chip_nibble(ht1621_board_chip(board), 0) == 0xc;
        cr_expect_eq(stored, mode != 1, "mode %u: %s", mode, ht1621_host_report(host));
        cr_expect_eq(ht1621_board_finding(board, HT1621_FINDING_DATA_HOLD) != NULL,
                     mode == 1 || mode == 2);
        stop();
        start();
    }
}

Test(spi, an_odd_rate_does_not_drift_within_a_word)
{
    ht1621_host_spi_transfer(host, &(struct ht1621_spi){.sck = 1, .mosi = 2, .hz = 3000000}, 0, 30);
    cr_expect_eq(ht1621_host_now(host), 250 + 10000);
}

Test(spi, bad_settings_fail_the_run)
{
    static const struct {
        struct ht1621_spi spi;
        unsigned bits;
        const char *reason;
    } cases[] = {
        {{.sck = 1, .mosi = 2}, 8, "cannot run at 0 Hz"},
        {{.sck = 1, .mosi = 2, .hz = 500000001}, 8, "cannot run at 500000001 Hz"},
        {{.hz = 1}, 8, "both on pin 0"},
        {{.sck = 1, .mosi = 2, .miso = 256, .hz = 1}, 8, "no pin 256"},
        {{.sck = 1, .mosi = 2, .hz = 1, .mode = 4}, 8, "no mode 4"},
        {{.sck = 1, .mosi = 2, .hz = 1}, 33, "cannot have 33 bits"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ht1621_host_spi_transfer(host, &cases[i].spi, 0, cases[i].bits);
        cr_expect_not(ht1621_host_finish(host, false));
        expect_contains(ht1621_host_report(host), cases[i].reason);
        stop();
        start();
    }
}
