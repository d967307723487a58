/* From argv to struct options. Names are never abbreviated, so a new one breaks no script. */
#include <stdlib.h>
#include <string.h>

#include "library/support/units.h"
#include "outputs/report/report.h"
#include "program/cli/cli.h"

#define DEFAULT_FOR_NS (2 * HT1621_S)

enum value_type {
    SWITCH,
    TEXT,
    TIME
};

#define AT(member) offsetof(struct options, member)

static const struct option {
    const char *name, *values, *help;
    size_t offset;
    enum value_type type;
    unsigned scopes;
} table[] = {
    {"for", "TIME", "how long firmware runs (2s)", AT(for_ns), TIME, FOR_RUN | FOR_SWEEP},
    {"keep", "SETTINGS", "do not vary these: chip, vdd, rc, ram-fill, high-address", AT(keep), TEXT,
     FOR_SWEEP},
    {"log", NULL, "print each decoded frame, with its time", AT(log), SWITCH, FOR_RUN},
    {"live", NULL, "redraw the glass as it changes, in real time", AT(live), SWITCH, FOR_RUN},
    {"json", NULL, "print one JSON object for each input", AT(json), SWITCH, FOR_RUN | FOR_SWEEP},
    {"junit", "FILE", "write JUnit XML", AT(junit), TEXT, FOR_RUN},
    {"html", "FILE", "write a self-contained report", AT(outputs[OUT_HTML]), TEXT, FOR_RUN},
    {"picture", "FILE", "draw the glass as .png or .svg", AT(outputs[OUT_PICTURE]), TEXT, FOR_RUN},
    {"wav", "FILE", "record the buzzer", AT(outputs[OUT_WAV]), TEXT, FOR_RUN},
    {"vcd", "FILE", "write a waveform, and a .gtkw beside it", AT(outputs[OUT_VCD]), TEXT, FOR_RUN},
    {"fst", "FILE", "the same in GTKWave's compact format", AT(outputs[OUT_FST]), TEXT, FOR_RUN},
    {"trace-from", "TIME", "start the waveform here", AT(trace_from_ns), TIME, FOR_RUN},
    {"trace-to", "TIME", "end the waveform here", AT(trace_to_ns), TIME, FOR_RUN},
    {"trace-digital", NULL, "only the wires, for PulseView", AT(trace_digital), SWITCH, FOR_RUN},
    {"help", NULL, "print this", AT(help), SWITCH, FOR_RUN | FOR_SWEEP},
};

static const struct option *option_named(const char *name)
{
    for (size_t i = 0; i < HT1621_COUNT(table); i++) {
        if (ht1621_same_name(name, table[i].name))
            return &table[i];
    }
    return NULL;
}

static bool fail_unknown(const char *name, struct ht1621_error *error)
{
    struct ht1621_suggestion suggestion = {.word = name};
    for (size_t i = 0; setting_at(i); i++)
        ht1621_suggestion_offer(&suggestion, setting_at(i)->name);
    for (size_t i = 0; i < HT1621_COUNT(table); i++)
        ht1621_suggestion_offer(&suggestion, table[i].name);
    if (suggestion.nearest)
        return ht1621_fail(error, NULL, 0, "unknown option; did you mean --%s?",
                           suggestion.nearest);
    return ht1621_fail(error, NULL, 0, "unknown option; --help lists them");
}

static bool set_option(struct options *options, const struct option *option, const char *value,
                       struct ht1621_error *error)
{
    void *member = (char *)options + option->offset;
    if (option->type == TIME)
        return ht1621_parse_quantity(value, HT1621_TIME, member, error);
    if (option->type == TEXT)
        *(const char **)member = value;
    else if (*value)
        return ht1621_fail(error, NULL, 0, "it takes no value; remove '=%.60s'", value);
    else
        *(bool *)member = true;
    return true;
}

/* "--name", "--name=value" or "--name value"; *at moves past what it uses. */
static bool parse_option(struct options *options, enum option_scope scope, char **argv, int argc,
                         int *at, struct ht1621_error *error)
{
    const char *word = argv[(*at)++];
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    const struct setting *setting = word[1] == '-' ? setting_named(name) : NULL;
    const struct option *option = word[1] == '-' ? option_named(name) : NULL;
    if (!setting && !option)
        return fail_unknown(word[1] == '-' ? name : word + 1, error);
    if (option && !(option->scopes & scope))
        return ht1621_fail(error, NULL, 0, "only '%s' takes it; remove it",
                           scope == FOR_RUN ? "sweep" : "run");

    const char *values = setting ? setting->values : option->values;
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : "";
    if (values && !equals && *at < argc && strncmp(argv[*at], "--", 2) != 0)
        value = argv[(*at)++];
    if (values && !*value)
        return ht1621_fail(error, NULL, 0, "its value is missing; write --%s %s", name, values);
    return setting ? settings_set(&options->settings, setting, value, error)
                   : set_option(options, option, value, error);
}

static bool check_outputs(const struct options *options, struct ht1621_error *error)
{
    for (size_t i = 0; i < HT1621_COUNT(table); i++) {
        bool per_input =
            table[i].offset >= AT(outputs) && table[i].offset < AT(outputs[OUTPUT_OPTIONS]);
        if (!per_input && table[i].offset != AT(junit))
            continue;
        const char *path = *(const char *const *)((const char *)options + table[i].offset);
        if (path && strcmp(path, "-") == 0)
            return ht1621_fail(error, NULL, 0, "--%s: '-' is only for input; name a file",
                               table[i].name);
        if (path && per_input && options->file_count > 1)
            return ht1621_fail(error, NULL, 0,
                               "--%s: it holds one run, and there are %zu inputs; "
                               "run them one at a time",
                               table[i].name, options->file_count);
    }
    bool traced = options->outputs[OUT_VCD] || options->outputs[OUT_FST];
    bool windowed = options->trace_from_ns || options->trace_to_ns != HT1621_NEVER;
    if (!traced && (windowed || options->trace_digital))
        return ht1621_fail(error, NULL, 0,
                           "the --trace options shape a waveform; add --vcd or --fst");
    if (options->trace_to_ns <= options->trace_from_ns)
        return ht1621_fail(error, NULL, 0, "--trace-to is not after --trace-from; correct one");
    return true;
}

bool options_parse(struct options *options, enum option_scope scope, int argc, char **argv,
                   struct ht1621_error *error)
{
    *options = (struct options){.for_ns = DEFAULT_FOR_NS, .trace_to_ns = HT1621_NEVER};
    options->files = calloc((size_t)argc + 1, sizeof *options->files);
    if (!options->files)
        return ht1621_fail_memory(error);
    bool only_files = false;
    for (int at = 0; at < argc;) {
        const char *word = argv[at];
        if (only_files || word[0] != '-' || !word[1]) {
            options->files[options->file_count++] = argv[at++];
        } else if (strcmp(word, "--") == 0 || strcmp(word, "-h") == 0) {
            *(word[1] == '-' ? &only_files : &options->help) = true;
            at++;
        } else if (!parse_option(options, scope, argv, argc, &at, error)) {
            return ht1621_fail(error, NULL, 0, "%.*s: %s", (int)strcspn(word, "="), word,
                               error->message);
        }
    }
    if (options->help)
        return true;
    if (options->json && !report_json_available(error))
        return false;
    if (!options->file_count)
        return ht1621_fail(
            error, NULL, 0,
            "no input; name a scenario, a capture or a firmware image, or see --help");
    return check_outputs(options, error);
}

void options_free(struct options *options)
{
    free((void *)options->files);
    options->files = NULL;
}

static void print_row(FILE *file, const char *name, const char *values, const char *help)
{
    int width = fprintf(file, "  --%s %s", name, values ? values : "");
    fprintf(file, "%*s%s\n", 23 - width, "", help);
}

void options_print_help(FILE *file, enum option_scope scope)
{
    fputs("\nSettings, which override a scenario's own:\n", file);
    for (size_t i = 0; setting_at(i); i++)
        print_row(file, setting_at(i)->name, setting_at(i)->values, setting_at(i)->help);
    fputs("\nOptions:\n", file);
    for (size_t i = 0; i < HT1621_COUNT(table); i++) {
        if (table[i].scopes & scope)
            print_row(file, table[i].name, table[i].values, table[i].help);
    }
    fputs("\nExit status: 0 passed, 1 failed, 2 an input or output could not be used.\n", file);
}
