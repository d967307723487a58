/* An ATmega328P at 16 MHz that never rests: it rewrites the whole display with random numbers, as
 * fast as the chip allows, ROUNDS times. */
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdint.h>
#include <util/delay.h>

#ifndef ROUNDS
#define ROUNDS 1600
#endif

#define CS _BV(PB0)
#define WR _BV(PB1)
#define DATA _BV(PB2)

/* The simulator jumps over the loop that _delay_us() makes. SUBI takes as long, and is not spared.
 */
static inline __attribute__((always_inline)) void wait_a_pulse(void)
{
#ifdef EVERY_INSTRUCTION
    __asm__ volatile("ldi r24, 18\n 1: subi r24, 1\n brne 1b" ::: "r24");
#else
    _delay_us(3.34);
#endif
}

static void send_bit(uint8_t bit)
{
    PORTB &= ~WR;
    if (bit)
        PORTB |= DATA;
    else
        PORTB &= ~DATA;
    wait_a_pulse();
    PORTB |= WR;
    wait_a_pulse();
}

static void send(uint16_t bits, uint8_t count)
{
    for (uint16_t mask = 1U << (count - 1); mask; mask >>= 1)
        send_bit((bits & mask) != 0);
}

static void command(uint8_t code)
{
    PORTB &= ~CS;
    send(0x800 | code << 1, 12);
    PORTB |= CS;
}

static void send_nibble(uint8_t nibble)
{
    for (uint8_t bit = 0; bit < 4; bit++, nibble >>= 1)
        send_bit(nibble & 1);
}

static void show(const uint8_t bytes[16])
{
    PORTB &= ~CS;
    send(0x140, 9);
    for (uint8_t i = 0; i < 16; i++) {
        send_nibble(bytes[i] >> 4);
        send_nibble(bytes[i]);
    }
    PORTB |= CS;
}

int main(void)
{
    uint8_t bytes[16];
    uint32_t state = 1;
    PORTB = CS | WR | DATA;
    DDRB = CS | WR | DATA;
    command(0x01); /* SYS EN */
    command(0x29); /* BIAS 1/3, 4 commons */
    command(0x03); /* LCD ON */
    for (uint16_t round = 0; round < ROUNDS; round++) {
        for (uint8_t i = 0; i < 16; i++) {
            state = state * 1664525 + 1013904223;
            bytes[i] = state >> 24;
        }
        show(bytes);
    }
    GPIOR0 = bytes[0];
    GPIOR1 = bytes[1];
    GPIOR2 = bytes[2];
    sleep_mode(); /* with interrupts off, for ever */
    return 0;
}
