/* Running firmware with no --pins. */
#include "rig.h"

#define UNWIRED "ht1621sim run --mcu-clock 8MHz "
#define THREE "cs=PB0,wr=PB1,data=PB3"

Test(finding_pins, the_run_is_as_if_they_had_been_given_and_prints_once)
{
    BUILD(
        "atmega328p", ISR(TIMER0_OVF_vect) { PIND = _BV(PD7); } int main(void) {
            DDRD = _BV(PD7);
            TIMSK0 = TCCR0B = 1;
            sei();
            lcd_start();
            print("hello\n");
            for (uint8_t i = 0; i < 50; i++)
                report(0, 0x21);
            _delay_ms(300);
            lcd_set_bits(0, 4);
        });
    struct outcome found = shell(UNWIRED "--for 400ms - <app.elf");
    expect_says(found, 0, "<stdin>: going by the traffic, took --pins " BUS "\n");
    cr_expect_str_eq(found.out, shell(RUN "--for 400ms - <app.elf").out);
    expect_contains(shell(UNWIRED "app.elf --for 400ms --json").out, "\"ram\": \"52?");
    /* The pin that an interrupt toggles is no RD. */
    expect_says(shell(UNWIRED "app.elf --for 100ms --pins irq=PD2"), 0, THREE ",irq=PD2\n");
    expect_says(shell("ht1621sim sweep app.elf --for 30ms --keep chip,rc"), 0,
                "took --pins " THREE);
}

Test(finding_pins, firmware_gets_its_inputs_first)
{
    BUILD(
        "atmega328p", int main(void) {
            PORTD = _BV(PD2);
            loop_until_bit_is_clear(PIND, PD2);
            print("ready");
            UCSR0B |= _BV(RXEN0);
            loop_until_bit_is_set(UCSR0A, RXC0);
            lcd_start();
            report(0, UDR0);
        });
    write_file("app.scn", "firmware app.elf\nwait 20ms\nset PD2 0\nwait-for uart ready within 1h\n"
                          "uart A\nwait-for ram 0 14 within 1h\n");
    expect_says(shell(UNWIRED "- <app.scn"), 0, "took --pins " THREE);
    expect_says(shell(UNWIRED "app.elf --for 50ms --json"), 1,
                "polling PD2 (Arduino 2), which stayed high");
    expect_says(shell(UNWIRED "app.elf --for 50ms --set 2=0 --json"), 1, "polling bit 7 of UCSR0A");
}

/* An ID takes three pulses. With fewer on every pin, no choice of pins could help. */
Test(finding_pins, firmware_that_clocks_nothing_has_no_traffic)
{
    BUILD(
        "atmega328p", int main(void) {
            DDRB = 1;
            for (;; PINB = 1)
                _delay_ms(10);
        });
    expect_says(shell(UNWIRED "app.elf --for 45ms"), 1, "error no-traffic");
    expect_says(shell(UNWIRED "app.elf --for 45ms --json"), 1, "longer with --for");
    expect_says(shell(UNWIRED "app.elf --for 55ms"), 2, "it toggled PB0 (Arduino 8, 6 edges)");
}

Test(finding_pins, a_driver_that_spoils_every_frame_is_still_found)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            for (uint8_t code = 1; code <= 3; code++) {
                lcd_begin(ID_COMMAND, 0);
                lcd_send(code, 8);
                lcd_end();
            }
        });
    struct outcome run = shell(UNWIRED "app.elf");
    expect_says(run, 1, "took --pins " THREE);
    expect_says(run, 1, "error cut-frame: 3 times");
}

Test(finding_pins, two_chips_are_two_choices)
{
    BUILD(
        "atmega328p", int main(void) {
            PORTC = DDRC = 1;
            lcd_start();
            for (uint8_t i = 0; i < 3; i++) {
                report(0, i);
                report(2, i);
                PORTC = 0;
                lcd_send(ID_WRITE << 10 | i, 13);
                PORTC = 1;
            }
        });
    expect_says(shell(UNWIRED "app.elf"), 2,
                "fits --pins " THREE " and also --pins cs=PC0,wr=PB1,data=PB3; give one of them");
}

Test(finding_pins, an_rd_that_comes_too_late_gives_no_verdict)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            report(0, 0);
            _delay_ms(1000);
            lcd_set_bits(0, 4);
        });
    expect_says(shell("ht1621sim run app.elf --mcu-clock 500kHz --for 17s"), 2,
                "began too late for that to be found; give --pins " THREE ",rd=PB2");
}
