/* What a user can give firmware, and what is said when it waits in vain. */
#include "rig.h"

static struct outcome play(const char *scenario)
{
    write_file("app.scn", scenario);
    return shell(RUN "app.scn");
}

static void build_reporter(const char *flags)
{
    char all[200];
    snprintf(all, sizeof all, "atmega328p %s", flags);
    BUILD(
        all,
        static uint8_t convert(uint8_t channel) {
            ADMUX = _BV(REFS0) | _BV(ADLAR) | channel;
            ADCSRA = _BV(ADEN) | _BV(ADSC) | 4;
            loop_until_bit_is_clear(ADCSRA, ADSC);
            return ADCH;
        } int main(void) {
            PORTD = _BV(PD4);
            for (lcd_start();;)
                report(0, VALUE);
        });
}

Test(inputs, a_pin_is_set_and_let_go_and_stays_so_across_a_restart)
{
    build_reporter("-DVALUE=PIND");
    expect_status(play("allow cut-frame\nset PD0 1\nfirmware app.elf\nwait 1ms\nexpect ram 0 11\n"
                       "set D4=0, pd.1=1\nwait 1ms\nexpect ram 0 30\n"
                       "firmware app.elf\nwait 1ms\nexpect ram 0 30\n"
                       "set PD4 z\nset 0 z\nwait 1ms\nexpect ram 0 21\n"),
                  0);
    expect_says(shell(RUN "app.elf --for 1ms --set PD7=1,PD4=0 --set 0=1 --json"), 0, "\"18?");
}

Test(inputs, volts_reach_the_adc_and_the_port)
{
    build_reporter("'-DVALUE=(convert(1) & 0xf0) | (PINC & 2)'");
    expect_status(play("vdd 5\nfirmware app.elf\nanalog A1 1.4 V\nwait 2ms\nexpect ram 0 04\n"
                       "analog PC1 3900mV\nwait 2ms\nexpect ram 0 2c\n"
                       "set PC1 1\nwait 2ms\nexpect ram 0 2f\n"),
                  0);
}

/* The datasheets give Vin * 1024 / Vref, for the channel that was chosen at the start. */
Test(inputs, a_conversion_gives_the_datasheet_s_result)
{
    static const struct {
        const char *mcu_and_choice, *input, *ram;
    } cases[] = {
        {"atmega328p -DMUX=0x41 -DMORE=0", "PC1 2.5V", "0020"},   /* 512 */
        {"atmega328p -DMUX=0x41 -DMORE=0", "PC1 5V", "ff30"},     /* 1023, the most */
        {"atmega328p -DMUX=0xc2 -DMORE=0", "PC2 0.825V", "0030"}, /* 768, of 1.1 V */
        {"atmega328p -DMUX=0x4e -DMORE=0", "PC0 0V", "1e00"},     /* 225, the 1.1 V itself */
        {"atmega2560 -DMUX=0x40 -DMORE=8", "PK0 1.25V", "0010"},  /* 256, on ADC8 */
        {"attiny84 -DMUX=0x07 -DMORE=16", "PA7 2.5V", "0008"},    /* 512, to the left */
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        BUILD(
            cases[i].mcu_and_choice, int main(void) {
                ADMUX = MUX;
                ADCSRB = MORE;
                ADCSRA = _BV(ADEN) | _BV(ADSC) | 4;
                _delay_us(20);
                ADMUX = MUX & 0xc0;
                ADCSRB = MORE & 16;
                loop_until_bit_is_clear(ADCSRA, ADSC);
                uint16_t result = ADC;
                lcd_start();
                report(0, result);
                report(2, result >> 8);
            });
        char scenario[100];
        snprintf(scenario, sizeof scenario,
                 "vdd 5\nanalog %s\nfirmware app.elf\nwait 5ms\nexpect ram 0 %s\n", cases[i].input,
                 cases[i].ram);
        expect_status(play(scenario), 0);
    }
}

/* At 1/3 bias a common takes four levels, a third of VLCD apart: 0, 0.9, 1.8 and 2.7 V of 3.3. */
Test(inputs, a_common_can_be_measured)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            lcd_command(BIAS_THIRD_4COM);
            lcd_command(SYS_EN);
            lcd_command(LCD_ON);
            ADMUX = _BV(REFS0) | _BV(ADLAR) | 3;
            uint16_t seen = 0;
            for (uint16_t i = 0; i < 1000; i++) {
                ADCSRA = _BV(ADEN) | _BV(ADSC) | 5;
                loop_until_bit_is_clear(ADCSRA, ADSC);
                seen |= 1U << (ADCH >> 4);
            }
            report(0, seen);
            report(2, seen >> 8);
        });
    expect_says(shell(RUN "app.elf --vlcd 2.7 --for 90ms --json --pins " BUS ",com0=A3,seg1=A2"), 0,
                "\"1112?");
    expect_says(shell(RUN "app.elf --pins " BUS ",com4=A3"), 2, "the ht1621 has no com4");
    expect_says(shell(RUN "app.elf --pins " BUS ",com0=PD2"), 2, "PD2 is no input of the atmega");
    expect_says(shell("ht1621sim run \"$SOURCE/docs/examples/meter.csv\" --pins com0=D5"), 2,
                "remove com0 from --pins");
}

Test(inputs, the_uart_takes_any_bytes_and_its_output_is_used_up_in_order)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            report(0, 0);
            _delay_ms(5);
            for (UCSR0B = _BV(RXEN0) | _BV(TXEN0);;) {
                loop_until_bit_is_set(UCSR0A, RXC0);
                loop_until_bit_is_set(UCSR0A, UDRE0);
                UDR0 = UDR0 + 1;
            }
        });
    expect_status(play("firmware app.elf\nrepeat 100\nuart ab\nend\nuart \"\\x00\\t\"\n"
                       "repeat 100\nwait-for uart bc within 10ms\nend\n"
                       "wait-for uart \"\\x01\\n\" within 1ms\n"),
                  0);
    expect_says(play("firmware app.elf\nuart \"ab\\t\"\nwait 9ms\nexpect uart b\nexpect uart b\n"),
                1, "app.scn:5: at 9 ms: expected uart \"b\", got \"c\\n\"");
    expect_says(play("firmware app.elf\nuart ab\nwait 2ms\n"), 0,
                "never took the last 2 bytes that the scenario sent, as no receiver was on");
}

Test(inputs, the_eeprom_comes_from_hex_or_raw_bytes)
{
    build_reporter("'-DVALUE=eeprom_read_byte((void *)1)'");
    static const char *const files[] = {"\xff\xfe\x01", ":01000100FE00\n:00000001FF\n",
                                        ":02000004008179\n:01000100FE00\n:00000001FF\n"};
    for (size_t i = 0; i < HT1621_COUNT(files); i++) {
        write_file("data", files[i]);
        expect_says(shell(RUN "app.elf --for 1ms --eeprom data --json"), 0, "\"ef?");
    }
    write_file("app.scn", "eeprom data\nfirmware app.elf\nwait 1ms\nexpect ram 0 ef\n");
    expect_status(shell("mkdir sub && cd sub && " RUN "../app.scn"), 0);
    expect_says(shell(RUN "app.elf --eeprom data --html data"), 2, "data: it is an input");
    expect_says(shell("head -c 1025 /dev/zero >data; " RUN "app.elf --eeprom data"), 2,
                "data: it needs 1025 bytes of EEPROM, and the MCU has 1024");
}

Test(inputs, a_bad_one_gets_its_line_and_cause)
{
    static const char *const cases[][2] = {
        {"firmware app.elf\nset PD2 2\n", "app.scn:2: '2' is not a level"},
        {"firmware app.elf\nset PD2\n", "app.scn:2: the level is missing"},
        {"firmware app.elf\nset PA2 0\n", "app.scn:2: unknown pin 'PA2'"},
        {"firmware app.elf\nset PB0 0\n", "app.scn:2: PB0 is wired to the chip"},
        {"firmware app.elf\nanalog PD2 1V\n", "app.scn:2: PD2 is no input of the atmega328p's ADC"},
        {"firmware app.elf\nuart \"\\q\"\n", "app.scn:2: '\\q' is no escape"},
        {"firmware app.elf\nrepeat 70000\nuart a\nend\n", "app.scn:3: more than 65536 bytes"},
        {"uart a\nfirmware app.elf\n", "app.scn:1: this is for an MCU, and no firmware runs"},
        {"wait 1ms\nset PD2 0\n", "app.scn:2: this is for an MCU"},
        {"pin com0=1\n", "app.scn:1: com0 is an output of the chip"},
    };
    build_reporter("-DVALUE=0");
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_says(play(cases[i][0]), 2, cases[i][1]);
}

/* The HT1622 and the HT1621B ask for 1 ms. */
Test(inputs, too_early_is_judged_only_with_mcu_start)
{
    build_reporter("-DVALUE=0");
    const char *run = RUN "app.elf --for 3ms --chip ht1622";
    expect_lacks(shell("%s", run).out, "too-early");
    expect_contains(shell("%s --mcu-start 900us", run).out, "too-early");
    expect_lacks(shell("%s --mcu-start 1ms", run).out, "too-early");
    const char *sweep = "ht1621sim sweep app.scn --strict --keep vdd,rc,ram-fill,high-address";
    write_file("app.scn", "mcu-clock 8MHz\nfirmware app.elf\nwait 3ms\n");
    expect_status(shell("%s", sweep), 0);
    expect_says(shell("echo mcu-start 0ms >>app.scn; %s", sweep), 1, "fails    warning too-early");
}

static struct outcome run_waiting(const char *flags)
{
    char all[200];
    snprintf(all, sizeof all, "atmega328p -gdwarf-2 %s", flags);
    BUILD(
        all,
        __attribute__((noinline, noclone)) uint8_t pressed(volatile uint8_t * port, uint8_t mask) {
            return *port & mask ? 7 : 0;
        } int main(void) {
            lcd_start();
            report(0, DRAWN);
            lcd_command(BIAS_THIRD_4COM);
            lcd_command(SYS_EN);
            lcd_command(LCD_ON);
            while (WAITING)
                ;
        });
    return shell(RUN "app.elf --for 60ms --json");
}

Test(inputs, firmware_that_is_stuck_polling_is_told_what_and_where)
{
    struct outcome run = run_waiting("-DDRAWN=0 '-DWAITING=!pressed(&PINC, 8)'");
    expect_contains(run.err, "was polling PC3 (Arduino 17), which stayed low, in pressed() at "
                             "app.c:1, from main() at app.c:1; give it its level with --set");
    expect_contains(run.out, "\"stuck\": {\"message\": \"for the last 59 ms");
    run = run_waiting("-DDRAWN=0 '-DWAITING=(_delay_ms(9), !(PIND & 4))'");
    expect_contains(run.err, "was polling PD2");
    run = run_waiting("-DDRAWN=1 '-DWAITING=!(SPSR & 0x80)'");
    expect_contains(run.err, "was polling bit 7 of SPSR, which stayed 0, in main()");
}

Test(inputs, an_idle_loop_or_a_delay_is_not_stuck_but_may_explain_a_failure)
{
    cr_expect_str_empty(run_waiting("-DDRAWN=0 '-DWAITING=(TCCR0B = 1, TCNT0, TIFR1, 1)'").err);
    cr_expect_str_empty(run_waiting("-DDRAWN=1 '-DWAITING=!(UCSR0A & 0x80)'").err);
    cr_expect_str_empty(run_waiting("-DDRAWN=1 '-DWAITING=!(PIND & 4)'").err);
    expect_says(play("firmware app.elf\nset PD3 1\nwait-for ram 0 2 within 50ms\n"), 1,
                "the firmware was polling PD2");
}
