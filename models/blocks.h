/* How the blocks of the chip call each other. */
#ifndef HT1621_MODELS_BLOCKS_H
#define HT1621_MODELS_BLOCKS_H

#include <ht1621/chip.h>

/* From a ticks_to_change function, which is asked only while its output is enabled: it will not
 * change. */
#define NO_CHANGE UINT32_MAX

/* Where a profile showed that the compiler chose badly. OUT_OF_LINE keeps a rare and long path from
 * slowing the common one; ALL_IN_LINE makes one function of all that it calls. */
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__)
#define OUT_OF_LINE __attribute__((noinline))
#define ALL_IN_LINE __attribute__((flatten))
#else
#define OUT_OF_LINE
#define ALL_IN_LINE
#endif

static inline bool has_trait(const struct ht1621_chip *chip, enum ht1621_trait trait)
{
    return (chip->part->traits & (uint32_t)trait) != 0;
}

/* Puts levels on some output pins. Those that the package lacks keep their idle level. */
static inline void drive_pins(struct ht1621_chip *chip, unsigned pins, unsigned levels)
{
    pins &= chip->package->pins;
    chip->outputs.pins = (uint16_t)((chip->outputs.pins & ~pins) | (levels & pins));
}

enum ht1621_status ht1621_config_resolve(struct ht1621_config *config);

void ht1621_serial_reset(struct ht1621_chip *chip);

void ht1621_command_reset(struct ht1621_chip *chip);
void ht1621_command_execute(struct ht1621_chip *chip, uint8_t code);

void ht1621_ram_reset(struct ht1621_chip *chip);
void ht1621_ram_write(struct ht1621_chip *chip, unsigned address, unsigned nibble);

/* Each counting block can take one tick or many. The two are written apart, the first as the
 * datasheet says it and the second in closed form, so that each is a check on the other. */

void ht1621_clock_select(struct ht1621_chip *chip);
bool ht1621_clock_edge(struct ht1621_chip *chip);
uint64_t ht1621_clock_run_until(struct ht1621_chip *chip, uint64_t time_ns);
bool ht1621_clock_run_ticks(struct ht1621_chip *chip, uint32_t ticks, uint64_t limit_ns);
uint64_t ht1621_clock_time_of_tick(const struct ht1621_clock *clock, uint32_t ticks);

void ht1621_timer_tick(struct ht1621_chip *chip);
void ht1621_timer_jump(struct ht1621_chip *chip, uint64_t ticks);
bool ht1621_timer_enabled(const struct ht1621_chip *chip);
void ht1621_timer_drive(struct ht1621_chip *chip);
uint32_t ht1621_timer_ticks_to_change(const struct ht1621_chip *chip);

bool ht1621_tone_enabled(const struct ht1621_chip *chip);
void ht1621_tone_drive(struct ht1621_chip *chip);
uint32_t ht1621_tone_ticks_to_change(const struct ht1621_chip *chip);

void ht1621_lcd_tick(struct ht1621_chip *chip);
void ht1621_lcd_jump(struct ht1621_chip *chip, uint64_t ticks);
bool ht1621_lcd_enabled(const struct ht1621_chip *chip);
void ht1621_lcd_drive(struct ht1621_chip *chip);
uint32_t ht1621_lcd_ticks_to_change(const struct ht1621_chip *chip);

/* Makes the clock and every output follow the control registers. */
void ht1621_chip_settle(struct ht1621_chip *chip);

#endif
