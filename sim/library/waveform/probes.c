#include "library/waveform/probes.h"

#include "library/board/private.h"

static uint32_t number_value(uint64_t number)
{
    return number < UINT32_MAX - VALUE_NUMBER ? VALUE_NUMBER + (uint32_t)number : UINT32_MAX;
}

/* What the board was told about a capture that drives it, which a replay must be told too. */
void ht1621_probe_recording(struct wave_tracer *tracer)
{
    const struct bus_state *bus = &tracer->board->bus;
    set_signal(tracer, SIGNAL_RESOLUTION, number_value(bus->recorded ? bus->resolution_ns : 0));
    set_signal(tracer, SIGNAL_SKIPPING_FRAME, bus->skipping_frame);
}

/* The lowest bit comes first, and so the host's edge before what the chip does about it. */
void ht1621_probe_pins(struct wave_tracer *tracer, unsigned pins)
{
    unsigned changed = pins ^ tracer->pins;
    tracer->pins = pins;
    unsigned rest = changed & ((1U << SIGNAL_DATA_OE) - 1);
    for (unsigned signal = SIGNAL_CS; rest; signal++, rest >>= 1) {
        if (rest & 1)
            put_signal(tracer, signal, pins >> signal & 1);
    }
    if (changed & HT1621_CHIP_DRIVES_DATA)
        put_signal(tracer, SIGNAL_DATA_OE, (pins & HT1621_CHIP_DRIVES_DATA) != 0);
}

/* Every bias shares 0 V and VLCD, so that a change of bias alone is no change of those. */
static uint32_t volts_word(unsigned level, unsigned bias)
{
    if (level == 0 || level == bias)
        return WORD_VOLTS + BIAS_LEVELS + (level != 0);
    return WORD_VOLTS + bias * BIAS_LEVELS + level;
}

/* Pin n is at the first of two levels if bit n is chosen, and at 0 V if it is not bonded. */
static void probe_levels(struct wave_tracer *tracer, unsigned signal, unsigned end, uint64_t bonded,
                         uint64_t chosen, const uint32_t words[2])
{
    uint32_t grounded = volts_word(0, 1);
    for (; signal < end; signal++, bonded >>= 1, chosen >>= 1)
        set_signal(tracer, signal, bonded & 1 ? words[~chosen & 1] : grounded);
}

void ht1621_probe_lcd(struct wave_tracer *tracer, const struct ht1621_chip *chip)
{
    const struct ht1621_outputs *out = &chip->outputs;
    const struct wave_signals *signals = tracer->signals;
    unsigned bias = chip->control.bias;
    uint32_t com_words[] = {volts_word(out->selected_level, bias),
                            volts_word(out->idle_level, bias)};
    uint32_t seg_words[] = {volts_word(out->lit_level, bias), volts_word(out->dark_level, bias)};
    probe_levels(tracer, SIGNAL_COM0, signals->first_seg, chip->package->commons,
                 out->selected_common, com_words);
    probe_levels(tracer, signals->first_seg, signals->first_nibble, chip->package->segments,
                 out->lit_segments, seg_words);
}

void ht1621_probe_serial(struct wave_tracer *tracer)
{
    set_signal(tracer, SIGNAL_PHASE, WORD_PHASE + tracer->chip->serial.phase);
    set_signal(tracer, SIGNAL_ADDRESS, VALUE_NUMBER + tracer->chip->serial.address);
}

void ht1621_probe_control(struct wave_tracer *tracer)
{
    const struct ht1621_control *control = &tracer->chip->control;
    set_signal(tracer, SIGNAL_SYS_EN, control->sys_en);
    set_signal(tracer, SIGNAL_LCD_ON, control->lcd_on);
    set_signal(tracer, SIGNAL_TONE_ON, control->tone_on);
    set_signal(tracer, SIGNAL_IRQ_EN, control->irq_en);
    set_signal(tracer, SIGNAL_TEST, control->test);
    set_signal(tracer, SIGNAL_SOURCE, WORD_SOURCE + control->source);
    set_signal(tracer, SIGNAL_BIAS, WORD_BIAS + control->bias);
    set_signal(tracer, SIGNAL_COMMONS, VALUE_NUMBER + control->commons);
    set_signal(tracer, SIGNAL_TONE, WORD_TONE + control->tone_2k);
    set_signal(tracer, SIGNAL_IRQ_SOURCE, WORD_IRQ_SOURCE + control->irq_source);
    set_signal(tracer, SIGNAL_RATE, WORD_RATE + control->rate_shift);
}

/* An address with A5 set on a part with four commons may be an alias. Any other beyond the RAM
 * changed nothing. */
void ht1621_probe_nibble(struct wave_tracer *tracer, unsigned address)
{
    const struct ht1621_chip *chip = tracer->chip;
    if (chip->part->traits & HT1621_COMMANDS_OF_HT1621)
        address &= ~0x20U;
    if (address >= chip->part->nibbles)
        return;
    set_signal(tracer, tracer->signals->first_nibble + address,
               ht1621_chip_nibble_known(chip, address)
                   ? WORD_NIBBLE + ht1621_chip_nibble(chip, address)
                   : WORD_UNKNOWN_NIBBLE);
}

void ht1621_probe_state(struct wave_tracer *tracer)
{
    set_signal(tracer, SIGNAL_COMMAND, WORD_NONE);
    ht1621_probe_serial(tracer);
    ht1621_probe_control(tracer);
    for (unsigned address = 0; address < tracer->chip->part->nibbles; address++)
        ht1621_probe_nibble(tracer, address);
}

/* Those raised before anyone listened, as by a bad supply. */
void ht1621_probe_findings(struct wave_tracer *tracer)
{
    const struct ht1621_finding *latest = NULL, *found = NULL;
    uint64_t count = 0;
    for (size_t i = 0; (found = ht1621_board_finding_at(tracer->board, i)); i++) {
        count += found->count;
        if (!latest || found->first_ns > latest->first_ns)
            latest = found;
    }
    set_signal(tracer, SIGNAL_FINDING, latest ? WORD_FINDING + latest->kind->code : WORD_NONE);
    set_signal(tracer, SIGNAL_FINDING_COUNT, number_value(count));
}
