/* What the short programs in the tests start with. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#ifndef __clang__ /* clang-tidy cannot parse it */
#include <avr/wdt.h>
#endif

#include "lcd.h"

#define CYCLES __builtin_avr_delay_cycles

/* Leaves a value in the chip's RAM for the test to find, low nibble first. */
static inline void report(uint8_t address, uint8_t value)
{
    const uint8_t nibbles[] = {value & 0xf, value >> 4};
    lcd_write(address, nibbles, 2);
}

/* IRQ then falls and rises every 4 ms, low for the second half of each period. */
static inline void start_time_base(void)
{
    lcd_start();
    lcd_command(SYS_EN);
    lcd_command(TIMER_EN);
    lcd_command(IRQ_EN);
}

static inline void pulse_rd(void)
{
    LCD_PORT &= ~LCD_RD;
    LCD_PORT |= LCD_RD;
}

#ifdef UDR0
static inline void print(const char *text)
{
    UCSR0B = _BV(TXEN0);
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}
#endif
