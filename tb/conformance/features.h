// The features of the suite. Each starts from power-on and gets one verdict.
#ifndef HT1621_CONFORMANCE_FEATURES_H
#define HT1621_CONFORMANCE_FEATURES_H

#include "conformance/rig.h"

namespace conformance
{

struct Feature {
    std::string name;
    std::function<void(Rig &rig)> run;
};

using Features = std::vector<Feature>;

// Those that apply to this part in this mode.
Features features_for(const struct ht1621_part &part, Mode mode);

// Runs it, and says what went wrong, or nothing.
std::string failure_of(const Feature &feature, Rig &rig);

// Each of these has one stimulus and its own checks, so that a verdict points at one cause.
void add_serial_features(Features &features);
void add_lcd_features(Features &features, const Sheet &sheet);
void add_tone_features(Features &features);
void add_timer_features(Features &features);
void add_system_features(Features &features);

// These leave the checks to the scoreboard, and find what needs a certain order, state or time.
void add_random_features(Features &features);
void add_sweep_features(Features &features);

// What several of them share.

// Every nibble occurs, and no stuck address bit or shift of address leaves it the same.
Nibbles test_pattern(const Rig &rig);

void require_ram(Rig &rig, const Nibbles &found, const Nibbles &wanted, const char *when);

// Writes the RAM, turns the display on, and waits for it to settle.
void show(Rig &rig, const Clock &clock, const Drive &drive, const Nibbles &ram);

void start_timer(Rig &rig, const Rate &rate);

} // namespace conformance

#endif
