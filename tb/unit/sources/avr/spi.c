/* The SPI master, against the timing figures in the ATmega328P's datasheet. */
#include "rig.h"

#define UNO_SPI "cs=10,wr=13,data=11,rd=8"

/* What DATA holds at every second edge of WR, first bit highest. */
static unsigned sampled(const struct rig *rig, size_t first_edge)
{
    unsigned byte = 0;
    for (size_t bit = 0; bit < 8; bit++)
        byte = byte << 1 | !!(rig->wr.pins[first_edge + 2 * bit] & HT1621_PIN_DATA);
    return byte;
}

Test(spi, every_mode_order_and_rate_gives_its_edges)
{
    static const unsigned dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    for (unsigned n = 0; n < 8; n++) {
        bool cpha = n & 1, cpol = n & 2, lsb_first = n & 4;
        char flags[80];
        snprintf(flags, sizeof flags, "atmega328p -DCONTROL=%u -DDOUBLED=%u",
                 lsb_first << 5 | cpol << 3 | cpha << 2 | (n & 3), n >> 2);
        BUILD(
            flags, int main(void) {
                SPCR = _BV(SPE) | _BV(MSTR) | CONTROL;
                SPSR = DOUBLED;
                PORTB = _BV(PB2) | _BV(PB0);
                DDRB = _BV(PB5) | _BV(PB3) | _BV(PB2) | _BV(PB0);
                SPDR = 0x35;
                loop_until_bit_is_set(SPSR, SPIF);
                PORTB &= ~_BV(PB0);
            });
        struct rig *rig = rig_run(UNO_SPI, HT1621_MS);
        size_t first = !cpol; /* WR falls to a low idle level as it becomes an output */
        expect_equal(rig->wr.count, first + 16);
        for (size_t edge = 1; edge < 16; edge++)
            expect_equal(rig->wr.ns[first + edge] - rig->wr.ns[first],
                         edge * dividers[n] / 2 * CYCLE_NS);
        expect_equal(sampled(rig, first + cpha), lsb_first ? 0xac : 0x35);
        /* The loop takes 4 cycles a turn, and 5 from a good look to the end of CBI. */
        expect_within(rig->rd.ns[0] - rig->wr.last_ns, 5 * CYCLE_NS, 8 * CYCLE_NS);
        rig_close(rig);
    }
}

Test(spi, an_interrupt_driven_frame_is_written_and_a_collision_is_not)
{
    static const char *const mcus[][2] = {
        {"atmega328p -DOUTPUTS=0x2d", "cs=PB0,wr=PB5,data=PB3"},
        {"atmega2560 -DOUTPUTS=0x07", "cs=53,wr=52,data=51"},
        {"atmega32 -DOUTPUTS=0xb1", "cs=PB0,wr=PB7,data=PB5"},
    };
    for (size_t i = 0; i < HT1621_COUNT(mcus); i++) {
        /* 101, address 0, then 1, 2, 3 and three bits of padding. */
        BUILD(
            mcus[i][0], const uint8_t frame[] = {0xa0, 0x42, 0x60}; volatile uint8_t sent;
            ISR(SPI_STC_vect) {
                if (++sent < sizeof frame)
                    SPDR = frame[sent];
                else
                    PORTB |= 1;
            } int main(void) {
                SPCR = _BV(SPIE) | _BV(SPE) | _BV(MSTR) | _BV(CPOL) | _BV(CPHA) | _BV(SPR1);
                PORTB = 1;
                DDRB = OUTPUTS;
                PORTB = 0;
                SPDR = frame[0];
                SPDR = 0xff;
                if (SPSR & _BV(WCOL))
                    sei();
                for (;;)
                    sleep_mode();
            });
        struct rig *rig = rig_run(mcus[i][1], HT1621_MS);
        char ram[HT1621_MAX_NIBBLES + 1];
        expect_contains(ht1621_board_ram(rig->board, ram), "123?");
        expect_equal(rig->wr.count, 48);
        expect_equal(ht1621_board_passed(rig->board, true), true);
        rig_close(rig);
    }
}
