/* Starts the watchdog on a bare chip, and asks when it will pull IRQ low. Also valid C++. */
#include <ht1621/ht1621.h>

#include <stdio.h>

static void send_command(struct ht1621_chip *chip, enum ht1621_command command)
{
    int frame = HT1621_ID_COMMAND << 9 | ht1621_command_encode(chip->part, command) << 1;
    ht1621_chip_set_pin(chip, HT1621_PIN_CS, false);
    for (int bit = 11; bit >= 0; bit--) {
        ht1621_chip_set_pin(chip, HT1621_PIN_WR, false);
        ht1621_chip_set_pin(chip, HT1621_PIN_DATA, frame >> bit & 1);
        ht1621_chip_set_pin(chip, HT1621_PIN_WR, true);
    }
    ht1621_chip_set_pin(chip, HT1621_PIN_CS, true);
}

int main(void)
{
    struct ht1621_chip chip;
    ht1621_chip_init(&chip, NULL);
    send_command(&chip, HT1621_CMD_F1);
    send_command(&chip, HT1621_CMD_WDT_EN);
    send_command(&chip, HT1621_CMD_IRQ_EN);
    send_command(&chip, HT1621_CMD_SYS_EN);

    /* 4 s on a crystal, and a little more on the RC oscillator's 32,000 ticks a second. */
    ht1621_chip_advance_to_change(&chip, HT1621_EVENT_IRQ, 10 * HT1621_S);
    printf("ht1621sim %s: IRQ fell after %u ms\n", ht1621_version(),
           (unsigned)(chip.now_ns / HT1621_MS));
    return 0;
}
