#include "sources/mcu/avr/family.h"

#include "sources/mcu/avr/opcodes.h"
#include "sources/mcu/avr/parts.h"

/* In e_flags; from avrtiny (100) on, the cores have other instructions or memory maps. */
#define ARCHITECTURE_MASK 0x7f
#define FIRST_OTHER_ARCHITECTURE 100

/* simavr's .mmcu section is a list of tag, length and value. */
#define MMCU_NAME 1
#define MMCU_FREQUENCY 2

/* avr-libc's note has a header and six words on the memories, then a table of string offsets that
 * starts with its own size. The first string is the MCU's name. */
#define NOTE_TABLE_AT 40

static const char *elf_refusal(uint32_t flags)
{
    if ((flags & ARCHITECTURE_MASK) < FIRST_OTHER_ARCHITECTURE)
        return NULL;
    return "it is for an XMEGA, a reduced-core ATtiny or a newer AVR, which simavr lacks; build it "
           "for a classic ATmega or ATtiny";
}

static uint32_t word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void take_mcu_name(struct image_hints *hints, const uint8_t *name, size_t room)
{
    snprintf(hints->mcu, sizeof hints->mcu, "%.*s",
             (int)(room < sizeof hints->mcu ? room : sizeof hints->mcu), (const char *)name);
}

static void read_device_note(struct image_hints *hints, const uint8_t *note, size_t size)
{
    if (size < NOTE_TABLE_AT + 8)
        return;
    const uint8_t *table = note + NOTE_TABLE_AT;
    uint64_t name_at = (uint64_t)NOTE_TABLE_AT + word_at(table) + word_at(table + 4);
    if (name_at < size)
        take_mcu_name(hints, note + name_at, size - name_at);
}

static void read_simavr_tags(struct image_hints *hints, const uint8_t *tags, size_t end)
{
    for (size_t at = 0; at + 2 <= end && at + 2 + tags[at + 1] <= end;) {
        const uint8_t tag = tags[at], size = tags[at + 1], *value = tags + at + 2;
        if (tag == MMCU_NAME && size && *value && !*hints->mcu)
            take_mcu_name(hints, value, size);
        else if (tag == MMCU_FREQUENCY && size == 4)
            hints->hz = word_at(value);
        at += 2 + size;
    }
}

/* The compiler's own word on the MCU wins over what the author typed for simavr. */
static void read_section(const char *name, const uint8_t *bytes, size_t size,
                         struct image_hints *hints)
{
    if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
        read_device_note(hints, bytes, size);
    else if (strcmp(name, ".mmcu") == 0)
        read_simavr_tags(hints, bytes, size);
}

const struct cpu_family avr_family = {
    .name = "AVR",
    .parts = "an ATmega or ATtiny",
    .default_hz = 16000000,
    .silence_advice =
        "If the firmware starts late, give it longer with --for or a wait. Check --pins, and "
        "any remark above on what the firmware uses that is not simulated.",
    .flash = {0, 0x40000},
    .eeprom = {0x810000, 0x820000},
    /* Fuses, lock bits and signatures; and .mmcu, where simavr's makefiles link it. */
    .ignored = {{0x820000, 0x860000}, {0x910000, 0x920000}},
    .part_at = avr_part_at,
    .plain_name = avr_plain_name,
    .guess_part = avr_guess_part,
    .decode = avr_decode,
    .elf_refusal = elf_refusal,
    .read_section = read_section,
    .module = "avr",
    .library = "simavr",
    .how_to_build = "install libsimavr-dev, and build it again with -DHT1621_WITH_SIMAVR=ON",
};
