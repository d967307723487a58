/* Interrupts, alarms and deadlines. On a crystal, F128 is exactly 128 Hz, and starts high. */
#include <ht1621/ht1621.h>

#include "support/host_bus.h"
#include "support/shell.h"

#define IRQ 4
#define HALF_NS (HT1621_S / 256)

static struct host_bus bus = {.cs = 0, .wr = 1, .data = 2};
static struct ht1621_host *host;
static struct ht1621_board *board;
static uint64_t started_ns, calls_ns[8];
static size_t calls;

static void start(void)
{
    bus.host = host = ht1621_host_create();
    board = ht1621_host_add_chip(host, &(struct ht1621_config){.osci = HT1621_OSCI_CRYSTAL}, NULL,
                                 "cs=0,wr=1,data=2,irq=4", NULL);
    started_ns = host_start_timer(&bus, board);
}

static void stop(void)
{
    ht1621_host_destroy(host);
}

TestSuite(time, .init = start, .fini = stop);

static uint64_t elapsed(void)
{
    return ht1621_host_now(host) - started_ns;
}

static void wait_until(uint64_t ns)
{
    ht1621_host_delay(host, ns - elapsed());
}

/* The context, if any, is a script to play. */
static void note_call(struct ht1621_host *caller, void *script)
{
    cr_assert(caller == host && ht1621_board_now(board) == ht1621_host_now(host));
    calls_ns[calls++ % 8] = elapsed();
    if (script)
        host_play(&bus, script);
}

Test(time, handlers_run_at_the_edge)
{
    ht1621_host_on_edge(host, IRQ, HT1621_ON_CHANGE, note_call, NULL);
    wait_until(2 * HALF_NS);
    ht1621_host_on_edge(host, IRQ, HT1621_ON_RISING, note_call, NULL);
    wait_until(4 * HALF_NS);
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, note_call, NULL);
    wait_until(6 * HALF_NS);
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, NULL, NULL);
    wait_until(20 * HALF_NS);
    cr_expect_eq(calls, 4);
    const uint64_t wanted[] = {HALF_NS, 2 * HALF_NS, 4 * HALF_NS, 5 * HALF_NS};
    cr_expect_arr_eq(calls_ns, wanted, sizeof wanted);
}

Test(time, a_handler_may_send_frames_within_a_delay)
{
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, note_call, "[101 000000 1111]");
    wait_until(HT1621_S);
    cr_expect(calls == 128 && elapsed() == HT1621_S);
    cr_expect_eq(ht1621_board_frame_count(board), 1 + 128);
}

static void dawdle(struct ht1621_host *caller, void *context)
{
    note_call(caller, context);
    ht1621_host_delay(caller, 5 * HALF_NS);
}

Test(time, handlers_do_not_nest_and_a_storm_lets_a_delay_end)
{
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, dawdle, NULL);
    wait_until(12 * HALF_NS);
    cr_expect(calls_ns[0] == HALF_NS && calls_ns[1] == 6 * HALF_NS && calls_ns[2] == 11 * HALF_NS);
    cr_expect_leq(calls, 4);
}

Test(time, masked_edges_wait_as_one)
{
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, note_call, NULL);
    cr_expect_not(ht1621_host_mask_interrupts(host, true));
    ht1621_host_sleep(host, HT1621_S);
    cr_expect_eq(elapsed(), HALF_NS);
    wait_until(10 * HALF_NS);
    cr_expect(calls == 0 && ht1621_host_mask_interrupts(host, false));
    cr_expect(calls == 1 && calls_ns[0] == 10 * HALF_NS);
}

Test(time, an_edge_waits_for_the_spi_word)
{
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, note_call, NULL);
    wait_until(HALF_NS - 1250);
    ht1621_host_spi_transfer(host, &(struct ht1621_spi){.sck = 1, .mosi = 2, .hz = 1000000}, 0, 8);
    cr_expect(calls == 1 && calls_ns[0] == HALF_NS + 7000);
}

Test(time, a_level_calls_until_it_ends)
{
    ht1621_host_on_edge(host, IRQ, HT1621_WHILE_LOW, note_call, NULL);
    wait_until(3 * HALF_NS - 1);
    cr_expect_eq(calls, HALF_NS / 1000 + 1);
}

Test(time, polling_makes_progress_even_at_no_cost)
{
    wait_until(HALF_NS - 1000);
    ht1621_host_set_gpio_time(host, 0);
    while (ht1621_host_read(host, IRQ))
        continue;
    cr_expect_eq(elapsed(), HALF_NS);
}

static void spin(struct ht1621_host *caller, void *context)
{
    (void)context;
    for (;;)
        ht1621_host_read(caller, IRQ);
}

Test(time, a_run_ends_at_its_deadline_even_in_a_handler)
{
    cr_expect(ht1621_host_run(host, HT1621_S, note_call, NULL));
    ht1621_host_on_edge(host, IRQ, HT1621_ON_FALLING, spin, NULL);
    cr_expect_not(ht1621_host_run(host, HALF_NS + 123 - elapsed(), spin, NULL));
    cr_expect_eq(elapsed(), HALF_NS + 123);

    ht1621_host_on_edge(host, IRQ, HT1621_ON_RISING, note_call, NULL);
    ht1621_host_stop(host); /* outside a run it does nothing */
    wait_until(3 * HALF_NS);
    cr_expect(calls == 2 && calls_ns[1] == 2 * HALF_NS);
}

static void look_three_times(struct ht1621_host *caller, void *context)
{
    note_call(caller, context);
    if (calls == 3)
        ht1621_host_stop(caller);
    else
        ht1621_host_set_alarm(caller, ht1621_host_now(caller) + 777, look_three_times, NULL);
}

Test(time, an_alarm_looks_in_and_stops_the_run)
{
    ht1621_host_mask_interrupts(host, true);
    ht1621_host_set_alarm(host, started_ns + HT1621_MS, look_three_times, NULL);
    cr_expect_not(ht1621_host_run(host, HT1621_NEVER, spin, NULL));
    cr_expect(calls_ns[0] == HT1621_MS && elapsed() == HT1621_MS + 777 + 777);
}

static void stop_run(void *context, const struct ht1621_event *event)
{
    (void)context, (void)event;
    ht1621_host_stop(host);
}

static void sleep_long(struct ht1621_host *caller, void *context)
{
    (void)context;
    ht1621_host_delay(caller, HT1621_S);
}

Test(time, a_listener_stops_the_run_when_the_call_ends)
{
    ht1621_board_listen(board, HT1621_EVENT_IRQ, stop_run, NULL);
    uint64_t before_ns = elapsed();
    cr_expect_not(ht1621_host_run(host, HT1621_NEVER, sleep_long, NULL));
    cr_expect_eq(elapsed(), before_ns + HT1621_S);
}

Test(time, time_stops_at_its_end)
{
    ht1621_host_delay(host, HT1621_NEVER);
    ht1621_host_delay(host, HT1621_NEVER);
    cr_expect_eq(ht1621_host_now(host), HT1621_TIME_MAX);
}

static void refresh_for_ever(struct ht1621_host *caller, void *context)
{
    (void)caller, (void)context;
    for (;;)
        host_play(&bus, "[101 000000 0000]");
}

Test(time, a_deadline_within_a_frame_is_no_fault)
{
    cr_expect_not(ht1621_host_run(host, 100 * HT1621_US, refresh_for_ever, NULL));
    cr_expect_not(ht1621_board_pins(board) & HT1621_PIN_CS);
    cr_expect(ht1621_host_finish(host, true), "%s", ht1621_host_report(host));
}
