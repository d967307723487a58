/* The grammar of one statement. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "program/scenario/syntax.h"
#include "run/choices.h"
#include "sources/capture/source.h"
#include "sources/sketch/source.h"

#define FAIL(...) ht1621_fail(cursor->error, NULL, 0, __VA_ARGS__)

static bool take_address(struct cursor *cursor, struct statement *statement)
{
    const char *word = take_word(cursor, "the address");
    return word && (ht1621_parse_number(word, UINT32_MAX, &statement->number) ||
                    FAIL("'%.60s' is not an address; write it in decimal, or as 0x1f", word));
}

static bool take_nibbles(struct cursor *cursor, char **nibbles)
{
    return take_digits(cursor, "the data", "0123456789abcdef",
                       "write one hex digit for each address, with no 0x", nibbles);
}

static bool take_pattern(struct cursor *cursor, char **pattern)
{
    return take_digits(cursor, "the data", "0123456789abcdef?",
                       "write one hex digit, or ? for any, for each address, with no 0x", pattern);
}

#define PARSER(name) static bool name(struct cursor *cursor, struct statement *statement)

static bool take_command(struct cursor *cursor, uint16_t *command)
{
    const char *word = take_word(cursor, "the command");
    uint64_t code = 0;
    if (!word)
        return false;
    if (isdigit((unsigned char)*word)) {
        if (!ht1621_parse_number(word, UINT8_MAX, &code))
            return FAIL("'%.60s' is not a command's code; write 0 to 255, or 0x00 to 0xff", word);
        *command = (uint16_t)code;
        return true;
    }
    struct ht1621_suggestion suggestion = {.word = word};
    for (enum ht1621_command id = HT1621_CMD_SYS_DIS; ht1621_command_name(id); id++) {
        *command = NAMED_COMMAND + id;
        if (ht1621_same_name(word, ht1621_command_name(id)))
            return true;
        ht1621_suggestion_offer(&suggestion, ht1621_command_name(id));
    }
    return FAIL("unknown command '%.60s'; %s", word, ht1621_suggestion_advice(&suggestion));
}

PARSER(parse_command)
{
    statement->commands = calloc(words_left(cursor) + 1, sizeof *statement->commands);
    if (!statement->commands)
        return ht1621_fail_memory(cursor->error);
    do {
        if (!take_command(cursor, &statement->commands[statement->command_count++]))
            return false;
    } while (words_left(cursor));
    return true;
}

PARSER(parse_write)
{
    return take_address(cursor, statement) && take_nibbles(cursor, &statement->text);
}

PARSER(parse_read)
{
    return take_address(cursor, statement) && take_pattern(cursor, &statement->text);
}

/* Spaces may stand anywhere, so OLD is the first half of the digits and NEW the second. */
PARSER(parse_modify)
{
    if (!take_address(cursor, statement))
        return false;
    const char *const *word = &cursor->words->word[cursor->next];
    bool lopsided = words_left(cursor) == 2 && strlen(word[0]) != strlen(word[1]);
    bool one_word = words_left(cursor) == 1;
    if (!take_pattern(cursor, &statement->text))
        return false;
    size_t length = strlen(statement->text);
    if (lopsided || one_word || length % 2)
        return FAIL("OLD and NEW must have as many nibbles as each other; write: %s",
                    cursor->usage);
    statement->name = ht1621_duplicate(statement->text + length / 2);
    statement->text[length / 2] = '\0';
    if (!statement->name)
        return ht1621_fail_memory(cursor->error);
    return !strchr(statement->name, '?') || FAIL("'?' cannot be written; give NEW in hex digits");
}

PARSER(parse_bits)
{
    return take_digits(cursor, "the list of bits", "01", "write only 0 and 1", &statement->text);
}

PARSER(parse_pin)
{
    if (!words_left(cursor))
        return take_word(cursor, "the pin") != NULL;
    struct pin_names levels;
    statement->text = join_rest(cursor, " ");
    if (!statement->text || !parse_pin_names(statement->text, &levels, cursor->error))
        return false;
    if (levels.tap_count)
        return FAIL("%s is an output of the chip; set cs, wr, rd or data",
                    lcd_pin_name(levels.taps[0].from).text);
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (!*levels.of[role])
            continue;
        if (role > ROLE_DATA)
            return FAIL("%s is an output of the chip; set cs, wr, rd or data",
                        ht1621_role_names[role]);
        int level =
            parse_choice(levels.of[role], "level", (const char *[]){"0", "1", "z", NULL}, NULL);
        if (level < 0)
            return FAIL("'%.60s' is not a level; write 0, 1 or z", levels.of[role]);
        unsigned driver = role == ROLE_DATA ? HT1621_HOST_DRIVES_DATA : 0;
        statement->number |= 1U << role | driver;
        statement->levels |= (level ? 1U << role : 0) | (level < 2 ? driver : 0);
    }
    return true;
}

PARSER(parse_wait)
{
    return take_quantity(cursor, "the time", HT1621_TIME, &statement->time_ns);
}

static bool keep_inputs(struct cursor *cursor, struct statement *statement,
                        const struct mcu_input *inputs, size_t count)
{
    statement->inputs = malloc(count * sizeof *inputs);
    if (!statement->inputs)
        return ht1621_fail_memory(cursor->error);
    memcpy(statement->inputs, inputs, count * sizeof *inputs);
    statement->input_count = count;
    return true;
}

/* "set PD2 0", or as the option is written: "set PD2=0,PD3=1". */
PARSER(parse_set)
{
    struct cursor whole = *cursor;
    statement->text = join_rest(&whole, " ");
    if (!statement->text)
        return false;
    struct held_pins held = {0};
    if (strchr(statement->text, '=')) {
        *cursor = whole;
        return parse_held_pins(statement->text, &held, cursor->error) &&
               keep_inputs(cursor, statement, held.of, held.count);
    }
    const char *pin = take_word(cursor, "the pin");
    const char *level = pin ? take_word(cursor, "the level") : NULL;
    return level && parse_mcu_input(pin, level, held.of, cursor->error) &&
           keep_inputs(cursor, statement, held.of, 1);
}

PARSER(parse_analog)
{
    const char *pin = take_word(cursor, "the pin");
    uint64_t mv = 0;
    struct mcu_input input;
    return pin && take_quantity(cursor, "the voltage", HT1621_VOLTAGE, &mv) &&
           parse_mcu_input(pin, ht1621_label(mv, HT1621_VOLTAGE).text, &input, cursor->error) &&
           keep_inputs(cursor, statement, &input, 1);
}

PARSER(parse_uart)
{
    struct mcu_input input = {MCU_UART_BYTES};
    if (!take_copy(cursor, "the text", &statement->text) ||
        !unescape_bytes(statement->text, &input.size, cursor->error))
        return false;
    input.bytes = statement->text;
    return input.size ? keep_inputs(cursor, statement, &input, 1)
                      : FAIL("the text is empty; write: %s", cursor->usage);
}

PARSER(parse_text_condition)
{
    bool has_field = words_left(cursor) > 1 && !cursor->words->quoted[cursor->next];
    return (!has_field || take_copy(cursor, "the field", &statement->name)) &&
           take_copy(cursor, "the text", &statement->text);
}

PARSER(parse_finding_condition)
{
    const char *word = take_word(cursor, "the finding's code");
    int code = word ? parse_finding_code(word, cursor->error) : -1;
    statement->number = (uint64_t)code;
    return code >= 0;
}

PARSER(parse_condition)
{
    static const char *const usages[] = {
        [IS_RAM] = "ram ADDR NIBBLES",
        [IS_TEXT] = "text [FIELD] \"123.456\"",
        [IS_ICON] = "icon NAME on|off",
        [IS_DISPLAY] = "display on|off",
        [IS_IRQ] = "irq 0|1",
        [IS_TONE] = "tone off|2k|4k",
        [IS_CURRENT] = "current below 10uA",
        [IS_AVERAGE_CURRENT] = "average-current below 10uA",
        [IS_FINDING] = "finding CODE",
        [IS_UART] = "uart \"text\"",
    };
    const char *word = take_word(cursor, "the condition");
    int subject = word ? parse_choice(word, "condition", subject_names, cursor->error) : -1;
    if (subject < 0)
        return false;
    statement->subject = (enum subject)subject;
    cursor->usage = usages[subject];

    uint64_t *number = &statement->number;
    switch (statement->subject) {
    case IS_RAM:
        return parse_read(cursor, statement);
    case IS_TEXT:
        return parse_text_condition(cursor, statement);
    case IS_ICON:
        return take_copy(cursor, "the icon", &statement->name) &&
               take_choice(cursor, "on or off", off_on_names, number);
    case IS_DISPLAY:
        return take_choice(cursor, "on or off", off_on_names, number);
    case IS_IRQ:
        return take_choice(cursor, "the level", (const char *[]){"0", "1", NULL}, number);
    case IS_TONE:
        return take_choice(cursor, "the tone", tone_names, number);
    case IS_UART:
        return parse_uart(cursor, statement);
    case IS_FINDING:
        return parse_finding_condition(cursor, statement);
    default:
        return take_choice(cursor, "'below'", (const char *[]){"below", NULL}, number) &&
               take_quantity(cursor, "the current", HT1621_CURRENT, number);
    }
}

PARSER(parse_wait_for)
{
    const struct ht1621_words *words = cursor->words;
    size_t within = cursor->end - 1;
    while (within && (words->quoted[within] || !ht1621_same_name(words->word[within], "within")))
        within--;
    if (!within)
        return FAIL("'within' and a time are missing; write: %s", cursor->usage);
    struct cursor condition = *cursor;
    condition.end = within;
    cursor->next = within + 1;
    return parse_condition(&condition, statement) && check_no_more(&condition) &&
           parse_wait(cursor, statement);
}

PARSER(parse_repeat)
{
    const char *word = take_word(cursor, "the count");
    return word && (ht1621_parse_number(word, UINT64_MAX, &statement->number) ||
                    FAIL("'%.60s' is not a count; write a whole number", word));
}

PARSER(parse_path)
{
    statement->text = join_path(cursor);
    return statement->text != NULL;
}

static const struct grammar {
    const char *name;
    enum verb verb;
    const char *usage;
    bool (*parse)(struct cursor *cursor, struct statement *statement);
    const struct source_kind *source;
} grammars[] = {
    {"command", DO_COMMAND, "command NAME...", parse_command},
    {"write", DO_WRITE, "write ADDR NIBBLES", parse_write},
    {"read", DO_READ, "read ADDR NIBBLES", parse_read},
    {"modify", DO_MODIFY, "modify ADDR OLD NEW", parse_modify},
    {"bits", DO_BITS, "bits 100 00000001 0", parse_bits},
    {"pin", DO_PIN, "pin cs=0 wr=1 rd=1 data=z", parse_pin},
    {"set", DO_INPUT, "set PD2 0|1|z", parse_set},
    {"analog", DO_INPUT, "analog A0 1.65V", parse_analog},
    {"uart", DO_INPUT, "uart \"text\\n\"", parse_uart},
    {"wait", DO_WAIT, "wait 10ms", parse_wait},
    {"wait-for", DO_WAIT_FOR, "wait-for CONDITION within TIME", parse_wait_for},
    {"expect", DO_EXPECT, "expect CONDITION", parse_condition},
    {"repeat", DO_REPEAT, "repeat N", parse_repeat},
    {"end", DO_END, "end", NULL},
    {"power-cycle", DO_POWER_CYCLE, "power-cycle", NULL},
    {"picture", DO_PICTURE, "picture FILE", parse_path},
    {"firmware", DO_SOURCE, "firmware FILE", parse_path, &sketch_source},
    {"capture", DO_SOURCE, "capture FILE", parse_path, &capture_source},
};

bool parse_statement(struct cursor *cursor, struct statement *statement)
{
    const char *word = cursor->words->word[0];
    for (size_t i = 0; i < HT1621_COUNT(grammars); i++) {
        const struct grammar *grammar = &grammars[i];
        if (!ht1621_same_name(word, grammar->name))
            continue;
        statement->verb = grammar->verb;
        statement->source = grammar->source;
        cursor->usage = grammar->usage;
        return (!grammar->parse || grammar->parse(cursor, statement)) && check_no_more(cursor);
    }
    struct ht1621_suggestion suggestion = {.word = word};
    for (size_t i = 0; i < HT1621_COUNT(grammars); i++)
        ht1621_suggestion_offer(&suggestion, grammars[i].name);
    for (size_t i = 0; setting_at(i); i++)
        ht1621_suggestion_offer(&suggestion, setting_at(i)->name);
    return FAIL("unknown statement '%.60s'; %s", word, ht1621_suggestion_advice(&suggestion));
}

void statement_free(struct statement *statement)
{
    free(statement->text);
    free(statement->name);
    free(statement->commands);
    free(statement->inputs);
}
