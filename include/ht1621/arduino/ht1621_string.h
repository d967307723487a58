/* Arduino's String. A part of Arduino.h. */
#ifndef HT1621_ARDUINO_STRING_H
#define HT1621_ARDUINO_STRING_H

#include "Arduino.h"

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String
{
public:
    String(const char *text = "") : text_(text ? text : "")
    {
    }
    String(const char *text, unsigned count) : text_(text, count)
    {
    }
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text))
    {
    }
    explicit String(char character) : text_(1, character)
    {
    }
    // An int may be an int32_t here, so it is cut to 16 bits only if it surely had no more.
    explicit String(int value, unsigned char base = 10)
        : String(base != 10 && value < 0 && value >= INT16_MIN ? long(uint16_t(value))
                                                               : long(value),
                 base)
    {
    }
    explicit String(unsigned value, unsigned char base = 10) : String(0UL + value, base)
    {
    }
    explicit String(long value, unsigned char base = 10)
    {
        char digits[72];
        text_ = ltoa(value, digits, base);
    }
    explicit String(unsigned long value, unsigned char base = 10)
    {
        char digits[72];
        text_ = ultoa(value, digits, base);
    }
    explicit String(double value, unsigned char decimals = 2)
    {
        char digits[320]; // the largest float, with 255 decimals
        text_ = dtostrf(value, static_cast<signed char>(decimals + 2), decimals, digits);
    }

    unsigned length() const
    {
        return unsigned(text_.size());
    }
    bool isEmpty() const
    {
        return text_.empty();
    }
    bool reserve(unsigned size)
    {
        text_.reserve(size);
        return true;
    }
    explicit operator bool() const
    {
        return true;
    }
    const char *c_str() const
    {
        return text_.c_str();
    }
    const char *begin() const
    {
        return c_str();
    }
    const char *end() const
    {
        return c_str() + length();
    }

    char charAt(unsigned index) const
    {
        return index < length() ? text_[index] : '\0';
    }
    void setCharAt(unsigned index, char character)
    {
        (*this)[index] = character;
    }
    char operator[](unsigned index) const
    {
        return charAt(index);
    }
    char &operator[](unsigned index)
    {
        beyond_ = '\0';
        return index < length() ? text_[index] : beyond_;
    }
    void toCharArray(char *buffer, unsigned size, unsigned from = 0) const
    {
        if (buffer && size)
            buffer[from < length() ? text_.copy(buffer, size - 1, from) : 0] = '\0';
    }
    void getBytes(unsigned char *buffer, unsigned size, unsigned from = 0) const
    {
        toCharArray(reinterpret_cast<char *>(buffer), size, from);
    }

    template <class T> bool concat(const T &value)
    {
        text_ += String(value).text_;
        return true;
    }
    template <class T> String &operator+=(const T &value)
    {
        concat(value);
        return *this;
    }
    template <class T> String operator+(const T &value) const
    {
        String sum = *this;
        sum += value;
        return sum;
    }
    template <class T, class = typename std::enable_if<std::is_scalar<T>::value>::type>
    friend String operator+(T value, const String &text)
    {
        return String(value) + text;
    }
    template <class T, class = typename std::enable_if<std::is_arithmetic<T>::value>::type>
    String &operator=(T value)
    {
        *this = String(value);
        return *this;
    }

    int compareTo(const String &other) const
    {
        return text_.compare(other.text_);
    }
    bool equals(const String &other) const
    {
        return text_ == other.text_;
    }
    bool equalsIgnoreCase(String other) const
    {
        String lower = *this;
        lower.toLowerCase();
        other.toLowerCase();
        return lower == other;
    }
    friend bool operator==(const String &a, const String &b)
    {
        return a.text_ == b.text_;
    }
    friend bool operator!=(const String &a, const String &b)
    {
        return a.text_ != b.text_;
    }
    friend bool operator<(const String &a, const String &b)
    {
        return a.text_ < b.text_;
    }
    friend bool operator>(const String &a, const String &b)
    {
        return a.text_ > b.text_;
    }
    friend bool operator<=(const String &a, const String &b)
    {
        return a.text_ <= b.text_;
    }
    friend bool operator>=(const String &a, const String &b)
    {
        return a.text_ >= b.text_;
    }

    bool startsWith(const String &part, unsigned from = 0) const
    {
        return from <= length() && text_.compare(from, part.length(), part.text_) == 0;
    }
    bool endsWith(const String &part) const
    {
        return part.length() <= length() && startsWith(part, length() - part.length());
    }
    int indexOf(char character, unsigned from = 0) const
    {
        return int(text_.find(character, from));
    }
    int indexOf(const String &part, unsigned from = 0) const
    {
        return int(text_.find(part.text_, from));
    }
    int lastIndexOf(char character, unsigned from = ~0U) const
    {
        return int(text_.rfind(character, from));
    }
    int lastIndexOf(const String &part, unsigned from = ~0U) const
    {
        return int(text_.rfind(part.text_, from));
    }
    String substring(unsigned from, unsigned to = ~0U) const
    {
        unsigned first = min(min(from, to), length());
        return {c_str() + first, min(max(from, to), length()) - first};
    }

    void replace(char before, char after)
    {
        replace(String(before), String(after));
    }
    void replace(const String &before, const String &after)
    {
        if (before.isEmpty())
            return;
        for (size_t at = 0; (at = text_.find(before.text_, at)) != std::string::npos;
             at += after.length())
            text_.replace(at, before.length(), after.text_);
    }
    void remove(unsigned from, unsigned count = ~0U)
    {
        text_.erase(min(from, length()), count);
    }
    void toLowerCase()
    {
        for (char &character : text_)
            character = char(tolower(uint8_t(character)));
    }
    void toUpperCase()
    {
        for (char &character : text_)
            character = char(toupper(uint8_t(character)));
    }
    void trim()
    {
        const char *spaces = " \t\r\n\f\v";
        text_.erase(text_.find_last_not_of(spaces) + 1);
        text_.erase(0, text_.find_first_not_of(spaces));
    }

    long toInt() const
    {
        return strtol(c_str(), nullptr, 10);
    }
    double toDouble() const
    {
        return strtod(c_str(), nullptr);
    }
    float toFloat() const
    {
        return float(toDouble());
    }

private:
    std::string text_;
    char beyond_ = '\0'; // takes what is written past the end
};

#endif
