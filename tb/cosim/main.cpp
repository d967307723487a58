// ht1621cosim: the C model and the RTL in lockstep.
#include "cosim/file_run.h"
#include "cosim/random_run.h"
#include "cosim/support.h"

#include <ht1621/ht1621.h>

extern "C" int sc_main(int argc, char *argv[]);

int sc_main(int argc, char *argv[])
{
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        printf("%s %s\n", cosim::program_name, ht1621_version());
        return flush_and_return(EXIT_PASSED);
    }
    cosim::Options options;
    ht1621_error error;
    if (!cosim::parse_options(argc, argv, options, &error))
        return refuse(cosim::program_name, &error);
    if (!options.random)
        return cosim::run_files(options);
    int status = cosim::run_random(options, &error);
    return status == EXIT_UNUSABLE ? refuse(cosim::program_name, &error) : flush_and_return(status);
}
