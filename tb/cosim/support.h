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
#include "library/board/frame_log.h"
#include "library/support/output.h"
#include "library/support/units.h"
#include "library/support/words.h"
#include "program/cli/cli.h"
#include "run/guard.h"
#include "run/markings.h"
}
#pragma GCC diagnostic pop

#endif
