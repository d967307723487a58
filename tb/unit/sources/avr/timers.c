/* What all timers share, and CLKPR, against the ATmega328P's datasheet. */
#include "rig.h"
#include "sources/mcu/avr/counter.h"

static uint64_t cycles_between(const struct edges *edges, size_t first, size_t last)
{
    return (edges->ns[last] - edges->ns[first]) / CYCLE_NS;
}

static unsigned random_below(uint32_t *seed, unsigned limit)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % limit;
}

Test(timers, jumping_equals_stepping)
{
    uint32_t seed = 1;
    for (int round = 0; round < 3000; round++) {
        unsigned shape = random_below(&seed, 5);
        struct waveform wave = {15,
                                7,
                                (uint8_t)random_below(&seed, FIXED_TOP + 1),
                                CHANNELS,
                                .pwm = shape ? 7 : 0,
                                .buffered = shape ? 7 : 0,
                                .dual_slope = shape > 2,
                                .loads_at_bottom = shape == 4,
                                .overflows_at_top = shape > 0,
                                .starts_late = shape == 2};
        struct counter jumping = {.count = (uint16_t)random_below(&seed, 16), .blocked = round & 1};
        for (unsigned i = 0; i < FIXED_TOP; i++) {
            wave.actions[i % CHANNELS] = (uint8_t)random_below(&seed, 4);
            jumping.compare[i] = (uint16_t)random_below(&seed, 16);
            jumping.written[i] = (uint16_t)random_below(&seed, 16);
        }
        counter_set_waveform(&jumping, &wave);
        struct counter stepping = jumping;
        unsigned wanted = 1U << random_below(&seed, EVENT_PERIOD), events = 0, first = 0;
        unsigned ticks = 200 + random_below(&seed, 200);
        for (unsigned tick = 1; tick <= ticks; tick++) {
            events |= counter_advance(&stepping, 1);
            first = !first && events & wanted ? tick : first;
        }
        cr_assert(counter_ticks_to(&jumping, wanted) == first &&
                      counter_advance(&jumping, ticks) == events &&
                      jumping.count == stepping.count && jumping.down == stepping.down &&
                      jumping.levels == stepping.levels,
                  "round %d", round);
    }
}

Test(timers, registers_keep_what_is_written_and_pass_through_temp)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            TCNT0 = 248;
            report(0, TCNT0);
            TCCR0B = _BV(CS00);
            CYCLES(19);
            TCCR0B = 0;
            report(2, TCNT0);
            TIFR0 = _BV(OCF0B);
            report(4, TIFR0);

            TCNT1H = 0x12;
            OCR1BL = 0x34;
            report(6, OCR1BH);
            report(8, TCNT1 >> 8);
            TCNT1 = 0x01f0;
            TCCR1B = _BV(CS10);
            (void)TCNT1L;
            CYCLES(1000);
            report(10, TCNT1H);
            TCCR1A = _BV(WGM11);
            OCR1A = 0xffff;
            report(12, OCR1AH);

            TCNT2 = OCR2A = 5;
            OCR2B = 6;
            TCCR2B = _BV(CS20);
            CYCLES(10);
            report(14, TIFR2);
        });
    struct rig *rig = rig_run(BUS, 5 * HT1621_MS);
    expect_equal(reported(rig, 0), 248);
    expect_within(reported(rig, 2), 12, 13);
    expect_equal(reported(rig, 4), 3);     /* TOV0, and OCF0A from the count of 0 */
    expect_equal(reported(rig, 6), 0x12);  /* TEMP is shared */
    expect_equal(reported(rig, 8), 0);     /* a high byte alone writes nothing */
    expect_equal(reported(rig, 10), 0x01); /* as it was when the low byte was read */
    expect_equal(reported(rig, 12), 0x01); /* 9-bit PWM masks the rest */
    expect_equal(reported(rig, 14), 4);    /* writing the count blocked A's match, and not B's */
    rig_close(rig);
}

/* WR is OC1A. Its compare value goes from 100 to 200 just after BOTTOM. */
Test(timers, a_compare_value_waits_for_its_mode_s_moment)
{
    static const struct {
        const char *flags;
        int first_low, next_high;
    } modes[] = {
        {"atmega328p -DMODE=14", 299 - 100, 201},
        {"atmega328p -DMODE=10", 2 * 299 - 100 - 200, 2 * 200},  /* at TOP */
        {"atmega328p -DMODE=8", 2 * 299 - 100 - 100, 100 + 200}, /* at BOTTOM */
    };
    for (size_t i = 0; i < HT1621_COUNT(modes); i++) {
        BUILD(
            modes[i].flags, int main(void) {
                OCR1A = 100;
                TCCR1A = _BV(COM1A1) | _BV(COM1A0);
                TCCR1C = _BV(FOC1A);
                lcd_start();
                TCCR1A = _BV(COM1A1) | (MODE & 3);
                TCCR1B = (MODE >> 2) << WGM12;
                ICR1 = 299;
                TCCR1B |= _BV(CS10);
                CYCLES(10);
                OCR1A = 200;
            });
        struct rig *rig = rig_run(BUS, HT1621_MS);
        expect_equal(cycles_between(&rig->wr, 0, 1), modes[i].first_low);
        expect_equal(cycles_between(&rig->wr, 1, 2), modes[i].next_high);
        rig_close(rig);
    }
}

Test(timers, a_timer_clocks_a_frame_into_the_chip)
{
    BUILD(
        "atmega328p", int main(void) {
            OCR1A = 59;
            TCCR1A = _BV(COM1A0);
            TCCR1C = _BV(FOC1A);
            lcd_start();
            PORTB &= ~LCD_CS;
            TCCR1B = _BV(WGM12) | _BV(CS10);
            /* 101, address 0, then 3 and 9. */
            for (uint32_t bits = 0x12605, left = 17; left--; bits >>= 1) {
                loop_until_bit_is_clear(PINB, 1);
                PORTB = bits & 1 ? PORTB | LCD_DATA : PORTB & ~LCD_DATA;
                loop_until_bit_is_set(PINB, 1);
            }
            TCCR1B = 0;
            lcd_end();
        });
    struct rig *rig = rig_run(BUS, HT1621_MS);
    expect_equal(reported(rig, 0), 0x93);
    expect_equal(rig->wr.count, 34);
    expect_equal(cycles_between(&rig->wr, 0, 33), 33 * 60);
    cr_expect(ht1621_board_passed(rig->board, true));
    rig_close(rig);
}

Test(timers, a_capture_a_held_prescaler_and_a_late_enable)
{
    BUILD(
        "atmega328p", ISR(TIMER0_OVF_vect) { report(6, 1); } int main(void) {
            lcd_start();
            GTCCR = _BV(TSM) | _BV(PSRSYNC);
            TCCR0B = TCCR1B = _BV(CS11);
            CYCLES(1000);
            uint8_t held = TCNT0;
            GTCCR = 0;
            CYCLES(803);
            report(0, held); /* CS is on ICP1 */
            uint16_t captured = ICR1;
            report(2, captured);
            report(4, TIFR1 & _BV(ICF1));
            TCCR0B = 0;
            TIMSK0 = _BV(TOIE0);
            sei();
            for (;;) {
            }
        });
    struct rig *rig = rig_run(BUS, 5 * HT1621_MS);
    expect_equal(reported(rig, 0), 0);
    expect_within(reported(rig, 2), 100, 105);
    expect_equal(reported(rig, 4), 0x20);
    expect_equal(reported(rig, 6), 1);
    rig_close(rig);
}

Test(timers, a_crystal_keeps_time_through_an_hour_of_sleep_and_a_change_of_clock)
{
    BUILD(
        "atmega328p -include avr/power.h", EMPTY_INTERRUPT(TIMER2_OVF_vect) int main(void) {
            lcd_start();
            ASSR = _BV(AS2);
            TCCR2B = 7;
            uint8_t busy = ASSR;
            loop_until_bit_is_clear(ASSR, TCR2BUB);
            report(0, busy);
            TIMSK2 = _BV(TOIE2);
            set_sleep_mode(SLEEP_MODE_PWR_SAVE);
            sei();
            for (;; pulse_rd()) {
                clock_prescale_set(clock_div_64);
                sleep_mode();
                clock_prescale_set(clock_div_1);
            }
        });
    struct rig *rig = rig_run(BUS, 3601 * HT1621_S);
    expect_equal(reported(rig, 0), 0x21);
    expect_equal(rig->rd.count, 2 * 3600 / 8);
    expect_within(rig->rd.last_ns - rig->rd.ns[1], 3592 * HT1621_S - 10 * HT1621_US,
                  3592 * HT1621_S + 10 * HT1621_US);
    rig_close(rig);
}

#define DIVIDING_PROGRAM(flags)                                                                    \
    BUILD(                                                                                         \
        "atmega328p -include avr/power.h " flags, int main(void) {                                 \
            CLKPR = 1; /* locked */                                                                \
            clock_prescale_set(clock_div_4);                                                       \
            lcd_start();                                                                           \
            report(0, MCUSR);                                                                      \
            pulse_rd();                                                                            \
            wdt_enable(WDTO_15MS);                                                                 \
            clock_prescale_set(clock_div_16);                                                      \
            pulse_rd();                                                                            \
        })

Test(timers, clkpr_slows_the_cpu_and_not_the_watchdog)
{
    DIVIDING_PROGRAM("");
    struct rig *rig = rig_run(BUS, 25 * HT1621_MS);
    expect_equal(cycles_between(&rig->rd, 0, 1), 2 * 4);
    expect_equal(cycles_between(&rig->rd, 2, 3), 2 * 16);
    expect_within(rig->cs.ns[2] - rig->rd.ns[1], 16 * HT1621_MS, 16 * HT1621_MS + 50 * HT1621_US);
    expect_equal(cycles_between(&rig->rd, 4, 5), 2 * 4);
    rig_close(rig);
    expect_contains(shell(RUN "app.elf").err,
                    "CLKPR divides the oscillator's 8 MHz by 4, so the CPU runs at 2 MHz");
}

Test(timers, the_clock_that_an_image_states_is_the_one_after_its_set_up)
{
    write_file(
        "tag.c",
        "const char tag[] __attribute__((section(\".mmcu\"))) = {2, 4, 0x00, 0x12, 0x7a, 0};");
    DIVIDING_PROGRAM("tag.c -Wl,--section-start=.mmcu=0x910000");
    struct rig *rig = rig_open("app.elf", BUS, 0);
    rig_run_to(rig, HT1621_MS);
    expect_equal(cycles_between(&rig->rd, 0, 1), 2);
    expect_equal(cycles_between(&rig->rd, 2, 3), 2 * 4);
    rig_close(rig);
}

Test(timers, the_oscillator_may_be_up_to_1000_mhz)
{
    const char *run = "ht1621sim run " IMAGES "/busy.elf --for 100us --pins " BUS " --mcu-clock ";
    expect_says(shell("%s 1000MHz", run), 0, "wr-too-fast");
    expect_says(shell("%s 1001MHz", run), 2, "out of range");
}
