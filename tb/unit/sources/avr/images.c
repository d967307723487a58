/* Reading ELF, Intel HEX and S-records. */
#include <stdlib.h>

#include "rig.h"
#include "sources/firmware/load.h"

#define LOOP ":02000000FFCF30\n"
#define END ":00000001FF\n"

static struct image *load(const void *bytes, size_t size, struct ht1621_error *error)
{
    struct ht1621_input *input = ht1621_input_from_memory("app", bytes, size, error);
    struct image *image = input ? image_load(input, "", error) : NULL;
    ht1621_input_close(input);
    return image;
}

Test(images, hex_is_read_as_people_save_it)
{
    static const char *const texts[] = {
        LOOP END,
        "\xef\xbb\xbf:02000000FFCF30\r\n:00000001FF\r\n\x1a",
        "\n  :02000000ffcf30 \t\r\r:00000001ff",
        "# built today\n; by make\n" LOOP "// done\n" END "\n\n",
        ":020000040000FA\n" LOOP LOOP ":0400000500000000F7\n" END,
    };
    for (size_t i = 0; i < HT1621_COUNT(texts); i++) {
        struct ht1621_error error = {""};
        struct image *image = load(texts[i], strlen(texts[i]), &error);
        cr_expect(image && image->flash_size == 2 && memcmp(image->flash, "\xff\xcf", 2) == 0,
                  "%zu: %s", i, error.message);
        image_free(image);
    }
}

Test(images, both_kinds_of_base_address_count)
{
    const char text[] = ":020000021000EC\n:0100040011EA\n:020000040002F8\n:0100080022D5\n" END;
    struct image *image = load(text, strlen(text), NULL);
    cr_expect(image && image->flash[0x10004] == 0x11 && image->flash[0x20008] == 0x22 &&
              image->flash_size == 0x20009);
    image_free(image);
}

Test(images, bad_hex_gets_its_line_and_cause)
{
    static const char *const cases[][2] = {
        {LOOP ":02000200FFCF30\n" END, "app.hex:2: the checksum is 30, and should be 2E"},
        {LOOP, "app.hex:1: the end record (:00000001FF) is missing"},
        {LOOP ":02000200FF", "app.hex:2: the record has 10 digits, and should have 14"},
        {":02000000FFOF30\n" END, "app.hex:1: column 12 is not a hex digit"},
        {LOOP "00000001FF\n", "app.hex:2: the line does not start with a colon"},
        {LOOP ":00000006FA\n", "app.hex:2: there is no record type 06"},
        {LOOP ":0100000400FB\n", "app.hex:2: a record of type 04 holds 2 bytes, not 1"},
        {LOOP END LOOP END, "app.hex:3: a record follows the end record"},
        {LOOP ":0100010000FE\n" END, "app.hex:2: it gives address 0x1 two different values"},
        {LOOP ":01800000007F\n" END,
         "app.hex:2: it is too large: it needs 32769 bytes of flash, and the atmega328p has 32768"},
        {LOOP ":02000004008179\n:0104000000FB\n" END, "app.hex:3: it is too large: it needs 1025"},
        {":020000040800F2\n" LOOP END, "app.hex:2: it has data at 0x8000000, beyond the flash"},
        {END, "app.hex: it holds no program"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        write_file("app.hex", cases[i][0]);
        expect_says(shell(RUN "app.hex"), 2, cases[i][1]);
    }
}

#define S_LOOP "S1050000FFCF2C\n"
#define S_END "S9030000FC\n"

Test(images, s_records_are_read_with_each_size_of_address)
{
    const char text[] = "S00600004844521B\r\n" S_LOOP "S20501000411E4\ns3060002000822CD\n"
                        "S5030003F9\nS70500000000FA\n";
    struct ht1621_error error = {""};
    struct image *image = load(text, strlen(text), &error);
    cr_expect(image && image->flash[1] == 0xcf && image->flash[0x10004] == 0x11 &&
                  image->flash[0x20008] == 0x22 && image->flash_size == 0x20009,
              "%s", error.message);
    image_free(image);
}

Test(images, a_bad_s_record_gets_its_line_and_cause)
{
    static const char *const cases[][2] = {
        {S_LOOP "S1050002FFCF2C\n" S_END, "app.s19:2: the checksum is 2C, and should be 2A"},
        {S_LOOP, "app.s19:1: the end record (S7, S8 or S9) is missing"},
        {S_LOOP "S1050002FF", "app.s19:2: the record has 8 digits, and should have 12"},
        {S_LOOP LOOP, "app.s19:2: the line does not start with S and a digit"},
        {S_LOOP "S4030000FC\n", "app.s19:2: there is no record type S4"},
        {S_LOOP "S3030000FC\n", "app.s19:2: the record is too short for an S3"},
        {S_LOOP "S5030002FA\n", "app.s19:2: it counts 2 records of data, and there were 1"},
        {S_LOOP S_END S_LOOP, "app.s19:3: a record follows the end record"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        write_file("app.s19", cases[i][0]);
        expect_says(shell(RUN "app.s19"), 2, cases[i][1]);
    }
}

Test(images, what_is_no_avr_program_is_named)
{
    expect_says(shell(RUN "\"$BINARY/tb/unit/sources/avr/hooks.c.o\""), 2, "it is an object file");
    expect_says(shell(RUN "/bin/sh"), 2, "/bin/sh: its architecture is ");
    expect_says(shell("cp '" IMAGES "/busy.elf' arm.elf; printf '\\50' | "
                      "dd of=arm.elf bs=1 seek=18 conv=notrunc; " RUN "arm.elf"),
                2, "arm.elf: its architecture is ARM, and only AVR");
    write_file("main.c", "int main(void) { return 0; }\n");
    expect_says(shell("avr-gcc -mmcu=atxmega32a4 main.c -o x.elf; " RUN "x.elf"), 2,
                "for an XMEGA");
    expect_says(shell("avr-gcc -mmcu=attiny861 main.c -o x.elf; " RUN "x.elf"), 2,
                "x.elf: unknown MCU 'attiny861'");
    write_file("app.scn", "firmware app.scn\n");
    expect_says(shell(RUN "app.scn"), 2, "app.scn:1: app.scn: it is not ELF, Intel HEX");
}

Test(images, a_cut_elf_is_refused_and_a_damaged_one_does_no_harm)
{
    static uint8_t bytes[65536];
    FILE *file = fopen(IMAGES "/busy.elf", "rb");
    cr_assert(file);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    for (size_t cut = 4; cut < size; cut += cut < 128 ? 3 : 61) {
        struct ht1621_error error = {""};
        image_free(load(bytes, cut, &error));
        expect_contains(error.message, "app: the ELF file is cut or damaged");
    }
    /* The headers of the file and its segments come first, and those of its sections last. */
    for (size_t at = 4; at < size; at = at == 150 ? size - 500 : at + 1) {
        struct ht1621_error error = {""};
        bytes[at] ^= 0xff;
        struct image *image = load(bytes, size, &error);
        if (!image)
            expect_contains(error.message, "app: ");
        image_free(image);
        bytes[at] ^= 0xff;
    }
}

Test(images, the_image_names_its_mcu_and_clock_and_a_setting_wins)
{
    BUILD(
        "attiny85 $(pkg-config --cflags simavr) -include avr/avr_mcu_section.h",
        AVR_MCU(1000000, "attiny85");
        AVR_MCU_VCD_FILE("trace.vcd", 1000);
        const struct avr_mmcu_vcd_trace_t traced[] _MMCU_ = {{AVR_MCU_VCD_SYMBOL("PORTB"),
                                                              .what = (void *)&PORTB}};
        volatile uint8_t value = 0x21; int main(void) {
            lcd_start();
            CYCLES(100000);
            report(0, value);
        });
    write_file("fast.scn", "mcu-clock 10MHz\nfirmware app.elf\nwait-for ram 0 12 within 11ms\n");
    write_file("app.scn", "firmware app.elf\nwait 100ms\n");
    expect_says(shell("ht1621sim run app.scn --pins " BUS), 2, "never touched PB0 (cs)");
    write_file("app.scn", "firmware app.elf\nwait-for ram 0 12 within 103ms\n");
    expect_status(shell("ht1621sim run app.scn fast.scn --pins " BUS), 0);
    expect_says(shell(RUN "app.elf --pins irq=PD2"), 2, "the attiny85 has");
    expect_says(shell(RUN "app.elf --pins irq=PD2 --mcu attiny84"), 2, "the attiny84 has");
    expect_status(shell("avr-objcopy -R .note.gnu.avr.deviceinfo app.elf"), 0);
    expect_says(shell(RUN "app.elf --pins irq=PD2"), 2, "the attiny85 has");
    cr_expect(!file_exists("trace.vcd"));
}
