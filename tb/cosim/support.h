// The project's C helpers, for C++.
#ifndef HT1621_COSIM_SUPPORT_H
#define HT1621_COSIM_SUPPORT_H

#include <cstdarg>
#include <cstdio>

#include <ht1621/board.h>

// Some of these functions are named as a struct is, which g++ calls shadowing.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
extern "C" {
#include "board/frame_log.h"
#include "cli/cli.h"
#include "support/output.h"
#include "support/units.h"
#include "support/words.h"
}
#pragma GCC diagnostic pop

#endif
