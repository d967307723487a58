/* Reads a VCD back for the tests, apart from the product's own reader. */
#ifndef HT1621_TB_DUMP_H
#define HT1621_TB_DUMP_H

#include <ht1621/waveform.h>

#include "support/shell.h"

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

#define DISPLAY_ON "command rc bias-1/3-4com sys-en lcd-on\n"
/* Every kind of signal changes. */
#define BUSY_SCENARIO                                                                              \
    DISPLAY_ON "write 0 afad7c\nwait 3ms\nread 1 fa\nmodify 2 a 5\n"                               \
               "command f128 timer-en irq-en tone-on\nwait 21ms\nbits 100 0000\n"                  \
               "allow cut-frame\npower-cycle\n" DISPLAY_ON "wait 5ms\n"

struct dump_change {
    uint64_t time_ns;
    size_t signal;
    const char *value; /* without b, r or s; spaces unescaped */
};

struct dump_signal {
    char name[64]; /* "com0", "serial.frame" */
    const char *type, *id;
};

struct dump {
    uint64_t unit_ns, start_ns, end_ns;
    size_t signal_count, change_count;
    struct dump_signal signals[400];
    struct dump_change changes[60000];
};

/* It lasts until the test ends. */
const struct dump *read_dump(const char *path);

/* Runs a scenario, which must pass, with these options and --vcd out.vcd. */
const struct dump *trace(const char *scenario, const char *options);

/* Records a script, as in support/script.h, as out.vcd through the library. The first part of it is
 * played before the waveform is opened. */
const struct dump *trace_script(const char *before, const char *script, struct ht1621_config config,
                                struct ht1621_waveform_options options);

/* NULL if there is no such signal. */
const struct dump_signal *dump_signal(const struct dump *dump, const char *name);

/* After every change at that time. */
const char *value_at(const struct dump *dump, const char *name, uint64_t time_ns);

/* Every value in turn, with | between them. It lasts until the next call. */
const char *values_of(const struct dump *dump, const char *name);

/* When a signal takes a value for the nth time, counted from 1. */
uint64_t time_of(const struct dump *dump, const char *name, const char *value, unsigned nth);

/* Each signal of the first has, over the first's span, the values and times that it has in the
 * second. */
void expect_part_of(const struct dump *part, const struct dump *whole);

void skip_without(const char *program);
void skip_without_fst(void);

#endif
