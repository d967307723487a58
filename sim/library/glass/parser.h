/* What the parts of the glass file's parser share. */
#ifndef HT1621_GLASS_PARSER_H
#define HT1621_GLASS_PARSER_H

#include "library/glass/model.h"
#include "library/support/words.h"

#define HT1621_MAX_DIGIT_NUMBER 999

enum ht1621_axis {
    AXIS_NONE,
    AXIS_SEG,
    AXIS_COM,
};

struct ht1621_glass_parser {
    struct ht1621_glass *glass;
    struct ht1621_input *input;
    struct ht1621_error *error;
    uint32_t line;
    /* The line, with a spreadsheet's empty cells and without them. */
    struct ht1621_words cells, words;
    char spaced[4 * (HT1621_MAX_LINE + 1)];
    /* The heading of the table in force. */
    enum ht1621_axis column_axis;
    size_t column_count;
    uint8_t columns[HT1621_MAX_SEGMENTS];
    size_t first_cell; /* where its first pin stands; SIZE_MAX if it has empty cells among them */
};

/* Fails at the line in hand. */
bool ht1621_glass_refuse(struct ht1621_glass_parser *parser, const char *format, ...)
    HT1621_PRINTF(2, 3);

/* Reads the next line that has any words; there are none at the end of the input. */
bool ht1621_glass_next_row(struct ht1621_glass_parser *parser);

/* Whether a word is such as SEG12 or COM3. */
enum ht1621_axis ht1621_glass_pin_axis(const char *word);

/* Whether a word marks a place in the table where nothing hangs. */
bool ht1621_glass_cell_is_empty(const char *word);

/* NULL if no field has that digit. */
struct ht1621_digit *ht1621_glass_digit(struct ht1621_glass *glass, unsigned number);

/* Each takes the line in hand. */
bool ht1621_glass_table_heading(struct ht1621_glass_parser *parser);
bool ht1621_glass_table_row(struct ht1621_glass_parser *parser);

#endif
