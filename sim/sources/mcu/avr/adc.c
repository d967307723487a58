#include "sources/mcu/avr/adc.h"

#include "sources/mcu/avr/registers.h"
#include "sources/mcu/avr/remarks.h"

#define STEPS 1024U
#define LEFT_SHIFT 6

static unsigned input_mv(struct mcu *mcu)
{
    avr_adc_t *registers = mcu->adc.registers;
    size_t choice = avr_regbit_get_array(mcu->avr, registers->mux, HT1621_COUNT(registers->mux));
    /* The first choices are always pins, of which simavr lacks four on the ATtiny84. */
    if (choice < 8 && 2 * choice < strlen(mcu->device->adc_pins))
        return mcu->adc.input_mv[choice];
    avr_adc_mux_t mux = registers->muxmode[choice];
    switch (mux.kind) {
    case ADC_MUX_SINGLE:
        return mux.src < ADC_CHANNELS ? mcu->adc.input_mv[mux.src] : 0;
    case ADC_MUX_REF:
        return mux.src;
    case ADC_MUX_TEMP:
        remark(mcu, 0, "the temperature sensor is not simulated; it reads 0");
        return 0;
    default:
        remark(mcu, 0,
               "the ADC's differential and reserved channels are not simulated; they read 0");
        return 0;
    }
}

/* AREF and AVCC are taken to be at the supply. */
static unsigned reference_mv(const struct mcu *mcu)
{
    avr_adc_t *registers = mcu->adc.registers;
    unsigned choice = avr_regbit_get_array(mcu->avr, registers->ref, HT1621_COUNT(registers->ref));
    /* The ATtiny85's eighth choice is its seventh with a capacitor. */
    unsigned mv = registers->ref_values[choice == 7 ? 6 : choice];
    return mv > ADC_VREF_AVCC ? mv : mcu->avr->vcc;
}

static void start_conversion(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    (void)value;
    struct mcu *mcu = context;
    unsigned steps = input_mv(mcu) * STEPS / reference_mv(mcu);
    mcu->adc.previous = mcu->adc.latest;
    mcu->adc.latest = steps < STEPS ? steps : STEPS - 1;
}

/* Reading ADCL holds the result until ADCH has been read. */
static uint8_t read_result(avr_t *avr, avr_io_addr_t address, void *context)
{
    struct adc *adc = context;
    if (!adc->is_held)
        adc->shown = avr_regbit_get(avr, adc->registers->adsc) ? adc->previous : adc->latest;
    adc->is_held = address == adc->registers->r_adcl;
    unsigned result = adc->shown << (avr_regbit_get(avr, adc->registers->adlar) ? LEFT_SHIFT : 0);
    return (uint8_t)(adc->is_held ? result : result >> 8);
}

void adc_attach(struct mcu *mcu)
{
    avr_adc_t *registers = (avr_adc_t *)find_module(mcu->avr->io_port, "adc");
    mcu->adc.registers = registers;
    if (!registers)
        return;
    if (mcu->device->layout == TINY84) /* simavr has ADLAR in ADMUX, as on the others */
        registers->adlar.reg = registers->r_adcsrb;
    avr_irq_register_notify(registers->io.irq + ADC_IRQ_OUT_TRIGGER, start_conversion, mcu);
    take_reads(mcu->avr, registers->r_adcl, read_result, &mcu->adc);
    take_reads(mcu->avr, registers->r_adch, read_result, &mcu->adc);
}

bool adc_set_input(struct cpu *cpu, int pin, unsigned mv)
{
    struct mcu *mcu = (struct mcu *)cpu;
    int channel = pin == NO_PIN ? -1 : find_listed_pin(mcu->device->adc_pins, pin);
    if (!mcu->adc.registers || channel < 0)
        return false;
    mcu->adc.input_mv[channel] = mv;
    return true;
}
