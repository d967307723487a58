/* A bit-banged HT1621 driver for avr-gcc, with all four lines on one port. */
#ifndef LCD_H
#define LCD_H

#include <avr/io.h>
#include <util/delay.h>

#ifndef LCD_PORT
#define LCD_PORT PORTB
#define LCD_DDR DDRB
#define LCD_PIN PINB
#endif

enum {
    LCD_CS = 1 << 0,
    LCD_WR = 1 << 1,
    LCD_RD = 1 << 2,
    LCD_DATA = 1 << 3
};

enum {
    ID_COMMAND = 4,
    ID_WRITE = 5,
    ID_READ = 6
};

enum {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    WDT_DIS = 0x05,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_OFF = 0x08,
    TONE_ON = 0x09,
    CLR_WDT = 0x0e,
    BIAS_THIRD_4COM = 0x29,
    TONE_2K = 0x60,
    IRQ_EN = 0x88,
    F1 = 0xa0,
    F128 = 0xa7
};

/* High first, so that no line glitches low as it becomes an output. */
static inline void lcd_start(void)
{
    LCD_PORT |= LCD_CS | LCD_WR | LCD_RD | LCD_DATA;
    LCD_DDR |= LCD_CS | LCD_WR | LCD_RD | LCD_DATA;
}

static inline void lcd_send(uint16_t bits, uint8_t count)
{
    for (uint16_t mask = 1U << (count - 1); mask; mask >>= 1) {
        LCD_PORT &= ~LCD_WR;
        if (bits & mask)
            LCD_PORT |= LCD_DATA;
        else
            LCD_PORT &= ~LCD_DATA;
        LCD_DDR |= LCD_DATA;
        _delay_us(4);
        LCD_PORT |= LCD_WR;
        _delay_us(4);
    }
}

static inline void lcd_begin(uint8_t id, uint8_t address)
{
    LCD_PORT &= ~LCD_CS;
    lcd_send(id, 3);
    if (id != ID_COMMAND)
        lcd_send(address, 6);
}

static inline void lcd_end(void)
{
    LCD_PORT |= LCD_CS;
    _delay_us(4);
}

static inline void lcd_command(uint8_t code)
{
    lcd_begin(ID_COMMAND, 0);
    lcd_send(code << 1, 9);
    lcd_end();
}

/* Data goes D0 first. */
static inline void lcd_send_nibble(uint8_t nibble)
{
    for (uint8_t i = 0; i < 4; i++)
        lcd_send(nibble >> i, 1);
}

static inline uint8_t lcd_read_nibble(void)
{
    uint8_t nibble = 0;
#ifndef FAULTY_READ
    LCD_DDR &= ~LCD_DATA;
#endif
    for (uint8_t i = 0; i < 4; i++) {
        LCD_PORT &= ~LCD_RD;
        _delay_us(7);
        LCD_PORT |= LCD_RD;
        if (LCD_PIN & LCD_DATA)
            nibble |= 1 << i;
        _delay_us(7);
    }
    return nibble;
}

static inline void lcd_write(uint8_t address, const uint8_t *nibbles, uint8_t count)
{
    lcd_begin(ID_WRITE, address);
    while (count--)
        lcd_send_nibble(*nibbles++);
    lcd_end();
}

/* Read-modify-write: lights segments with no copy of the RAM in the MCU. */
static inline void lcd_set_bits(uint8_t address, uint8_t bits)
{
    lcd_begin(ID_WRITE, address);
    lcd_send_nibble(lcd_read_nibble() | bits);
    lcd_end();
}

#endif
