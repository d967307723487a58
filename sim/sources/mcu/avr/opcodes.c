#include "sources/mcu/avr/opcodes.h"

#define START_UP_SIZE 24 /* bytes, within which avr-libc sets the stack pointer */
#define OUT_SPL 0xbe0d
#define OUT_SPH 0xbe0e

struct pattern {
    uint16_t mask, bits;
};

static unsigned opcode_of(const uint8_t *code)
{
    return code[0] | (unsigned)code[1] << 8;
}

static bool is_among(unsigned opcode, const struct pattern *patterns)
{
    while (patterns->mask && (opcode & patterns->mask) != patterns->bits)
        patterns++;
    return patterns->mask;
}

static bool is_reserved(unsigned opcode)
{
    static const struct pattern patterns[] = {{0xfc07, 0x9003}, {0xfc0f, 0x9008}, {0xfe0f, 0x9404},
                                              {0xff0f, 0x950b}, {0xf808, 0xf808}, {0}};
    return (opcode && opcode < 0x100) || is_among(opcode, patterns);
}

static bool is_long_jump(unsigned opcode)
{
    return (opcode & 0xfe0e) == 0x940c;
}

static bool is_short_jump(unsigned opcode)
{
    return opcode >> 12 == 0xc;
}

/* The offset counts words from the next instruction, in so many bits with a sign. */
static uint32_t relative(uint32_t address, unsigned offset, unsigned bits)
{
    unsigned sign = 1U << (bits - 1);
    return address + 2 + 2 * (((offset & (2 * sign - 1)) ^ sign) - sign);
}

struct instruction avr_decode(const uint8_t *code, uint32_t address)
{
    static const struct pattern skips[] = {
        {0xfc00, 0x1000}, {0xfd00, 0x9900}, {0xfc08, 0xfc00}, {0}};
    static const struct pattern leaves[] = {{0xffef, 0x9508}, {0xffef, 0x9409}, {0}};
    static const struct pattern has_two_words[] = {{0xfc0f, 0x9000}, {0xfe0c, 0x940c}, {0}};
    unsigned opcode = opcode_of(code), next = opcode_of(code + 2);
    if (is_reserved(opcode))
        return (struct instruction){0};
    struct instruction is = {.size = is_among(opcode, has_two_words) ? 4 : 2, .has_target = true};
    is.calls = (opcode & 0xfe0e) == 0x940e || opcode >> 12 == 0xd;
    is.goes_on = !is_long_jump(opcode) && !is_short_jump(opcode) && !is_among(opcode, leaves);
    if ((opcode & 0xfe0c) == 0x940c) {
        is.target = 2 * (((opcode >> 3 & 0x3e) | (opcode & 1)) << 16 | next);
    } else if (opcode >> 13 == 6) {
        is.target = relative(address, opcode, 12);
        is.target %= is.target >> 31 ? 0x2000 : UINT32_MAX; /* 8 KiB of flash wrap round */
    } else if (opcode >> 11 == 0x1e) {
        is.target = relative(address, opcode >> 3, 7);
    } else {
        is.has_target = is_among(opcode, skips);
        is.target = address + (is_among(next, has_two_words) ? 6 : 4);
    }
    return is;
}

bool avr_is_common(unsigned opcode)
{
    /* LDI, IN and OUT, RJMP and RCALL, branches, MOVW, MOV, and the block that holds loads, stores,
     * calls, returns and the instructions on one bit of a port. */
    static const struct pattern patterns[] = {{0xf000, 0xe000}, {0xf000, 0xb000}, {0xe000, 0xc000},
                                              {0xf800, 0xf000}, {0xff00, 0x0100}, {0xfc00, 0x2c00},
                                              {0xf800, 0x9000}, {0xfc00, 0x9800}, {0}};
    return is_among(opcode, patterns) && !is_reserved(opcode);
}

size_t avr_vector_table_size(const uint8_t *code, size_t size)
{
    if (size < 4)
        return 0;
    /* The linker may relax a JMP to an RJMP and a NOP. */
    size_t step = is_long_jump(opcode_of(code)) || !opcode_of(code + 2) ? 4 : 2, at = 0;
    for (; at + step <= size; at += step) {
        unsigned opcode = opcode_of(code + at);
        if (is_short_jump(opcode) ? step == 4 && opcode_of(code + at + 2)
                                  : step == 2 || !is_long_jump(opcode))
            break;
    }
    return at;
}

unsigned avr_first_stack(const uint8_t *code, size_t size)
{
    unsigned stack = 0, loaded[32] = {0};
    size_t start = size >= 4 ? avr_decode(code, 0).target : size;
    for (size_t at = start; at < start + START_UP_SIZE && at + 2 <= size; at += 2) {
        unsigned opcode = opcode_of(code + at), number = opcode >> 4 & 0x1f;
        if (opcode >> 12 == 0xe)
            loaded[number | 16] = (opcode >> 4 & 0xf0) | (opcode & 0xf);
        else if ((opcode & 0xfe0f) == OUT_SPL || (opcode & 0xfe0f) == OUT_SPH)
            stack |= loaded[number] << ((opcode & 0xfe0f) == OUT_SPH ? 8 : 0);
    }
    return stack;
}
