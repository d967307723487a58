// ht1621cosim: the C model and the RTL in lockstep.
#include "cosim/random_run.h"

#include <cstdio>

extern "C" int sc_main(int argc, char *argv[]);

int sc_main(int argc, char *argv[])
{
    cosim::Options options;
    ht1621_error error = {"give --random"};
    int status = 2;
    if (cosim::parse_options(argc, argv, options, &error) && options.random)
        status = cosim::run_random(options, &error);
    if (status == 2)
        fprintf(stderr, "%s\n", error.message);
    return status;
}
