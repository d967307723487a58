// SystemC's own main() prints a banner, and then calls the program's sc_main() as this does.
#include <cstdlib>

namespace sc_core
{
extern "C" int sc_elab_and_sim(int argc, char *argv[]);
}

int main(int argc, char *argv[])
{
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
