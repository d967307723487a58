/* The benchmark's image, for an ATmega328P at 16 MHz: it never sleeps and takes no interrupt. It
 * writes one frame after another, each with the next 32 nibbles of a pseudo-random sequence. */
#include "lcd.h"

int main(void)
{
    uint8_t nibbles[32];
    uint32_t state = 1;
    lcd_start();
    lcd_command(BIAS_THIRD_4COM);
    lcd_command(SYS_EN);
    lcd_command(LCD_ON);
    for (;;) {
        for (uint8_t i = 0; i < (uint8_t)sizeof nibbles; i++) {
            state = state * 1664525 + 1013904223;
            nibbles[i] = state >> 28;
        }
        lcd_write(0, nibbles, sizeof nibbles);
    }
}
