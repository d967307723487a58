#include "program/dispatch/run_file.h"

#include "program/scenario/scenario.h"
#include "run/guard.h"
#include "sources/capture/source.h"
#include "sources/firmware/source.h"
#include "sources/sketch/source.h"

/* Reads no further than it must, because a live pipe may be slow. *kind is NULL for a scenario. */
static bool identify(struct ht1621_input *input, const struct source_kind **kind,
                     struct ht1621_error *error)
{
    static const struct source_kind *const kinds[] = {&sketch_source, &firmware_source,
                                                      &capture_source};
    for (;;) {
        for (size_t i = 0; i < HT1621_COUNT(kinds); i++) {
            *kind = kinds[i];
            if (kinds[i]->recognises(input))
                return true;
        }
        *kind = NULL;
        size_t seen = (size_t)(input->end - input->next);
        if (input->at_end || seen >= HT1621_MAX_LINE)
            return true;
        if (!ht1621_input_fill(input, seen + 1, error))
            return false;
    }
}

/* A fault in a setting is given the line that made it, or else this place, which may be NULL. */
static bool blame_setting(const struct run *run, const struct scenario *scenario, const char *name,
                          const char *otherwise, struct ht1621_error *error)
{
    uint64_t line = scenario ? scenario_setting_line(scenario, setting_named(name)) : 0;
    return ht1621_fail(error, line ? run->name : otherwise, line, "%s", error->message);
}

static bool build_board(struct run *run, const struct scenario *scenario,
                        struct ht1621_error *error)
{
    const struct settings *settings = &run->settings;
    if (!settings_check(settings, error))
        return blame_setting(run, scenario, "package", "--package", error);
    run->board = ht1621_board_create(&settings->chip, error);
    if (!run->board)
        return false;
    if (*settings->glass && !ht1621_board_load_glass(run->board, settings->glass, error))
        return blame_setting(run, scenario, "glass", NULL, error);
    settings_allow_findings(settings, run->board);
    return true;
}

static bool play_source(struct run *run, const struct source_kind *kind,
                        const struct observer *const *observers, struct ht1621_error *error)
{
    return build_board(run, NULL, error) && run_check_outputs(run, error) &&
           run_open_observers(run, observers, error) &&
           run_open_source(run, kind, run->input, error) && run_play(run, kind, error) &&
           run_end(run, false, error);
}

static bool note_inputs(struct run *run, const struct scenario *scenario,
                        struct ht1621_error *error)
{
    const char *path = NULL;
    for (size_t next = 0; (path = scenario_next_input(scenario, &next)) != NULL;) {
        if (!run_note_input(run, path))
            return ht1621_fail_memory(error);
    }
    return true;
}

static bool play_scenario(struct run *run, const struct observer *const *observers,
                          struct ht1621_error *error)
{
    struct scenario *scenario = scenario_parse(run->input, &run->settings, error);
    bool played = scenario && note_inputs(run, scenario, error) &&
                  build_board(run, scenario, error) && scenario_check(scenario, run, error) &&
                  run_check_outputs(run, error) && run_open_observers(run, observers, error) &&
                  scenario_play(scenario, run, error) && run_end(run, true, error);
    if (played)
        scenario_judge_end(scenario, run);
    scenario_free(scenario);
    return played;
}

bool run_file(struct run *run, const struct options *options, const char *path,
              const struct observer *const *observers, struct ht1621_error *error)
{
    const struct source_kind *kind = NULL;
    if (!run_open(run, options, path, error) || !identify(run->input, &kind, error))
        return false;
    bool played =
        kind ? play_source(run, kind, observers, error) : play_scenario(run, observers, error);
    return played ? run_finish_observers(run, error) : explain_source_code(path, error);
}
