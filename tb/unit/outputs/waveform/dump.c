#include "dump.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "library/support/text.h"
#include "support/script.h"

static char *next_word(void)
{
    return strtok(NULL, " \t\n");
}

static void read_timescale(struct dump *dump)
{
    char *unit = NULL;
    dump->unit_ns = strtoull(next_word(), &unit, 10);
    if (!*unit)
        unit = next_word();
    dump->unit_ns *= *unit == 'm' ? MS : *unit == 'u' ? US : 1;
}

static void read_variable(struct dump *dump, const char *scope)
{
    cr_assert(dump->signal_count < HT1621_COUNT(dump->signals));
    struct dump_signal *signal = &dump->signals[dump->signal_count++];
    signal->type = next_word();
    next_word();
    signal->id = next_word();
    snprintf(signal->name, sizeof signal->name, "%s%s%s", scope, *scope ? "." : "", next_word());
}

static void read_header(struct dump *dump, char *text)
{
    const char *scope = "";
    unsigned depth = 0;
    for (char *word = strtok(text, " \t\n"); strcmp(word, "$enddefinitions") != 0;
         word = next_word()) {
        if (strcmp(word, "$timescale") == 0) {
            read_timescale(dump);
        } else if (strcmp(word, "$scope") == 0) {
            next_word();
            scope = next_word();
            cr_assert(depth++ || strcmp(scope, "ht1621") == 0);
        } else if (strcmp(word, "$upscope") == 0) {
            depth--;
        } else if (strcmp(word, "$var") == 0) {
            read_variable(dump, depth > 1 ? scope : "");
        }
    }
    cr_assert_eq(depth, 0);
}

static const char *unescape(char *text)
{
    for (char *space = text; (space = strstr(space, "\\040"));) {
        *space = ' ';
        memmove(space + 1, space + 4, strlen(space + 4) + 1);
    }
    return text;
}

static void read_change(struct dump *dump, char *word)
{
    struct dump_change change = {dump->end_ns};
    const char *id = word + 1;
    if (strchr("brs", *word)) {
        id = next_word();
        while (*word == 'b' && word[1] == '0' && word[2])
            *++word = 'b';
        change.value = unescape(word + 1);
    } else {
        change.value = *word == '0' ? "0" : *word == '1' ? "1" : *word == 'z' ? "z" : "?";
    }
    while (change.signal < dump->signal_count && strcmp(dump->signals[change.signal].id, id) != 0)
        change.signal++;
    if (change.signal == dump->signal_count || dump->change_count == HT1621_COUNT(dump->changes))
        cr_assert_fail("%s is not declared, or the file is too long", id);
    dump->changes[dump->change_count++] = change;
}

const struct dump *read_dump(const char *path)
{
    static struct dump dumps[3];
    static size_t count;
    struct dump *dump = &dumps[count++ % HT1621_COUNT(dumps)];
    dump->signal_count = dump->change_count = dump->end_ns = 0;
    read_header(dump, (char *)read_file(path));
    for (char *word; (word = next_word());) {
        if (*word == '#') {
            uint64_t time_ns = strtoull(word + 1, NULL, 10) * dump->unit_ns;
            if (dump->change_count && time_ns <= dump->end_ns)
                cr_assert_fail("time does not advance at %s", word);
            dump->end_ns = time_ns;
        } else if (*word != '$') {
            read_change(dump, word);
        }
    }
    dump->start_ns = dump->changes[0].time_ns;
    return dump;
}

const struct dump *trace(const char *scenario, const char *options)
{
    write_file("in.scn", scenario);
    struct outcome run = shell("ht1621sim run in.scn --vcd out.vcd %s", options);
    cr_assert_eq(run.status, 0, "%s%s", run.out, run.err);
    return read_dump("out.vcd");
}

const struct dump *trace_script(const char *before, const char *script, struct ht1621_config config,
                                struct ht1621_waveform_options options)
{
    struct ht1621_error error;
    struct ht1621_board *board = ht1621_board_create(&config, NULL);
    enter_scratch_folder();
    board_script(board, before);
    struct ht1621_waveform *waveform = ht1621_waveform_open(board, "out.vcd", &options, &error);
    board_script(board, script);
    ht1621_board_finish(board);
    cr_assert(ht1621_waveform_close(waveform, &error), "%s", error.message);
    ht1621_board_destroy(board);
    return read_dump("out.vcd");
}

const struct dump_signal *dump_signal(const struct dump *dump, const char *name)
{
    for (size_t i = 0; i < dump->signal_count; i++) {
        if (strcmp(dump->signals[i].name, name) == 0)
            return &dump->signals[i];
    }
    return NULL;
}

/* The first change of a signal after another change, or after NULL. */
static const struct dump_change *next_change(const struct dump *dump, const char *name,
                                             const struct dump_change *after)
{
    const struct dump_signal *signal =
        after ? &dump->signals[after->signal] : dump_signal(dump, name);
    if (!signal)
        cr_assert_fail("there is no %s", name);
    const struct dump_change *change = after ? after + 1 : dump->changes;
    for (; change < dump->changes + dump->change_count; change++) {
        if (&dump->signals[change->signal] == signal)
            return change;
    }
    return NULL;
}

#define FOR_CHANGES(change, dump, name)                                                            \
    for (const struct dump_change *(change) = NULL; ((change) = next_change(dump, name, change));)

const char *value_at(const struct dump *dump, const char *name, uint64_t time_ns)
{
    const char *value = "no value";
    FOR_CHANGES(change, dump, name)
    {
        if (change->time_ns > time_ns)
            break;
        value = change->value;
    }
    return value;
}

const char *values_of(const struct dump *dump, const char *name)
{
    static char text[16384];
    *text = '\0';
    FOR_CHANGES(change, dump, name)
    {
        ht1621_append(text, sizeof text, "%s%s", *text ? "|" : "", change->value);
    }
    return text;
}

uint64_t time_of(const struct dump *dump, const char *name, const char *value, unsigned nth)
{
    FOR_CHANGES(change, dump, name)
    {
        if (strcmp(change->value, value) == 0 && --nth == 0)
            return change->time_ns;
    }
    cr_assert_fail("%s is not %s that often", name, value);
    return 0;
}

static void expect_same_at_changes(const struct dump *part, const struct dump *whole,
                                   const struct dump *timing, const char *name)
{
    bool real = strcmp(dump_signal(part, name)->type, "real") == 0;
    FOR_CHANGES(change, timing, name)
    {
        uint64_t time_ns = change->time_ns;
        if (time_ns < part->start_ns || time_ns > part->end_ns)
            continue;
        const char *got = value_at(part, name, time_ns), *wanted = value_at(whole, name, time_ns);
        if (real ? strtod(got, NULL) != strtod(wanted, NULL) : strcmp(got, wanted) != 0)
            cr_assert_fail("%s at %" PRIu64 " ns is '%s', not '%s'", name, time_ns, got, wanted);
    }
}

void expect_part_of(const struct dump *part, const struct dump *whole)
{
    for (size_t i = 0; i < part->signal_count; i++) {
        expect_same_at_changes(part, whole, part, part->signals[i].name);
        expect_same_at_changes(part, whole, whole, part->signals[i].name);
    }
}

void skip_without(const char *program)
{
    if (shell("command -v %s", program).status != 0)
        cr_skip_test("%s is not installed", program);
}

void skip_without_fst(void)
{
#ifndef HT1621_HAVE_FST
    cr_skip_test("this build has no --fst");
#endif
}
