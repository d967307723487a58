/* Sets up any one timer of any MCU, by avr-libc's names alone, as the EEPROM tells it to. PB3
 * toggles in the handler of the chosen event. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "any_timer.h"

static struct timer_order order;

/* The older names, as the newer. */
#ifndef TIMSK0
#define TIMSK0 TIMSK
#endif
#ifndef TIMSK1
#define TIMSK1 TIMSK
#endif
#ifdef ETIMSK
#define TIMSK3 ETIMSK
#define TIMSK1C ETIMSK
#else
#define TIMSK1C TIMSK1
#endif
#define TIMSK3C TIMSK3
#define TIMSK4C TIMSK4
#define TIMSK5C TIMSK5
#ifdef TICIE1
#define ICIE1 TICIE1
#define ICIE3 TICIE3
#endif
#if !defined TIMER0_OVF_vect
#define TIMER0_OVF_vect TIM0_OVF_vect
#define TIMER0_COMPA_vect TIM0_COMPA_vect
#define TIMER0_COMPB_vect TIM0_COMPB_vect
#define TIMER1_OVF_vect TIM1_OVF_vect
#define TIMER1_COMPA_vect TIM1_COMPA_vect
#define TIMER1_COMPB_vect TIM1_COMPB_vect
#endif
#ifndef PRR0
#define PRR0 PRR
#endif
#ifdef SFIOR
#define GTCCR SFIOR
#endif
#if defined PSR321
#define PSRSYNC PSR321
#define PSRASY PSR0
#define AS2 AS0
#elif !defined PSRSYNC && defined PSR10
#define PSRSYNC PSR10
#define PSRASY PSR2
#elif !defined PSRSYNC
#define PSRSYNC PSR0
#endif

#define HANDLER(vector, n, wanted)                                                                 \
    ISR(vector)                                                                                    \
    {                                                                                              \
        if (order.timer == (n) && order.event == (wanted))                                         \
            PORTB ^= _BV(3);                                                                       \
    }
#define WGM(bit, name) ((order.wgm >> (bit)&1) << (name))
#define ENABLE(mask, wanted, bit) mask |= (order.event == (wanted)) << (bit)

#define CHANNEL(n, x, control, mask)                                                               \
    OCR##n##x = COMPARE_##x;                                                                       \
    (control) |= order.com << COM##n##x##0;                                                        \
    ENABLE(mask, ON_##x, OCIE##n##x)
#define HANDLERS(n)                                                                                \
    HANDLER(TIMER##n##_OVF_vect, n, ON_OVERFLOW)                                                   \
    HANDLER(TIMER##n##_COMPA_vect, n, ON_A)                                                        \
    HANDLER(TIMER##n##_COMPB_vect, n, ON_B)

#define EARLY(n)                                                                                   \
    HANDLER(TIMER##n##_OVF_vect, n, ON_OVERFLOW)                                                   \
    HANDLER(TIMER##n##_COMP_vect, n, ON_A)                                                         \
    static void start##n(void)                                                                     \
    {                                                                                              \
        OCR##n = COMPARE_A;                                                                        \
        TCCR##n = WGM(0, WGM##n##0) | WGM(1, WGM##n##1) | order.com << COM##n##0 | order.clock;    \
        ENABLE(TIMSK, ON_A, OCIE##n);                                                              \
        ENABLE(TIMSK, ON_OVERFLOW, TOIE##n);                                                       \
    }

#define NARROW(n)                                                                                  \
    HANDLERS(n)                                                                                    \
    static void start##n(void)                                                                     \
    {                                                                                              \
        CHANNEL(n, A, TCCR##n##A, TIMSK##n);                                                       \
        CHANNEL(n, B, TCCR##n##A, TIMSK##n);                                                       \
        TCCR##n##A |= WGM(0, WGM##n##0) | WGM(1, WGM##n##1);                                       \
        TCCR##n##B = WGM(2, WGM##n##2) | order.clock;                                              \
        ENABLE(TIMSK##n, ON_OVERFLOW, TOIE##n);                                                    \
    }

#define WIDE(n, more)                                                                              \
    HANDLERS(n)                                                                                    \
    HANDLER(TIMER##n##_CAPT_vect, n, ON_CAPTURE)                                                   \
    static void start##n(void)                                                                     \
    {                                                                                              \
        CHANNEL(n, A, TCCR##n##A, TIMSK##n);                                                       \
        CHANNEL(n, B, TCCR##n##A, TIMSK##n);                                                       \
        more;                                                                                      \
        TCCR##n##A |= WGM(0, WGM##n##0) | WGM(1, WGM##n##1);                                       \
        TCCR##n##B = WGM(2, WGM##n##2) | WGM(3, WGM##n##3);                                        \
        ICR##n = CAPTURE_TOP;                                                                      \
        TCCR##n##B |= order.clock;                                                                 \
        ENABLE(TIMSK##n, ON_OVERFLOW, TOIE##n);                                                    \
        ENABLE(TIMSK##n, ON_CAPTURE, ICIE##n);                                                     \
    }
#define WIDE_WITH_C(n)                                                                             \
    HANDLER(TIMER##n##_COMPC_vect, n, ON_C) WIDE(n, CHANNEL(n, C, TCCR##n##A, TIMSK##n##C))

#if defined OCR0A
NARROW(0)
#elif defined OCR0
EARLY(0)
#else
HANDLER(TIMER0_OVF_vect, 0, ON_OVERFLOW)
static void start0(void)
{
    TCCR0 = order.clock;
    ENABLE(TIMSK, ON_OVERFLOW, TOIE0);
}
#endif

#if defined CTC1 && defined PWM1A
HANDLERS(1)
static void start1(void)
{
    PLLCSR = order.pll ? _BV(PLLE) : 0;
    while (order.pll && !(PLLCSR & _BV(PLOCK))) {
    }
    PLLCSR |= (order.pll > 0) << PCKE | (order.pll > 1) << LSM;
    CHANNEL(1, A, TCCR1, TIMSK);
    CHANNEL(1, B, GTCCR, TIMSK);
    OCR1C = NARROW_TOP;
    GTCCR |= WGM(0, PWM1B);
    TCCR1 |= WGM(0, PWM1A) | WGM(1, CTC1) | order.clock;
    ENABLE(TIMSK, ON_OVERFLOW, TOIE1);
}
#elif defined OCR1C
WIDE_WITH_C(1)
#elif defined OCR1A
WIDE(1, )
#endif

#if defined OCR2A
NARROW(2)
#elif defined OCR2
EARLY(2)
#endif

#if defined OCR3C
WIDE_WITH_C(3)
#elif defined OCR3A
WIDE(3, )
#endif

#if defined TC4H
#define COMPARE_D COMPARE_C
#define ON_D ON_C
HANDLERS(4)
HANDLER(TIMER4_COMPD_vect, 4, ON_D)
static void start4(void)
{
    PLLCSR = order.pll ? _BV(PLLE) : 0;
    while (order.pll && !(PLLCSR & _BV(PLOCK))) {
    }
    PLLFRQ |= order.pll << PLLTM0;
    CHANNEL(4, A, TCCR4A, TIMSK4);
    CHANNEL(4, B, TCCR4A, TIMSK4);
    CHANNEL(4, D, TCCR4C, TIMSK4);
    TC4H = CAPTURE_TOP >> 8;
    OCR4C = CAPTURE_TOP & 0xff;
    TCCR4A |= WGM(0, PWM4A) | WGM(0, PWM4B);
    TCCR4C |= WGM(0, PWM4D);
    TCCR4D = WGM(1, WGM40);
    TCCR4B = order.clock;
    ENABLE(TIMSK4, ON_OVERFLOW, TOIE4);
}
#elif defined TIMER4_CAPT_vect
WIDE_WITH_C(4)
WIDE_WITH_C(5)
#endif

#define START(n) order.timer == (n) ? start##n() : (void)0
#define POWER_DOWN(prr, n) prr |= (order.timer == (n) && order.hindrance == POWER_OFF) << PRTIM##n

static void start(void)
{
    START(0);
#ifdef OCR1A
    START(1);
#endif
#if defined OCR2A || defined OCR2
    START(2);
#endif
#ifdef OCR3A
    START(3);
#endif
#if defined TC4H || defined TIMER4_CAPT_vect
    START(4);
#endif
#ifdef TIMER5_CAPT_vect
    START(5);
#endif
}

static void power_down(void)
{
#ifdef PRTIM0
    POWER_DOWN(PRR0, 0);
#endif
#ifdef PRTIM1
    POWER_DOWN(PRR0, 1);
#endif
#ifdef PRTIM2
    POWER_DOWN(PRR0, 2);
#endif
#ifdef PRTIM3
    POWER_DOWN(PRR1, 3);
#endif
#ifdef PRTIM4
    POWER_DOWN(PRR1, 4);
#endif
#ifdef PRTIM5
    POWER_DOWN(PRR1, 5);
#endif
}

static void reset_prescaler(void)
{
    if (order.hindrance == SHARED_RESET)
        GTCCR |= _BV(PSRSYNC);
    else if (order.hindrance == OWN_RESET)
#if defined ASSR
        GTCCR |= _BV(PSRASY);
#elif defined TC4H
        TCCR4B |= _BV(PSR4);
#elif defined PWM1A
        GTCCR |= _BV(PSR1);
#else
        return;
#endif
}

static void make_outputs(void)
{
    DDRB = 0xff;
#ifdef DDRA
    DDRA = 0xff;
#endif
#ifdef DDRC
    DDRC = 0xff;
#endif
#ifdef DDRD
    DDRD = 0xff;
#endif
#ifdef DDRG
    DDRE = DDRG = 0xff;
#endif
#ifdef DDRL
    DDRH = DDRL = 0xff;
#endif
}

int main(void)
{
    eeprom_read_block(&order, 0, sizeof order);
    DDRB = _BV(3);
    if (order.com)
        make_outputs();
#ifdef ASSR
    ASSR = order.crystal << AS2;
#endif
    start();
    power_down();
    sei();
    while (order.hindrance >= SHARED_RESET)
        reset_prescaler();
    for (;;)
        sleep_mode();
}
