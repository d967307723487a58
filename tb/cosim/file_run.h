// ht1621cosim FILE...: "ht1621sim run" with the testbench as one more observer.
#ifndef HT1621_COSIM_FILE_RUN_H
#define HT1621_COSIM_FILE_RUN_H

#include "cosim/options.h"

namespace cosim
{

// Gives the exit status.
int run_files(const Options &options);

} // namespace cosim

#endif
