/* The AVR through the interface that every CPU has, with no board. */
#include <stdlib.h>

#include "rig.h"
#include "sources/firmware/load.h"
#include "sources/mcu/clock.h"

static const struct cpu_engine *engine;
static struct cpu *cpu;
static uint8_t sent[128];
static size_t sent_count;

static void keep_byte(void *context, unsigned uart, uint8_t byte)
{
    (void)context;
    cr_assert(uart == 0 && sent_count < sizeof sent);
    sent[sent_count++] = byte;
}

static void start(void)
{
    struct ht1621_input *input = ht1621_input_open("app.elf", NULL);
    struct image *image = input ? image_load(input, "", NULL) : NULL;
    ht1621_input_close(input);
    if (!image)
        abort();
    engine = image->engine;
    cpu = engine->create(&(struct cpu_setup){image->hints.mcu, HT1621_S / CYCLE_NS, 5000}, NULL);
    cr_assert(cpu && image_program(image, cpu, "app.elf", NULL));
    cpu->listener.uart_sent = keep_byte;
    image_free(image);
}

static void stop(void)
{
    if (cpu)
        engine->destroy(cpu);
}

static void run_to(uint64_t time_ns)
{
    for (uint64_t now_ns = 0; now_ns < time_ns && !cpu->halted; engine->commit(cpu))
        now_ns = engine->run(cpu, time_ns);
}

TestSuite(engine, .fini = stop);

Test(engine, a_pin_is_held_from_outside_and_let_go)
{
    BUILD(
        "atmega328p", int main(void) {
            PORTD = _BV(PD4);
            for (DDRB = 0xff;;)
                PORTB = PIND;
        });
    start();
    struct cpu_port *b = &cpu->ports[1], *d = &cpu->ports[3];
    d->held = 0x30;
    d->held_high = 0x20;
    engine->sense(cpu, 3);
    run_to(HT1621_MS);
    expect_equal(b->low, 0xdf);
    d->held = 0;
    engine->sense(cpu, 3);
    run_to(2 * HT1621_MS);
    expect_equal(b->low, 0xef);
}

Test(engine, an_analog_input_reaches_the_adc)
{
    BUILD(
        "atmega328p", int main(void) {
            ADMUX = _BV(REFS0) | _BV(ADLAR) | 2;
            ADCSRA = _BV(ADEN) | _BV(ADSC) | 6;
            loop_until_bit_is_clear(ADCSRA, ADSC);
            DDRB = 0xff;
            PORTB = ~ADCH;
        });
    start();
    cr_expect_not(engine->set_analog(cpu, pin_of_port(1, 2), 1260));
    cr_expect(engine->set_analog(cpu, pin_of_port(2, 2), 1260));
    run_to(HT1621_MS);
    expect_equal(cpu->ports[1].low, 1260 * 256 / 5000);
}

Test(engine, the_uart_takes_bytes_once_it_is_on_and_loses_none)
{
    BUILD(
        "atmega328p", int main(void) {
            for (UCSR0B = _BV(RXEN0) | _BV(TXEN0);;) {
                loop_until_bit_is_set(UCSR0A, RXC0);
                loop_until_bit_is_set(UCSR0A, UDRE0);
                UDR0 = UDR0 + 1;
            }
        });
    start();
    cr_expect_not(engine->receive(cpu, 0, 0));
    uint8_t next = 0;
    for (uint64_t ms = 1; ms <= 20; ms++) {
        run_to(ms * HT1621_MS);
        while (next < 100 && engine->receive(cpu, 0, next))
            next++;
    }
    cr_expect_not(engine->receive(cpu, 1, 0));
    expect_equal(sent_count, 100);
    for (size_t i = 0; i < sent_count; i++)
        expect_equal(sent[i], i + 1);
}

Test(engine, an_edge_has_its_instruction_and_the_call_that_led_there)
{
    BUILD(
        "atmega328p", int main(void) { asm("rcall edge\nback: rjmp back\nedge: sbi 4, 0\nret"); });
    unsigned long edge = strtoul(shell("avr-nm app.elf | grep -w edge").out, NULL, 16);
    unsigned long back = strtoul(shell("avr-nm app.elf | grep -w back").out, NULL, 16);
    start();
    static struct cpu_calls calls;
    engine->follow(cpu, &calls);
    cpu->ports[1].watched = 1;
    for (int i = 0; i < 10 && !cpu->ports[1].low; i++, engine->commit(cpu))
        engine->run(cpu, HT1621_MS);
    expect_equal(cpu->edge_address, edge);
    expect_equal(calls.count, 2);
    expect_equal(calls.of[1].from, back - 2);
    expect_equal(calls.of[1].to, edge);
    run_to(HT1621_MS);
    expect_equal(calls.count, 1);
}

Test(engine, a_clock_keeps_its_time_across_a_change_of_rate)
{
    struct cpu_clock clock = {.hz = 8000000};
    clock_change_rate(&clock, 8000, 3000000);
    expect_equal(clock_time_of(&clock, 8000), HT1621_MS);
    expect_equal(clock_time_of(&clock, 8000 + 3000001), HT1621_MS + HT1621_S + 333);
    expect_equal(clock_first_cycle_from(&clock, HT1621_MS + 334), 8002);
    expect_equal(clock_first_cycle_from(&clock, 0), 8000);
}
