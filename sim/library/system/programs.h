/* Starting other programs. No shell is involved, so an argument may hold any character. */
#ifndef HT1621_SYSTEM_PROGRAMS_H
#define HT1621_SYSTEM_PROGRAMS_H

#include <stdio.h>

/* Where on the PATH a program is; NULL if nowhere. The caller frees it. */
char *os_find_program(const char *name);

enum program_end {
    PROGRAM_SUCCEEDED,
    PROGRAM_FAILED,
    PROGRAM_KILLED,
    PROGRAM_NOT_STARTED /* errno says why */
};

/* Runs a program to its end, with no input, and copies all that it prints to a stream. The first
 * argument is the program's path, and the last is NULL. */
enum program_end os_run_program(const char *const *arguments, FILE *printed);

#endif
