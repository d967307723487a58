/* A driver for the six-digit HT1621 module (pdc-6x1), for any MCU. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>

enum {
    LCD_CS = 1,
    LCD_WR = 2,
    LCD_RD = 3,
    LCD_DATA = 4
};

void lcd_init(void);
void lcd_show(unsigned long number);
void lcd_set_battery(unsigned bars);

/* Each MCU supplies these, and so does the test. */
void port_set_output(unsigned pin, bool output);
void port_write(unsigned pin, bool high);
bool port_read(unsigned pin);
void port_delay_us(unsigned us);

#endif
