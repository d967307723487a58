/* Arduino's Stream and Serial. A part of Arduino.h. */
#ifndef HT1621_ARDUINO_SERIAL_H
#define HT1621_ARDUINO_SERIAL_H

#include "Arduino.h"

#define SERIAL_8N1 6

class Stream : public Print
{
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms)
    {
        timeout_ms_ = ms;
    }
    String readString()
    {
        return readUpTo(-1);
    }
    String readStringUntil(char last)
    {
        return readUpTo(uint8_t(last));
    }
    size_t readBytes(char *buffer, size_t size)
    {
        size_t count = 0;
        while (count < size && await() >= 0)
            buffer[count++] = char(read());
        return count;
    }
    long parseInt()
    {
        return readNumber("0123456789").toInt();
    }
    float parseFloat()
    {
        return readNumber("0123456789.").toFloat();
    }

private:
    /* The next character, which stays unread, or -1 after the time-out. */
    int await()
    {
        for (unsigned long waited = 0; peek() < 0 && waited < timeout_ms_; waited++)
            delay(1);
        return peek();
    }
    String readUpTo(int last)
    {
        String text;
        for (int character; await() >= 0 && (character = read()) != last;)
            text += char(character);
        return text;
    }
    String readNumber(const String &digits)
    {
        String text;
        for (int character; (character = await()) >= 0; read()) {
            if (digits.indexOf(char(character)) >= 0 || (character == '-' && text.isEmpty()))
                text += char(character);
            else if (!text.isEmpty())
                break;
        }
        return text;
    }

    unsigned long timeout_ms_ = 1000;
};

class HardwareSerial : public Stream
{
public:
    void begin(unsigned long /*baud*/, int /*format*/ = SERIAL_8N1)
    {
        ht1621_arduino_serial_enable(true);
    }
    void end()
    {
        ht1621_arduino_serial_enable(false);
    }
    explicit operator bool() const
    {
        return true;
    }
    int available() override
    {
        return ht1621_arduino_serial_available();
    }
    int read() override
    {
        return ht1621_arduino_serial_read(true);
    }
    int peek() override
    {
        return ht1621_arduino_serial_read(false);
    }
    int availableForWrite() override
    {
        return 63;
    }
    using Print::write;
    size_t write(uint8_t character) override
    {
        ht1621_arduino_serial_write(character);
        return 1;
    }
    size_t write(int character)
    {
        return write(uint8_t(character));
    }
};

/* Each file has its own, and all reach the same thread-local text. */
static HardwareSerial Serial __attribute__((unused));

#endif
