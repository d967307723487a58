// What the two files of sweeps share.
#ifndef HT1621_CONFORMANCE_SWEEPS_H
#define HT1621_CONFORMANCE_SWEEPS_H

#include "conformance/scoreboard.h"

namespace conformance
{

// Everything runs at F128, with settings that the next command would change.
void turn_all_on(Scoreboard &host, bool watchdog, unsigned next = normal);

// These vary when the frames come, where the others vary what they say.
void every_repeat(Scoreboard &host);
void every_count(Scoreboard &host);
void every_phase(Scoreboard &host);
void every_pause(Scoreboard &host);

} // namespace conformance

#endif
