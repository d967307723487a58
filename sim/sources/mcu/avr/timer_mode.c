#include "sources/mcu/avr/timer_mode.h"

#define MHZ 1000000U

enum shape {
    RESERVED,
    NO_PWM,
    FAST,
    PHASE_CORRECT,
    FREQUENCY_CORRECT
};

/* A row of a datasheet's table of WGM bits. TOP is a number, or the index of a compare register. */
struct wgm {
    enum shape shape;
    uint16_t top;
};

#define OCRA 0
#define ICR TOP_REGISTER

static const struct wgm narrow_modes[8] = {
    {NO_PWM, 0xff},   {PHASE_CORRECT, 0xff}, {NO_PWM, OCRA},   {FAST, 0xff},
    {RESERVED, 0xff}, {PHASE_CORRECT, OCRA}, {RESERVED, 0xff}, {FAST, OCRA},
};

static const struct wgm wide_modes[16] = {
    {NO_PWM, 0xffff},
    {PHASE_CORRECT, 0xff},
    {PHASE_CORRECT, 0x1ff},
    {PHASE_CORRECT, 0x3ff},
    {NO_PWM, OCRA},
    {FAST, 0xff},
    {FAST, 0x1ff},
    {FAST, 0x3ff},
    {FREQUENCY_CORRECT, ICR},
    {FREQUENCY_CORRECT, OCRA},
    {PHASE_CORRECT, ICR},
    {PHASE_CORRECT, OCRA},
    {NO_PWM, ICR},
    {RESERVED, 0xffff},
    {FAST, ICR},
    {FAST, OCRA},
};

static struct waveform waveform_of(const struct timer_row *row, struct wgm wgm, uint16_t max)
{
    unsigned channels = !!row->compare[0] + !!row->compare[1] + !!row->compare[2];
    uint8_t pwm = wgm.shape >= FAST ? (uint8_t)((1U << channels) - 1) : 0;
    return (struct waveform){
        .max = max,
        .fixed_top = wgm.top > ICR ? wgm.top : max,
        .top = wgm.top > ICR ? FIXED_TOP : (uint8_t)wgm.top,
        .channels = (uint8_t)channels,
        .pwm = pwm,
        .buffered = pwm,
        .dual_slope = wgm.shape >= PHASE_CORRECT,
        .loads_at_bottom = wgm.shape == FREQUENCY_CORRECT,
        .overflows_at_top = wgm.shape == FAST,
        .captures_at_top = row->kind == TIMER_16 && wgm.top == ICR,
        .reserved = wgm.shape == RESERVED,
    };
}

/* A timer that can take a crystal has two more taps in place of a clock pin. */
static void choose_clock(struct timer_mode *mode, const struct timer_row *row, const uint8_t *data,
                         unsigned select)
{
    static const uint8_t taps[2][8] = {{0, 0, 3, 6, 8, 10}, {0, 0, 3, 5, 6, 7, 8, 10}};
    bool has_crystal = row->crystal.address;
    mode->shift = taps[has_crystal][select];
    mode->hz = bits_set(data, row->crystal) ? CRYSTAL_HZ : 0;
    mode->source = !select                     ? SOURCE_NONE
                   : has_crystal || select < 6 ? SOURCE_PRESCALER
                   : select == 6               ? SOURCE_FALLING_EDGE
                                               : SOURCE_RISING_EDGE;
}

/* COMnA1:0 are the highest of eight bits, and the other channels follow. */
static unsigned action_of(unsigned com_bits, unsigned channel)
{
    return com_bits << 2 * channel >> 6 & 3;
}

/* In PWM only channel A can toggle, and only in some modes. */
static void choose_actions(struct waveform *wave, unsigned com_bits, bool a_toggles)
{
    for (unsigned channel = 0; channel < wave->channels; channel++) {
        unsigned action = action_of(com_bits, channel);
        bool refused = action == OUTPUT_TOGGLE && wave->pwm && (channel || !a_toggles);
        wave->actions[channel] = (uint8_t)(refused ? OUTPUT_OFF : action);
    }
}

static struct timer_mode early_mode(const struct timer_row *row, const uint8_t *data)
{
    unsigned control = data[row->control[0]];
    unsigned wgm = row->compare[0] ? (control >> 6 & 1) | (control >> 2 & 2) : 0;
    struct timer_mode mode = {waveform_of(row, narrow_modes[wgm], 0xff)};
    choose_actions(&mode.wave, control << 2, false);
    choose_clock(&mode, row, data, control & 7);
    return mode;
}

static struct timer_mode usual_mode(const struct timer_row *row, const uint8_t *data)
{
    unsigned a = data[row->control[0]], b = data[row->control[1]];
    bool wide = row->kind == TIMER_16;
    unsigned wgm = (a & 3) | (b >> 1 & (wide ? 12 : 4));
    struct timer_mode mode = {wide ? waveform_of(row, wide_modes[wgm], 0xffff)
                                   : waveform_of(row, narrow_modes[wgm], 0xff),
                              .captures_rising = b & 0x40};
    bool toggles_under_icr = row->layouts & TINIES || (row->layouts & LATER_MEGAS && wgm == 14);
    choose_actions(&mode.wave, a,
                   mode.wave.top == OCRA || (mode.wave.top == ICR && toggles_under_icr));
    choose_clock(&mode, row, data, b & 7);
    return mode;
}

/* A high-speed timer has PWM by the channel, and then COMnx = 1 drives a pair of pins. */
static void finish_fast_mode(struct timer_mode *mode, unsigned pwm, unsigned com_bits,
                             unsigned select)
{
    mode->wave.pwm = mode->wave.buffered = (uint8_t)pwm;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        unsigned action = action_of(com_bits, channel);
        bool pair = action == OUTPUT_TOGGLE && (pwm >> channel & 1);
        mode->wave.actions[channel] = (uint8_t)(pair ? OUTPUT_CLEAR : action);
        if (pair)
            mode->inverted |= 1U << channel;
    }
    mode->source = select ? SOURCE_PRESCALER : SOURCE_NONE;
    mode->shift = select ? select - 1 : 0;
}

static struct timer_mode tiny_fast_mode(const struct timer_row *row, const uint8_t *data)
{
    enum {
        CTC1 = 0x80,
        PCKE = 0x04,
        LSM = 0x80
    };
    unsigned a = data[row->control[0]], b = data[row->control[1]], pll = data[TINY_PLLCSR];
    unsigned pwm = (a >> 6 & 1) | (b >> 5 & 2);
    struct wgm wgm = {pwm ? FAST : NO_PWM, pwm || a & CTC1 ? TOP_REGISTER : 0xff};
    struct timer_mode mode = {waveform_of(row, wgm, 0xff)};
    mode.wave.starts_late = true;
    finish_fast_mode(&mode, pwm, (a & 0x30) << 2 | (b & 0x30), a & 15);
    if (pll & PCKE)
        mode.hz = pll & LSM ? 32 * MHZ : 64 * MHZ;
    return mode;
}

static struct timer_mode usb_fast_mode(const struct timer_row *row, const uint8_t *data)
{
    unsigned a = data[row->control[0]], b = data[row->control[1]], c = data[row->control[2]];
    unsigned pwm = (a >> 1 & 1) | (a << 1 & 2) | (c << 2 & 4);
    struct wgm wgm = {pwm && data[USB_TCCR4D] & 1 ? FREQUENCY_CORRECT : FAST, TOP_REGISTER};
    struct timer_mode mode = {waveform_of(row, wgm, 0x3ff)};
    finish_fast_mode(&mode, pwm, (a & 0xf0) | (c & 0x0c), b & 15);
    if (pwm)
        mode.wave.buffered |= 1U << TOP_REGISTER;
    /* PDIV gives the PLL's frequency, and PLLTM divides it by 1, 1.5 or 2. */
    unsigned pll_hz = ((data[USB_PLLFRQ] & 15U) + 2) * 8 * MHZ, plltm = data[USB_PLLFRQ] >> 4 & 3;
    if (plltm)
        mode.hz = 2 * pll_hz / (plltm + 1);
    if (plltm && !(data[USB_PLLCSR] & PLLE))
        mode.source = SOURCE_NONE;
    return mode;
}

struct timer_mode timer_mode_of(const struct timer_row *row, const uint8_t *data)
{
    return row->kind == TIMER_EARLY_8     ? early_mode(row, data)
           : row->kind == TIMER_TINY_FAST ? tiny_fast_mode(row, data)
           : row->kind == TIMER_USB_FAST  ? usb_fast_mode(row, data)
                                          : usual_mode(row, data);
}

struct register_bits timer_force_bit(const struct timer_row *row, unsigned channel)
{
    const uint16_t *control = row->control;
    if (row->kind == TIMER_TINY_FAST)
        return (struct register_bits){control[1], (uint8_t)(0x04 << channel)};
    if (row->kind == TIMER_USB_FAST && channel == 2)
        return (struct register_bits){control[2], 0x02};
    if (row->kind == TIMER_USB_FAST || (row->kind == TIMER_16 && !control[2]))
        return (struct register_bits){control[0], (uint8_t)(0x08 >> channel)};
    unsigned last = row->kind == TIMER_16 ? 2 : row->kind == TIMER_8;
    return (struct register_bits){control[last], (uint8_t)(0x80 >> channel)};
}
