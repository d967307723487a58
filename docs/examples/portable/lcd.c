/* It keeps no copy of the RAM: digits and battery share nibbles, so it reads before it writes.
 * -DFAULTY leaves DATA an output while it reads. */
#include "lcd.h"

enum {
    ID_COMMAND = 4,
    ID_WRITE = 5
};
enum {
    SYS_EN = 0x01,
    LCD_ON = 0x03,
    RC_256K = 0x18,
    BIAS_THIRD_4COM = 0x29
};
enum {
    DIGITS = 6,
    FIRST_BAR = 6,
    BARS = 3,
    WR_PULSE_US = 4,
    RD_PULSE_US = 7
};

/* A nibble goes top bit first, so COM0 is the top bit here: extra, c, b, a, then d, e, g, f. */
enum {
    EXTRA = 0x8
};
static const unsigned char font[] = {0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b};

static void send_bits(unsigned bits, unsigned count)
{
    while (count--) {
        port_write(LCD_WR, false);
        port_set_output(LCD_DATA, true);
        port_write(LCD_DATA, bits >> count & 1);
        port_delay_us(WR_PULSE_US);
        port_write(LCD_WR, true);
        port_delay_us(WR_PULSE_US);
    }
}

static unsigned read_nibble(void)
{
#ifndef FAULTY
    port_set_output(LCD_DATA, false);
#endif
    unsigned nibble = 0;
    for (int i = 0; i < 4; i++) {
        port_write(LCD_RD, false);
        port_delay_us(RD_PULSE_US);
        port_write(LCD_RD, true);
        nibble = nibble << 1 | port_read(LCD_DATA);
        port_delay_us(RD_PULSE_US);
    }
    return nibble;
}

static void start_frame(unsigned id)
{
    port_write(LCD_CS, false);
    send_bits(id, 3);
}

static void end_frame(void)
{
    port_write(LCD_CS, true);
    port_delay_us(WR_PULSE_US);
}

static void modify(unsigned address, unsigned keep, unsigned set)
{
    start_frame(ID_WRITE);
    send_bits(address, 6);
    send_bits((read_nibble() & keep) | set, 4);
    end_frame();
}

void lcd_init(void)
{
    for (unsigned pin = LCD_CS; pin <= LCD_DATA; pin++) {
        port_write(pin, true);
        port_set_output(pin, true);
    }
    start_frame(ID_WRITE);
    send_bits(0, 6);
    for (int digit = 0; digit < DIGITS; digit++)
        send_bits(0, 8);
    end_frame();

    static const unsigned char commands[] = {RC_256K, BIAS_THIRD_4COM, SYS_EN, LCD_ON};
    start_frame(ID_COMMAND);
    for (unsigned i = 0; i < sizeof commands; i++)
        send_bits(commands[i] << 1, 9);
    end_frame();
}

void lcd_show(unsigned long number)
{
    for (unsigned digit = 0; digit < DIGITS; digit++, number /= 10) {
        unsigned pattern = number > 0 || digit == 0 ? font[number % 10] : 0;
        modify(2 * digit, EXTRA, pattern >> 4);
        modify(2 * digit + 1, 0, pattern & 0xf);
    }
}

void lcd_set_battery(unsigned bars)
{
    for (unsigned bar = 0; bar < BARS; bar++)
        modify(FIRST_BAR + 2 * bar, ~(unsigned)EXTRA, bar < bars ? EXTRA : 0);
}
