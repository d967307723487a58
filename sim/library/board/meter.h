/* Supply current, from the datasheet's typical figures. */
#ifndef HT1621_BOARD_METER_H
#define HT1621_BOARD_METER_H

#include <ht1621/chip.h>

struct meter {
    uint32_t now_na;
    uint64_t since_ns;
    double charge; /* before since_ns, in nA x ns */
};

/* Call whenever the control registers may have changed. */
void ht1621_meter_update(struct meter *meter, const struct ht1621_chip *chip);

double ht1621_meter_average_na(const struct meter *meter, uint64_t now_ns);

#endif
