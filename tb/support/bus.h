/* A host for tests, written apart from the product's own so that each checks the other. */
#ifndef HT1621_TB_BUS_H
#define HT1621_TB_BUS_H

#include <ht1621/ht1621.h>

HT1621_API_BEGIN

/* Plays a script on a bare chip, taking no time, or on a board, within every part's timing:
 *   [ ]  CS falls, rises       0 1  a bit, clocked by WR       r  an RD pulse
 * Spaces are ignored. Returns the bits read, the first lowest. */
uint64_t chip_play(struct ht1621_chip *chip, const char *script);
uint64_t board_play(struct ht1621_board *board, const char *script);

/* One frame for each code. */
#define CODES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
void chip_commands(struct ht1621_chip *chip, const uint8_t *codes, size_t count);
void board_commands(struct ht1621_board *board, const uint8_t *codes, size_t count);

/* One frame. A nibble is a lower-case hex digit. */
void chip_write(struct ht1621_chip *chip, unsigned address, const char *nibbles);
void board_write(struct ht1621_board *board, unsigned address, const char *nibbles);

/* Reads one nibble over the pins. */
unsigned chip_read(struct ht1621_chip *chip, unsigned address);

HT1621_API_END

#endif
