/* The commands of ht1621sim. Each takes the arguments after its name and returns an exit status. */
#ifndef HT1621_CLI_CLI_H
#define HT1621_CLI_CLI_H

#include "run/run.h"

enum exit_status {
    EXIT_PASSED,
    EXIT_FAILED,
    EXIT_UNUSABLE
};

/* Another program can offer "run" with an observer of its own, which finishes before the others. */
struct run_program {
    const char *name;  /* "ht1621sim run" */
    const char *usage; /* what --help prints before the options */
    const struct observer *observer;
};

int run_command(const struct run_program *program, int argc, char **argv);
int sweep_command(int argc, char **argv);
int chips_command(int argc, char **argv);
int explain_command(int argc, char **argv);

/* arguments.c */

enum option_scope {
    FOR_RUN = 1,
    FOR_SWEEP = 2
};

/* Call options_free() afterwards, also on failure. */
bool options_parse(struct options *options, enum option_scope scope, int argc, char **argv,
                   struct ht1621_error *error);
void options_free(struct options *options);
void options_print_help(FILE *file, enum option_scope scope);

/* process.c */

/* Before writing to standard error. It keeps the cause of a failure for flush_and_return(). */
void flush_stdout(void);

/* Prints the error, after the program's name if that is not NULL. Returns EXIT_UNUSABLE. */
int refuse(const char *program, const struct ht1621_error *error);

/* The status, or EXIT_UNUSABLE if standard output could not be written. */
int flush_and_return(int status);

#endif
