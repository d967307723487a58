/* What a user is told about pins, MCUs, crashes and the UART. */
#include "rig.h"

#define MODULES INSTALL_LIBDIR "/ht1621"
#define BUSY "'" IMAGES "/busy.elf' --for 20ms "

Test(messages, the_pins_that_toggled_are_named)
{
    BUILD(
        "atmega328p", int main(void) {
            DDRD = _BV(PD7);
            lcd_start();
            for (uint8_t i = 0; i < 3; i++) {
                PIND = _BV(PD7);
                report(0, i);
                lcd_set_bits(0, 4);
            }
        });
    struct outcome run = shell("ht1621sim run app.elf --pins cs=PB0,wr=PC1,data=4");
    expect_says(
        run, 2,
        "the firmware never touched PC1 (wr), PD4 (data); in 2 s it toggled PB1 (Arduino 9, "
        "180 edges)");
    expect_says(run, 2, "PD7 (Arduino 7, 4 edges); the traffic fits --pins cs=PB0,wr=PB1,data=PB3");
}

Test(messages, no_wiring_is_guessed_from_a_blink)
{
    BUILD(
        "attiny85", int main(void) {
            for (DDRB = 7;; PORTB++)
                _delay_ms(1);
        });
    expect_says(shell(RUN "app.elf --for 50ms"), 2,
                "never touched PB3 (data); in 50 ms it toggled PB0");
    expect_says(shell("ht1621sim run app.elf --for 50ms"), 2, "; give the right --pins");
    expect_says(shell(RUN "app.elf --for 1us"), 2, "it toggled no pin at all");
}

Test(messages, firmware_that_sends_no_frames_fails)
{
    BUILD(
        "attiny85", int main(void) { DDRB = 0x0b; });
    expect_says(shell(RUN "app.elf"), 1, "error no-traffic");
    expect_says(shell(RUN "app.elf --json"), 1, "give it longer with --for");
    expect_says(shell(RUN "app.elf --allow no-traffic"), 0, "PASSED with 1 allowed error");
}

Test(messages, bad_settings_are_refused)
{
    static const char *const cases[][2] = {
        {"--pins cs=PA0", "unknown pin 'PA0' for cs; the atmega328p has PB0-PB7, PC0-PC6, PD0-PD7, "
                          "or Arduino's 0-13 and A0-A5"},
        {"--pins cs=PC7", "unknown pin 'PC7'"},
        {"--pins wr=20", "unknown pin '20' for wr"},
        {"--pins wr=A6", "unknown pin 'A6'"},
        {"--pins cs=13 --mcu ATtiny85", "unknown pin '13' for cs; the ATtiny85 has PB0-PB5\n"},
        {"--pins cs=13,wr=PB5,data=7", "cs and wr are both on PB5"},
        {"--pins cs=13,wr=12", "no pin was given for data"},
        {"--mcu stm32f103", "unknown MCU 'stm32f103'; give --mcu one of: atmega328p, "},
        {"--mcu-clock 100Hz", "cannot run at 100 Hz"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_says(shell("ht1621sim run " BUSY "%s", cases[i][0]), 2, cases[i][1]);
}

Test(messages, a_crash_fails_the_run_and_says_how)
{
    static const char *const cases[][2] = {
        {"*(volatile char *)0xfffe = 1",
         "it wrote to address 0xfffe, and the atmega328p's RAM ends"},
        {"*(volatile char *)0x900", "it read address 0x0900"},
        {"((void (*)(void))0x7000)()",
         "it jumped or ran to 0xe000, and the atmega328p's flash ends"},
        {"asm(\".word 1\")", "0x0001 at PC"},
        {"asm(\"ldi r16,255\\nmov r0,r16\\n.word 0x95d8\")", "0x95d8 at PC"},
        {"asm(\"1: push r1\\nrjmp 1b\")", "the stack overflowed"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        char flags[100];
        snprintf(flags, sizeof flags, "atmega328p '-DFAULT=%s'", cases[i][0]);
        BUILD(
            flags, int main(void) { FAULT; });
        struct outcome run = shell("set -o pipefail; " RUN "app.elf --json | jq .");
        expect_says(run, 1, "the CPU crashed after ");
        expect_says(run, 1, cases[i][1]);
    }
}

Test(messages, uart_output_is_whole_lines_and_safe)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            report(0, 0);
            print("21.5 \xc2\xb0"
                  "C\r\n\n\033[2J\a\xff\rlast");
            sei();
            for (;;)
                sleep_mode();
        });
    struct outcome run = shell(RUN "app.elf");
    const char *lines = "21.5 °C\n\n?[2J??\nlast\n";
    expect_status(run, 0);
    cr_expect(strncmp(run.out, lines, strlen(lines)) == 0, "%s", run.out);
    cr_expect_str_empty(run.err);
}

/* Random stores into the I/O registers, among random instructions, reach what simavr does not
 * expect. The seed is fixed. */
static void write_wild_image(uint32_t *seed)
{
    uint16_t code[480];
    for (size_t i = 0; i < HT1621_COUNT(code); i += 3) {
        *seed = *seed * 1664525 + 1013904223;
        unsigned value = *seed >> 24, address = 0x20 + (*seed >> 12 & 0xfff) % 0xe0;
        code[i] = (uint16_t)(0xe000 | (value & 0xf0) << 4 | (value & 0x0f)); /* LDI r16 */
        code[i + 1] = 0x9300;                                                /* STS */
        code[i + 2] = (uint16_t)address;
        if (i % 48 == 45)
            code[i] = (uint16_t)(*seed >> 13);
    }
    write_bytes("wild.bin", code, sizeof code);
}

Test(messages, every_mcu_bears_wild_firmware_in_silence)
{
    struct outcome list =
        shell("ht1621sim run " BUSY "--mcu none 2>&1 | sed 's/.*one of: //' | tr -d ,");
    uint32_t seed = 1;
    size_t count = 0;
    char name[32];
    for (int used = 0; sscanf(list.out, "%31s%n", name, &used) == 1; list.out += used, count++) {
        write_wild_image(&seed);
        struct outcome run = shell("avr-objcopy -I binary -O ihex wild.bin wild.hex && " RUN
                                   "wild.hex --mcu %s --for 20ms --json",
                                   name);
        bool only_json = run.status == 2 ? !*run.out && strstr(run.err, "never touched")
                                         : *run.out == '{' && strchr(run.out, '\n')[1] == '\0';
        cr_expect(run.status <= 2 && only_json, "%s: %d %s%s", name, run.status, run.out, run.err);
    }
    expect_equal(count, 29);
}

Test(messages, a_build_without_simavr_says_so)
{
    write_file("app.hex", ":02000000FFCF30\n:00000001FF\n");
    expect_says(shell("cp \"$BINARY/bin/ht1621sim\" . && ./ht1621sim run app.hex"), 2,
                "app.hex: it is a firmware image, and this program was built without simavr");
}

Test(messages, a_module_is_found_from_the_program_and_a_bad_one_is_named)
{
    const char *run = "./link run " BUSY "--pins " BUS;
    expect_status(shell("mkdir -p moved/{bin," MODULES
                        "} && cp \"$BINARY/bin/ht1621sim\" moved/bin && "
                        "ln -s moved/bin/ht1621sim link"),
                  0);
    expect_says(shell("%s", run), 2, "without its module /");
    expect_says(shell("echo text > moved/" MODULES "/avr.so; %s", run), 2, "cannot be loaded: ");
    expect_status(shell("cp \"$BINARY/lib/ht1621/avr.so\" moved/" MODULES " && %s", run), 0);
}

Test(messages, only_the_module_links_simavr)
{
    expect_contains(shell("ldd \"$BINARY/lib/ht1621/avr.so\"").out, "libsimavr");
    struct outcome linked =
        shell("ldd \"$BINARY\"/bin/ht1621*sim && nm \"$BINARY\"/bin/ht1621*sim");
    expect_status(linked, 0);
    expect_lacks(linked.out, "libsimavr");
    expect_lacks(linked.out, " avr_run_one");
}

/* The TM1621's access time is 2 us at 3 V, which is 16 cycles. */
Test(messages, a_read_within_the_access_time_is_too_soon)
{
    for (int cycles = 15; cycles <= 16; cycles++) {
        char flags[40];
        snprintf(flags, sizeof flags, "atmega328p -DWAIT=%d", cycles);
        BUILD(
            flags, int main(void) {
                lcd_start();
                report(0, 0);
                PORTB &= ~_BV(PB0);
                for (uint16_t bits = 6 << 6, mask = 1 << 8; mask; mask >>= 1) {
                    PORTB = (PORTB & ~(_BV(PB1) | _BV(PB3))) | (bits & mask ? _BV(PB3) : 0);
                    CYCLES(40);
                    PORTB |= _BV(PB1);
                    CYCLES(40);
                }
                DDRB &= ~_BV(PB3);
                PORTB &= ~_BV(PB2);
                CYCLES(WAIT);
                GPIOR0 = PINB;
                CYCLES(40);
                asm("sbis %0, 5\nnop" ::"I"(_SFR_IO_ADDR(PINB)));
                PORTB |= _BV(PB2);
                PORTB |= _BV(PB0);
            });
        expect_text_at(__FILE__, __LINE__, shell(RUN "app.elf --chip tm1621 --for 50ms").out,
                       "warning read-too-soon", cycles == 15);
    }
}
