/* The model running on an 8-bit MCU, where int has 16 bits. It sends what it worked out to the
 * chip on PB0 (CS), PB1 (WR) and PB2 (DATA), as the nibbles of one write. */
#include <avr/io.h>
#include <ht1621/chip.h>

static struct ht1621_chip chip;

static void to_model(uint32_t bits, int count)
{
    ht1621_chip_set_pin(&chip, HT1621_PIN_CS, false);
    while (count--) {
        unsigned data = bits >> count & 1 ? HT1621_PIN_DATA : 0;
        ht1621_chip_set_pins(&chip, data);
        ht1621_chip_set_pins(&chip, data | HT1621_PIN_WR);
    }
    ht1621_chip_set_pin(&chip, HT1621_PIN_CS, true);
}

static void send_bit(bool high)
{
    PORTB = high << PB2;
    PORTB |= 1 << PB1;
}

static void send_nibble(unsigned nibble)
{
    for (int d = 0; d < 4; d++)
        send_bit(nibble >> d & 1);
}

int main(void)
{
    static const uint8_t codes[] = {0xa0, 0x07, 0x88, 0x01, 0x03}; /* F1, WDT EN, IRQ EN, and on */
    ht1621_chip_init(&chip, &(struct ht1621_config){.part = HT1621_PART_HT1626});
    for (size_t i = 0; i < sizeof codes; i++)
        to_model((uint32_t)HT1621_ID_COMMAND << 9 | codes[i] << 1, 12);
    to_model((uint32_t)HT1621_ID_WRITE << 12 | 191 << 4 | 1, 15); /* SEG47 and COM15 */
    ht1621_chip_advance_to_change(&chip, HT1621_EVENT_IRQ, 10 * HT1621_S);
    unsigned timeout_ms = chip.now_ns / HT1621_MS;
    ht1621_chip_advance(&chip, chip.now_ns + 15 * HT1621_MS);

    PORTB = DDRB = 7;
    for (int bit = 8; bit >= 0; bit--)
        send_bit(HT1621_ID_WRITE << 6 >> bit & 1);
    for (unsigned power = 1000; power; power /= 10)
        send_nibble(timeout_ms / power % 10);
    send_nibble(ht1621_chip_com_level(&chip, 15));
    send_nibble(ht1621_chip_seg_level(&chip, 47));
    PORTB = 7;
    return 0;
}
