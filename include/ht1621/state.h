/* What a chip holds, block by block. Read any field; change none.
 *
 *     if (chip.control.lcd_on && chip.control.commons == 4)
 *         printf("COM%u is selected\n", chip.lcd.com_index);
 */
#ifndef HT1621_STATE_H
#define HT1621_STATE_H

#include <ht1621/config.h>

enum ht1621_source {
    HT1621_SOURCE_RC,
    HT1621_SOURCE_XTAL,
    HT1621_SOURCE_EXT,
};

enum ht1621_irq_source {
    HT1621_IRQ_NONE,
    HT1621_IRQ_TIMER,
    HT1621_IRQ_WATCHDOG,
};

enum ht1621_oscillator {
    HT1621_OSCILLATOR_NONE,
    HT1621_OSCILLATOR_RC,
    HT1621_OSCILLATOR_CRYSTAL,
    HT1621_OSCILLATOR_DRIVEN,
};

/* What the serial interface expects next. */
enum ht1621_phase {
    HT1621_PHASE_IDLE, /* CS is high */
    HT1621_PHASE_ID,
    HT1621_PHASE_COMMAND,
    HT1621_PHASE_ADDRESS,
    HT1621_PHASE_WRITE,
    HT1621_PHASE_READ,
    HT1621_PHASE_IGNORE, /* after a bad ID */
};

struct ht1621_serial {
    uint16_t shift; /* the bits so far of an ID, command, address or nibble; the last is lowest */
    uint8_t bit_count;
    uint8_t phase; /* enum ht1621_phase */
    uint8_t id;
    uint8_t address;
    uint8_t read_bit; /* which bit the next falling RD edge gives */
};

/* What commands set. */
struct ht1621_control {
    bool sys_en, lcd_on, tone_on, irq_en, test;
    bool tone_2k;
    uint8_t source;     /* enum ht1621_source */
    uint8_t irq_source; /* enum ht1621_irq_source */
    uint8_t bias;       /* b of 1/b */
    uint8_t commons;
    uint8_t rate_shift; /* the time base counts every 2^n ticks: 7 for F1, 0 for F128 */
};

/* Bit s of element m belongs to SEG s and COM m. */
struct ht1621_ram {
    uint64_t bits[HT1621_MAX_COMMONS];
    uint64_t known[HT1621_MAX_COMMONS];
};

struct ht1621_clock {
    uint64_t next_edge_ns; /* HT1621_NEVER while stopped */
    uint32_t hz;
    /* Times are whole nanoseconds and a remainder in units of 1/hz ns, so they never drift. */
    uint32_t next_edge_remainder;
    uint32_t period_ns, period_remainder;
    uint8_t oscillator; /* enum ht1621_oscillator: what runs now */
    bool prescaled;
    uint8_t prescaler;
    uint8_t divider;
};

struct ht1621_timer {
    uint8_t time_base;
    uint8_t wdt_count;
    bool wdt_flag;
};

struct ht1621_lcd {
    uint8_t slot_count;
    uint8_t com_index;
};

/* Every output pin. Level v is v/b of VLCD; ht1621_chip_seg_level() gives one pin's. */
struct ht1621_outputs {
    uint64_t lit_segments;    /* bit s: SEG s is at lit_level, not at dark_level */
    uint16_t selected_common; /* bit m: COM m is at selected_level, not at idle_level */
    uint16_t pins; /* DATA (1 when released), IRQ, BZ, BZ_N and HT1621_CHIP_DRIVES_DATA */
    uint8_t lit_level, dark_level, selected_level, idle_level;
};

/* It points to nothing but constant tables, so a copy is a snapshot that can run on. */
struct ht1621_chip {
    uint64_t now_ns;
    struct ht1621_outputs outputs;
    struct ht1621_clock clock;
    struct ht1621_control control;
    struct ht1621_timer timer;
    struct ht1621_lcd lcd;
    struct ht1621_serial serial;
    uint16_t inputs;          /* CS, WR, RD and DATA as the host leaves them */
    uint16_t clocked_outputs; /* the HT1621_OUTPUT_EVENTS that are enabled and have a clock */
    const struct ht1621_part *part;
    const struct ht1621_package *package;
    struct ht1621_ram ram;
    struct ht1621_config config; /* with every default filled in */
    uint64_t reserved[16];
};

#endif
