/* Display RAM, kept by COM line because that is how the LCD drive reads it. */
#include "blocks.h"

#define A5 0x20U

struct place {
    unsigned seg;
    unsigned first_com;
};

/* A SEG has one address for every four commons. False where no cell answers. */
static bool locate(const struct ht1621_chip *chip, unsigned address, struct place *place)
{
    const struct ht1621_part *part = chip->part;
    if (has_trait(chip, HT1621_COMMANDS_OF_HT1621) &&
        chip->config.high_address == HT1621_HIGH_ALIAS)
        address &= ~A5;
    unsigned group_bits = part->commons / 8U; /* 0, 1 and 2 for 4, 8 and 16 commons */
    place->seg = address >> group_bits;
    place->first_com = (address - (place->seg << group_bits)) * 4;
    return address < part->nibbles;
}

static void store(uint64_t *by_com, struct place place, unsigned nibble)
{
    uint64_t seg_bit = UINT64_C(1) << place.seg;
    for (unsigned d = 0; d < 4; d++) {
        uint64_t *line = &by_com[place.first_com + d];
        *line = (*line & ~seg_bit) | (uint64_t)(nibble >> d & 1) << place.seg;
    }
}

void ht1621_ram_write(struct ht1621_chip *chip, unsigned address, unsigned nibble)
{
    struct place place;
    if (!locate(chip, address, &place))
        return;
    store(chip->ram.bits, place, nibble);
    store(chip->ram.known, place, 0xf);
}

unsigned ht1621_chip_nibble(const struct ht1621_chip *chip, unsigned address)
{
    struct place place;
    if (!locate(chip, address, &place))
        return 0;
    unsigned nibble = 0;
    for (unsigned d = 0; d < 4; d++)
        nibble |= (unsigned)(chip->ram.bits[place.first_com + d] >> place.seg & 1) << d;
    return nibble;
}

bool ht1621_chip_nibble_known(const struct ht1621_chip *chip, unsigned address)
{
    struct place place;
    return !locate(chip, address, &place) || (chip->ram.known[place.first_com] >> place.seg & 1);
}

/* SplitMix64, so that a seed gives the same RAM on every machine and in every release. */
static uint64_t random_line(uint32_t seed, unsigned com)
{
    uint64_t z = ((uint64_t)seed * HT1621_MAX_COMMONS + com + 1) * UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

static uint64_t fill_line(const struct ht1621_config *config, unsigned com)
{
    if (config->ram_fill == HT1621_FILL_RANDOM)
        return random_line(config->ram_seed, com);
    return config->ram_fill == HT1621_FILL_ONES ? UINT64_MAX : 0;
}

void ht1621_ram_reset(struct ht1621_chip *chip)
{
    uint64_t every_seg = UINT64_MAX >> (HT1621_MAX_SEGMENTS - chip->part->segments);
    bool cleared = has_trait(chip, HT1621_RAM_STARTS_ZERO);
    for (unsigned com = 0; com < chip->part->commons; com++) {
        chip->ram.bits[com] = cleared ? 0 : fill_line(&chip->config, com) & every_seg;
        chip->ram.known[com] = cleared ? every_seg : 0;
    }
}
