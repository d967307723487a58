/* Reads a scenario's lines into settings and statements. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "program/scenario/syntax.h"

#define MAX_SCENARIO_MIB 8

struct parser {
    struct scenario *scenario;
    struct ht1621_input *input;
    struct settings *settings;
    const struct settings from_options;
    const char *path;
    struct ht1621_words words;
    /* Each setting as it was first written, and where. */
    char *values[SETTING_COUNT];
    uint64_t lines[SETTING_COUNT];
    uint64_t open_repeats[MAX_NESTING];
    size_t depth;
};

static bool is_builtin_glass(const char *name)
{
    for (size_t i = 0; ht1621_glass_builtin(i); i++) {
        if (ht1621_same_name(name, ht1621_glass_builtin(i)))
            return true;
    }
    return false;
}

static char *take_value(struct cursor *cursor, const struct setting *setting)
{
    bool is_library = setting == setting_named("library");
    if (is_library || setting == setting_named("eeprom")) {
        cursor->usage = is_library ? "library FOLDER" : "eeprom FILE";
        return join_path(cursor);
    }
    bool is_path = setting == setting_named("glass") && cursor->end > 1 &&
                   !is_builtin_glass(cursor->words->word[1]);
    cursor->usage = "glass FILE";
    return is_path ? join_path(cursor) : join_rest(cursor, " ");
}

static bool parse_setting(struct parser *parser, struct cursor *cursor,
                          const struct setting *setting)
{
    size_t index = setting_index(setting);
    char *earlier = parser->values[index];
    char *value = parser->values[index] = take_value(cursor, setting);
    bool changed = earlier && value && !setting->adds_up && !ht1621_same_name(earlier, value);
    free(earlier);
    if (!value)
        return false;
    if (changed)
        return ht1621_fail(cursor->error, NULL, 0,
                           "%s was set otherwise on line %" PRIu64 ", and a setting holds for the "
                           "whole run; keep one, or use two scenarios",
                           setting->name, parser->lines[index]);
    parser->lines[index] = parser->input->line;

    /* A line that an option overrides must still be right. */
    if (settings_has(&parser->from_options, setting) && !setting->adds_up)
        return settings_set(&(struct settings){0}, setting, value, cursor->error);
    parser->scenario->setting_lines[index] = parser->input->line;
    return settings_set(parser->settings, setting, value, cursor->error);
}

static struct statement *add_statement(struct scenario *scenario)
{
    if (scenario->count == scenario->capacity) {
        size_t capacity = scenario->capacity * 2 + 64;
        struct statement *grown = realloc(scenario->statements, capacity * sizeof *grown);
        if (!grown)
            return NULL;
        scenario->statements = grown;
        scenario->capacity = capacity;
    }
    return memset(&scenario->statements[scenario->count++], 0, sizeof(struct statement));
}

static bool track_nesting(struct parser *parser, const struct statement *statement,
                          struct ht1621_error *error)
{
    if (statement->verb == DO_REPEAT) {
        if (parser->depth == MAX_NESTING)
            return ht1621_fail(error, NULL, 0, "repeats are nested more than %d deep; merge some",
                               MAX_NESTING);
        parser->open_repeats[parser->depth++] = statement->line;
    } else if (statement->verb == DO_END) {
        if (!parser->depth)
            return ht1621_fail(error, NULL, 0, "this 'end' has no 'repeat'; remove it");
        parser->depth--;
    }
    return true;
}

static bool parse_line(struct parser *parser, struct ht1621_error *error)
{
    struct cursor cursor = {&parser->words, 1, parser->words.count, parser->path, "", error};
    const struct setting *setting = setting_named(parser->words.word[0]);
    /* In a scenario, set acts where it stands. */
    if (setting && setting != setting_named("set"))
        return parse_setting(parser, &cursor, setting);

    struct statement *statement = add_statement(parser->scenario);
    if (!statement)
        return ht1621_fail_memory(error);
    statement->line = parser->input->line;
    if (!parse_statement(&cursor, statement))
        return false;
    bool has_condition = statement->verb == DO_EXPECT || statement->verb == DO_WAIT_FOR;
    if (has_condition && statement->subject == IS_FINDING)
        parser->settings->allowed |= UINT64_C(1) << statement->number;
    return track_nesting(parser, statement, error);
}

static bool parse_lines(struct parser *parser, struct ht1621_error *error)
{
    struct ht1621_input *input = parser->input;
    bool any = false;
    for (;; any = true) {
        if (!ht1621_read_words(input, &parser->words, error))
            return false;
        if (!parser->words.count)
            break;
        if (!parse_line(parser, error))
            return ht1621_fail(error, input->name, input->line, "%s", error->message);
    }
    if (parser->depth)
        return ht1621_fail(error, input->name, parser->open_repeats[parser->depth - 1],
                           "this 'repeat' has no 'end'; add one");
    return any ||
           ht1621_fail(error, input->name, 0,
                       "it has only blank lines and comments; check that it is the right file");
}

/* The text is read whole first: it is far smaller than its statements, so that an endless pipe is
 * refused at once and in little memory. */
static bool read_and_parse(struct parser *parser, struct ht1621_input *input,
                           struct ht1621_error *error)
{
    uint8_t *text = NULL;
    size_t size = 0;
    input->max_mib = MAX_SCENARIO_MIB;
    if (ht1621_input_read_all(input, &text, &size, error) &&
        (!input->interrupted ||
         ht1621_fail(error, input->name, 0, "interrupted while it was being read")))
        parser->input = ht1621_input_from_memory(input->name, text, size, error);
    bool parsed = parser->input && parse_lines(parser, error);
    ht1621_input_close(parser->input);
    free(text);
    return parsed;
}

struct scenario *scenario_parse(struct ht1621_input *input, struct settings *settings,
                                struct ht1621_error *error)
{
    struct parser parser = {calloc(1, sizeof(struct scenario)), NULL, settings, *settings,
                            input->path};
    bool parsed =
        parser.scenario ? read_and_parse(&parser, input, error) : ht1621_fail_memory(error);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        free(parser.values[i]);
    if (parsed)
        return parser.scenario;
    scenario_free(parser.scenario);
    return NULL;
}

void scenario_free(struct scenario *scenario)
{
    if (!scenario)
        return;
    for (size_t i = 0; i < scenario->count; i++)
        statement_free(&scenario->statements[i]);
    free(scenario->statements);
    free(scenario);
}

uint64_t scenario_setting_line(const struct scenario *scenario, const struct setting *setting)
{
    return scenario->setting_lines[setting_index(setting)];
}

const char *scenario_next_input(const struct scenario *scenario, size_t *next)
{
    while (*next < scenario->count) {
        const struct statement *statement = &scenario->statements[(*next)++];
        if (statement->verb == DO_SOURCE)
            return statement->text;
    }
    return NULL;
}
