// ht1621cosim --random
#ifndef HT1621_COSIM_RANDOM_RUN_H
#define HT1621_COSIM_RANDOM_RUN_H

#include "cosim/options.h"

namespace cosim
{

// Gives the exit status. With status 2, the error says why.
int run_random(const Options &options, ht1621_error *error);

} // namespace cosim

#endif
