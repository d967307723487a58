/* Builds short AVR programs, and runs them on a board in this process with every edge recorded. */
#ifndef HT1621_TB_AVR_RIG_H
#define HT1621_TB_AVR_RIG_H

#include "sources/firmware/source.h"
#include "support/shell.h"

#define IMAGES BINARY_DIR "/tb/unit/sources/avr"
#define BUS "cs=PB0,wr=PB1,rd=PB2,data=PB3"
#define RUN "ht1621sim run --mcu-clock 8MHz --pins " BUS " "

/* The programs are built for 8 MHz. */
#define CYCLE_NS UINT64_C(125)
#define MAX_EDGES 4096

/* Makes app.elf from programs/prelude.h and the code. */
void build_program(const char *mcu_and_flags, const char *code);
#define BUILD(mcu_and_flags, ...) build_program(mcu_and_flags, #__VA_ARGS__)

struct edges {
    size_t count; /* only the first MAX_EDGES are kept */
    uint64_t last_ns;
    uint64_t ns[MAX_EDGES];
    unsigned pins[MAX_EDGES]; /* ht1621_board_pins() just after */
};

struct rig {
    struct settings settings;
    struct source_context context;
    struct ht1621_board *board;
    struct ht1621_input *input;
    struct source *source;
    struct edges cs, wr, rd, data, irq;
};

struct rig *rig_open(const char *image, const char *pins, uint32_t hz);
void rig_run_to(struct rig *rig, uint64_t time_ns);
void rig_close(struct rig *rig);

/* app.elf at 8 MHz. */
struct rig *rig_run(const char *pins, uint64_t time_ns);

/* What report() left at an address; -1 if nothing. */
int reported(const struct rig *rig, unsigned address);

/* "main() at app.c:7", for the first line of a file in the scratch folder that has the statement.
 */
const char *frame_text(const char *function, const char *file, const char *statement);

void expect_number_at(const char *file, int line, const char *what, int64_t value, int64_t least,
                      int64_t most);
#define expect_within(value, least, most)                                                          \
    expect_number_at(__FILE__, __LINE__, #value, (int64_t)(value), (int64_t)(least),               \
                     (int64_t)(most))
#define expect_equal(value, wanted) expect_within(value, wanted, wanted)

/* The command ends with that status, and says this on one of its outputs. */
void expect_says_at(const char *file, int line, struct outcome outcome, int status,
                    const char *text);
#define expect_says(outcome, status, text) expect_says_at(__FILE__, __LINE__, outcome, status, text)

#endif
