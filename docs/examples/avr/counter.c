/* A counter on an ATmega328P at 8 MHz, with the six-digit module (pdc-6x1) on PB0-PB3. A button
 * from PD2 to ground counts up. On the UART, "r" resets the count, and "v" sets it to the reading
 * of ADC0 in percent. Each is answered with "ok". */
#define F_CPU 8000000

#include "lcd.h"

static void show(uint8_t count)
{
    /* Two nibbles a digit, from the right. */
    static const uint8_t font[] = {0xeb, 0x60, 0xc7, 0xe5, 0x6c, 0xad, 0xaf, 0xe0, 0xef, 0xed};
    uint8_t nibbles[12] = {0};
    for (uint8_t i = 0; i == 0 || count; i += 2, count /= 10) {
        nibbles[i] = font[count % 10] >> 4;
        nibbles[i + 1] = font[count % 10] & 0xf;
    }
    lcd_write(0, nibbles, sizeof nibbles);
}

static uint8_t read_percent(void)
{
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return (ADC * 100UL + 512) / 1024;
}

static void say_ok(void)
{
    for (const char *text = "ok\n"; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}

int main(void)
{
    PORTD = _BV(PD2);
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0);
    lcd_start();
    uint8_t count = 0;
    show(count);
    lcd_command(BIAS_THIRD_4COM);
    lcd_command(SYS_EN);
    lcd_command(LCD_ON);

    for (;;) {
        if (bit_is_clear(PIND, PD2)) {
            show(++count);
            loop_until_bit_is_set(PIND, PD2);
            _delay_ms(20); /* until it has stopped bouncing */
        }
        if (bit_is_set(UCSR0A, RXC0)) {
            count = UDR0 == 'v' ? read_percent() : 0;
            show(count);
            say_ok();
        }
    }
}
