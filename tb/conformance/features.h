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

void add_serial_features(Features &features);
void add_lcd_features(Features &features);
void add_tone_features(Features &features);
void add_timer_features(Features &features);
void add_system_features(Features &features);

// What several of them share.

// Every nibble occurs, and no stuck address bit or shift of address leaves it the same.
Nibbles test_pattern();

void require_ram(Rig &rig, const Nibbles &found, const Nibbles &wanted, const char *when);

// Writes the RAM, turns the display on, and waits for it to settle.
void show(Rig &rig, const Clock &clock, const Drive &drive, const Nibbles &ram);

void start_timer(Rig &rig, const Rate &rate);
double tone_period_s(const Clock &clock, unsigned kilohertz);

bool glass_rests(const cosim::Outputs &pins);
bool com0_selected(const cosim::Outputs &pins);
bool buzzer_rests(const cosim::Outputs &pins);
bool bz_high(const cosim::Outputs &pins);
bool irq_low(const cosim::Outputs &pins);

// How long a command may take to reach the tone and IRQ pins.
constexpr double settling_s = 1e-3;

} // namespace conformance

#endif
