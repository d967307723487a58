#include "sources/mcu/avr/device.h"

#include <string.h>

#include "library/support/words.h"

/* From the register summaries in the datasheets. */
static const struct sleep_control smcr = {0x53, 0x01, 0x0e, 0x02};
static const struct sleep_control mega8_mcucr = {0x55, 0x80, 0x70, 0x10};
static const struct sleep_control mega16_mcucr = {0x55, 0x40, 0xb0, 0x10};
static const struct sleep_control mega128_mcucr = {0x55, 0x20, 0x1c, 0x08};
static const struct sleep_control tiny_mcucr = {0x55, 0x20, 0x18, 0x08};
static const struct sleep_control tiny2313_mcucr = {0x55, 0x20, 0x50, 0x10};

struct arduino {
    const char *pins; /* from number 0 on */
    unsigned first_analog;
};

static const struct arduino uno = {"D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5", 14};
static const struct arduino mega = {"E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0"
                                    "A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
                                    "L7L6L5L4L3L2L1L0B3B2B1B0"
                                    "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
                                    54};

#define SPI_OF_28_PINS "B5B3B4B2"
#define SPI_OF_40_PINS "B7B5B6B4"
#define SPI_OF_64_PINS "B1B2B3B0"
#define ADC_ON_A "A0A1A2A3A4A5A6A7"
#define ADC_ON_C "C0C1C2C3C4C5"
#define ADC_ON_F "F0F1F2F3F4F5F6F7"
#define ADC_ON_F_AND_K ADC_ON_F "K0K1K2K3K4K5K6K7"
#define ADC_OF_8_PINS "B5B2B4B3"
#define UNLOCKED WATCHDOG_PRESCALER_UNLOCKED
#define EARLY (PIN_REGISTER_READ_ONLY | UNLOCKED)
#define LIKE_MEGA328 &smcr, SPI_OF_28_PINS, ADC_ON_C, "C7", 0, MEGA328, &uno
#define LIKE_TINY2313 &tiny2313_mcucr, NULL, NULL, "A3A4A5A6A7D7"
#define LIKE_TINY84 &tiny_mcucr, NULL, ADC_ON_A, "B4B5B6B7", UNLOCKED, TINY84
#define LIKE_TINY85 &tiny_mcucr, NULL, ADC_OF_8_PINS, "B6B7", UNLOCKED, TINY85

static const struct device devices[] = {
    {"atmega328p atmega328", LIKE_MEGA328},
    {"atmega168 atmega168a atmega168p atmega168pa", LIKE_MEGA328},
    {"atmega88 atmega88a atmega88p atmega88pa", LIKE_MEGA328},
    {"atmega48 atmega48a atmega48p atmega48pa", LIKE_MEGA328},
    {"atmega2560", &smcr, SPI_OF_64_PINS, ADC_ON_F_AND_K, "G6G7", PCINT2_ON_PORT_K, MEGA2560,
     &mega},
    {"atmega1280", &smcr, SPI_OF_64_PINS, ADC_ON_F_AND_K, "G6G7", PCINT2_ON_PORT_K, MEGA2560,
     &mega},
    {"atmega1281", &smcr, SPI_OF_64_PINS, ADC_ON_F, "G6G7", .layout = MEGA2560},
    {"atmega32u4", &smcr, SPI_OF_64_PINS, "F0F1----F4F5F6F7D4D6D7B4B5B6",
     "C0C1C2C3C4C5E0E1E3E4E5E7F2F3", .layout = MEGA32U4},
    {"atmega164p atmega164a atmega164pa", &smcr, SPI_OF_40_PINS, ADC_ON_A, NULL, INT2_ON_PB2,
     .layout = MEGA644},
    {"atmega324p atmega324a atmega324pa", &smcr, SPI_OF_40_PINS, ADC_ON_A, NULL, INT2_ON_PB2,
     .layout = MEGA644},
    {"atmega644 atmega644a atmega644p atmega644pa", &smcr, SPI_OF_40_PINS, ADC_ON_A, NULL,
     INT2_ON_PB2, .layout = MEGA644},
    {"atmega1284p atmega1284", &smcr, SPI_OF_40_PINS, ADC_ON_A, NULL, INT2_ON_PB2,
     .layout = MEGA1284},
    {"atmega8 atmega8a", &mega8_mcucr, SPI_OF_28_PINS, ADC_ON_C, "C7", EARLY, MEGA8, &uno},
    {"atmega16 atmega16a", &mega16_mcucr, SPI_OF_40_PINS, ADC_ON_A, NULL, EARLY, .layout = MEGA16},
    {"atmega32 atmega32a", &mega8_mcucr, SPI_OF_40_PINS, ADC_ON_A, NULL, EARLY, .layout = MEGA32},
    {"atmega128 atmega128a", &mega128_mcucr, SPI_OF_64_PINS, ADC_ON_F, "G5G6G7", EARLY,
     .layout = MEGA128},
    {"atmega128rfa1", &smcr, SPI_OF_64_PINS, ADC_ON_F, "G6G7", .layout = MEGA128RF},
    {"atmega128rfr2", &smcr, SPI_OF_64_PINS, ADC_ON_F, "G6G7", .layout = MEGA128RF},
    {"at90usb162", &smcr, SPI_OF_64_PINS, NULL, "C3", .layout = USB162},
    {"attiny13 attiny13a", &tiny_mcucr, NULL, ADC_OF_8_PINS, "B6B7", .layout = TINY13},
    {"attiny25", LIKE_TINY85},
    {"attiny45", LIKE_TINY85},
    {"attiny85", LIKE_TINY85},
    {"attiny24 attiny24a", LIKE_TINY84},
    {"attiny44 attiny44a", LIKE_TINY84},
    {"attiny84 attiny84a", LIKE_TINY84},
    {"attiny2313", LIKE_TINY2313, .layout = TINY2313},
    {"attiny2313a", LIKE_TINY2313, .layout = TINY2313A},
    {"attiny4313", LIKE_TINY2313, .layout = TINY2313A},
};

const struct device *device_named(const char *name, struct ht1621_error *error)
{
    char known[1024] = "";
    for (size_t i = 0; i < HT1621_COUNT(devices); i++) {
        for (const char *rest = devices[i].names; *rest; rest += strspn(rest, " ")) {
            char alias[32];
            int length = (int)strcspn(rest, " ");
            snprintf(alias, sizeof alias, "%.*s", length, rest);
            if (ht1621_same_name(name, alias))
                return &devices[i];
            if (rest == devices[i].names)
                ht1621_append_item(known, sizeof known, alias);
            rest += length;
        }
    }
    ht1621_fail(error, NULL, 0, "unknown MCU '%s'; give --mcu one of: %s", name, known);
    return NULL;
}

int listed_pin(const char *list, size_t index)
{
    const char *name = list + 2 * index;
    return *name == '-' ? NO_PIN
                        : pin_of_port((unsigned)(name[0] - 'A'), (unsigned)(name[1] - '0'));
}

int find_listed_pin(const char *list, int pin)
{
    for (size_t i = 0; list && list[2 * i]; i++) {
        if (listed_pin(list, i) == pin)
            return (int)i;
    }
    return -1;
}

uint16_t device_port_pins(const struct device *device, unsigned port)
{
    unsigned pins = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        pins |= (unsigned)(find_listed_pin(device->missing_pins, pin_of_port(port, bit)) < 0)
                << bit;
    return (uint16_t)pins;
}

void device_arduino_pins(const struct device *device, struct arduino_pins *pins)
{
    if (!device->arduino)
        return;
    pins->count = strlen(device->arduino->pins) / 2;
    pins->first_analog = device->arduino->first_analog;
    for (size_t number = 0; number < pins->count; number++)
        pins->pins[number] = listed_pin(device->arduino->pins, number);
}
