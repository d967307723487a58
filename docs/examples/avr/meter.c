/* A battery meter on an ATmega328P at 8 MHz, with the six-digit module (pdc-6x1) on PB0-PB3 and its
 * IRQ on INT0. It shows a reading, beeps, and sleeps. The HT1621's watchdog wakes it four seconds
 * later, and it switches everything off.
 *
 * Faulty twins: -DFAULTY_READ keeps driving DATA while it reads, -DFAULTY_TONE leaves the buzzer
 * on, -DFAULTY_IRQ forgets IRQ EN, and -DFAULTY_STANDBY blanks the glass but leaves the oscillator
 * running. */
#define F_CPU 8000000

#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "lcd.h"

#define EXTRA_SEGMENT 1 /* COM0 at a digit's first address: a point or a battery bar */
#define POINT_ADDRESS 0
#define BATTERY_ADDRESS 6

/* Only a level wakes the MCU from power-down, and it would come again for as long as it lasts. */
ISR(INT0_vect)
{
    EIMSK = 0;
}

static void show_reading(void)
{
    /* "215", from the right, two nibbles a digit. */
    static const uint8_t digits[12] = {0xa, 0xd, 0x6, 0x0, 0xc, 0x7};
    lcd_write(0, digits, sizeof digits);
    lcd_set_bits(POINT_ADDRESS, EXTRA_SEGMENT);
    lcd_set_bits(BATTERY_ADDRESS, EXTRA_SEGMENT);
    lcd_command(BIAS_THIRD_4COM);
    lcd_command(SYS_EN);
    lcd_command(LCD_ON);
}

static void beep(void)
{
    lcd_command(TONE_2K);
    lcd_command(TONE_ON);
    _delay_ms(100);
#ifndef FAULTY_TONE
    lcd_command(TONE_OFF);
#endif
}

static void sleep_until_time_out(void)
{
    lcd_command(F1);
    lcd_command(CLR_WDT);
    lcd_command(WDT_EN);
#ifndef FAULTY_IRQ
    lcd_command(IRQ_EN);
#endif
    EIMSK = _BV(INT0);
    sei();
    sleep_cpu();
    cli();
    lcd_command(WDT_DIS);
}

int main(void)
{
    PORTD = _BV(PD2); /* IRQ is open drain */
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_enable();
    lcd_start();

    show_reading();
    beep();
    sleep_until_time_out();

    lcd_command(LCD_OFF);
#ifndef FAULTY_STANDBY
    lcd_command(SYS_DIS);
#endif
    sleep_cpu();
}
