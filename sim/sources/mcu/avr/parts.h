/* Which AVR a name or an image means. */
#ifndef HT1621_AVR_PARTS_H
#define HT1621_AVR_PARTS_H

#include "sources/mcu/family.h"

/* As in struct cpu_family. */
void avr_plain_name(const char *marking, char name[MCU_NAME_SIZE]);
void avr_guess_part(const uint8_t *flash, size_t size, struct part_guess *guess);
const char *avr_part_at(size_t index);

#endif
