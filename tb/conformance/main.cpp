#include "conformance/program.h"

extern "C" int sc_main(int argc, char *argv[])
{
    return conformance::run_program(argc, argv);
}
