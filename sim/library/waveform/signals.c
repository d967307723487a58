#include "library/waveform/signals.h"

#include "library/support/text.h"

/* Formats tell scopes apart by their addresses. */
static const char host[] = "host", board[] = "board", serial[] = "serial", control[] = "control",
                  checker[] = "checker", ram[] = "ram";

static const struct wave_signal fixed_signals[SIGNAL_COM0] = {
    [SIGNAL_CS] = {NULL, "cs_n", WAVE_WIRE, 1},
    [SIGNAL_WR] = {NULL, "wr_n", WAVE_WIRE, 1},
    [SIGNAL_RD] = {NULL, "rd_n", WAVE_WIRE, 1},
    [SIGNAL_DATA] = {NULL, "data", WAVE_WIRE, 1},
    [SIGNAL_IRQ] = {NULL, "irq_n", WAVE_WIRE, 1},
    [SIGNAL_BZ] = {NULL, "bz", WAVE_WIRE, 1},
    [SIGNAL_BZ_N] = {NULL, "bz_n", WAVE_WIRE, 1},
    [SIGNAL_DATA_OE] = {NULL, "data_oe", WAVE_WIRE, 1},
    [SIGNAL_DATA_DRIVE] = {host, "data_drive", WAVE_WIRE, 1},
    [SIGNAL_POWER_CYCLE] = {board, "power_cycle", WAVE_WIRE, 1},
    [SIGNAL_SKIPPING_FRAME] = {board, "skipping_frame", WAVE_WIRE, 1},
    [SIGNAL_RESOLUTION] = {board, "resolution_ns", WAVE_VECTOR, 32},
    [SIGNAL_FRAME] = {serial, "frame", WAVE_STRING, 1},
    [SIGNAL_FIELD] = {serial, "field", WAVE_STRING, 1},
    [SIGNAL_PHASE] = {serial, "phase", WAVE_STRING, 1},
    [SIGNAL_ADDRESS] = {serial, "address", WAVE_VECTOR, 8},
    [SIGNAL_COMMAND] = {control, "command", WAVE_STRING, 1},
    [SIGNAL_SYS_EN] = {control, "sys_en", WAVE_WIRE, 1},
    [SIGNAL_LCD_ON] = {control, "lcd_on", WAVE_WIRE, 1},
    [SIGNAL_TONE_ON] = {control, "tone_on", WAVE_WIRE, 1},
    [SIGNAL_IRQ_EN] = {control, "irq_en", WAVE_WIRE, 1},
    [SIGNAL_TEST] = {control, "test", WAVE_WIRE, 1},
    [SIGNAL_SOURCE] = {control, "source", WAVE_STRING, 1},
    [SIGNAL_BIAS] = {control, "bias", WAVE_STRING, 1},
    [SIGNAL_COMMONS] = {control, "commons", WAVE_VECTOR, 5},
    [SIGNAL_TONE] = {control, "tone", WAVE_STRING, 1},
    [SIGNAL_IRQ_SOURCE] = {control, "irq_source", WAVE_STRING, 1},
    [SIGNAL_RATE] = {control, "rate", WAVE_STRING, 1},
    [SIGNAL_FINDING] = {checker, "finding", WAVE_STRING, 1},
    [SIGNAL_FINDING_COUNT] = {checker, "count", WAVE_VECTOR, 32},
};

static void add_numbered(struct wave_signals *signals, struct wave_signal first, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        struct wave_signal *signal = &signals->list[signals->count++];
        *signal = first;
        ht1621_append(signal->name, sizeof signal->name, "%u", i);
    }
}

static void order_pins_first(struct wave_signals *signals)
{
    uint16_t *next = signals->declared;
    for (unsigned id = 0; id < signals->count; id++) {
        if (!signals->list[id].scope)
            *next++ = (uint16_t)id;
    }
    for (unsigned id = 0; id < signals->count; id++) {
        if (signals->list[id].scope)
            *next++ = (uint16_t)id;
    }
}

HT1621_PRINTF(3, 4)
static void spell(struct wave_word *word, enum wave_type type, const char *format, ...)
{
    *word = (struct wave_word){type};
    va_list arguments;
    va_start(arguments, format);
    ht1621_append_va(word->text, sizeof word->text, format, arguments);
    va_end(arguments);
}

#define SPELL_ALL(words, type, ...) spell_all(words, type, (const char *const[]){__VA_ARGS__, NULL})

static void spell_all(struct wave_word *words, enum wave_type type, const char *const *texts)
{
    while (*texts)
        spell(words++, type, "%s", *texts++);
}

/* To the microvolt, in whole numbers so that no locale can put a comma in. */
static void spell_volts(struct wave_word *word, uint32_t vlcd_mv, unsigned level, unsigned bias)
{
    const uint64_t uv_per_volt = 1000000;
    uint64_t uv = ((uint64_t)vlcd_mv * 1000 * level + bias / 2) / bias;
    unsigned fraction = (unsigned)(uv % uv_per_volt);
    int digits = 6;
    for (; digits && fraction % 10 == 0; digits--)
        fraction /= 10;
    spell(word, WAVE_REAL, "%u%s%.*u", (unsigned)(uv / uv_per_volt), digits ? "." : "", digits,
          fraction);
    word->volts = (double)uv / (double)uv_per_volt;
}

static void spell_levels(struct wave_word *words, uint32_t vlcd_mv)
{
    SPELL_ALL(&words[WORD_LOW], WAVE_WIRE, "0", "1", "z");
    for (unsigned bias = 1; bias < BIAS_LEVELS; bias++) {
        spell(&words[WORD_BIAS + bias], WAVE_STRING, "1/%u", bias);
        for (unsigned level = 0; level <= bias; level++)
            spell_volts(&words[WORD_VOLTS + bias * BIAS_LEVELS + level], vlcd_mv, level, bias);
    }
}

static void spell_states(struct wave_word *words)
{
    SPELL_ALL(&words[WORD_NONE], WAVE_STRING, "-", "left over");
    SPELL_ALL(&words[WORD_PHASE], WAVE_STRING, "idle", "id", "command", "address", "write", "read",
              "ignore");
    SPELL_ALL(&words[WORD_SOURCE], WAVE_STRING, "rc", "xtal", "ext");
    SPELL_ALL(&words[WORD_IRQ_SOURCE], WAVE_STRING, "none", "timer", "watchdog");
    SPELL_ALL(&words[WORD_TONE], WAVE_STRING, "4k", "2k");
    for (unsigned shift = 0; shift < 8; shift++)
        spell(&words[WORD_RATE + shift], WAVE_STRING, "f%u", 128U >> shift);
    for (unsigned code = 0; code < WORD_COUNT - WORD_FINDING && ht1621_finding_kind(code); code++)
        spell(&words[WORD_FINDING + code], WAVE_STRING, "%s", ht1621_finding_kind(code)->name);
}

static void spell_fields(struct wave_word *words, const struct ht1621_part *part)
{
    spell(&words[WORD_UNKNOWN_NIBBLE], WAVE_VECTOR, "xxxx");
    for (unsigned n = 0; n < 16; n++) {
        spell(&words[WORD_NIBBLE + n], WAVE_VECTOR, "%u%u%u%u", n >> 3, n >> 2 & 1, n >> 1 & 1,
              n & 1);
        spell(&words[WORD_DIGIT + n], WAVE_STRING, "%x", n);
    }
    for (unsigned id = 0; id < 8; id++)
        spell(&words[WORD_ID + id], WAVE_STRING, "%u%u%u", id >> 2, id >> 1 & 1, id & 1);
    for (unsigned n = 0; n < 256; n++) {
        spell(&words[WORD_ADDRESS + n], WAVE_STRING, "at %u", n);
        enum ht1621_command command = ht1621_command_decode(part, (uint8_t)n);
        if (command == HT1621_CMD_UNKNOWN)
            spell(&words[WORD_CODE + n], WAVE_STRING, "0x%02x", n);
        else
            spell(&words[WORD_CODE + n], WAVE_STRING, "%s", ht1621_command_name(command));
    }
}

void ht1621_wave_list_signals(struct wave_signals *signals, const struct ht1621_chip *chip,
                              bool digital)
{
    const struct ht1621_part *part = chip->part;
    *signals = (struct wave_signals){.count = digital ? DIGITAL_SIGNALS : SIGNAL_COM0};
    for (unsigned id = 0; id < signals->count; id++)
        signals->list[id] = fixed_signals[id];
    spell_levels(signals->words, chip->config.vlcd_mv);
    if (!digital) {
        add_numbered(signals, (struct wave_signal){NULL, "com", WAVE_REAL, 64}, part->commons);
        signals->first_seg = signals->count;
        add_numbered(signals, (struct wave_signal){NULL, "seg", WAVE_REAL, 64}, part->segments);
        signals->first_nibble = signals->count;
        add_numbered(signals, (struct wave_signal){ram, "nibble", WAVE_VECTOR, 4}, part->nibbles);
        spell_states(signals->words);
        spell_fields(signals->words, part);
    }
    order_pins_first(signals);
}
