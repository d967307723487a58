// The command line of a conformance program.
#ifndef HT1621_CONFORMANCE_PROGRAM_H
#define HT1621_CONFORMANCE_PROGRAM_H

namespace conformance
{

// Judges the device that is linked into the program. Returns the exit status.
int run_program(int argc, char **argv);

} // namespace conformance

#endif
