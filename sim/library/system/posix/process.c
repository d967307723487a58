#include "library/system/posix/posix.h"

#include "library/system/process.h"

#include <ht1621/api.h>

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define MAX_THREADS 32

static void (*interrupt_handler)(void);
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

bool os_is_terminal(FILE *file)
{
    return isatty(fileno(file));
}

unsigned os_terminal_rows(FILE *file)
{
    struct winsize size;
    return ioctl(fileno(file), TIOCGWINSZ, &size) == 0 ? size.ws_row : 0;
}

static void on_interrupt(int signal_number)
{
    (void)signal_number;
    interrupt_handler();
}

void os_catch_interrupts(void (*handler)(void))
{
    struct sigaction interrupt = {.sa_handler = on_interrupt,
                                  .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    interrupt_handler = handler;
    sigaction(SIGINT, &interrupt, NULL);
    sigaction(SIGTERM, &interrupt, NULL);
    sigaction(SIGHUP, &interrupt, NULL);
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
}

uint64_t os_clock_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * HT1621_S + (uint64_t)now.tv_nsec;
}

void os_sleep_until(uint64_t clock_ns)
{
    struct timespec due = {(time_t)(clock_ns / HT1621_S), (long)(clock_ns % HT1621_S)};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

struct call {
    void (*work)(void *context);
    void *context;
};

static void *make_call(void *context)
{
    const struct call *call = context;
    call->work(call->context);
    return NULL;
}

void os_run_on_every_core(void (*work)(void *context), void *context)
{
    struct call call = {work, context};
    pthread_t threads[MAX_THREADS];
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    long started = 0;
    while (started + 1 < cores && started < MAX_THREADS &&
           pthread_create(&threads[started], NULL, make_call, &call) == 0)
        started++;
    work(context);
    while (started--)
        pthread_join(threads[started], NULL);
}

void os_lock(void)
{
    pthread_mutex_lock(&lock);
}

void os_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

char *os_program_path(void)
{
    return realpath("/proc/self/exe", NULL);
}

void *os_load_module(const char *path, const char *symbol, const char **why)
{
    void *module = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *found = module ? dlsym(module, symbol) : NULL;
    *why = found ? NULL : dlerror();
    return found;
}
