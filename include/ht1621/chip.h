/* The chip itself: no heap, no I/O, no globals.
 *
 *                +---------+
 *         /CS -->|         |--> COM0..COM3
 *         /WR -->|         |--> SEG0..SEG31
 *         /RD -->| HT1621  |--> BZ, /BZ
 *        DATA <->|         |--> /IRQ
 *        OSCI -->|         |
 *                +---------+
 *
 *     struct ht1621_chip chip;
 *     ht1621_chip_init(&chip, NULL);
 *     ht1621_chip_set_pin(&chip, HT1621_PIN_CS, false);
 *     ht1621_chip_advance(&chip, chip.now_ns + 4 * HT1621_US);
 *
 * Setting pins takes no time, and moving time sets no pins. A clock edge comes before any pin
 * change at the same instant. Not modelled: rise times, oscillator start-up and drive strength.
 * For findings, glass and waveforms, put the chip on a board (board.h).
 */
#ifndef HT1621_CHIP_H
#define HT1621_CHIP_H

#include <ht1621/command.h>
#include <ht1621/event.h>
#include <ht1621/state.h>

HT1621_API_BEGIN

/* Powers the chip on at time 0. A NULL config gives the defaults. A bad one leaves chip alone. */
enum ht1621_status ht1621_chip_init(struct ht1621_chip *chip, const struct ht1621_config *config);

/* Back to the power-on state, never a warm one. Time, the inputs and a driven clock go on. */
void ht1621_chip_power_cycle(struct ht1621_chip *chip);

/* Pins */

/* Sets one of CS, WR, RD and DATA. To release DATA, set it high. */
struct ht1621_decoded ht1621_chip_set_pin(struct ht1621_chip *chip, enum ht1621_pin pin, bool high);

/* Sets all four from a mask, in the order of ht1621_first_edge(). */
void ht1621_chip_set_pins(struct ht1621_chip *chip, unsigned pins);

/* Of the inputs that differ between two masks, the one that the chip takes first: CS falling,
 * DATA, WR, RD, CS rising. 0 if none differs. */
unsigned ht1621_first_edge(unsigned from, unsigned to);

/* The level on every wire, with HT1621_CHIP_DRIVES_DATA. On DATA a 0 from either side wins.
 * An output that the package lacks reads as idle, here and in the levels below. */
unsigned ht1621_chip_pins(const struct ht1621_chip *chip);

unsigned ht1621_chip_com_level(const struct ht1621_chip *chip, unsigned com);
unsigned ht1621_chip_seg_level(const struct ht1621_chip *chip, unsigned seg);

/* Time */

/* Moves to the next rising edge of the system clock. False, and no change, if it is stopped. */
bool ht1621_chip_step(struct ht1621_chip *chip);

/* Jumps to a time, at a cost that does not depend on the distance, and to exactly the state that
 * stepping gives. A time in the past does nothing. */
void ht1621_chip_advance(struct ht1621_chip *chip, uint64_t time_ns);

/* When one of these outputs (a mask of HT1621_OUTPUT_EVENTS) next changes if the inputs stay as
 * they are, or HT1621_NEVER. */
uint64_t ht1621_chip_next_change(const struct ht1621_chip *chip, unsigned outputs);

/* Jumps to that change and returns which of those outputs changed. If it lies beyond limit_ns,
 * jumps to limit_ns and returns 0. */
unsigned ht1621_chip_advance_to_change(struct ht1621_chip *chip, unsigned outputs,
                                       uint64_t limit_ns);

/* Looking */

/* SYS EN is in force, or the source is EXT. */
bool ht1621_chip_is_active(const struct ht1621_chip *chip);

/* Active, clocked and LCD ON: a glass shows what RAM holds. */
bool ht1621_chip_display_on(const struct ht1621_chip *chip);

enum ht1621_tone {
    HT1621_TONE_OFF,
    HT1621_TONE_2K,
    HT1621_TONE_4K,
};

/* What a buzzer on BZ would sound. */
enum ht1621_tone ht1621_chip_tone(const struct ht1621_chip *chip);

/* The nibble that a read of this address gives, D0 lowest, and whether it is more than fill. */
unsigned ht1621_chip_nibble(const struct ht1621_chip *chip, unsigned address);
bool ht1621_chip_nibble_known(const struct ht1621_chip *chip, unsigned address);

/* What a glass would show. Bit s of element m belongs to SEG s and COM m. */
struct ht1621_view {
    uint64_t lit[HT1621_MAX_COMMONS];     /* driven to the on voltage */
    uint64_t unknown[HT1621_MAX_COMMONS]; /* driven from RAM never written; lit has the fill */
};

void ht1621_chip_view(const struct ht1621_chip *chip, struct ht1621_view *view);

HT1621_API_END

#endif
