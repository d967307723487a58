/* The place in the source that a finding or a crash gets. */
#include "rig.h"

static struct outcome run_case(int number, const char *flags)
{
    return shell(
        "cp \"$SOURCE\"/tb/unit/sources/avr/programs/* \"$SOURCE\"/docs/examples/avr/lcd.h . && "
        "avr-gcc -w -DF_CPU=8000000 -DCASE=%d %s callers.c -o app.elf && " RUN "app.elf --for 50ms",
        number, flags);
}

/* Pairs of a function and the comment on its line, and then NULL. */
static const char *chain(const char *const *frames)
{
    static char text[1000];
    *text = '\0';
    for (; *frames; frames += 2) {
        char comment[40];
        snprintf(comment, sizeof comment, "/* %s */", frames[1]);
        ht1621_append(text, sizeof text, "%s %s", *text ? ", from" : " in",
                      frame_text(frames[0], "callers.c", comment));
    }
    ht1621_append(text, sizeof text, "\n");
    return text;
}
#define CHAIN(...) chain((const char *const[]){__VA_ARGS__, NULL})
#define UNO "-mmcu=atmega328p "

Test(places, the_callers_are_right_however_it_is_built)
{
    static const char *const builds[] = {
        UNO "-O0 -gdwarf-2",
        UNO "-Os -gdwarf-2",
        UNO "-Os -gdwarf-4 -flto -ffunction-sections -Wl,--gc-sections",
        UNO "-Os -gdwarf-2 -mcall-prologues",
        UNO "-O2 -gdwarf-2 -mrelax",
        "-mmcu=atmega2560 -Os -gdwarf-2",
        "-mmcu=atmega88 -Os -gdwarf-2",
    };
    for (size_t i = 0; i < HT1621_COUNT(builds); i++) {
        struct outcome run = run_case(1, builds[i]);
        expect_says(run, 1,
                    CHAIN("send", "edge", "tail", "tail", "inlined", "inlined", "roomy", "roomy",
                          "main", "main"));
    }
}

Test(places, an_interrupt_has_no_caller)
{
    struct outcome run = run_case(2, UNO "-Os -gdwarf-2");
    expect_says(run, 1, CHAIN("send", "edge", "tail", "tail", "__vector_16", "handler"));
}

Test(places, with_less_to_go_on_less_is_said)
{
    expect_says(run_case(1, UNO "-Os"), 1, " in send(), from tail(), from roomy(), from main()\n");
    struct outcome run = run_case(1, UNO "-O0 -gstabs");
    expect_says(run, 1, frame_text("in send", "callers.c", "/* edge */"));
    expect_says(run, 1, frame_text("from roomy(), from main", "callers.c", "/* main */"));
    struct outcome bare =
        shell("avr-objcopy -O ihex app.elf app.hex && " RUN
              "app.hex --for 50ms | grep -oPm1 'at address \\K.*' | "
              "xargs avr-addr2line -se app.elf | sed 's/^/() at /' | tr -d '\\n'");
    cr_expect_str_eq(bare.out, frame_text("", "callers.c", "/* edge */"));
}

Test(places, a_crash_has_one)
{
    struct outcome run = run_case(3, UNO "-Os -gdwarf-2");
    expect_says(run, 1, CHAIN("crash", "wild write", "main", "crash"));
    run = run_case(4, UNO "-Os -gdwarf-2");
    expect_says(run, 1, CHAIN("crash", "wild call", "main", "crash"));
}

Test(places, every_report_has_it)
{
    run_case(1, UNO "-Os -gdwarf-2");
    struct outcome json =
        shell(RUN "app.elf --for 50ms --junit out.xml --html out.html --json | jq -j "
                  "'.findings[0].where[0] | \"\\(.function)() at \\(.file):\\(.line)\"'");
    cr_expect_str_eq(json.out, frame_text("send", "callers.c", "/* edge */"));
    expect_contains(read_file("out.xml"), json.out);
    expect_contains(read_file("out.html"), json.out);
}

static void build_lines(const char *flags, const char *code)
{
    char all[100];
    snprintf(all, sizeof all, "atmega328p -gdwarf-2 %s", flags);
    build_program(all, code);
}

static const char *line_of(const char *scenario, const char *code)
{
    write_file("app.scn", scenario);
    return shell(RUN "app.scn --json | jq -j '.findings[] | select(.code == \"%s\") | "
                     ".where[-1].line'",
                 code)
        .out;
}

/* The checker tells of these only several edges later, and of the second as it is the worse. */
Test(places, it_is_that_of_the_edge_that_the_message_tells_of)
{
    build_lines(
        "", "#define BIT(low) PORTB &= ~LCD_WR; CYCLES(low); PORTB |= LCD_WR; CYCLES(40);\n"
            "int main(void) { lcd_start(); lcd_begin(ID_WRITE, 0);\n"
            "BIT(18)\n"
            "BIT(40) BIT(40) BIT(40) lcd_end(); while (!(PIND & 4)) {} lcd_begin(ID_WRITE, 0);\n"
            "BIT(14)\n"
            "BIT(16) BIT(40) BIT(40) lcd_end(); }\n");
    cr_expect_str_eq(line_of("firmware app.elf\nwait 9ms\n", "wr-too-fast"), "3");
    const char *pressed = "firmware app.elf\nwait 5ms\npower-cycle\nset PD2 1\nwait 4ms\n";
    cr_expect_str_eq(line_of(pressed, "wr-too-fast"), "5");
    /* The first firmware made it, and the second is gone over in vain. */
    const char *again =
        "set PD2 1\nfirmware app.elf\nwait 9ms\nset PD2 0\nfirmware app.elf\nwait 9ms\n";
    cr_expect_str_eq(line_of(again, "wr-too-fast"), "5");
}

Test(places, an_edge_of_the_spi_belongs_to_the_write_that_started_it)
{
    build_lines("", "int main(void) { PORTB = DDRB = 0x2d; SPCR = 0x5f; PORTB &= ~1;\n"
                    "SPDR = 0x20;\n"
                    "CYCLES(2000); PORTB |= 1; }\n");
    expect_says(shell(RUN "app.elf --pins cs=PB0,wr=PB5,data=PB3"), 1, "in main() at app.c:2\n");
}

Test(places, a_read_has_one_and_a_lasting_state_has_none)
{
    build_lines("", "int main(void) { lcd_start(); lcd_command(SYS_EN); lcd_command(LCD_ON);\n"
                    "lcd_begin(ID_READ, 0); DDRB &= ~LCD_DATA; PORTB &= ~LCD_RD;\n"
                    "GPIOR0 = PINB;\n"
                    "CYCLES(80); PORTB |= LCD_RD; lcd_end(); for (;;) lcd_command(SYS_EN); }\n");
    const char *scenario = "chip tm1621\nfirmware app.elf\nwait 110ms\n";
    cr_expect_str_eq(line_of(scenario, "read-too-soon"), "3");
    cr_expect_str_eq(line_of(scenario, "bias-unset"), "null");
}

Test(places, a_cpp_name_is_as_it_was_written)
{
    write_file("app.cpp", "#include \"lcd.h\"\n"
                          "namespace ui { struct Lcd { Lcd(); void test(int) const; }; }\n"
                          "ui::Lcd::Lcd() { lcd_start(); test(1); }\n"
                          "void ui::Lcd::test(int) const { lcd_command(0xe0); }\n"
                          "int main() { ui::Lcd lcd; }\n");
    expect_says(shell("avr-gcc " UNO "-w -DF_CPU=8000000 -I\"$SOURCE/docs/examples/avr\" app.cpp "
                      "-o app.elf && " RUN "app.elf --for 50ms"),
                1, "from lcd_command(), from ui::Lcd::test(), from ui::Lcd::Lcd(), from main()\n");
}
