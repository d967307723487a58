/* A scenario as it is held in memory. */
#ifndef HT1621_SCENARIO_SYNTAX_H
#define HT1621_SCENARIO_SYNTAX_H

#include "outputs/report/wording.h"
#include "program/scenario/cursor.h"
#include "program/scenario/scenario.h"

#define MAX_NESTING 32
/* A command is stored as its code, or as this plus its enum ht1621_command. */
#define NAMED_COMMAND 256

enum verb {
    DO_COMMAND,
    DO_WRITE,
    DO_READ,
    DO_MODIFY,
    DO_BITS,
    DO_PIN,
    DO_WAIT,
    DO_WAIT_FOR,
    DO_EXPECT,
    DO_REPEAT,
    DO_END,
    DO_POWER_CYCLE,
    DO_PICTURE,
    DO_SOURCE,
    DO_INPUT,
};

enum subject {
    IS_RAM,
    IS_TEXT,
    IS_ICON,
    IS_DISPLAY,
    IS_IRQ,
    IS_TONE,
    IS_CURRENT,
    IS_AVERAGE_CURRENT,
    IS_FINDING,
    IS_UART,
};

struct statement {
    enum verb verb;
    enum subject subject; /* of expect and wait-for */
    uint64_t line;
    /* An address, a choice, a current, a finding's code, a count of repeats or a mask of pins. */
    uint64_t number;
    uint64_t time_ns;
    unsigned levels; /* of the pins in that mask */
    /* Nibbles, bits, text or a path; and new nibbles, or the name of a field or an icon. */
    char *text, *name;
    uint16_t *commands;
    size_t command_count;
    const struct source_kind *source;
    struct mcu_input *inputs; /* of set, analog and uart; bytes are in the text */
    size_t input_count;
    bool failed;       /* so that a loop reports it once */
    bool judge_at_end; /* its finding may yet come when the run ends */
};

struct scenario {
    struct statement *statements;
    size_t count, capacity;
    uint64_t setting_lines[SETTING_COUNT];
};

/* How far a scenario has been played. */
struct position {
    size_t next, depth;
    struct {
        size_t first;
        uint64_t left;
    } loops[MAX_NESTING];
};

/* rehearse.c */
/* The next statement that is not a repeat or an end; NULL after the last. */
struct statement *next_statement(const struct scenario *scenario, struct position *position);
/* As in struct script. */
void scenario_rehearse(const struct scenario *scenario, struct position position, uint64_t for_ns,
                       struct source *stand_in, const struct ht1621_board *board);
/* A byte from a UART does not end a step, so a wait for one looks again at this time. */
uint64_t next_look_at_uart(const struct ht1621_board *board);

/* statements.c */
bool parse_statement(struct cursor *cursor, struct statement *statement);
void statement_free(struct statement *statement);

/* condition.c */
extern const char *const subject_names[], *const off_on_names[];
/* If it is about a UART, holding uses up the text. */
bool condition_holds(const struct statement *statement, const struct run *run);
/* What firmware last did that bears on it. */
enum topic condition_topic(const struct statement *statement, const struct ht1621_board *board);
/* "expected ..., got ..." */
void condition_describe(const struct statement *statement, const struct run *run, char *text,
                        size_t size);
/* Whether hex digits equal a pattern in which '?' is any. */
bool nibbles_match(const char *pattern, const char *nibbles);

#endif
