#include "sources/mcu/avr/unsimulated.h"

#include <avr_adc.h>

#include "sources/mcu/avr/remarks.h"

#define LAST_REPORTED_ADDRESS (MAX_IOs + 30)
#define ANY_WRITE 0
#define ALL (EARLY_MEGAS | LATER_MEGAS | TINIES)
#define SMALL_EARLY (MEGA8 | MEGA16 | MEGA32)
#define WITH_USB (MEGA32U4 | USB162)

enum {
    ACIC_OR_ACIE = 0x0c,
    ACO = 0x20,
    ACD = 0x80,
    ADATE = 0x20,
    ADSC = 0x40,
    ADEN = 0x80,
    PRADC = 0x01
};

static const char twi[] = "the TWI (I2C) has no device on its bus, and its pins are not simulated";
static const char comparator[] = "the analog comparator is not simulated";
static const char calibration[] = "OSCCAL is not simulated; the oscillator keeps its frequency";
static const char flash[] = "self-programming, and reading fuses or the signature, are not "
                            "simulated in full";
static const char vectors[] = "IVSEL is not simulated; the vectors stay at address 0";
static const char pull_ups[] = "PUD is not simulated; the pull-ups stay on";
static const char memory[] = "the external memory interface is not simulated";
static const char clock_switch[] = "switching the clock's source is not simulated";
static const char dead_time[] = "a timer's dead time is not simulated";
static const char radio[] = "the radio and its AES unit are not simulated";
static const char eeprom_ready[] = "the EEPROM's interrupt is not simulated in full; it comes only "
                                   "once after each write";
static const char eeprom_modes[] = "the EEPROM's erase-only and write-only modes are not simulated";

/* A write has a remark if it sets any of the bits. Addresses that simavr does not report come last.
 */
static const struct feature {
    unsigned layouts;
    uint16_t address;
    uint8_t bits;
    const char *text;
} features[] = {
    {LATER_MEGAS & ~USB162, 0xbc, 0x04, twi},
    {SMALL_EARLY, 0x56, 0x04, twi},
    {MEGA128, 0x74, 0x04, twi},
    {LATER_MEGAS, 0x50, ACIC_OR_ACIE, comparator},
    {EARLY_MEGAS | TINIES, 0x28, ACIC_OR_ACIE, comparator},
    {LATER_MEGAS, 0x66, ANY_WRITE, calibration},
    {SMALL_EARLY | TINIES, 0x51, ANY_WRITE, calibration},
    {MEGA128, 0x6f, ANY_WRITE, calibration},
    {ALL & ~MEGA128, 0x57, 0x81, flash},
    {MEGA128, 0x68, 0x81, flash},
    {LATER_MEGAS | MEGA128, 0x55, 0x02, vectors},
    {SMALL_EARLY, 0x5b, 0x02, vectors},
    {LATER_MEGAS, 0x55, 0x10, pull_ups},
    {SMALL_EARLY, 0x50, 0x04, pull_ups},
    {MEGA128, 0x40, 0x04, pull_ups},
    {TINY13 | TINY84 | TINY85, 0x55, 0x40, pull_ups},
    {TINY2313 | TINY2313A, 0x55, 0x80, pull_ups},
    {LATER_MEGAS, 0x3f, 0x08, eeprom_ready},
    {EARLY_MEGAS | TINIES, 0x3c, 0x08, eeprom_ready},
    {LATER_MEGAS, 0x3f, 0x30, eeprom_modes},
    {TINIES, 0x3c, 0x30, eeprom_modes},
    {MEGA2560, 0x74, 0x80, memory},
    {MEGA128, 0x55, 0x80, memory},
    {MEGA128, 0x5c, 0x80, "XDIV is not simulated; the clock stays undivided"},
    {LATER_MEGAS & ~WITH_USB, 0xb6, 0x40,
     "a clock on TOSC1 is not simulated; it is taken to be 32.768 kHz"},
    {MEGA2560 | USB162, 0x6c, 0xff, "the pin-change interrupts of PCMSK1 are not simulated"},
    {WITH_USB, 0xd8, 0x80,
     "USB is not simulated; no host connects, and what is sent to it is lost"},
    {WITH_USB, 0xcb, 0x03, "the USART's flow control is not simulated"},
    {MEGA32U4, 0xc5, ANY_WRITE, clock_switch},
    {USB162, 0xd0, ANY_WRITE, clock_switch},
    {USB162, 0xfa, 0x01, "the PS/2 pads are not simulated"},
    {USB162, 0x62, 0x07, "WDTCKD, the watchdog's divider and early warning, is not simulated"},
    {MEGA32U4, 0xc3, 0xc0, "Timer4's fault protection is not simulated"},
    {MEGA32U4, 0xc3, 0x02, "Timer4's PWM6 mode is not simulated"},
    {MEGA32U4, 0xc4, 0xc0, "Timer4's enhanced mode and update lock are not simulated"},
    {MEGA32U4, 0xc1, 0x80, "Timer4's PWM inversion is not simulated"},
    {MEGA32U4, 0xd4, 0xff, dead_time},
    {TINY85, 0x44, 0xff, dead_time},
    {TINY85, 0x45, 0xff, dead_time},
    {MEGA128RF, 0xdc, 0x20, "the MAC symbol counter is not simulated"},
    {MEGA128RF, 0x13c, 0x80, radio},
    {MEGA128RF, 0x142, 0x17, radio},
};

static void check(struct mcu *mcu, const struct feature *feature, uint8_t value)
{
    if (!(feature->layouts & mcu->device->layout) || (feature->text == comparator && value & ACD) ||
        (feature->bits != ANY_WRITE && !(value & feature->bits)))
        return;
    unsigned first = 0;
    while (features[first].text != feature->text)
        first++;
    remark(mcu, first, "%s", feature->text);
}

static void write_watched(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    pass_write(&mcu->watched_writes[AVR_DATA_TO_IO(address)], avr, address, value);
    for (size_t i = 0; i < HT1621_COUNT(features); i++) {
        if (features[i].address == address)
            check(mcu, &features[i], value);
    }
}

/* The comparator is on from reset, so it is in use when firmware tests ACO: with this instruction,
 * or with an SBRC, SBRS or ANDI that follows it. */
static uint8_t read_comparator(avr_t *avr, avr_io_addr_t address, void *context)
{
    unsigned next = opcode_at(avr, avr->pc + 2);
    const struct feature output = {ALL, address, ACO, comparator};
    if (bits_read(avr) == ACO || (next & 0xfc0f) == 0xfc05 || (next & 0xff0f) == 0x7200)
        check(context, &output, ACO);
    return avr->data[address];
}

static bool adc_is_stopped(const struct mcu *mcu)
{
    const struct register_bits power = mcu->timers[0].row->power; /* ADC and Timer0 share a PRR */
    return power.address && mcu->avr->data[power.address] & PRADC;
}

static void write_adc(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    pass_write(&mcu->watched_writes[AVR_DATA_TO_IO(address)], avr, address, value);
    const avr_adc_t *adc = mcu->adc.registers;
    unsigned control = avr->data[adc->r_adcsra];
    if (!(control & ADEN))
        return;
    if (control & ADATE && adc->adts_mode != avr_adts_free_running)
        remark(mcu, 0, "this trigger of the ADC is not simulated; only ADSC starts a conversion");
    if (control & ADSC && adc_is_stopped(mcu))
        remark(mcu, 0, "PRADC is not simulated; the ADC converts although PRR has stopped it");
}

static void watch(struct mcu *mcu, avr_io_addr_t address, avr_io_write_t write)
{
    if (address && mcu->avr->io[AVR_DATA_TO_IO(address)].w.c != write)
        mcu->watched_writes[AVR_DATA_TO_IO(address)] = take_writes(mcu->avr, address, write, mcu);
}

void unsimulated_review(struct mcu *mcu)
{
    for (size_t i = HT1621_COUNT(features); features[--i].address > LAST_REPORTED_ADDRESS;)
        check(mcu, &features[i], mcu->avr->data[features[i].address]);
}

void unsimulated_attach(struct mcu *mcu)
{
    for (const struct feature *row = features; row < features + HT1621_COUNT(features); row++) {
        if (!(row->layouts & mcu->device->layout) || row->address > LAST_REPORTED_ADDRESS)
            continue;
        watch(mcu, row->address, write_watched);
        if (row->text == comparator)
            take_reads(mcu->avr, row->address, read_comparator, mcu);
    }
    if (mcu->adc.registers) {
        watch(mcu, mcu->adc.registers->r_adcsra, write_adc);
        watch(mcu, mcu->adc.registers->r_adcsrb, write_adc);
    }
}
