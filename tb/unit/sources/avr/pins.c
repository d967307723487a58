/* Time, ports and the ways in which a CPU stops. Cycle counts are from the AVR instruction set. */
#include <pthread.h>

#include "rig.h"

Test(pins, edges_fall_on_their_cycles_without_drift)
{
    /* LDI, OUT, then for ever SBI PINB (2), 996 cycles and RJMP (2). No start-up code. */
    BUILD(
        "atmega328p -nostartfiles", __attribute__((naked)) void start(void) {
            DDRB = 0x01;
            for (;;) {
                asm volatile("sbi 3, 0");
                CYCLES(996);
            }
        });
    const uint32_t clocks[] = {32768, 7372800, 11059200};
    for (size_t i = 0; i < HT1621_COUNT(clocks); i++) {
        struct rig *rig = rig_open("app.elf", BUS, clocks[i]);
        rig_run_to(rig, 1100 * HT1621_MS);
        expect_equal(rig->cs.ns[0], 2 * HT1621_S / clocks[i]);
        expect_equal(rig->cs.count, 2 + (clocks[i] * UINT64_C(11) / 10 - 4) / 1000);
        expect_equal(rig->cs.last_ns, (4 + (rig->cs.count - 2) * 1000) * HT1621_S / clocks[i]);
        rig_close(rig);
    }
}

Test(pins, one_write_moves_several_pins_at_one_instant_in_the_chips_order)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            PORTB = LCD_RD;
            PORTB = LCD_RD | LCD_WR | LCD_DATA;
            PINB = LCD_WR | LCD_DATA;
            PINB |= LCD_WR; /* SBI, which leaves the high RD alone */
            DDRB = 0;
        });
    struct rig *rig = rig_run(BUS, HT1621_MS);
    expect_equal(rig->wr.count, 4);
    expect_equal(rig->rd.count, 0);
    expect_equal(rig->cs.ns[0], rig->wr.ns[0]);
    expect_equal(rig->data.ns[2], rig->wr.ns[1]);
    expect_equal(rig->wr.pins[1] & HT1621_PIN_DATA, HT1621_PIN_DATA);
    expect_equal(rig->wr.ns[3] - rig->wr.ns[2], 2 * CYCLE_NS);
    expect_equal(ht1621_board_host_pins(rig->board), HT1621_BUS_PINS);
    rig_close(rig);
}

/* The chip's 0 beats the MCU's pull-up, and the chip's pull-up lifts an input without one. */
Test(pins, reads_work_on_every_kind_of_port)
{
    static const char *const mcus[][2] = {
        {"atmega328p", "cs=8,wr=D9,rd=10,data=PB3"},
        {"atmega328p -DLCD_PORT=PORTC -DLCD_DDR=DDRC -DLCD_PIN=PINC", "cs=A0,wr=a1,rd=16,data=A3"},
        {"atmega2560 -DLCD_PORT=PORTL -DLCD_DDR=DDRL -DLCD_PIN=PINL", "cs=49,wr=48,rd=PL2,data=46"},
        {"atmega8", BUS},
        {"attiny85", BUS},
        {"attiny13", BUS},
    };
    for (size_t i = 0; i < HT1621_COUNT(mcus); i++) {
        BUILD(
            mcus[i][0], int main(void) {
                lcd_start();
                report(0, 0xa5);
                lcd_begin(ID_READ, 0);
                LCD_PORT |= LCD_DATA;
                uint8_t value = lcd_read_nibble();
                LCD_PORT &= ~LCD_DATA;
                value |= lcd_read_nibble() << 4;
                lcd_end();
                uint8_t released = LCD_PIN & LCD_DATA;
                report(2, value);
                report(4, released);
            });
        struct rig *rig = rig_run(mcus[i][1], 10 * HT1621_MS);
        expect_equal(reported(rig, 2), 0xa5);
        expect_equal(reported(rig, 4), 0x08);
        expect_equal(ht1621_board_passed(rig->board, true), true);
        expect_equal(rig->source->ended, true);
        rig_close(rig);
    }
}

Test(pins, initial_data_eeprom_and_unwired_pull_ups_are_there)
{
    BUILD(
        "atmega328p", volatile uint8_t in_ram = 0x12; uint8_t EEMEM in_eeprom = 0x34;
        int main(void) {
            PORTC = 0x05;
            lcd_start();
            report(0, in_ram);
            report(2, eeprom_read_byte(&in_eeprom));
            report(4, PINC);
        });
    expect_status(shell("avr-objcopy -O ihex app.elf app.hex"), 0);
    expect_says(shell(RUN "app.elf --json"), 0, "\"214350??");
    expect_says(shell(RUN "app.hex --json"), 0, "\"214350??");
}

Test(pins, the_chip_goes_on_after_the_cpu_has_stopped)
{
    const char *const endings[] = {"atmega328p -DSLEEPS=0", "atmega328p -DSLEEPS=1"};
    write_file("app.scn", "firmware app.elf\nwait 1000h\nwait-for irq 0 within 9ms\n"
                          "wait-for irq 1 within 5ms\nread 0 77\n");
    for (size_t i = 0; i < HT1621_COUNT(endings); i++) {
        BUILD(
            endings[i], int main(void) {
                start_time_base();
                report(0, 0x77);
                while (SLEEPS)
                    sleep_mode();
            });
        expect_says(shell(RUN "app.scn"), 0, "PASSED");
    }
}

Test(pins, a_power_cycle_reaches_the_chip_alone)
{
    BUILD(
        "atmega328p", int main(void) {
            start_time_base();
            loop_until_bit_is_clear(PIND, PD2);
            report(0, 0x01);
            loop_until_bit_is_set(PIND, PD2);
            report(2, 0x02);
        });
    write_file("app.scn", "firmware app.elf\nwait-for ram 0 10 within 5ms\nwait 100us\n"
                          "power-cycle\nwait-for ram 2 20 within 400us\n");
    struct outcome run = shell(RUN "--pins " BUS ",irq=PD2 app.scn --json");
    expect_says(run, 0, "\"??20??");
}

Test(pins, a_second_firmware_statement_restarts_the_mcu_alone)
{
    BUILD(
        "atmega328p", int main(void) {
            lcd_start();
            lcd_begin(ID_WRITE, 0);
            lcd_send_nibble(lcd_read_nibble() + 1);
            lcd_end();
        });
    write_file("app.scn", "repeat 3\nfirmware app.elf\nwait 1.0001ms\nend\nexpect ram 0 3\n");
    expect_says(shell(RUN "app.scn"), 0, "PASSED");
}

static void *run_busy_image(void *slice_ns)
{
    struct rig *rig = rig_open(IMAGES "/busy.elf", BUS, 0);
    for (uint64_t time_ns = 0; time_ns < 20 * HT1621_MS;)
        rig_run_to(rig, time_ns += *(uint64_t *)slice_ns);
    return rig;
}

Test(pins, neither_threads_nor_slices_change_an_edge)
{
    uint64_t slices_ns[] = {20 * HT1621_MS, 50, 1000, 3125};
    pthread_t threads[HT1621_COUNT(slices_ns)];
    struct rig *rigs[HT1621_COUNT(slices_ns)];
    for (size_t i = 0; i < HT1621_COUNT(threads); i++)
        cr_assert(pthread_create(&threads[i], NULL, run_busy_image, &slices_ns[i]) == 0);
    for (size_t i = 0; i < HT1621_COUNT(threads); i++) {
        void *rig = NULL;
        pthread_join(threads[i], &rig);
        rigs[i] = rig;
        expect_within(rigs[i]->wr.count, 2000, MAX_EDGES);
        expect_equal(memcmp(&rigs[i]->wr, &rigs[0]->wr, sizeof rigs[0]->wr), 0);
    }
    for (size_t i = 0; i < HT1621_COUNT(rigs); i++)
        rig_close(rigs[i]);
}

/* The CPU jumps over the DEC loop, but not over the SUBI loop, which takes the same cycles. */
Test(pins, a_delay_after_an_edge_keeps_its_cycles_and_lets_interrupts_in)
{
    static const char *const counts[] = {"atmega328p -DCOUNT='\"dec r24\"'",
                                         "atmega328p -DCOUNT='\"subi r24, 1\"'"};
    struct rig *rigs[2];
    for (size_t i = 0; i < 2; i++) {
        BUILD(
            counts[i], ISR(TIMER0_OVF_vect) { pulse_rd(); } int main(void) {
                lcd_start();
                TCCR0B = _BV(CS01);
                TIMSK0 = _BV(TOIE0);
                sei();
                for (;;) {
                    asm volatile("sbi 3, 1\n ldi r24, 1\n 1:" COUNT "\n brne 1b\n"
                                 "sbi 3, 1\n ldi r24, 37\n 1:" COUNT "\n brne 1b\n"
                                 "sbi 3, 1\n ldi r24, 0\n 1:" COUNT "\n brne 1b" ::
                                     : "r24");
                }
            });
        rigs[i] = rig_run(BUS, 50 * HT1621_MS);
    }
    expect_equal(rigs[0]->wr.ns[1] - rigs[0]->wr.ns[0], (2 + 3 * 1) * CYCLE_NS);
    expect_equal(rigs[0]->wr.ns[2] - rigs[0]->wr.ns[1], (2 + 3 * 37) * CYCLE_NS);
    expect_equal(rigs[0]->wr.ns[3] - rigs[0]->wr.ns[2], (4 + 3 * 256) * CYCLE_NS);
    expect_equal(rigs[0]->rd.count, 2 * (50 * HT1621_MS / (2048 * CYCLE_NS)));
    cr_expect_arr_eq(rigs[0]->wr.ns, rigs[1]->wr.ns, sizeof rigs[0]->wr.ns);
    cr_expect_arr_eq(rigs[0]->rd.ns, rigs[1]->rd.ns, sizeof rigs[0]->rd.ns);
    rig_close(rigs[0]);
    rig_close(rigs[1]);
}
