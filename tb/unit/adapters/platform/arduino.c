/* The Arduino core, from C. Expected values are those of the Arduino reference. */
#include "unit/adapters/platform/rig.h"

#include <Arduino.h>
#include <ht1621_arduino.h>
#include <pthread.h>
#include <util/delay.h>

TestSuite(arduino, .init = start_arduino, .fini = stop_rig);

static bool cs_is_high(void)
{
    return ht1621_board_pins(board) & HT1621_PIN_CS;
}

Test(arduino, an_output_starts_at_what_the_pull_up_was)
{
    pinMode(10, INPUT_PULLUP);
    pinMode(10, OUTPUT);
    cr_expect(cs_is_high());
    pinMode(10, INPUT);
    pinMode(10, OUTPUT);
    cr_expect_not(cs_is_high());
    cr_expect_eq(ht1621_host_now(host), 1000);

    cr_expect_eq(digitalRead(5), LOW);
    digitalWrite(5, HIGH);
    cr_expect_eq(digitalRead(5), HIGH);
    analogWrite(A1, 200);
    cr_expect_eq(analogRead(1), 1023);
}

Test(arduino, pins_set_between_two_hosts_reach_the_second)
{
    stop_rig();
    pinMode(10, OUTPUT);
    delay(5);
    cr_expect_eq(millis(), 0);
    start_arduino();
    cr_expect_not(cs_is_high());
}

Test(arduino, the_report_names_the_time_that_a_call_is_assumed_to_take)
{
    pinMode(13, OUTPUT);
    pinMode(10, OUTPUT);
    shiftOut(11, 13, MSBFIRST, 0);
    expect_contains(ht1621_host_report(host), "each call on a pin takes 250 ns");
    expect_contains(ht1621_host_report(host), "ht1621_host_set_gpio_time()");
    ht1621_host_set_gpio_time(host, 250);
    expect_lacks(ht1621_host_report(host), "each call on a pin");
}

static char in_sketch[16];

static void format_in_sketch(void)
{
    snprintf(in_sketch, sizeof in_sketch, "%.1f", 1.5);
}

Test(arduino, the_tests_own_snprintf_is_this_computers)
{
    ht1621_arduino_run(host, format_in_sketch, NULL, HT1621_MS);
    cr_expect_str_eq(in_sketch, "?");
    format_in_sketch();
    cr_expect_str_eq(in_sketch, "1.5");
}

Test(arduino, shift_out_sends_either_order)
{
    pinMode(13, OUTPUT);
    pinMode(11, OUTPUT);
    pinMode(10, OUTPUT);
    shiftOut(11, 13, MSBFIRST, B10100000);
    shiftOut(11, 13, LSBFIRST, 0x0c << 1);
    expect_ram_starts("c?");
    pinMode(5, INPUT_PULLUP);
    cr_expect_eq(shiftIn(5, 6, MSBFIRST), 0xff);
}

Test(arduino, delays_and_clocks_agree)
{
    delay(3);
    delayMicroseconds(40);
    _delay_us(0.5);
    cr_expect_eq(ht1621_host_now(host), 3040500);
    cr_expect_eq(micros(), 3041);
    while (millis() < 20)
        continue;
    cr_expect_eq(ht1621_host_now(host) / HT1621_US, 20000);
}

static unsigned calls;
static uint64_t called_ns;

static void count_call(void)
{
    calls++;
    called_ns = ht1621_host_now(host);
}

Test(arduino, interrupt_0_is_on_pin_2)
{
    uint64_t fall_ns = start_irq_wave();
    cr_expect_eq(digitalPinToInterrupt(2), 0);
    attachInterrupt(0, count_call, FALLING);
    delay(10);
    cr_expect(calls == 1 && called_ns == fall_ns);

    noInterrupts();
    delay(50);
    cr_expect_eq(calls, 1);
    interrupts();
    cr_expect_eq(calls, 2);
    detachInterrupt(0);
    delay(50);
    cr_expect_eq(calls, 2);
}

Test(arduino, every_pin_has_an_interrupt)
{
    for (int pin = 0; pin < 9; pin++) {
        ht1621_host_set_input(host, pin, false);
        attachInterrupt(digitalPinToInterrupt(pin), count_call, RISING);
        ht1621_host_set_input(host, pin, true);
        cr_expect_eq(calls, pin + 1u);
    }
    attachInterrupt(0, count_call, 9);
    expect_contains(ht1621_host_report(host), "attachInterrupt() takes");
}

static void idle(void)
{
}

static void wait_for_ever(void)
{
    while (digitalRead(2))
        continue;
}

Test(arduino, a_sketch_stops_at_the_deadline)
{
    ht1621_arduino_run(host, count_call, idle, HT1621_MS);
    cr_expect(calls == 1 && ht1621_host_now(host) == HT1621_MS);
    ht1621_arduino_run(host, wait_for_ever, count_call, HT1621_MS);
    cr_expect(calls == 1 && ht1621_host_now(host) == 2 * HT1621_MS);
    ht1621_arduino_run(host, NULL, NULL, HT1621_S);
    cr_expect_eq(ht1621_host_now(host), 1002 * HT1621_MS);
}

static void *delay_in_own_host(void *ms)
{
    struct ht1621_host *own = ht1621_host_create();
    ht1621_arduino_use(own);
    for (int i = 0; i < 20000; i++)
        delay(*(unsigned long *)ms);
    *(unsigned long *)ms = millis();
    ht1621_host_destroy(own);
    return NULL;
}

Test(arduino, each_thread_has_its_own_host)
{
    pthread_t threads[2];
    unsigned long ms[2] = {1, 3};
    for (int i = 0; i < 2; i++)
        cr_assert_eq(pthread_create(&threads[i], NULL, delay_in_own_host, &ms[i]), 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    cr_expect(ms[0] == 20000 && ms[1] == 60000);
    cr_expect_eq(micros(), 1);
}

Test(arduino, constants_and_conversions)
{
    cr_expect(B0 == 0 && B0101 == 5 && B00000001 == 1 && B10111110 == 0xbe && B11111111 == 255);
    char text[70];
    cr_expect_str_eq(itoa(-42, text, 10), "-42");
    cr_expect_str_eq(ltoa(-1, text, 16), "ffffffff");
    cr_expect_str_eq(utoa(5, text, 2), "101");
    cr_expect_str_eq(utoa(5, text, 1), "");
    cr_expect_str_eq(dtostrf(21.54, 6, 1, text), "  21.5");
    cr_expect_str_eq(dtostrf(21.54, -6, 1, text), "21.5  ");
}
