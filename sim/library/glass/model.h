/* What a glass is made of, for the code that loads, reads and draws it. */
#ifndef HT1621_GLASS_MODEL_H
#define HT1621_GLASS_MODEL_H

#include <ht1621/glass.h>

#include "library/support/input.h"

#define HT1621_MAX_FIELDS 32
#define HT1621_MAX_FIELD_DIGITS 64
#define HT1621_MAX_DIGITS 256
#define HT1621_MAX_ICONS 1024
#define HT1621_NAME_SIZE 64

/* Every digit is described in the strokes of a 16-segment one. A segment of a simpler digit is
 * one stroke or two: A is A1 and A2.
 *
 *      A1    A2
 *    F  H  J  K  B
 *      G1    G2      colon
 *    E  L  M  N  C
 *      D1    D2      point
 */
enum ht1621_stroke {
    STROKE_A1,
    STROKE_A2,
    STROKE_B,
    STROKE_C,
    STROKE_D1,
    STROKE_D2,
    STROKE_E,
    STROKE_F,
    STROKE_G1,
    STROKE_G2,
    STROKE_H,
    STROKE_J,
    STROKE_K,
    STROKE_L,
    STROKE_M,
    STROKE_N,
    STROKE_POINT,
    STROKE_COLON,
    STROKE_COUNT,
};

#define STROKE(name) (UINT32_C(1) << STROKE_##name)

/* The bit of RAM that something hangs on. */
struct ht1621_wire {
    uint32_t line; /* of the glass file; 0 if the panel has no such thing */
    uint8_t seg, com;
};

struct ht1621_digit {
    unsigned number; /* as the glass file calls it */
    unsigned segments;
    struct ht1621_wire wires[STROKE_COUNT];
};

struct ht1621_field {
    char name[HT1621_NAME_SIZE];
    uint32_t line;
    size_t first_digit, digit_count;
};

struct ht1621_icon {
    char name[HT1621_NAME_SIZE];
    char label[HT1621_NAME_SIZE];
    uint32_t line;
    size_t row;         /* 0 above the fields, and n beside the nth */
    unsigned bar, bars; /* which of a battery's bars it is, from 0; else bars is 0 */
    struct ht1621_wire wire;
};

struct ht1621_glass {
    char *source; /* the file, for messages */
    char name[HT1621_NAME_SIZE];
    char description[256];
    unsigned bias, commons;
    uint64_t wiring[HT1621_MAX_COMMONS];
    uint32_t line_of_bit[HT1621_MAX_COMMONS][HT1621_MAX_SEGMENTS];
    size_t field_count, digit_count, icon_count;
    struct ht1621_field fields[HT1621_MAX_FIELDS];
    struct ht1621_digit digits[HT1621_MAX_DIGITS];
    struct ht1621_icon icons[HT1621_MAX_ICONS];
};

/* NULL on failure. */
struct ht1621_glass *ht1621_glass_read(struct ht1621_input *input, struct ht1621_error *error);

/* Whether the wire's bit is set in one of a view's planes. */
bool ht1621_wire_is_set(struct ht1621_wire wire, const uint64_t plane[HT1621_MAX_COMMONS]);

/* The digit's strokes that are set in such a plane. */
uint32_t ht1621_digit_strokes(const struct ht1621_digit *digit,
                              const uint64_t plane[HT1621_MAX_COMMONS]);

/* A 6 with no tail is also the only way to write b. */
#define SIX_OR_B "6bB"

/* The characters that these strokes can stand for, in UTF-8, with the one that they read as first.
 * "?" if they are no character. */
const char *ht1621_font_characters(unsigned segments, uint32_t strokes);

#endif
