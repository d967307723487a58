#include "sources/firmware/architectures.h"

#include "library/support/words.h"
#include "sources/mcu/avr/family.h"

enum architecture_id {
    AVR,
    CORTEX_M,
    MCS51,
    STM8,
    PIC,
    MSP430,
    RISC_V,
    XTENSA
};

static const struct architecture architectures[] = {
    [AVR] = {"AVR", &avr_family, {83}, "atmega attiny at90 mega tiny "},
    [CORTEX_M] = {"ARM Cortex-M", NULL, {0}, "stm32 py32 gd32f apm32 ch32f hk32 rp2040 "},
    [MCS51] = {"8051", NULL, {165}, "at89 stc n76 ms51 "},
    [STM8] = {"STM8", NULL, {186}, "stm8 "},
    [PIC] = {"PIC", NULL, {204, 118}, "pic dspic "},
    [MSP430] = {"MSP430", NULL, {105}, "msp430 "},
    [RISC_V] = {"RISC-V", NULL, {243}, "ch32v gd32v esp32c esp32-c "},
    [XTENSA] = {"Xtensa (ESP8266 or ESP32)", NULL, {94}, "esp "},
    {"ARM", NULL, {40}, ""},
    {"64-bit ARM", NULL, {183}, ""},
    {"x86", NULL, {3, 62}, ""},
    {"MIPS", NULL, {8}, ""},
};

/* The first that matches counts. */
static const struct signature {
    bool (*matches)(const struct sample *sample);
    enum architecture_id architecture;
} starts[] = {{starts_as_avr, AVR},           {starts_as_cortex_m, CORTEX_M},
              {starts_as_stm8, STM8},         {starts_as_xtensa_esp, XTENSA},
              {starts_as_risc_v_esp, RISC_V}, {NULL}},
  contents[] = {{reads_as_avr, AVR},
                {reads_as_pic, PIC},
                {reads_as_msp430, MSP430},
                {reads_as_risc_v, RISC_V},
                {reads_as_8051, MCS51},
                {may_be_avr, AVR},
                {NULL}};

const struct architecture *architecture_at(size_t index)
{
    return index < HT1621_COUNT(architectures) ? &architectures[index] : NULL;
}

const struct architecture *architecture_of_machine(unsigned elf_machine)
{
    for (size_t i = 0; elf_machine && architecture_at(i); i++) {
        const unsigned *machines = architectures[i].elf_machines;
        if (machines[0] == elf_machine || machines[1] == elf_machine)
            return &architectures[i];
    }
    return NULL;
}

const struct architecture *architecture_of_mcu(const char *mcu)
{
    for (size_t i = 0; architecture_at(i); i++) {
        for (const char *rest = architectures[i].mcu_prefixes; *rest;
             rest = strchr(rest, ' ') + 1) {
            char prefix[16];
            snprintf(prefix, sizeof prefix, "%.*s", (int)strcspn(rest, " "), rest);
            if (ht1621_starts_with(mcu, prefix))
                return &architectures[i];
        }
    }
    return NULL;
}

static const struct architecture *first_match(const struct signature *signature,
                                              const struct sample *sample)
{
    while (signature->matches && !signature->matches(sample))
        signature++;
    return signature->matches ? &architectures[signature->architecture] : NULL;
}

const struct architecture *architecture_by_start(const struct sample *sample)
{
    return first_match(starts, sample);
}

const struct architecture *architecture_by_content(const struct sample *sample)
{
    const struct architecture *architecture = architecture_by_start(sample);
    return architecture ? architecture : first_match(contents, sample);
}

bool architecture_refuse(const struct architecture *architecture, const char *file,
                         struct ht1621_error *error)
{
    char runnable[128] = "";
    for (size_t i = 0; architecture_at(i); i++) {
        if (architectures[i].family)
            ht1621_append_item(runnable, sizeof runnable, architectures[i].name);
    }
    return ht1621_fail(error, file, 0,
                       "its architecture is %s, and only %s images can be run; compile its driver "
                       "for this computer (docs/firmware.md), or record the bus with a logic "
                       "analyser and run the capture (docs/captures.md)",
                       architecture ? architecture->name : "none that we can tell", runnable);
}
