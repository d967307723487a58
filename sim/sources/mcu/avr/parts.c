#include "sources/mcu/avr/parts.h"

#include "library/support/words.h"
#include "sources/mcu/avr/opcodes.h"

#define UNO "atmega328p"

/* From avr-libc's headers. */
static const struct part {
    const char *name;
    uint16_t vectors_size, ram_end, flash_kib;
    const char *unasked; /* what it runs as with no --mcu, if it has the ATmega328P's ports */
} parts[] = {
    {UNO, 104, 0x8ff, 32, UNO},
    {"atmega168", 104, 0x4ff, 16, "atmega168"},
    {"atmega88", 52, 0x4ff, 8, "atmega88"},
    {"atmega48", 52, 0x2ff, 4, "atmega48"},
    {"atmega2560", 228, 0x21ff, 256},
    {"atmega1280", 228, 0x21ff, 128},
    {"atmega1281", 204, 0x21ff, 128},
    {"atmega32u4", 172, 0xaff, 32},
    {"atmega164p", 124, 0x4ff, 16, UNO},
    {"atmega324p", 124, 0x8ff, 32, UNO},
    {"atmega644", 112, 0x10ff, 64},
    {"atmega644p", 124, 0x10ff, 64},
    {"atmega1284p", 140, 0x40ff, 128},
    {"atmega8", 38, 0x45f, 8},
    {"atmega16", 84, 0x45f, 16},
    {"atmega32", 84, 0x85f, 32},
    {"atmega128", 140, 0x10ff, 128},
    {"atmega128rfa1", 288, 0x41ff, 128},
    {"atmega128rfr2", 308, 0x41ff, 128},
    {"at90usb162", 116, 0x2ff, 16, UNO},
    {"attiny13", 20, 0x9f, 1},
    {"attiny25", 30, 0xdf, 2},
    {"attiny45", 30, 0x15f, 4},
    {"attiny85", 30, 0x25f, 8},
    {"attiny24", 34, 0xdf, 2},
    {"attiny44", 34, 0x15f, 4},
    {"attiny84", 34, 0x25f, 8},
    {"attiny2313", 38, 0xdf, 2},
    {"attiny2313a", 42, 0xdf, 2},
    {"attiny4313", 42, 0x15f, 4},
};

const char *avr_part_at(size_t index)
{
    return index < HT1621_COUNT(parts) ? parts[index].name : NULL;
}

static bool cut_ending(char *name, const char *ending)
{
    size_t length = strlen(name), cut = strlen(ending);
    bool has_it = length > cut && ht1621_same_name(name + length - cut, ending);
    if (has_it)
        name[length - cut] = '\0';
    return has_it;
}

/* "ATMEGA8L-8PU" is an ATmega8 of a low-voltage grade, for 8 MHz, in a DIP. */
void avr_plain_name(const char *marking, char name[MCU_NAME_SIZE])
{
    static const char *const packages[] = {"aur", "mur", "sur", "ssu", "mmh", "au",
                                           "mu",  "pu",  "su",  "xu",  "ai",  "pi"};
    bool lacks_at = ht1621_starts_with(marking, "mega") || ht1621_starts_with(marking, "tiny");
    snprintf(name, MCU_NAME_SIZE, "%s%.*s", lacks_at ? "AT" : "", (int)strcspn(marking, "-_ "),
             marking);
    if (!ht1621_starts_with(name, "at")) {
        snprintf(name, MCU_NAME_SIZE, "%s", marking);
        return;
    }
    for (size_t i = 0; i < HT1621_COUNT(packages) && !cut_ending(name, packages[i]);)
        i++;
    if (!cut_ending(name, "v"))
        cut_ending(name, "l");
}

/* Beyond 128 KiB, the linker puts more jumps straight after the vectors. */
static bool has_vectors(const struct part *part, size_t size)
{
    return size == part->vectors_size || (size > part->vectors_size && part->flash_kib > 128);
}

void avr_guess_part(const uint8_t *flash, size_t size, struct part_guess *guess)
{
    size_t vectors_size = avr_vector_table_size(flash, size);
    unsigned stack = vectors_size ? avr_first_stack(flash, size) : 0;
    char by_stack[sizeof guess->likely] = "", by_size[sizeof guess->likely] = "";
    *guess = (struct part_guess){UNO};
    for (const struct part *part = parts; part < parts + HT1621_COUNT(parts); part++) {
        if (size > part->flash_kib * (size_t)1024)
            continue;
        ht1621_append_item(by_size, sizeof by_size, part->name);
        if (part->ram_end != stack)
            continue;
        ht1621_append_item(by_stack, sizeof by_stack, part->name);
        if (has_vectors(part, vectors_size)) {
            ht1621_append_item(guess->likely, sizeof guess->likely, part->name);
            guess->mcu = part->unasked;
        }
    }
    if (!*guess->likely)
        memcpy(guess->likely, by_stack, sizeof by_stack);
    if (!*guess->likely && size > parts->flash_kib * (size_t)1024)
        memcpy(guess->likely, by_size, sizeof by_size);
}
