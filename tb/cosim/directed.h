// Directed stimulus: walks through the coverage bins that random stimulus reaches only seldom.
#ifndef HT1621_COSIM_DIRECTED_H
#define HT1621_COSIM_DIRECTED_H

#include "cosim/random_host.h"

#include <vector>

namespace cosim
{

// A board for each package and each other setting. The first has every pin and a driven clock.
std::vector<ht1621_config> directed_boards(const struct ht1621_part &part);

// All of it on that first board, and a little on the others.
void play_directed(ht1621_board *board);

} // namespace cosim

#endif
