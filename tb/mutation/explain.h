// Finds out what a mutant that passes datasheet mode does change. It compares the mutant with the
// sound RTL, and uses neither the suite's stimulus nor its scoreboard, so a hole in those shows.
#ifndef HT1621_MUTATION_EXPLAIN_H
#define HT1621_MUTATION_EXPLAIN_H

#include <ht1621/part.h>

#include <string>
#include <vector>

// The assumption or the phase. It is empty if the mutant changes something else, or if nothing
// that it changes was found.
std::string explain(unsigned mutant, const std::vector<const struct ht1621_part *> &parts);

#endif
