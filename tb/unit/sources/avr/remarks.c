/* What is not simulated is said once, and only when firmware switches it on. */
#include "rig.h"

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static const char *remarks_on(const char *mcu, const char *statements)
{
    char code[2048];
    snprintf(code, sizeof code,
             "int main(void) { lcd_start(); report(0, 0); for (char i = 0; i < 2; i++) { %s } }",
             statements);
    build_program(mcu, code);
    return shell(RUN "app.elf --json --for 20ms").err;
}

Test(remarks, each_thing_that_is_switched_on_is_named_once)
{
    static const struct {
        const char *mcu, *statements, *said[14];
    } cases[] = {
        {"atmega328p",
         "TWCR = _BV(TWEN); OSCCAL = 0; MCUCR = _BV(PUD) | _BV(IVSEL); SPMCSR = 1; ASSR = "
         "_BV(EXCLK);"
         "if (ACSR & _BV(ACO)) pulse_rd(); EECR = _BV(EERIE) | _BV(EEPM0); ICR1 = 9;"
         "SPCR = _BV(SPE); SPDR = 0; ADCSRB = 3; ADMUX = 8; ADCSRA = 0xe0;"
         "TCCR0B = _BV(WGM02) | 1; CYCLES(600);",
         {"TWI", "OSCCAL", "PUD", "IVSEL", "self-programming", "TOSC1", "comparator",
          "EEPROM's interrupt", "erase-only", "ICR1", "slave", "trigger of the ADC", "temperature",
          "Timer0 runs in a mode"}},
        {"atmega2560",
         "XMCRA = _BV(SRE); PCMSK1 = 1; ACSR = _BV(ACIC); UCSR1C = _BV(UMSEL10); UDR1 = 0;"
         "PRR0 = _BV(PRUSART0) | _BV(PRADC); UDR0 = 0; ADCSRA = 0xc0;",
         {"external memory", "PCMSK1", "comparator", "USART1's synchronous", "USART0 is lost",
          "PRADC"}},
        {"atmega32u4",
         "USBCON = _BV(USBE); DT4 = 1; TCCR4D = _BV(FPEN4) | _BV(WGM41); TCCR4E = _BV(ENHC4);"
         "TCCR4B = _BV(PWM4X); CLKSEL0 = 0; UCSR1D = _BV(CTSEN);",
         {"USB", "dead time", "fault protection", "PWM6", "enhanced", "inversion", "source",
          "flow control"}},
        {"atmega128",
         "XDIV = 0xff; MCUCR = _BV(SRE) | _BV(IVSEL); SFIOR = _BV(PUD); TWCR = _BV(TWEN); OSCCAL = "
         "0; SPMCSR = 1;",
         {"XDIV", "external memory", "IVSEL", "PUD", "TWI", "OSCCAL", "self-programming"}},
        {"atmega16",
         "GICR = _BV(IVSEL); SFIOR = _BV(PUD); TWCR = _BV(TWEN); ACSR = _BV(ACIE); SPCR = 0x50; "
         "SPDR = 0;",
         {"IVSEL", "PUD", "TWI", "comparator", "SS (PB4)"}},
        {"atmega128rfa1", "SCCR0 = _BV(SCEN); TRX_STATE = CMD_RX_ON;", {"symbol counter", "radio"}},
        {"attiny85",
         "USICR = _BV(USIWM1); DT1A = DT1B = 1; MCUCR = _BV(PUD); PLLCSR = 6; TCCR1 = 0x11; TCCR0A "
         "= 0x10;",
         {"two-wire", "dead time", "PUD", "faster than the CPU", "two peripherals drive PB1"}},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        const char *remarks = remarks_on(cases[i].mcu, cases[i].statements);
        size_t count = 0;
        for (; count < HT1621_COUNT(cases[i].said) && cases[i].said[count]; count++)
            cr_expect(count_of(remarks, cases[i].said[count]) == 1, "%s: %s", cases[i].said[count],
                      remarks);
        cr_expect(count_of(remarks, "app.elf: ") == count, "%s", remarks);
    }
}

Test(remarks, switching_off_and_setting_up_by_steps_get_none)
{
    cr_expect_str_empty(remarks_on(
        "atmega328p", "ACSR |= _BV(ACD); TWCR = ADCSRA = SPCR = UCSR0B = 0; ICR1 = 0; DIDR0 = 0x3f;"
                      "CLKPR = 0x80; CLKPR = 0; MCUCR = _BV(BODS) | _BV(BODSE);"
                      "SPCR = _BV(SPE); SPCR |= _BV(MSTR); SPCR = 0; ADCSRA = 0xe7; ADCSRA = 0;"
                      "TCCR1A = 1; TCCR1B = 0x1b; TCCR1A = 2; PRR = 0xff; PRR = 0;"));
    cr_expect_str_empty(
        shell("ht1621sim run " IMAGES
              "/thermometer.elf --mcu-clock 16MHz --for 50ms --pins cs=13,wr=12,data=7")
            .err);
}

Test(remarks, a_sleep_that_might_never_end_is_named)
{
    BUILD(
        "atmega328p", EMPTY_INTERRUPT(INT0_vect) int main(void) {
            start_time_base();
            EICRA = _BV(ISC01);
            EIMSK = _BV(INT0);
            ASSR = _BV(AS2);
            TCCR2B = 1;
            set_sleep_mode(SLEEP_MODE_PWR_SAVE);
            sei();
            for (;;)
                sleep_mode();
        });
    struct outcome run = shell("ht1621sim run app.elf --for 30ms --pins " BUS ",irq=PD2");
    expect_equal(count_of(run.err, "an edge on INT0"), 1);
    expect_equal(count_of(run.err, "showed Timer2 busy"), 1);
}
