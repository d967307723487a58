/* The standard streams. */
#include <errno.h>
#include <string.h>

#include "program/cli/cli.h"

static int stdout_failure; /* the errno of the first flush that failed */

void flush_stdout(void)
{
    if (fflush(stdout) != 0 && !stdout_failure)
        stdout_failure = errno;
}

int refuse(const char *program, const struct ht1621_error *error)
{
    flush_stdout();
    fprintf(stderr, "%s%s%s\n", program ? program : "", program ? ": " : "", error->message);
    return EXIT_UNUSABLE;
}

int flush_and_return(int status)
{
    flush_stdout();
    if (!ferror(stdout))
        return status;
    if (stdout_failure != EPIPE)
        fprintf(stderr, "<stdout>: cannot write it: %s; check where it goes\n",
                strerror(stdout_failure ? stdout_failure : EIO));
    return EXIT_UNUSABLE;
}
