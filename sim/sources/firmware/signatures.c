#include "sources/firmware/signatures.h"

#include <stdlib.h>

#include "sources/mcu/avr/opcodes.h"

#define MOST_TRACED 2048    /* instructions */
#define FEWEST_TO_JUDGE 128 /* bytes */

struct sample *sample_take(const struct pieces *pieces, bool raw)
{
    struct sample *sample = calloc(1, sizeof *sample);
    if (!sample)
        return NULL;
    memset(sample->bytes, 0xff, sizeof sample->bytes);
    sample->raw = raw;
    for (size_t i = 0; i < pieces->count; i++) {
        if (!i || pieces->list[i].address < sample->start)
            sample->start = pieces->list[i].address;
    }
    for (size_t n = 0; n < pieces->count; n++) {
        const struct piece *piece = &pieces->list[n];
        uint64_t at = piece->address - sample->start;
        for (size_t i = 0; i < piece->size && at < SAMPLE_SIZE; i++, at++) {
            sample->bytes[at] = pieces->pool[piece->at + i];
            sample->given[at] = true;
            sample->size = at < sample->size ? sample->size : (size_t)at + 1;
        }
    }
    return sample;
}

static unsigned half_at(const struct sample *sample, size_t at)
{
    return sample->bytes[at] | (unsigned)sample->bytes[at + 1] << 8;
}

static uint32_t word_at(const struct sample *sample, size_t at)
{
    return half_at(sample, at) | (uint32_t)half_at(sample, at + 2) << 16;
}

static bool gives(const struct sample *sample, uint64_t address)
{
    return address - sample->start < SAMPLE_SIZE && sample->given[address - sample->start];
}

/* Of the 16-bit words that are neither blank nor erased, how many in 1000 pass a test. */
static size_t share_of(const struct sample *sample, bool (*test)(unsigned half))
{
    size_t count = 0, passed = 0;
    for (size_t at = 0; at + 2 <= sample->size; at += 2) {
        unsigned half = half_at(sample, at);
        if (half && half != 0xffff) {
            count++;
            passed += test(half);
        }
    }
    return count ? passed * 1000 / count : 0;
}

struct trace {
    size_t sound, faulty; /* instructions; a faulty one is invalid, or leads out of the image */
};

/* Follows the code from its start, down every branch. Data is never reached, as it would be by a
 * count over the whole image, but another CPU's code soon leads astray. */
static struct trace trace_code(const struct sample *sample, instruction_decoder *decode)
{
    struct trace trace = {0};
    uint8_t seen[SAMPLE_SIZE / 8] = {0};
    /* A bootloader's raw image has erased flash in front of it. */
    uint32_t first = 0;
    while (first < sample->size && half_at(sample, first) == 0xffff)
        first += 2;
    uint32_t waiting[MOST_TRACED + 2] = {(uint32_t)sample->start + first};
    for (size_t count = first < SAMPLE_SIZE; count && trace.sound < MOST_TRACED;) {
        uint32_t address = waiting[--count], at = address - (uint32_t)sample->start;
        if (at >= SAMPLE_SIZE || !sample->given[at]) {
            trace.faulty += at < SAMPLE_SIZE || sample->size < SAMPLE_SIZE;
            continue;
        }
        if (seen[at / 8] >> at % 8 & 1)
            continue;
        seen[at / 8] |= (uint8_t)(1U << at % 8);
        struct instruction instruction = decode(sample->bytes + at, address);
        *(instruction.size ? &trace.sound : &trace.faulty) += 1;
        uint32_t next = address + instruction.size;
        /* A call at the very end is to a function that never returns. */
        if (instruction.goes_on && (!instruction.calls || gives(sample, next)))
            waiting[count++] = next;
        if (instruction.has_target && instruction.target)
            waiting[count++] = instruction.target;
    }
    return trace;
}

bool starts_as_avr(const struct sample *sample)
{
    return avr_vector_table_size(sample->bytes, sample->size) >= 8;
}

/* Random words pass about 350 times in 1000, and compiled code well over 500. */
static bool has_avr_opcodes(const struct sample *sample)
{
    return share_of(sample, avr_is_common) >= 500;
}

bool reads_as_avr(const struct sample *sample)
{
    struct trace trace = trace_code(sample, avr_decode);
    return !trace.faulty && (trace.sound >= 32 || has_avr_opcodes(sample));
}

bool may_be_avr(const struct sample *sample)
{
    return sample->size < FEWEST_TO_JUDGE || !trace_code(sample, avr_decode).faulty ||
           has_avr_opcodes(sample);
}

/* The top of the stack, in RAM; then the handlers of reset, NMI and hard fault, in Thumb code. */
static bool has_arm_vectors(const struct sample *sample, size_t at)
{
    uint32_t stack = word_at(sample, at), reset = word_at(sample, at + 4);
    if (sample->size < at + 8 || stack % 4 || stack < 0x10000000 || stack > 0x38100000 ||
        (stack & 0x00e00000 && stack >> 20 != 0x1ff) || reset % 2 == 0 || reset >= 0x21000000)
        return false;
    if (!sample->raw && reset - sample->start < sample->size)
        return true;
    for (size_t i = 8; i < 16; i += 4) {
        uint32_t handler = word_at(sample, at + i);
        if (handler && (handler % 2 == 0 || (handler ^ reset) >> 21))
            return reset >> 16 == 0x0800;
    }
    return true;
}

/* On an RP2040, 256 bytes that set up the flash come first. */
bool starts_as_cortex_m(const struct sample *sample)
{
    return has_arm_vectors(sample, 0) ||
           (word_at(sample, 0x104) >> 24 == 0x10 && has_arm_vectors(sample, 0x100));
}

/* Each vector is the opcode 0x82 and an address in flash, which starts at 0x8000. An image may
 * have EEPROM and option bytes below that. */
bool starts_as_stm8(const struct sample *sample)
{
    size_t at = sample->start && sample->start < 0x8000 ? 0x8000 - (size_t)sample->start : 0;
    const uint8_t *vector = sample->bytes + at;
    return vector[0] == 0x82 && vector[1] <= 2 && (vector[1] || vector[2] >= 0x80);
}

/* Espressif's header: 0xe9, the number of segments, two bytes on the flash, and the entry point.
 * An image of a whole ESP32's flash has it at 0x1000. -1 if there is none, or else the chip's ID.
 */
static int esp_chip(const struct sample *sample)
{
    size_t at = word_at(sample, 0) == UINT32_MAX ? 0x1000 : 0;
    const uint8_t *header = sample->bytes + at;
    if (header[0] == 0xea && header[1] == 4 && header[7] == 0x40)
        return 0; /* an ESP8266's, for updates over the air */
    if (header[0] != 0xe9 || header[1] > 16 || header[2] > 5 || header[7] >> 4 != 4)
        return -1;
    bool is_esp8266 = word_at(sample, at + 4) >> 20 == 0x401 && header[11];
    return is_esp8266 ? 0 : (int)half_at(sample, at + 12);
}

bool starts_as_xtensa_esp(const struct sample *sample)
{
    int chip = esp_chip(sample);
    return chip == 0 || chip == 2 || chip == 9; /* ESP8266 and ESP32, S2, S3 */
}

bool starts_as_risc_v_esp(const struct sample *sample)
{
    return esp_chip(sample) >= 0 && !starts_as_xtensa_esp(sample);
}

static bool has_14_bits(unsigned half)
{
    return half < 0x4000;
}

bool reads_as_pic(const struct sample *sample)
{
    bool pic16 = sample->size >= 8 && share_of(sample, has_14_bits) >= 990;
    bool pic18_goto = half_at(sample, 0) >> 8 == 0xef && half_at(sample, 2) >> 8 == 0xf0;
    bool pic24_goto = half_at(sample, 2) == 0x0004 && !half_at(sample, 6) && !sample->bytes[11];
    bool pic32 = sample->start >> 24 == 0x1d || sample->start >> 16 == 0x1fc0;
    return pic16 || pic32 || (!sample->start && (pic18_goto || pic24_goto));
}

/* A return is a thousand times as frequent in code as it is in random words. */
static bool is_msp430_return(unsigned half)
{
    return half == 0x4130 || half == 0x0110;
}

static bool is_risc_v_return(unsigned half)
{
    return half == 0x8082 || half == 0x8067;
}

/* The reset vector is the last word below 64 KiB. A program starts by setting SP. */
bool reads_as_msp430(const struct sample *sample)
{
    bool has_vector = sample->start >= 0x200 && gives(sample, 0xfffe) &&
                      gives(sample, half_at(sample, 0xfffe - (size_t)sample->start));
    return (has_vector || half_at(sample, 0) == 0x4031 ||
            share_of(sample, is_msp430_return) >= 5) &&
           !has_avr_opcodes(sample);
}

/* A program starts with a jump, or by setting its stack or global pointer. */
bool reads_as_risc_v(const struct sample *sample)
{
    unsigned first = half_at(sample, 0) & 0xfff;
    bool starts_so = sample->size >= 8 && (first == 0x06f || first == 0x197 || first == 0x117);
    return (starts_so || share_of(sample, is_risc_v_return) >= 4) && !has_avr_opcodes(sample);
}

static struct instruction decode_8051(const uint8_t *code, uint32_t address)
{
    /* By opcode: its size, as a digit; or b and c for branches of two and three bytes. */
    static const char forms[] = "1231121111111111c231121111111111c211221111111111c211221111111111"
                                "b223221111111111b223221111111111b223221111111111b221232222222222"
                                "b221132222222222322122111111111122211022222222222221cccccccccccc"
                                "222112111111111122211c11bbbbbbbb12111211111111111211121111111111";
    unsigned opcode = code[0];
    char form = forms[opcode];
    bool branches = form >= 'b', is_short = (opcode & 0xf) == 1, is_long = (opcode & 0xef) == 2;
    struct instruction instruction = {.size = (uint8_t)(branches ? form - 'b' + 2 : form - '0')};
    uint32_t next = address + instruction.size;
    instruction.has_target = branches || is_short || is_long;
    instruction.calls = (is_short || is_long) && opcode & 0x10;
    instruction.target = branches   ? next + (uint32_t)(int8_t)code[instruction.size - 1]
                         : is_short ? (next & 0xf800) | (opcode & 0xe0) << 3 | code[1]
                                    : (uint32_t)code[1] << 8 | code[2];
    bool leaves = opcode == 0x80 || opcode == 0x22 || opcode == 0x32 || opcode == 0x73;
    instruction.goes_on =
        instruction.size && !leaves && (instruction.calls || !(is_short || is_long));
    return instruction;
}

/* Keil puts tables after some calls, which the trace takes for code, so a few faults are let by. */
bool reads_as_8051(const struct sample *sample)
{
    /* The jumps, and what a program with no vectors might begin with: MOV, CLR, SETB, CPL, LCALL.
     */
    static const uint8_t firsts[] = {0x02, 0x01, 0x21, 0x41, 0x61, 0x80, 0x74, 0x75, 0x78,
                                     0x7f, 0x90, 0xe4, 0xc2, 0xd2, 0xb2, 0x12, 0x00};
    if (!memchr(firsts, sample->bytes[0], sizeof firsts))
        return false;
    struct trace trace = trace_code(sample, decode_8051);
    if (trace.sound > 1 && !trace.faulty)
        return trace_code(sample, avr_decode).faulty ||
               (trace.sound >= 32 && !has_avr_opcodes(sample));
    bool starts_with_ljmp = sample->bytes[0] == 0x02;
    return trace.sound >= 32 && trace.faulty * (starts_with_ljmp ? 32 : 256) <= trace.sound &&
           (starts_with_ljmp || !has_avr_opcodes(sample));
}
