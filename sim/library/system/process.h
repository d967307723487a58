/* What only the programs need: the terminal, signals, real time, threads and modules. */
#ifndef HT1621_SYSTEM_PROCESS_H
#define HT1621_SYSTEM_PROCESS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The terminal */

bool os_is_terminal(FILE *file);

/* 0 if it is not known. */
unsigned os_terminal_rows(FILE *file);

/* Signals */

/* Ctrl-C and its like then call the handler, which may only set a flag, and a second one kills. A
 * closed pipe or a limit on a file's size becomes a write error. */
void os_catch_interrupts(void (*handler)(void));

/* Real time, for what a person watches. Nothing simulated depends on it. */

uint64_t os_clock_ns(void);
void os_sleep_until(uint64_t clock_ns);

/* Threads */

/* Calls the function once on each core, and returns when every call has. */
void os_run_on_every_core(void (*work)(void *context), void *context);

/* One lock for the process, for set-up that two threads must not do at once. */
void os_lock(void);
void os_unlock(void);

/* Modules */

/* The program's own file, with links followed; NULL if it is not known. The caller frees it. */
char *os_program_path(void);

/* Loads a module for good, and gives one of its variables; else NULL, and *why says why. */
void *os_load_module(const char *path, const char *symbol, const char **why);

#endif
