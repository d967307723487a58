/* Scenarios. One is read whole and checked against the chip before any of it runs. */
#ifndef HT1621_SCENARIO_SCENARIO_H
#define HT1621_SCENARIO_SCENARIO_H

#include "run/run.h"

struct scenario;

/* Adds the scenario's settings to those that options gave, which win. NULL on failure. */
struct scenario *scenario_parse(struct ht1621_input *input, struct settings *settings,
                                struct ht1621_error *error);
void scenario_free(struct scenario *scenario);

/* The line whose setting is in force, or 0. */
uint64_t scenario_setting_line(const struct scenario *scenario, const struct setting *setting);

/* Each capture and image that it names, then NULL. Start *next at 0. */
const char *scenario_next_input(const struct scenario *scenario, size_t *next);

/* Whether the run's part and glass have all that it names. */
bool scenario_check(struct scenario *scenario, const struct run *run, struct ht1621_error *error);

bool scenario_play(struct scenario *scenario, struct run *run, struct ht1621_error *error);

/* After the board's end: judges expectations of findings that only the end raises. */
void scenario_judge_end(const struct scenario *scenario, struct run *run);

#endif
