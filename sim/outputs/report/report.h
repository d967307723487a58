/* The reports of a finished run. */
#ifndef HT1621_REPORT_REPORT_H
#define HT1621_REPORT_REPORT_H

#include "library/support/output.h"
#include "library/system/files.h"
#include "run/run.h"

/* The glass, the state in words, the findings and the verdict. */
void report_screen(FILE *file, const struct run *run);

/* For one run of several: the verdict, and the findings. */
void report_brief(FILE *file, const struct run *run);

/* One line, if this build can. */
bool report_json_available(struct ht1621_error *error);
bool report_json(FILE *file, const struct run *run, struct ht1621_error *error);

/* JUnit XML, with a test case for each input. */
struct junit {
    struct ht1621_output output;
    struct text_stream held; /* the cases wait here, because the totals come first */
    FILE *cases;             /* its file; NULL unless it is open */
    size_t tests, failures, errors;
};

bool junit_open(struct junit *junit, const char *path, struct ht1621_error *error);
void junit_add_run(struct junit *junit, const struct run *run, double seconds);
void junit_add_error(struct junit *junit, const char *name, const char *message);
bool junit_commit(struct junit *junit, struct ht1621_error *error);

/* Frees it, and leaves no file unless it was committed. Does nothing to a zeroed one. */
void junit_close(struct junit *junit);

#endif
