// Print, String, Serial and SPI. Expected values are those of the Arduino reference.
#include "unit/adapters/platform/rig.h"

#include <SPI.h>
#include <Wire.h>
#include <ht1621_arduino.h>

// Criterion's C++ macros are slow to compile, so one function holds the only one.
static void check(int line, bool holds, const String &detail = "")
{
    cr_expect(holds, "line %d: %s", line, detail.c_str());
}

static void check_text(int line, const String &actual, const char *wanted)
{
    check(line, strcmp(actual.c_str(), wanted) == 0, actual);
}

#define EXPECT(condition) check(__LINE__, condition)
#define EXPECT_TEXT(actual, wanted) check_text(__LINE__, actual, wanted)

template <class... Arguments> static String printed(Arguments... arguments)
{
    ht1621_arduino_use(host);
    size_t count = Serial.print(arguments...);
    EXPECT(count == strlen(ht1621_arduino_printed()));
    return ht1621_arduino_printed();
}

TestSuite(arduino_classes, .init = start_arduino, .fini = stop_rig);

Test(arduino_classes, print_formats_numbers)
{
    EXPECT_TEXT(printed(78), "78");
    EXPECT_TEXT(printed(-78), "-78");
    EXPECT_TEXT(printed(byte(78)), "78");
    EXPECT_TEXT(printed('N'), "N");
    EXPECT_TEXT(printed(78, BIN), "1001110");
    EXPECT_TEXT(printed(78, OCT), "116");
    EXPECT_TEXT(printed(78, HEX), "4E");
    EXPECT_TEXT(printed(-1, HEX), "FFFFFFFF");
    EXPECT_TEXT(printed(1.23456), "1.23");
    EXPECT_TEXT(printed(1.23456, 0), "1");
    EXPECT_TEXT(printed(1.23456, 4), "1.2346");
    EXPECT_TEXT(printed(-1.999F), "-2.00");
    EXPECT_TEXT(printed(2.5, 0), "3");
    EXPECT_TEXT(printed(1e10), "ovf");
    EXPECT_TEXT(printed(NAN), "nan");
    EXPECT_TEXT(printed(F("flash")), "flash");
}

Test(arduino_classes, string_builds_and_edits)
{
    EXPECT_TEXT("T=" + String(21.456, 1) + 'C' + 7 + F("!"), "T=21.5C7!");
    EXPECT_TEXT(String(45, HEX) + String(byte(5), BIN) + 1.5, "2d1011.50");
    String text = "  Hello, hello \n";
    text.trim();
    EXPECT(text == "Hello, hello" && "Hello" != text && text.length() == 12);
    EXPECT(text.indexOf('l') == 2 && text.lastIndexOf("ll") == 9 && text.indexOf("x") == -1);
    EXPECT(text.startsWith("He") && text.endsWith("lo") && !text.startsWith("He", 99));
    EXPECT(text.equalsIgnoreCase("HELLO, HELLO") && text[99] == '\0');
    EXPECT_TEXT(text.substring(7) + text.substring(3, 1) + text.substring(99), "helloel");
    text.replace("l", "ll");
    text.remove(7);
    text[0] = 'J';
    text.toUpperCase();
    EXPECT_TEXT(text, "JELLLLO");
    char buffer[4];
    text.toCharArray(buffer, sizeof buffer);
    EXPECT_TEXT(buffer, "JEL");
    text = -12;
    EXPECT(text.toInt() == -12 && String("2.5V").toFloat() == 2.5F);
}

Test(arduino_classes, serial_reads_what_the_test_types)
{
    EXPECT(Serial.read() == -1 && ht1621_arduino_type("set -12,3.5\nrest"));
    EXPECT(Serial.available() == 16 && Serial.peek() == 's');
    EXPECT(Serial.parseInt() == -12);
    EXPECT(Serial.parseFloat() == 3.5F);
    EXPECT_TEXT(Serial.readStringUntil('\n'), "");
    String rest = Serial.readString();
    EXPECT(rest == "rest" && millis() / 100 == 10);
    EXPECT(!ht1621_arduino_type(std::string(1025, 'x').c_str()));
}

Test(arduino_classes, serial_keeps_the_newest_output)
{
    for (int i = 0; i < 10000; i++)
        Serial.println(i);
    Serial.printf("%s %d", "end", 1);
    String output = ht1621_arduino_printed();
    EXPECT(output.endsWith("9998\r\n9999\r\nend 1") && output.length() >= 8192);
}

Test(arduino_classes, helpers)
{
    static const char first[] PROGMEM = "one";
    static const char *const table[] PROGMEM = {first};
    static const uint16_t words[] PROGMEM = {1, 0x1234};
    EXPECT(pgm_read_word(&table[0]) == reinterpret_cast<uintptr_t>(first));
    EXPECT(pgm_read_word(words + 1) == word(0x12, 0x34) && highByte(0x1234) == 0x12);
    EXPECT(min(2, 2.5) == 2 && max(2U, 3) == 3 && abs(-1.5) == 1.5 && abs(3U) == 3);
    EXPECT(map(512, 0, 1024, 0, 100) == 50 && constrain(11, 0, 10) == 10 && isDigit('7'));
    EXPECT(round(-2.5) % 10 == -3 && std::round(2.5) / 2 == 1.5);
    unsigned seen = 0;
    for (int i = 0; i < 100; i++)
        bitSet(seen, random(2, 6));
    EXPECT(seen == B00111100);
}

// The ID 101, address 0, 0011 (c), and padding.
static void write_over_spi(SPISettings settings)
{
    SPI.begin();
    SPI.beginTransaction(settings);
    digitalWrite(SS, LOW);
    SPI.transfer16(0xa018);
    digitalWrite(SS, HIGH);
    SPI.endTransaction();
}

Test(arduino_classes, spi_rounds_its_clock_down_to_a_divider)
{
    write_over_spi(SPISettings(240000, MSBFIRST, SPI_MODE3));
    expect_ram_starts("c?");
    EXPECT(!ht1621_board_finding(board, HT1621_FINDING_WR_TOO_FAST));
    EXPECT(ht1621_host_now(host) / HT1621_US == 16 * 8 + 1); // 125 kHz, and a few calls
}

Test(arduino_classes, spi_at_its_default_is_too_fast)
{
    write_over_spi(SPISettings());
    expect_ram_starts("c?");
    const struct ht1621_finding *found = ht1621_board_finding(board, HT1621_FINDING_WR_TOO_FAST);
    EXPECT(found && found->worst_ns == 125);
}

Test(arduino_classes, nothing_answers_on_i2c)
{
    Wire.begin();
    Wire.beginTransmission(0x38);
    EXPECT(Wire.write(0) == 1 && Wire.endTransmission() == 2);
    EXPECT(Wire.requestFrom(0x38, 1) == 0 && Wire.read() == -1);
}

Test(arduino_classes, wire_has_its_pins)
{
    pinMode(SDA, OUTPUT);
    Wire.begin();
    digitalWrite(SDA, HIGH);
    expect_contains(ht1621_host_report(host), "did not reach pin 18, because Wire");
}

Test(arduino_classes, spi_needs_begin)
{
    SPI.transfer(0);
    EXPECT(!ht1621_host_finish(host, false));
    expect_contains(ht1621_host_report(host), "before SPI.begin()");
}
