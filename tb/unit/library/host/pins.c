/* Wiring, pins and the verdict. */
#include <ht1621/ht1621.h>

#include <pthread.h>

#include "support/host_bus.h"
#include "support/shell.h"

static struct host_bus bus = {.cs = 0, .wr = 1, .data = 2, .rd = 3};
static struct ht1621_host *host;
static struct ht1621_board *board;

static void start(void)
{
    bus.host = host = ht1621_host_create();
    board = ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=0, WR=1 data=PA2,rd=0x3", NULL);
    cr_assert(board);
}

static void stop(void)
{
    ht1621_host_destroy(host);
}

TestSuite(pins, .init = start, .fini = stop);

static unsigned first_nibble(const struct ht1621_board *of)
{
    return ht1621_chip_nibble(ht1621_board_chip(of), 0);
}

Test(pins, a_driver_reads_back_what_it_wrote)
{
    host_play(&bus, "[101 000000 0101 1100]");
    cr_expect_eq(host_play(&bus, "[110 000000 rrrr rrrr]"), 0x3a);
    host_play(&bus, "[100 001010010 000000010 000000110]");
    cr_expect(ht1621_host_finish(host, true), "%s", ht1621_host_report(host));
}

Test(pins, levels_follow_mode_latch_and_outside)
{
    cr_expect(ht1621_host_read(host, 0) && !ht1621_host_read(host, 9));
    ht1621_host_set_mode(host, 9, HT1621_MODE_PULL_UP);
    cr_expect(ht1621_host_read(host, 9));
    ht1621_host_set_input(host, 9, false);
    cr_expect_not(ht1621_host_read(host, 9));

    ht1621_host_write(host, 2, false);
    cr_expect(ht1621_host_read(host, 2));
    ht1621_host_set_mode(host, 2, HT1621_MODE_OPEN_DRAIN);
    cr_expect_eq(ht1621_host_read_port(host, 1, 7), 5);
    ht1621_host_write(host, 2, true);
    cr_expect_eq(ht1621_board_host_pins(board), HT1621_BUS_PINS);
    ht1621_host_set_mode(host, 2, HT1621_MODE_OUTPUT);
    cr_expect_eq(ht1621_board_host_pins(board), HT1621_BUS_PINS | HT1621_HOST_DRIVES_DATA);
}

static void send_with_no_delays(uint64_t gpio_ns)
{
    ht1621_host_set_gpio_time(host, gpio_ns);
    for (unsigned pin = 0; pin < 3; pin++)
        ht1621_host_set_mode(host, pin, HT1621_MODE_OUTPUT_HIGH);
    ht1621_host_write(host, bus.cs, false);
    for (const char *bit = "100000000010"; *bit; bit++) {
        ht1621_host_write_port(host, bus.wr, 3, *bit == '1' ? 2 : 0);
        ht1621_host_write(host, bus.wr, true);
    }
    ht1621_host_write(host, bus.cs, true);
}

Test(pins, a_driver_with_no_delays_passes_only_on_a_slow_mcu)
{
    send_with_no_delays(3340);
    cr_expect_null(ht1621_board_finding_at(board, 0));
    cr_expect_eq(ht1621_host_now(host), 29 * UINT64_C(3340));
    send_with_no_delays(3339);
    cr_expect(ht1621_host_finish(host, false) && !ht1621_host_finish(host, true));
    expect_contains(ht1621_host_report(host), "warning wr-too-fast");
}

Test(pins, two_chips_share_wr_and_data)
{
    struct ht1621_board *second =
        ht1621_host_add_chip(host, NULL, NULL, "cs=4,wr=1,data=2,rd=3", NULL);
    struct host_bus other = bus;
    other.cs = 4;
    host_play(&bus, "[101 000000 0110]");
    host_play(&other, "[101 000000 1001]");
    cr_expect(first_nibble(board) == 6 && first_nibble(second) == 9);

    cr_expect_eq(host_play(&bus, "[110 000000 r"), 0);
    cr_expect_not(ht1621_board_pins(second) & HT1621_PIN_DATA);
    host_play(&bus, "]");
    cr_expect(ht1621_board_pins(second) & HT1621_PIN_DATA);
    cr_expect(ht1621_host_finish(host, false));
}

Test(pins, two_chips_read_at_once_conflict)
{
    struct ht1621_config ones = {.ram_fill = HT1621_FILL_ONES};
    struct ht1621_board *second =
        ht1621_host_add_chip(host, &ones, NULL, "cs=0,wr=1,data=2,rd=3", NULL);
    cr_expect_eq(host_play(&bus, "[110 000000 rrrr]"), 0);
    cr_expect(ht1621_board_finding(second, HT1621_FINDING_BUS_CONFLICT));
}

Test(pins, bad_wiring_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {NULL, "cs is missing"},
        {"cs=1,wr=2", "data is missing"},
        {"cs=1,clk=2", "no wire is called 'clk'"},
        {"cs=1,cs=2", "cs is given twice"},
        {"cs=16,wr=PB0", "cs and wr are both on pin PB0"},
        {"cs", "'cs' has no '='"},
        {"cs=", "'' is no pin"},
        {"cs=256", "'256' is no pin"},
        {"cs=-1", "'-1' is no pin"},
        {"cs=P", "'P' is no pin"},
        {"cs=PB16", "'PB16' is no pin"},
        {"cs=PQ0", "'PQ0' is no pin"},
        {"cs=11111111111111111111111111111111111111111111", "too long"},
    };
    struct ht1621_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_expect_null(ht1621_host_add_chip(host, NULL, NULL, cases[i][0], &error));
        expect_contains(error.message, cases[i][1]);
    }
    cr_expect_not(ht1621_host_finish(host, false));
    expect_contains(ht1621_host_report(host), "failed: pins: cs is missing");
}

Test(pins, chips_are_limited_and_come_first)
{
    const char *pins = "cs=5,wr=6,data=7";
    struct ht1621_error error;
    cr_expect_null(ht1621_host_add_chip(host, NULL, "no-such.glass", pins, &error));
    expect_contains(error.message, "no-such.glass");
    for (int i = 1; i < HT1621_HOST_MAX_CHIPS; i++)
        cr_expect(ht1621_host_add_chip(host, NULL, NULL, pins, NULL));
    cr_expect_null(ht1621_host_add_chip(host, NULL, NULL, pins, &error));
    expect_contains(error.message, "at most 16");

    stop();
    host = ht1621_host_create();
    cr_expect_not(ht1621_host_finish(host, false));
    ht1621_host_delay(host, 1);
    cr_expect_null(ht1621_host_add_chip(host, NULL, NULL, pins, &error));
    expect_contains(error.message, "time has passed");
}

Test(pins, a_pin_out_of_range_fails_the_run)
{
    ht1621_host_write_port(host, 255, 3, 0);
    cr_expect_not(ht1621_host_read(host, UINT32_MAX));
    cr_expect_not(ht1621_host_finish(host, false));
    expect_contains(ht1621_host_report(host), "there is no pin 256");
}

static void drive_from_listener(void *context, const struct ht1621_event *event)
{
    (void)context, (void)event;
    ht1621_host_write(host, bus.cs, true);
}

Test(pins, a_listener_cannot_drive)
{
    ht1621_board_listen(board, HT1621_EVENT_EDGE, drive_from_listener, NULL);
    ht1621_host_set_mode(host, bus.cs, HT1621_MODE_OUTPUT_LOW);
    cr_expect(ht1621_host_now(host) == 250 && !ht1621_host_read(host, bus.cs));
    expect_contains(ht1621_host_report(host), "listener used the host's pins");
}

Test(pins, the_report_has_the_glass_and_every_finding)
{
    host_play(&bus, "[101 000000 0101 1111 0101 1011 1110 0011 1111 1010 0011 1110 0110 0000]");
    host_play(&bus, "[100 001010010 000000010 000000110] [111] [100 1]");
    ht1621_board_allow(board, HT1621_FINDING_BAD_ID);
    const char *report = ht1621_host_report(host);
    expect_contains(report, "4 frames, display on\n  main: \"123.456\"\n  icon: battery1\n"
                            "  ram: afad7cf5c760????");
    expect_contains(report, "error bad-id (1 time, allowed): ");
    expect_contains(report, "error cut-frame (1 time): ");
}

Test(pins, the_report_explains_a_silent_bus)
{
    ht1621_host_write(host, bus.cs, false);
    ht1621_host_set_mode(host, 17, HT1621_MODE_OUTPUT);
    const char *report = ht1621_host_report(host);
    expect_contains(report, "cs: pin PA0 was written, but never made an output");
    expect_contains(report, "outputs that go to no chip: PB1\n");
}

Test(pins, a_waveform_records_the_run)
{
    enter_scratch_folder();
    struct ht1621_waveform *waveform = ht1621_waveform_open(board, "run.vcd", NULL, NULL);
    ht1621_host_set_gpio_time(host, 1234);
    host_play(&bus, "[101 000000 0110]");
    cr_assert(waveform && ht1621_waveform_close(waveform, NULL));
    expect_contains(read_file("run.vcd"), "\n#1234\n");
}

static void *count_good_reads(void *script)
{
    struct host_bus own = bus;
    own.host = ht1621_host_create();
    ht1621_host_add_chip(own.host, NULL, NULL, "cs=0,wr=1,data=2,rd=3", NULL);
    const uint64_t nibble = strstr(script, "1111") ? 15 : 0;
    int good = 0;
    for (int i = 0; i < 2000; i++)
        good += host_play(&own, script) == nibble;
    ht1621_host_destroy(own.host);
    return good == 2000 ? script : NULL;
}

Test(pins, hosts_run_in_parallel_threads)
{
    char scripts[2][40] = {"[101 000000 1111] [110 000000 rrrr]",
                           "[101 000000 0000] [110 000000 rrrr]"};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        cr_assert_eq(pthread_create(&threads[i], NULL, count_good_reads, scripts[i]), 0);
    for (int i = 0; i < 2; i++) {
        void *result;
        pthread_join(threads[i], &result);
        cr_expect_eq(result, scripts[i]);
    }
}

Test(pins, a_built_in_glass_chooses_the_part_unless_a_config_is_given)
{
    struct ht1621_host *own = ht1621_host_create();
    struct ht1621_board *chosen =
        ht1621_host_add_chip(own, NULL, "dm8ba10", "cs=0,wr=1,data=2", NULL);
    cr_assert_not_null(chosen);
    cr_expect_eq(ht1621_board_chip(chosen)->part->id, HT1621_PART_HT1622);
    const struct ht1621_config given = {.part = HT1621_PART_HT1621};
    cr_expect_null(ht1621_host_add_chip(own, &given, "dm8ba10", "cs=3,wr=1,data=2", NULL));
    ht1621_host_destroy(own);
}

Test(pins, a_host_fails_only_if_every_chip_is_silent)
{
    cr_assert(ht1621_host_add_chip(host, NULL, NULL, "cs=20,wr=21,data=22", NULL));
    struct ht1621_host *silent = ht1621_host_create();
    cr_assert(ht1621_host_add_chip(silent, NULL, NULL, "cs=1,wr=2,data=3", NULL));
    cr_expect_not(ht1621_host_finish(silent, false));
    expect_contains(ht1621_host_report(silent), "error no-traffic");
    ht1621_host_destroy(silent);

    ht1621_host_set_mode(host, 20, HT1621_MODE_OUTPUT_LOW);
    ht1621_host_set_mode(host, 22, HT1621_MODE_OUTPUT_LOW);
    for (int edge = 0; edge < 6; edge++)
        ht1621_host_set_mode(host, 21, edge % 2 ? HT1621_MODE_OUTPUT_HIGH : HT1621_MODE_OUTPUT_LOW);
    ht1621_host_finish(host, false);
    expect_lacks(ht1621_host_report(host), "no-traffic");
}

/* The TM1621's access time is 2 us at 3 V, and each call takes 250 ns before it acts. */
Test(pins, a_read_within_the_access_time_is_too_soon)
{
    for (uint64_t wait_ns = 1749; wait_ns <= 1750; wait_ns++) {
        struct ht1621_host *own = ht1621_host_create();
        struct ht1621_board *chip =
            ht1621_host_add_chip(own, &(struct ht1621_config){.part = HT1621_PART_TM1621}, NULL,
                                 "cs=0,wr=1,rd=2,data=3", NULL);
        ht1621_host_set_mode(own, 0, HT1621_MODE_OUTPUT_LOW);
        ht1621_host_spi_transfer(own, &(struct ht1621_spi){1, 3, 4, 100000, 3}, HT1621_ID_READ << 6,
                                 9);
        ht1621_host_set_mode(own, 3, HT1621_MODE_INPUT);
        ht1621_host_set_mode(own, 2, HT1621_MODE_OUTPUT_LOW);
        ht1621_host_delay(own, wait_ns);
        ht1621_host_read(own, 3);
        ht1621_host_finish(own, false);
        cr_expect_eq(ht1621_board_finding(chip, HT1621_FINDING_READ_TOO_SOON) != NULL,
                     wait_ns == 1749);
        ht1621_host_destroy(own);
    }
}
