/* Sketches, built by the real arduino-builder. A build takes a second, so each shows much. */
#include <stdio.h>

#include "unit/sources/sketch/fixture.h"

#define RUN "PATH=$PWD/bin HOME=$PWD ht1621sim run "
#define UNO "\"$XDG_CACHE_HOME\"/ht1621sim/arduino-builder-arduino_avr_uno/build"

/* It sends SYS DIS, and prints what the text calls. */
static void write_sketch(const char *path, const char *includes, const char *calls)
{
    char text[1024];
    snprintf(text, sizeof text,
             "%s\nvoid setup() {\n Serial.begin(115200); %s;\n"
             " PORTB = 0x30; DDRB = 0x30; DDRD = 0x80; PORTB = 0x10;\n"
             " for (int i = 0; i < 12; i++) send(i == 0);\n PORTB = 0x30;\n}\n"
             "void send(bool bit) { digitalWrite(12, 0); digitalWrite(7, bit); delay(1); "
             "digitalWrite(12, 1); delayMicroseconds(9); }\nvoid loop() {}\n",
             includes, calls);
    write_file(path, text);
}

static void prepare(void)
{
    expect_status(shell(ONLY_BUILDER), 0);
}

TestSuite(building, .init = prepare);

#define ODD "my \"sketch's\" $(é)"
#define IN_ODD "odd=$(echo my*); "

Test(building, tabs_headers_and_libraries_under_any_names_lead_back_to_the_users_files)
{
    shell("mkdir -p $'my \"sketch\\'s\" $(é)'/{src,'a \"lib\"'} Arduino/libraries/Shelf");
    write_sketch(ODD "/mé\"ter.ino",
                 "\xef\xbb\xbf#include \"local.h\"\n#include <Given.h>\n#include <Shelf.h>",
                 "tab(); local(); below(); given(); shelf()");
    write_file(ODD "/t\"ab.ino", "void tab() { Serial.print(\"tab \"); }\n");
    write_file(ODD "/local.h", "void below();\nvoid local() { Serial.print(\"local \"); }\n");
    write_file(ODD "/src/below.cpp",
               "#include <Arduino.h>\nvoid below() { Serial.print(\"below \"); }\n");
    write_file(ODD "/test.cpp", "int main() { return not_for_an_avr; }\n");
    write_file(ODD "/a \"lib\"/Given.h", "void given() { Serial.print(\"given \"); }\n");
    write_file("Arduino/libraries/Shelf/Shelf.h", "void shelf() { Serial.println(\"shelf\"); }\n");

    /* The image is looked at afterwards, so no other test may share this cache. */
    struct outcome run = shell(
        IN_ODD "export XDG_CACHE_HOME=\"$PWD/caché o'mine\"; find \"$odd\" > before;" RUN
               "\"$odd\"/m*.ino --library \"$odd\"/a*" PINS " && find \"$odd\" | diff before - &&"
               "avr-objdump --dwarf=rawline " UNO "/*.elf | grep -P '^  \\d+\\t' > names");
    expect_status(run, 0);
    expect_contains(run.out, "tab local below given shelf\n");
    cr_expect_str_empty(run.err);
    const char *names = read_file("names");
    expect_contains(names, "/" ODD "\n");
    expect_contains(names, "/" ODD "/a \"lib\"\n");
    expect_contains(names, "\tmé\"ter.ino\n");
    expect_contains(names, "\tt\"ab.ino\n");
    expect_lacks(names, "caché");

    /* An edit is seen even if it makes the file older, and the core is not built again. */
    write_file(ODD "/a \"lib\"/Given.h", "void given() { Serial.print(\"taken \"); }\n");
    run =
        shell(IN_ODD "export XDG_CACHE_HOME=\"$PWD/caché o'mine\"; touch -d 2001-01-01 "
                     "\"$odd\"/a*/*.h; touch mark;" RUN "\"$odd\"/m*.ino --library \"$odd\"/a*" PINS
                     " && find " UNO "/core -name '*.[oa]' -newer mark");
    expect_status(run, 0);
    expect_contains(run.out, "below taken shelf\n");
    expect_lacks(run.out, "/core/");
}

Test(building, sketches_that_share_a_folder_run_at_once_each_with_its_own_files)
{
    write_sketch("one.ino", "#include \"first.h\"", "first()");
    write_sketch("two.ino", "#include \"whole.cpp\"", "second()");
    write_file("whole.cpp", "int defined_once = 1;\n");
    write_file("first.h", "void first();\n");
    write_file("first.cpp", "#include <Arduino.h>\nvoid first() { Serial.println(\"first\"); }\n");
    write_file("more.ino", "// void setup() {}\nvoid second() { Serial.println(\"second\"); }\n");
    struct outcome run =
        shell(RUN "one.ino" PINS " > one 2>&1 & " RUN "two.ino" PINS " && wait $!");
    expect_status(run, 0);
    expect_contains(read_file("one"), "first\n");
    expect_contains(read_file("one"), "does not seem to use: more.ino, whole.cpp\n");
    expect_contains(run.out, "second\n");
    expect_contains(run.err, "does not seem to use: first.cpp\n");
}

Test(building, an_example_takes_its_own_library_before_the_sketchbooks)
{
    shell("mkdir -p fork-main/{src,examples/more/Demo} Arduino/libraries/Lcd");
    write_sketch("fork-main/examples/more/Demo/Demo.ino", "#include <Lcd.h>",
                 "Serial.println(WHOSE)");
    write_file("fork-main/src/Lcd.h", "#define WHOSE \"its own\"\n");
    write_file("Arduino/libraries/Lcd/Lcd.h", "#define WHOSE \"installed\"\n");
    struct outcome run = shell(RUN "fork-main/examples/more/Demo/Demo.ino" PINS);
    expect_status(run, 0);
    expect_contains(run.out, "its own\n");
}

Test(building, a_compile_error_is_the_compilers_with_the_users_names)
{
    shell("mkdir project");
    write_file("project/meter.ino",
               "#include \"lcd.h\"\nvoid setup() {}\nvoid loop() { oops(); }\n");
    write_file("project/lcd.h", "\nint x = y;\n");
    struct outcome run = shell(RUN "project/meter.ino");
    expect_status(run, 2);
    expect_contains(run.err, "In file included from project/meter.ino:1");
    expect_contains(run.err, "\nproject/lcd.h:2:9: error: ");
    expect_contains(run.err, "\nproject/meter.ino:3:");
    expect_lacks(run.err, "/ht1621sim/arduino-");
    cr_expect_str_empty(run.out);
}

/* At the Uno's 16 MHz this image would show 21.5 after a quarter of a second. */
Test(building, a_scenario_names_a_board_which_gives_the_clock)
{
    shell("cp " THERMOMETER " .");
    write_file("pro.scn", "glass pdc-6x1\npins cs=13,wr=12,data=7\nboard pro:cpu=8MHzatmega328\n"
                          "firmware thermometer.ino\nwait 490ms\nexpect text \"------\"\n"
                          "wait 30ms\nexpect text \"21.5\"\n");
    struct outcome run = shell(RUN "pro.scn");
    expect_status(run, 0);
    cr_expect_str_empty(run.err);
}

Test(building, a_boards_menus_have_their_first_choices)
{
    write_file("stop.ino", "#error stop\n");
    expect_contains(shell(RUN "stop.ino --board arduino:avr:nano").err,
                    "for arduino:avr:nano:cpu=atmega328: ");
    struct outcome run = shell(RUN "stop.ino --board arduino:avr:none");
    expect_status(run, 2);
    expect_contains(run.err, "cannot build for arduino:avr:none; check --board");
}
