/* Arduino's Print, the base of most display drivers. A part of Arduino.h. */
#ifndef HT1621_ARDUINO_PRINT_H
#define HT1621_ARDUINO_PRINT_H

#include <stdarg.h>

#include "Arduino.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;

class Printable
{
public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &output) const = 0;
};

class Print
{
public:
    virtual size_t write(uint8_t character) = 0;
    virtual size_t write(const uint8_t *characters, size_t count)
    {
        size_t written = 0;
        while (written < count && write(characters[written]))
            written++;
        return written;
    }
    size_t write(const char *characters, size_t count)
    {
        return write(reinterpret_cast<const uint8_t *>(characters), count);
    }
    size_t write(const char *text)
    {
        return text ? write(text, strlen(text)) : 0;
    }
    virtual int availableForWrite()
    {
        return 0;
    }
    virtual void flush()
    {
    }
    int getWriteError() const
    {
        return write_error_;
    }
    void clearWriteError()
    {
        write_error_ = 0;
    }

    size_t print(const char *text)
    {
        return write(text);
    }
    size_t print(const __FlashStringHelper *text)
    {
        return write(reinterpret_cast<const char *>(text));
    }
    size_t print(const String &text)
    {
        return write(text.c_str(), text.length());
    }
    size_t print(char character)
    {
        return write(uint8_t(character));
    }
    size_t print(const Printable &object)
    {
        return object.printTo(*this);
    }
    size_t print(int value, int base = DEC)
    {
        return print(long(value), base);
    }
    size_t print(unsigned value, int base = DEC)
    {
        return print(0UL + value, base);
    }
    size_t print(long value, int base = DEC)
    {
        return print(0LL + int32_t(value), base);
    }
    size_t print(unsigned long value, int base = DEC)
    {
        return print(0ULL + uint32_t(value), base);
    }
    size_t print(long long value, int base = DEC)
    {
        if (value >= 0 || base != DEC)
            return print(value < 0 ? 0ULL + uint32_t(value) : 0ULL + value, base);
        size_t sign = print('-');
        return sign + print(0ULL - value);
    }
    size_t print(unsigned long long value, int base = DEC)
    {
        if (base == 0)
            return write(uint8_t(value));
        const unsigned radix = base < 2 ? DEC : unsigned(base);
        char digits[64];
        size_t first = sizeof digits;
        do
            digits[--first] = char(value % radix + (value % radix < 10 ? '0' : 'A' - 10));
        while (value /= radix);
        return write(digits + first, sizeof digits - first);
    }
    /* As on the MCU, the sums are done in float, a half rounds away from zero, and each part is
     * written by itself. */
    size_t print(double value, int decimals = 2)
    {
        const float size = fabsf(float(value));
        if (!(size <= 4294967040.0F))
            return print(isnan(size) ? "nan" : isinf(size) ? "inf" : "ovf");
        size_t written = float(value) < 0 ? print('-') : 0;
        float half = 0.5F, whole;
        for (int i = 0; i < decimals; i++)
            half /= 10;
        float rest = modff(size + half, &whole);
        written += print(static_cast<unsigned long>(whole));
        for (int i = 0; i < decimals; i++) {
            written += i == 0 ? print('.') : 0;
            rest = modff(rest * 10, &whole);
            written += print(int(whole));
        }
        return written;
    }

    size_t println()
    {
        return write("\r\n");
    }
    template <class T> size_t println(const T &value)
    {
        size_t written = print(value);
        return written + println();
    }
    template <class T> size_t println(const T &value, int format)
    {
        size_t written = print(value, format);
        return written + println();
    }

    /* Most cores have it, though not the AVR's, so it is not held to what avr-libc can print. */
    // NOLINTNEXTLINE(cert-dcl50-cpp)
    __attribute__((format(printf, 2, 3))) size_t printf(const char *format, ...)
    {
        char text[1024];
        va_list arguments;
        va_start(arguments, format);
        (vsnprintf)(text, sizeof text, format, arguments);
        va_end(arguments);
        return write(text);
    }

protected:
    void setWriteError(int error = 1)
    {
        write_error_ = error;
    }

private:
    int write_error_ = 0;
};

#endif
