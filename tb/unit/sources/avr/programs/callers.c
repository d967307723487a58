/* Sends TEST, or crashes, by the way that CASE chooses. The tests find each line by its comment. */
#include <setjmp.h>

#include "prelude.h"

#ifndef CASE
#define CASE 1
#endif
#define APART __attribute__((noinline, noclone, used))

static volatile uint8_t turns = 1;
static jmp_buf escape;

APART static void send(uint8_t code)
{
    LCD_PORT &= ~LCD_CS;
    lcd_send(ID_COMMAND << 8 | code, 11);
    LCD_PORT &= ~LCD_WR;
    CYCLES(40);
    LCD_PORT |= LCD_WR; /* edge */
    CYCLES(40);
    LCD_PORT |= LCD_CS;
    CYCLES(40);
}

APART static void tail(void)
{
    send(0xe0); /* tail */
}

static inline __attribute__((always_inline)) void inlined(void)
{
    tail(); /* inlined */
    turns++;
}

/* Its frame is large, and lies unwritten over the return addresses of earlier calls. */
APART static void roomy(void)
{
    volatile uint32_t room[80];
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it must stay unwritten */
    uint32_t a = room[1], b = room[2], c = room[3];
    inlined(); /* roomy */
    room[0] = a * b + c;
}

APART static void leave(uint8_t depth)
{
    if (depth)
        leave(depth - 1);
    else
        longjmp(escape, 1);
    turns++;
}

ISR(TIMER0_OVF_vect)
{
    TIMSK0 = 0;
    tail(); /* handler */
}

APART static void crash(void (*wild)(void))
{
    if (wild)
        wild();                       /* wild call */
    *(volatile char *)0xfff0 = turns; /* wild write */
    turns++;
}

int main(void)
{
    void (*volatile pointer)(void) = roomy;
    lcd_start();
    send(SYS_EN);
    if (!setjmp(escape))
        leave(3);
    if (CASE == 1) {
        pointer(); /* main */
    } else if (CASE == 2) {
        TIMSK0 = TCCR0B = 1;
        sei();
        while (turns)
            if (!setjmp(escape))
                leave(1);
    } else {
        crash(CASE == 3 ? 0 : (void (*)(void))0x7000); /* crash */
    }
    for (;;)
        turns++;
}
