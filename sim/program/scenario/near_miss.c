#include "program/scenario/near_miss.h"

/* The bit that was meant for D(m) of address n went to D(m ^ bits) of address (n ^ pairs) + shift.
 */
static const struct mistake {
    unsigned bits, pairs;
    int shift;
    const char *words;
} mistakes[] = {
    {3, 0, 0, "with each nibble's bits reversed; the chip takes D0 first"},
    {0, 1, 0, "with the two nibbles of each byte swapped"},
    {3, 1, 0, "with each byte's bits reversed; the chip takes D0 first"},
    {0, 0, 1, "with everything written one address lower"},
    {0, 0, -1, "with everything written one address higher"},
};

/* A copy of the chip with RAM as it was meant. Each SEG has an address for every four commons. */
static struct ht1621_chip undo(const struct ht1621_chip *chip, const struct mistake *mistake)
{
    struct ht1621_chip meant = *chip;
    unsigned groups = chip->part->commons / 4U;
    for (unsigned address = 0; address < chip->part->nibbles; address++) {
        unsigned from = (address ^ mistake->pairs) + (unsigned)mistake->shift;
        bool known = from < chip->part->nibbles && ht1621_chip_nibble_known(chip, from);
        unsigned nibble = known ? ht1621_chip_nibble(chip, from) : 0;
        uint64_t seg = UINT64_C(1) << address / groups;
        for (unsigned bit = 0; bit < 4; bit++) {
            unsigned com = address % groups * 4 + bit;
            meant.ram.bits[com] =
                (meant.ram.bits[com] & ~seg) | (nibble >> (bit ^ mistake->bits) & 1 ? seg : 0);
            meant.ram.known[com] = (meant.ram.known[com] & ~seg) | (known ? seg : 0);
        }
    }
    return meant;
}

static bool ram_matches(const struct statement *statement, const struct ht1621_chip *chip)
{
    char ram[HT1621_MAX_NIBBLES];
    for (unsigned address = 0; address < chip->part->nibbles; address++)
        ram[address] = ht1621_chip_nibble_known(chip, address)
                           ? ht1621_hex_digit(ht1621_chip_nibble(chip, address))
                           : '?';
    return nibbles_match(statement->text, ram + statement->number);
}

static bool text_matches(const struct statement *statement, const struct ht1621_glass *glass,
                         const struct ht1621_chip *chip)
{
    struct ht1621_view view;
    ht1621_chip_view(chip, &view);
    int field = statement->name ? ht1621_glass_find_field(glass, statement->name) : 0;
    return ht1621_glass_shows(glass, &view, (size_t)field, statement->text);
}

/* A single digit can fit a wrong order by chance. */
static bool is_telling(const char *expected)
{
    size_t count = 0;
    for (; *expected; expected++)
        count += !strchr(" ?.", *expected);
    return count > 1;
}

const char *near_miss(const struct statement *statement, const struct ht1621_board *board)
{
    for (size_t i = 0; is_telling(statement->text) && i < HT1621_COUNT(mistakes); i++) {
        struct ht1621_chip meant = undo(ht1621_board_chip(board), &mistakes[i]);
        if (statement->subject == IS_RAM
                ? ram_matches(statement, &meant)
                : text_matches(statement, ht1621_board_glass(board), &meant))
            return mistakes[i].words;
    }
    return NULL;
}
