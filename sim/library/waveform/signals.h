/* What a waveform holds: its signals, and the values that they can take. */
#ifndef HT1621_WAVEFORM_SIGNALS_H
#define HT1621_WAVEFORM_SIGNALS_H

#include <ht1621/board.h>

enum wave_type {
    WAVE_WIRE,
    WAVE_VECTOR,
    WAVE_REAL,
    WAVE_STRING,
};

/* The pins come first, in the order of their bits in enum ht1621_pin. */
enum wave_signal_id {
    SIGNAL_CS,
    SIGNAL_WR,
    SIGNAL_RD,
    SIGNAL_DATA,
    SIGNAL_IRQ,
    SIGNAL_BZ,
    SIGNAL_BZ_N,
    SIGNAL_DATA_OE,
    SIGNAL_DATA_DRIVE,
    SIGNAL_POWER_CYCLE,
    DIGITAL_SIGNALS,

    SIGNAL_SKIPPING_FRAME = DIGITAL_SIGNALS,
    SIGNAL_RESOLUTION,
    SIGNAL_FRAME,
    SIGNAL_FIELD,
    SIGNAL_PHASE,
    SIGNAL_ADDRESS,
    SIGNAL_COMMAND,
    SIGNAL_SYS_EN,
    SIGNAL_LCD_ON,
    SIGNAL_TONE_ON,
    SIGNAL_IRQ_EN,
    SIGNAL_TEST,
    SIGNAL_SOURCE,
    SIGNAL_BIAS,
    SIGNAL_COMMONS,
    SIGNAL_TONE,
    SIGNAL_IRQ_SOURCE,
    SIGNAL_RATE,
    SIGNAL_FINDING,
    SIGNAL_FINDING_COUNT,
    SIGNAL_COM0, /* then the part's other commons, its segments and its nibbles */
    MAX_SIGNALS = SIGNAL_COM0 + HT1621_MAX_COMMONS + HT1621_MAX_SEGMENTS + HT1621_MAX_NIBBLES
};

#define BIAS_LEVELS 6 /* 0 to 5 fifths */

/* Nearly every value is a word from one list, so that a format can spell them all in advance.
 * A name marks the first word of a range. */
enum wave_word_id {
    WORD_LOW,
    WORD_HIGH,
    WORD_RELEASED,
    WORD_NONE,
    WORD_LEFT_OVER,
    WORD_UNKNOWN_NIBBLE,
    WORD_NIBBLE,
    WORD_VOLTS = WORD_NIBBLE + 16, /* + bias * BIAS_LEVELS + level */
    WORD_BIAS = WORD_VOLTS + BIAS_LEVELS * BIAS_LEVELS,
    WORD_PHASE = WORD_BIAS + BIAS_LEVELS,
    WORD_SOURCE = WORD_PHASE + HT1621_PHASE_IGNORE + 1,
    WORD_IRQ_SOURCE = WORD_SOURCE + HT1621_SOURCE_EXT + 1,
    WORD_TONE = WORD_IRQ_SOURCE + HT1621_IRQ_WATCHDOG + 1, /* + tone_2k */
    WORD_RATE = WORD_TONE + 2,                             /* + rate_shift */
    WORD_ID = WORD_RATE + 8,
    WORD_DIGIT = WORD_ID + 8,
    WORD_ADDRESS = WORD_DIGIT + 16,
    WORD_CODE = WORD_ADDRESS + 256,
    WORD_FINDING = WORD_CODE + 256,
    WORD_COUNT = WORD_FINDING + 64,
    /* The values that are not in the list. */
    VALUE_LABEL = WORD_COUNT, /* the text that comes with the changes */
    VALUE_NUMBER              /* + the number */
};

struct wave_signal {
    const char *scope; /* below ht1621; NULL for a pin */
    char name[16];
    enum wave_type type;
    unsigned width;
};

struct wave_word {
    enum wave_type type;
    char text[24];
    double volts;
};

struct wave_signals {
    unsigned count;
    unsigned first_seg, first_nibble;
    struct wave_signal list[MAX_SIGNALS];
    uint16_t declared[MAX_SIGNALS]; /* the order for a file's header, scope by scope */
    struct wave_word words[WORD_COUNT];
};

struct wave_change {
    uint64_t time; /* in ns, or in the file's unit once that is known */
    uint32_t signal, value;
};

void ht1621_wave_list_signals(struct wave_signals *signals, const struct ht1621_chip *chip,
                              bool digital);

#endif
