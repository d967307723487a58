/* What is behind Serial: text that a test can read, and text that it has typed. */
#include "adapters/arduino/arduino.h"

#define OUTPUT_SIZE 16384
#define INPUT_SIZE 1024

static _Thread_local struct {
    char output[OUTPUT_SIZE + 1];
    size_t output_length;
    char input[INPUT_SIZE];
    size_t input_length;
} serial;

void ht1621_arduino_reset_serial(void)
{
    serial.output_length = serial.input_length = 0;
}

const char *ht1621_arduino_printed(void)
{
    serial.output[serial.output_length] = '\0';
    return serial.output;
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
    if (serial.output_length == OUTPUT_SIZE) {
        serial.output_length = OUTPUT_SIZE / 2;
        memcpy(serial.output, serial.output + serial.output_length, serial.output_length);
    }
    serial.output[serial.output_length++] = (char)character;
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
