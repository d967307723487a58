/* docs/examples/avr and the Arduino sketch, each with its faulty twins. */
#include "rig.h"

static void build_meter(const char *flags)
{
    expect_status(
        shell("cp \"$SOURCE\"/docs/examples/avr/* . && "
              "avr-gcc -mmcu=atmega328p -Os -gdwarf-2 -Wall -Werror %s meter.c -o meter.elf",
              flags),
        0);
}

/* The sketch's scenario, for an image that is already built. */
static void fetch_sketch(const char *image)
{
    expect_status(shell("sed 's/[.]ino$/.elf/' \"$SOURCE\"/docs/examples/arduino/thermometer.scn "
                        ">thermometer.scn && "
                        "cp '" IMAGES "/%s' thermometer.elf",
                        image),
                  0);
}

Test(examples, the_meter_passes)
{
    build_meter("");
    expect_says(shell("ht1621sim run meter.scn"), 0, "PASSED");
    expect_says(shell("ht1621sim sweep meter.scn"), 0, "PASSED");
}

/* A statement that is missing has no line, so there it is the last one that did bear on the matter.
 */
Test(examples, each_fault_of_the_meter_is_caught_at_its_line)
{
    static const struct {
        const char *flag, *caught_by, *function, *file, *statement;
    } twins[] = {
        {"-DFAULTY_READ", "bus-conflict", "lcd_read_nibble", "lcd.h", "LCD_PORT |= LCD_RD"},
        {"-DFAULTY_TONE", "meter.scn:11:", "beep", "meter.c", "(TONE_ON)"},
        {"-DFAULTY_IRQ", "meter.scn:15:", "sleep_until_time_out", "meter.c", "(WDT_EN)"},
        {"-DFAULTY_STANDBY", "meter.scn:20:", "main", "meter.c", "(LCD_OFF)"},
    };
    for (size_t i = 0; i < HT1621_COUNT(twins); i++) {
        build_meter(twins[i].flag);
        struct outcome run = shell("ht1621sim run meter.scn");
        expect_says(run, 1, twins[i].caught_by);
        expect_says(run, 1, frame_text(twins[i].function, twins[i].file, twins[i].statement));
        if (i > 0)
            expect_lacks(run.out, "bus-conflict");
    }
}

Test(examples, the_counter_follows_its_inputs)
{
    expect_says(shell("cp \"$SOURCE\"/docs/examples/avr/* . && avr-gcc -mmcu=atmega328p -Os -Wall "
                      "-Werror counter.c -o counter.elf && ht1621sim run counter.scn"),
                0, "PASSED");
}

Test(examples, the_sketch_shows_its_text_as_elf_and_as_hex)
{
    fetch_sketch("thermometer.elf");
    expect_says(shell("ht1621sim run thermometer.scn"), 0, "temperature 21.5\n");
    expect_status(shell("avr-objcopy -O ihex -R .eeprom thermometer.elf thermometer.hex"), 0);
    struct outcome run = shell("ht1621sim run - --pins cs=D13,wr=d12,data=PD7 --glass pdc-6x1 "
                               "--for 600ms --json <thermometer.hex");
    expect_says(run, 0, "\"   21.5\"");
    expect_lacks(run.out, "temperature");
    expect_contains(run.err, "temperature 21.5\n");
    expect_contains(run.err, "took it for an atmega328p at 16 MHz");
}

Test(examples, the_faulty_sketch_cuts_its_commands)
{
    fetch_sketch("thermometer-faulty.elf");
    struct outcome run = shell("ht1621sim run thermometer.scn");
    expect_says(run, 1, "cut-frame");
    expect_says(run, 1, "thermometer.scn:7:");
    expect_status(shell("cp \"$SOURCE\"/docs/examples/arduino/thermometer.ino ."), 0);
    expect_says(run, 1, frame_text("endFrame", "thermometer.ino", "digitalWrite(CS_PIN, HIGH)"));
    expect_says(run, 1, "from sendCommand() at thermometer.ino:39, from setup()");
    expect_says(run, 1, frame_text("setup", "thermometer.ino", "sendCommand(RC_256K)"));
}

#ifdef HAVE_COSIM
Test(examples, both_agree_with_the_rtl)
{
    build_meter("");
    expect_says(shell("ht1621cosim meter.elf --mcu-clock 8MHz --for 10ms"), 0, "took --pins " BUS);
    fetch_sketch("thermometer.elf");
    struct outcome run = shell("set -o pipefail; ht1621cosim meter.scn thermometer.scn --json | "
                               "jq -c '[.passed, .cosim.mismatches, .cosim.cycles > 100000]'");
    expect_says(run, 0, "[true,0,true]\n[true,0,true]\n");
}
#endif
