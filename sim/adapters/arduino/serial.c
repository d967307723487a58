/* What is behind Serial: text that a test can read, and text that it has typed. */
#include "adapters/arduino/arduino.h"
#include "adapters/platform/console.h"

#define RX_PIN 0
#define TX_PIN 1
#define INPUT_SIZE 1024

static _Thread_local struct {
    char input[INPUT_SIZE];
    size_t input_length;
} serial;

void ht1621_arduino_reset_serial(void)
{
    serial.input_length = 0;
}

/* The core switches the USART off before setup(), so a constructor's call is not kept. */
void ht1621_arduino_serial_enable(bool enabled)
{
    static const char reason[] =
        "the USART has taken pins 0 and 1, from Serial.begin() to Serial.end()";
    static const struct pin_use receiver = {PIN_READ, reason}, sender = {PIN_HELD_HIGH, reason};
    if (!ht1621_platform.host)
        return;
    ht1621_arduino_lend_pin(RX_PIN, enabled ? &receiver : NULL);
    ht1621_arduino_lend_pin(TX_PIN, enabled ? &sender : NULL);
}

const char *ht1621_arduino_printed(void)
{
    return ht1621_console_text();
}

bool ht1621_arduino_type(const char *text)
{
    size_t length = strlen(text);
    if (length > INPUT_SIZE - serial.input_length)
        return false;
    for (size_t i = 0; i < length; i++)
        serial.input[serial.input_length++] = text[i];
    return true;
}

void ht1621_arduino_serial_write(uint8_t character)
{
    ht1621_console_put(character);
    yield();
}

int ht1621_arduino_serial_available(void)
{
    yield();
    return (int)serial.input_length;
}

int ht1621_arduino_serial_read(bool take)
{
    if (!ht1621_arduino_serial_available())
        return -1;
    int character = (unsigned char)serial.input[0];
    if (take)
        memmove(serial.input, serial.input + 1, --serial.input_length);
    return character;
}
