/* The USI and the USARTs on the chip's pins, against the datasheets' timing figures. */
#include "rig.h"

/* The frame is 101, address 0, then 1, 2, 3 and three bits of padding. */
static void expect_frame(const struct rig *rig, const char *mcu)
{
    char ram[HT1621_MAX_NIBBLES + 1];
    cr_expect(strstr(ht1621_board_ram(rig->board, ram), "123?"), "%s: %s", mcu, ram);
    cr_expect(ht1621_board_passed(rig->board, false), "%s", mcu);
}

Test(serial, the_usi_sends_a_frame_with_each_way_of_clocking)
{
    /* FIRST and SECOND are USICR for the two edges of a bit. CS is PB3. */
    static const char *const mcus[][2] = {
        {"attiny85 -DOUTPUTS=DDRB=0x0e -DFIRST=0x1b -DSECOND=0x1b", "cs=PB3,wr=PB2,data=PB1"},
        {"attiny84 -DOUTPUTS=DDRA=0x30 -DFIRST=0x11 -DSECOND=0x13", "cs=PB3,wr=PA4,data=PA5"},
        {"attiny2313 -DOUTPUTS=DDRB=0xc8 -DFIRST=0x19 -DSECOND=0x19", "cs=PB3,wr=PB7,data=PB6"},
    };
    for (size_t i = 0; i < HT1621_COUNT(mcus); i++) {
        BUILD(
            mcus[i][0], const uint8_t frame[] = {0xa0, 0x42, 0x60}; int main(void) {
                DDRB = PORTB = _BV(3);
                OUTPUTS;
                USICR = FIRST & ~3;
                CYCLES(40);
                PORTB = 0;
                for (uint8_t i = 0; i < sizeof frame; i++) {
                    USIDR = frame[i];
                    USISR = _BV(USIOIF) | (FIRST == SECOND ? 0 : 8);
                    while (!(USISR & _BV(USIOIF))) {
                        CYCLES(30);
                        USICR = FIRST;
                        CYCLES(30);
                        USICR = SECOND;
                    }
                }
                CYCLES(30);
                PORTB = _BV(3);
            });
        struct rig *rig = rig_run(mcus[i][1], HT1621_MS);
        expect_frame(rig, mcus[i][0]);
        expect_equal(rig->wr.count, 1 + 48);
        rig_close(rig);
    }
}

Test(serial, timer0_clocks_the_usi_which_reads_di_and_interrupts)
{
    BUILD(
        "attiny85",
        ISR(USI_OVF_vect) {
            USICR = 0;
            if (USIBR == 0xff)
                PORTB &= ~_BV(3);
        } int main(void) {
            USIDR = 0xaa;
            USISR = 8;
            USICR = _BV(USIOIE) | _BV(USIWM0) | _BV(USICS0);
            PORTB = 0x0f;
            DDRB = 0x0e;
            OCR0A = 49;
            TCCR0A = _BV(WGM01);
            TCCR0B = _BV(CS00);
            sei();
            for (;;)
                sleep_mode();
        });
    struct rig *rig = rig_run("cs=PB3,wr=PB1,data=PB2", HT1621_MS);
    expect_equal(rig->wr.count, 8);
    expect_equal(rig->wr.ns[7] - rig->wr.ns[0], CYCLE_NS * 7 * 50);
    expect_equal(rig->cs.count, 1);
    rig_close(rig);
}

Test(serial, a_usart_as_spi_has_every_mode_and_no_gap_between_bytes)
{
    for (unsigned mode = 0; mode < 8; mode += 1 + (mode > 2) * 3) {
        bool cpol = mode & 1, cpha = mode & 2, lsb_first = mode & 4;
        char flags[80];
        snprintf(flags, sizeof flags, "atmega328p -DMODE=%u", mode);
        BUILD(
            flags, int main(void) {
                PORTB = 5;
                DDRB = 5;
                UCSR0C = 0xc0 | MODE;
                DDRD = _BV(4);
                UCSR0B = _BV(RXEN0) | _BV(TXEN0);
                UBRR0 = 2;
                PORTD = _BV(0);
                UDR0 = 0x35;
                loop_until_bit_is_set(UCSR0A, UDRE0);
                UDR0 = 0x0f;
                loop_until_bit_is_set(UCSR0A, TXC0);
                if (UDR0 == 0xff && UCSR0A & _BV(RXC0) && UDR0 == 0xff && !(UCSR0A & _BV(RXC0)))
                    pulse_rd();
            });
        struct rig *rig = rig_run("cs=PB0,rd=PB2,wr=PD4,data=PD1", HT1621_MS);
        size_t first = !cpol; /* WR falls to a low idle level as it becomes an output */
        expect_equal(rig->wr.count, first + 32);
        unsigned bits = 0;
        for (size_t edge = 0; edge < 32; edge++) {
            expect_equal(rig->wr.ns[first + edge] - rig->wr.ns[first], edge * 3 * CYCLE_NS);
            if (edge % 2 == cpha)
                bits = bits << 1 | !!(rig->wr.pins[first + edge] & HT1621_PIN_DATA);
        }
        expect_equal(bits, lsb_first ? 0xacf0 : 0x350f);
        expect_equal(rig->rd.count, 2);
        rig_close(rig);
    }
}

Test(serial, a_usart_as_spi_sends_a_frame_from_its_interrupt)
{
    static const char *const mcus[][2] = {
        {"atmega32u4 -DXCK=5", "cs=PB0,wr=PD5,data=PD3"},
        {"atmega1284p -DXCK=4", "cs=PB0,wr=PD4,data=PD3"},
    };
    for (size_t i = 0; i < HT1621_COUNT(mcus); i++) {
        BUILD(
            mcus[i][0], const uint8_t frame[] = {0xa0, 0x42, 0x60}; uint8_t sent;
            ISR(USART1_UDRE_vect) {
                UDR1 = frame[sent++];
                if (sent == sizeof frame)
                    UCSR1B = _BV(TXEN1) | _BV(TXCIE1);
            } ISR(USART1_TX_vect) { PORTB = 1; } int main(void) {
                DDRB = PORTB = 1;
                UCSR1B = _BV(TXEN1);
                UCSR1C = 0xc3;
                DDRD = _BV(XCK);
                UBRR1 = 31;
                PORTB = 0;
                UCSR1B |= _BV(UDRIE1);
                sei();
                for (;;)
                    sleep_mode();
            });
        struct rig *rig = rig_run(mcus[i][1], HT1621_MS);
        expect_frame(rig, mcus[i][0]);
        expect_equal(rig->wr.count, 48);
        rig_close(rig);
        cr_expect_str_empty(
            shell("ht1621sim run app.elf --mcu-clock 8MHz --pins %s", mcus[i][1]).err);
    }
}

Test(serial, a_uart_takes_its_pins_until_it_is_off_and_the_report_says_so)
{
    BUILD(
        "atmega328p -DLCD_PORT=PORTD -DLCD_DDR=DDRD -DLCD_PIN=PIND", int main(void) {
            lcd_start();
            report(0, 1);
            UCSR0B = _BV(RXEN0) | _BV(TXEN0);
            report(2, 2);
            UCSR0B = 0;
            report(4, 3);
        });
    struct rig *rig = rig_run("cs=0,wr=1,data=3", 2 * HT1621_MS);
    expect_equal(reported(rig, 0), 1);
    expect_equal(reported(rig, 2), -1);
    expect_equal(reported(rig, 4), 3);
    rig_close(rig);
    struct outcome run = shell("ht1621sim run app.elf --json --pins cs=0,wr=1,data=3");
    expect_contains(run.err, "app.elf: USART0 has taken PD1 as its TXD");
    expect_contains(run.err, "app.elf: USART0 has taken PD0 as its RXD");
    expect_lacks(run.err, "toggles");
}

Test(serial, a_usart_that_keeps_the_bus_from_being_found_is_named)
{
    BUILD(
        "atmega328p -DLCD_PORT=PORTD -DLCD_DDR=DDRD -DLCD_PIN=PIND", int main(void) {
            UCSR0B = _BV(TXEN0);
            lcd_start();
            report(0, 1);
        });
    expect_contains(shell("ht1621sim run app.elf").err, "toggles PD1, but a USART has taken");
}

Test(serial, a_uart_s_frame_has_the_bits_that_its_format_gives)
{
    BUILD(
        "atmega8",
        static void send(void) {
            UCSRA = _BV(TXC);
            pulse_rd();
            UDR = 0;
            loop_until_bit_is_set(UCSRA, TXC);
            pulse_rd();
        } int main(void) {
            lcd_start();
            UBRRL = 9;
            UCSRB = _BV(TXEN);
            send();
            UCSRC = _BV(URSEL) | _BV(UPM1) | _BV(USBS) | _BV(UCSZ1);
            send();
        });
    struct rig *rig = rig_run(BUS, HT1621_MS);
    expect_within((rig->rd.ns[2] - rig->rd.ns[1]) / CYCLE_NS, 10 * 160, 10 * 160 + 16);
    expect_within((rig->rd.ns[6] - rig->rd.ns[5]) / CYCLE_NS, 11 * 160, 11 * 160 + 16);
    rig_close(rig);
}
