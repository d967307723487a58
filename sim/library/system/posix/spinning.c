/* A timer on the thread's own CPU time takes samples of its state. The system saves the registers
 * on the stack to call a signal handler, so the stack from there upwards holds both them and the
 * local variables. */
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for syscall()
#include "library/system/posix/posix.h"

#include "library/system/spinning.h"

#ifdef __linux__
#include <signal.h>
#include <stddef.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define SAMPLE_NS 1000000
#define SAMPLES_KEPT 64
#define SIGHTINGS 4

#ifndef sigev_notify_thread_id
#define sigev_notify_thread_id _sigev_un._tid
#endif

static _Thread_local struct {
    const struct spin_watch *volatile watch;
    timer_t timer;
    uintptr_t stack_top;
    uint64_t progress;
    time_t stalled_since;
    size_t sample_count;
    uint64_t samples[SAMPLES_KEPT];
} thread;

static void await_sample(void)
{
    timer_settime(thread.timer, 0, &(struct itimerspec){.it_value.tv_nsec = SAMPLE_NS}, NULL);
}

/* FNV-1a. It reads the gaps between variables too. */
__attribute__((no_sanitize("address"))) static uint64_t hash_stack(const unsigned char *from)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (; (uintptr_t)from < thread.stack_top; from++)
        hash = (hash ^ *from) * 0x100000001b3;
    return hash;
}

/* Twice would not do: a busy system may charge a thread for time in which it did not run. */
static bool seen_often(uint64_t sample)
{
    size_t sightings = 0;
    thread.samples[thread.sample_count++ % SAMPLES_KEPT] = sample;
    for (size_t i = 0; i < thread.sample_count && i < SAMPLES_KEPT; i++)
        sightings += thread.samples[i] == sample;
    return sightings >= SIGHTINGS;
}

static void take_sample(int signal_number, siginfo_t *details, void *registers)
{
    (void)signal_number, (void)details;
    const struct spin_watch *watch = thread.watch;
    if (!watch)
        return;
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    uint64_t progress = watch->progress();
    bool stalled = progress == thread.progress;
    bool repeating = stalled && seen_often(hash_stack(registers));
    if (repeating || (stalled && now.tv_sec - thread.stalled_since > SPIN_PATIENCE_S)) {
        /* What is called may itself come to spin. */
        thread.sample_count = 0;
        await_sample();
        watch->on_spin(repeating);
        stalled = false;
    }
    if (!stalled) {
        thread.progress = watch->progress();
        thread.stalled_since = now.tv_sec;
        thread.sample_count = 0;
    }
    await_sample();
}

/* A program that has its own use for the signal keeps it. */
static bool start_timer(void)
{
    struct sigaction before;
    struct sigaction ours = {.sa_sigaction = take_sample,
                             .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGVTALRM};
    event.sigev_notify_thread_id = (pid_t)syscall(SYS_gettid);
    return sigaction(SIGVTALRM, NULL, &before) == 0 &&
           (before.sa_handler == SIG_DFL || before.sa_sigaction == take_sample) &&
           sigaction(SIGVTALRM, &ours, NULL) == 0 &&
           timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &thread.timer) == 0;
}

void ht1621_os_call_watched(const struct spin_watch *watch, void (*function)(void *context),
                            void *context)
{
    bool watching = !thread.watch && start_timer();
    if (watching) {
        thread.stack_top = (uintptr_t)__builtin_frame_address(0);
        thread.progress = ~watch->progress();
        thread.watch = watch;
        await_sample();
    }
    function(context);
    if (watching) {
        thread.watch = NULL;
        timer_delete(thread.timer);
    }
}
#else
void ht1621_os_call_watched(const struct spin_watch *watch, void (*function)(void *context),
                            void *context)
{
    (void)watch;
    function(context);
}
#endif
