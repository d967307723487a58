/* IRQ and BZ into the MCU, sleep, and the MCU's own watchdog. */
#include "rig.h"

#define WITH_IRQ BUS ",irq=PD2"

/* Waking and the call take 4 cycles each, the vector's JMP 3 and the handler's CBI 2. */
#define RESPONSE_NS (13 * CYCLE_NS)

Test(interrupts, sleep_ends_at_the_cycle_of_each_chosen_edge)
{
    static const struct {
        const char *flags, *pins;
        size_t first, stride; /* of the edges of IRQ, which falls first */
        int more_cycles;      /* for a longer PC, or RJMP at the vector */
    } cases[] = {
        {"atmega328p -DVECTOR=INT0_vect '-DSET=EICRA=2,EIMSK=1'", WITH_IRQ, 0, 2},
        {"atmega328p -DVECTOR=INT1_vect '-DSET=EICRA=12,EIMSK=2'", BUS ",irq=3", 1, 2},
        {"atmega328p -DVECTOR=INT0_vect '-DSET=EICRA=1,EIMSK=1'", WITH_IRQ, 0, 1},
        {"atmega328p -DVECTOR=PCINT1_vect '-DSET=PCMSK1=8,PCICR=2'", BUS ",irq=A3", 0, 1},
        {"atmega2560 -DVECTOR=INT4_vect '-DSET=EICRB=2,EIMSK=16'", BUS ",irq=2", 0, 2, 1},
        {"atmega2560 -DVECTOR=PCINT2_vect '-DSET=PCMSK2=2,PCICR=4'", BUS ",irq=A9", 0, 1, 1},
        {"attiny85 -DVECTOR=PCINT0_vect '-DSET=PCMSK=16,GIMSK=32'", BUS ",irq=PB4", 0, 1, -1},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        BUILD(
            cases[i].flags,
            ISR(VECTOR, ISR_NAKED) {
                pulse_rd();
                reti();
            } int main(void) {
                SET;
                start_time_base();
                sei();
                for (;;)
                    sleep_mode();
            });
        struct rig *rig = rig_run(cases[i].pins, 35 * HT1621_MS);
        expect_equal(rig->irq.count, 8);
        expect_equal(rig->rd.count / 2, 8 / cases[i].stride);
        uint64_t response_ns = RESPONSE_NS + cases[i].more_cycles * CYCLE_NS;
        for (size_t n = 0; n < rig->rd.count / 2; n++)
            expect_within(rig->rd.ns[2 * n] - rig->irq.ns[cases[i].first + n * cases[i].stride],
                          response_ns, response_ns + CYCLE_NS - 1);
        rig_close(rig);
    }
}

Test(interrupts, int2_of_the_atmega644_is_on_pb2)
{
    BUILD(
        "atmega644 -DLCD_PORT=PORTA -DLCD_DDR=DDRA -DLCD_PIN=PINA", int main(void) {
            EICRA = _BV(ISC21);
            start_time_base();
            _delay_ms(5);
            report(0, EIFR);
        });
    struct rig *rig = rig_run("cs=PA0,wr=PA1,data=PA3,irq=PB2", 6 * HT1621_MS);
    expect_equal(reported(rig, 0), 0x04);
    rig_close(rig);
}

Test(interrupts, a_level_counts_from_before_its_enable_and_for_as_long_as_it_lasts)
{
    BUILD(
        "atmega328p",
        ISR(INT0_vect) {
            pulse_rd();
            _delay_us(1100);
        } int main(void) {
            start_time_base();
            loop_until_bit_is_clear(PIND, PD2);
            EIMSK = 1;
            sei();
            for (;;) {
            }
        });
    struct rig *rig = rig_run(WITH_IRQ, 11 * HT1621_MS);
    expect_equal(rig->rd.count / 2, 4);
    expect_within(rig->rd.ns[0] - rig->irq.ns[0], 0, 5 * HT1621_US);
    rig_close(rig);
}

Test(interrupts, flags_wait_for_their_enable_and_clear_on_a_one)
{
    BUILD(
        "atmega328p", volatile uint8_t order; ISR(INT0_vect) {
            order = order << 4 | 1;
        } ISR(PCINT2_vect) { order = order << 4 | 2; } int main(void) {
            EICRA = 2;
            PCMSK2 = _BV(PD2);
            start_time_base();
            loop_until_bit_is_clear(PIND, PD2);
            report(0, EIFR << 4 | PCIFR);
            EIFR = 1;
            PCIFR = 4;
            report(2, EIFR << 4 | PCIFR);
            loop_until_bit_is_set(PIND, PD2);
            loop_until_bit_is_clear(PIND, PD2);
            PCICR = 4;
            EIMSK = 1;
            sleep_enable();
            while (order < 0x10) {
                sei();
                sleep_cpu();
                cli();
            }
            report(4, order);
        });
    struct rig *rig = rig_run(WITH_IRQ, 14 * HT1621_MS);
    expect_equal(reported(rig, 0), 0x14);
    expect_equal(reported(rig, 2), 0x00);
    expect_equal(reported(rig, 4), 0x12);
    rig_close(rig);
}

Test(interrupts, the_buzzer_clocks_a_timer)
{
    BUILD(
        "atmega328p", int main(void) {
            start_time_base();
            lcd_command(TONE_2K);
            lcd_command(TONE_ON);
            TCCR0B = 7;
            _delay_ms(50);
            report(0, TCNT0);
        });
    struct rig *rig = rig_run(BUS ",bz=PD4", 60 * HT1621_MS);
    expect_within(reported(rig, 0), 100, 101); /* the prescaler runs freely */
    rig_close(rig);
}

/* Timer 0 overflows every 2.048 ms, and IRQ falls after 4. */
Test(interrupts, power_down_stops_the_timers_and_idle_does_not)
{
    BUILD(
        "atmega328p", EMPTY_INTERRUPT(TIMER0_OVF_vect);
        ISR(INT0_vect) { EIMSK = 0; } int main(void) {
            start_time_base();
            EIMSK = TIMSK0 = 1;
            TCCR0B = 3;
            sei();
            sleep_cpu(); /* nothing, without SE */
            _delay_us(800);
            set_sleep_mode(SLEEP_MODE_PWR_DOWN);
            sleep_mode();
            pulse_rd();
            report(0, TCNT0);
            set_sleep_mode(SLEEP_MODE_IDLE);
            sleep_mode();
            pulse_rd();
        });
    struct rig *rig = rig_run(WITH_IRQ, 10 * HT1621_MS);
    expect_within(rig->rd.ns[0] - rig->irq.ns[0], 0, 6 * HT1621_US);
    expect_within(reported(rig, 0), 100, 101); /* the prescaler runs freely */
    expect_within(rig->rd.ns[2] - rig->rd.ns[0], 1240 * HT1621_US, 1250 * HT1621_US);
    rig_close(rig);
}

Test(interrupts, noise_reduction_sleep_starts_a_conversion)
{
    BUILD(
        "atmega328p", EMPTY_INTERRUPT(ADC_vect); int main(void) {
            lcd_start();
            ADMUX = _BV(REFS0) | _BV(ADLAR) | 14; /* the 1.1 V reference, against 3.3 V */
            ADCSRA = _BV(ADEN) | _BV(ADIE) | 6;
            set_sleep_mode(SLEEP_MODE_ADC);
            sei();
            sleep_mode();
            report(0, ADCH);
        });
    struct rig *rig = rig_run(BUS, HT1621_MS);
    expect_equal(reported(rig, 0), 85);
    rig_close(rig);
}

/* A day is 7 * 10^11 cycles, so this ends only if sleep is jumped over. */
Test(interrupts, the_watchdog_interrupt_wakes_a_sleeper_all_day)
{
    BUILD(
        "atmega328p", EMPTY_INTERRUPT(WDT_vect); int main(void) {
            lcd_start();
            WDTCSR = _BV(WDCE) | _BV(WDE);
            WDTCSR = _BV(WDIE) | _BV(WDP3) | _BV(WDP0); /* 2^20 counts at 128 kHz */
            set_sleep_mode(SLEEP_MODE_PWR_DOWN);
            sei();
            for (;; pulse_rd())
                sleep_mode();
        });
    struct rig *rig = rig_run(BUS, 86400 * HT1621_S);
    expect_equal(rig->rd.count / 2, 86400000 / 8192);
    expect_equal(rig->rd.ns[2002] - rig->rd.ns[2], 8192 * HT1621_S);
    rig_close(rig);
}

Test(interrupts, a_watchdog_reset_releases_the_pins_and_starts_again)
{
    const char *const mcus[] = {"atmega328p -DCAUSE=MCUSR", "atmega8 -DCAUSE=MCUCSR"};
    for (size_t i = 0; i < HT1621_COUNT(mcus); i++) {
        BUILD(
            mcus[i], int main(void) {
                uint8_t cause = CAUSE;
                CAUSE = 0;
                wdt_disable();
                lcd_start();
                report(cause & _BV(WDRF) ? 2 : 0, cause);
                if (cause & _BV(WDRF))
                    return 0;
                wdt_enable(WDTO_30MS);
                for (uint8_t n = 0; n < 3; n++) {
                    _delay_ms(20);
                    wdt_reset();
                }
                PORTB &= ~LCD_CS;
            });
        struct rig *rig = rig_run(BUS, 200 * HT1621_MS);
        expect_equal(reported(rig, 0), 0x01);
        expect_equal(reported(rig, 2), 0x08);
        expect_equal(rig->cs.count, 6);
        expect_within(rig->cs.ns[3] - rig->cs.ns[2], 32 * HT1621_MS - HT1621_US, 32 * HT1621_MS);
        rig_close(rig);
    }
}

/* Counting from cycle 0, the timer would owe 10^11 overflows. */
Test(interrupts, a_timer_started_after_a_long_sleep_does_not_stall_the_run)
{
    BUILD(
        "atmega328p", EMPTY_INTERRUPT(WDT_vect); int main(void) {
            lcd_start();
            WDTCSR = _BV(WDCE) | _BV(WDE);
            WDTCSR = _BV(WDIE) | _BV(WDP3) | _BV(WDP0);
            sei();
            for (uint16_t n = 0; n < 60000; n++)
                sleep_mode();
            TCCR1B = _BV(WGM12) | _BV(CS10);
            OCR1A = 39;
            report(0, TIFR1 & _BV(OCF1A));
        });
    struct rig *rig = rig_run(BUS, 60001 * (8192 * HT1621_MS));
    expect_equal(reported(rig, 0), 0x02);
    rig_close(rig);
}
