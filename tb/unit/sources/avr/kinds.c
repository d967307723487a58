/* Telling what an image is for: its architecture, and its part. */
#include "rig.h"

#define BYTES(text) text, sizeof(text) - 1

/* Written out from each CPU's instruction set: its usual start, and a loop that toggles a pin. */
static const struct {
    const char *name;
    unsigned address;
    const char *bytes;
    size_t size;
} others[] = {
    /* Its first four bytes could be UTF-16. */
    {"ARM Cortex-M", 0x8000000,
     BYTES("\0\x20\0\x20\x11\0\0\x08\x13\0\0\x08\x13\0\0\x08\xfe\xe7\xfe\xe7")},
    {"8051", 0, BYTES("\x02\0\x03\x75\x81\x07\xb2\x90\x7f\x10\xdf\xfe\x80\xf8")},
    {"8051", 0, BYTES("\xb2\x90\x7f\x10\xdf\xfe\x80\xf8")},
    {"STM8", 0x8000, BYTES("\x82\0\x80\x08\x82\0\x80\x08\x90\x10\x50\0\x20\xfa")},
    {"PIC", 0, BYTES("\x01\x28\x83\x16\x86\x01\x83\x12\x86\x09\x04\x28")},
    {"PIC", 0, BYTES("\x04\xef\0\xf0\0\0\0\0\x93\x6a\x8a\x70\xfe\xd7")},
    {"MSP430", 0xf800, BYTES("\x31\x40\x80\x02\xb2\x40\x80\x5a\x20\x01\xd2\xe3\x21\0\xfd\x3f")},
    {"RISC-V", 0, BYTES("\x6f\0\x80\0\0\0\0\0\x37\x11\0\x20\x01\xa0")},
    {"RISC-V", 0, BYTES("\xe9\x01\x02\x20\0\0\x38\x40\xee\0\0\0\x05\0\0\0")},
    {"Xtensa", 0, BYTES("\xe9\x01\x02\x20\0\x04\x08\x40\xee\0\0\0\0\0\0\0")},
    {"Xtensa", 0, BYTES("\xe9\x01\0\0\x04\0\x10\x40\0\0\x10\x40\x10\0\0\0")},
};

Test(kinds, another_architecture_is_named_in_every_form_and_never_run)
{
    for (size_t i = 0; i < HT1621_COUNT(others); i++) {
        write_bytes("app.bin", others[i].bytes, others[i].size);
        struct outcome run =
            shell("for form in ihex srec; do avr-objcopy -I binary -O $form --change-addresses %u "
                  "app.bin "
                  "app.$form; done; " RUN "--mcu atmega328p app.bin app.ihex app.srec 2>&1 | "
                  "grep -c 'its architecture is %s.*docs/firmware.md.*docs/captures.md'",
                  others[i].address, others[i].name);
        cr_expect_str_eq(run.out, "3\n", "%zu: %s", i, shell(RUN "app.bin app.ihex").err);
    }
    write_bytes("app", others->bytes, others->size);
    expect_says(shell("ht1621sim run - <app"), 2, "its architecture is ARM Cortex-M");
}

Test(kinds, code_of_no_known_kind_is_refused)
{
    uint8_t bytes[2048];
    uint32_t seed = 7;
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)((seed = seed * 1664525 + 1013904223) >> 24);
    write_bytes("app.bin", bytes, sizeof bytes);
    expect_says(shell(RUN "app.bin --mcu atmega328p"), 2, "architecture is none that we can tell");
    expect_says(shell(RUN "app.bin --mcu STC89C52RC"), 2, "its architecture is 8051");
}

/* The first opcodes of these are also an 8051's LJMP, AJMP and SJMP, and a RISC-V's JAL. */
Test(kinds, avr_code_with_no_vectors_and_much_data_is_run)
{
    static const char *const starts[] = {"ldi r16, 2", "ldi r16, 1", "ldi r24, 0x20", "ldi r22, 15",
                                         "rjmp 2f\n.word 1, 1\n2:"};
    for (size_t i = 0; i < HT1621_COUNT(starts); i++) {
        write_file("app.S", starts[i]);
        expect_says(
            shell("printf '\\nldi r17, 11\\nout 4, r17\\n1: rjmp 1b\\n.fill %d, 2, 0x0110\\n' "
                  ">>app.S && avr-gcc -mmcu=atmega328p -nostdlib app.S -o app.elf && "
                  "avr-objcopy -O ihex app.elf app.hex && " RUN "app.hex",
                  i % 2 ? 0 : 2000),
            1, "no-traffic");
    }
}

static void build_forms(const char *mcu)
{
    BUILD(
        mcu, int main(void) {
            lcd_start();
            report(0, 0x21);
        });
    expect_status(
        shell("cp app.elf app.axf && avr-objcopy -O ihex app.elf app.hex && "
              "avr-objcopy -O srec app.elf app.mot && avr-objcopy -O binary app.elf app.bin"),
        0);
}

Test(kinds, every_form_of_an_image_gives_the_same_run)
{
    build_forms("atmega328p");
    struct outcome run = shell(RUN "--mcu atmega328p --json app.axf app.hex app.mot app.bin - "
                                   "<app.bin | jq -r '.ram[:3]' | uniq -c");
    expect_contains(run.out, "5 12?\n");
    expect_says(shell(RUN "app.bin"), 2,
                "it is a raw AVR image, which does not name its MCU; "
                "give --mcu, which is likely atmega328p\n");
}

Test(kinds, a_hex_file_tells_its_part_by_its_vectors_and_stack)
{
    struct outcome list = shell("ht1621sim chips | sed -n '/^AVR /,/^$/{s/AVR//;s/,//g;p}'");
    size_t count = 0;
    char name[32];
    for (int used = 0; sscanf(list.out, "%31s%n", name, &used) == 1; list.out += used, count++) {
        write_file("main.c", "int main(void) { return 0; }\n");
        struct outcome run =
            shell("avr-gcc -mmcu=%s main.c -o app.elf && avr-objcopy -O binary "
                  "app.elf app.bin && ht1621sim run app.bin 2>&1 | grep -w %s && " RUN
                  "app.bin --mcu %s --for 1us",
                  name, name, name);
        expect_says(run, 2, "never touched");
    }
    expect_equal(count, 30);

    build_forms("attiny85");
    expect_says(shell(RUN "app.hex"), 2, "give --mcu, which is likely attiny85\n");
    build_forms("atmega2560 -mrelax");
    expect_says(shell(RUN "app.hex"), 2, "likely atmega2560, atmega1280\n");
    /* These have the ports of the ATmega328P, and so need no --mcu. */
    build_forms("atmega88");
    expect_says(shell(RUN "app.hex"), 0, "took it for an atmega88");
    build_forms("atmega324p");
    expect_says(shell(RUN "app.hex"), 0, "give --mcu; its code suggests atmega324p");
}

Test(kinds, an_mcu_may_be_named_as_on_its_package)
{
    static const char *const names[] = {"ATMEGA328P-PU", "ATmega328P-AUR", "MEGA328P",
                                        "atmega168v-10pu", "atmega88paau"};
    build_forms("atmega48");
    for (size_t i = 0; i < HT1621_COUNT(names); i++)
        expect_says(shell(RUN "app.hex --mcu %s", names[i]), 0, "1 frame in");
    expect_says(shell(RUN "app.hex --mcu ATmega328PB-AU"), 2, "unknown MCU 'ATmega328PB'");
}
