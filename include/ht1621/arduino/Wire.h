/* Arduino's Wire, on a bus where no device answers. Libraries that serve both the HT1621 and I2C
 * controllers include it. */
#ifndef HT1621_ARDUINO_WIRE_H
#define HT1621_ARDUINO_WIRE_H

#include "Arduino.h"

class TwoWire : public Stream
{
public:
    void begin(int /*sda or address*/ = 0, int scl = 0)
    {
        ht1621_arduino_wire_enable(scl == 0); // other boards name their own pins
    }
    void end()
    {
        ht1621_arduino_wire_enable(false);
    }
    void setClock(uint32_t /*hz*/)
    {
    }
    void beginTransmission(int /*address*/)
    {
    }
    uint8_t endTransmission(bool /*stop*/ = true)
    {
        const uint8_t address_not_acknowledged = 2;
        yield();
        return address_not_acknowledged;
    }
    uint8_t requestFrom(int /*address*/, int /*count*/, bool /*stop*/ = true)
    {
        return uint8_t(available());
    }
    int available() override
    {
        yield();
        return 0;
    }
    int read() override
    {
        return peek();
    }
    int peek() override
    {
        yield();
        return -1;
    }
    using Print::write;
    size_t write(uint8_t /*value*/) override
    {
        return 1;
    }
    size_t write(int value)
    {
        return write(uint8_t(value));
    }
};

static TwoWire Wire __attribute__((unused));

#endif
