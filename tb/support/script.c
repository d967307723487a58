#include "support/script.h"

#include <stdlib.h>

#include "library/board/recording.h"
#include "support/shell.h"

#define USUAL_NS 4000

struct stage {
    script_action *action;
    void *context;
    uint64_t now_ns, low_ns, high_ns;
};

static uint64_t duration_ns(const char *text)
{
    char *unit = NULL;
    uint64_t count = strtoull(text, &unit, 10);
    return count * (*unit == 'u' ? HT1621_US : *unit == 'm' ? HT1621_MS : 1);
}

static void set(struct stage *stage, const char *pin, char level, uint64_t wait_ns)
{
    stage->action(stage->context, stage->now_ns, pin, (char[]){level, '\0'});
    stage->now_ns += wait_ns;
}

static void pulse(struct stage *stage, const char *clock, const char *levels, unsigned slowness)
{
    for (; *levels; levels++) {
        set(stage, clock, '0', 0);
        set(stage, "data", *levels, slowness * stage->low_ns);
        set(stage, clock, '1', slowness * stage->high_ns);
    }
}

static void send_command(struct stage *stage, unsigned long code)
{
    char bits[] = "100........0";
    for (unsigned bit = 0; bit < 8; bit++)
        bits[10 - bit] = code >> bit & 1 ? '1' : '0';
    set(stage, "cs", '0', USUAL_NS);
    pulse(stage, "wr", bits, 1);
    set(stage, "cs", '1', USUAL_NS);
}

static void play_word(struct stage *stage, char *word)
{
    char *value = word + strcspn(word, "=");
    if (*value)
        *value++ = '\0';
    if (*word == '[' || *word == ']')
        set(stage, "cs", *word == '[' ? '0' : '1', USUAL_NS);
    else if (*word == '+')
        stage->now_ns += duration_ns(word + 1);
    else if (*word == '#')
        send_command(stage, strtoul(word + 1, NULL, 16));
    else if (!word[strspn(word, "01x")])
        pulse(stage, "wr", word, 1);
    else if (*word == 'r' && !word[1 + strspn(word + 1, "01xz")])
        pulse(stage, "rd", word + 1, 2);
    else if (strcmp(word, "low") == 0)
        stage->low_ns = duration_ns(value);
    else if (strcmp(word, "high") == 0)
        stage->high_ns = duration_ns(value);
    else
        stage->action(stage->context, stage->now_ns, word, value);
}

static void play_words(struct stage *stage, const char *text, const char *separator)
{
    for (size_t length = 0; *(text += strspn(text, separator)); text += length) {
        char word[128];
        length = strcspn(text, separator);
        cr_assert(length < sizeof word);
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        const char *repeated = strchr(word, '*');
        if (!repeated)
            play_word(stage, word);
        for (unsigned long left = repeated ? strtoul(word, NULL, 10) : 0; left; left--)
            play_words(stage, repeated + 1, ",");
    }
}

uint64_t play_script(const char *script, script_action *action, void *context)
{
    struct stage stage = {action, context, 0, USUAL_NS, USUAL_NS};
    play_words(&stage, script, " ");
    return stage.now_ns;
}

struct board_host {
    struct ht1621_board *board;
    uint64_t start_ns;
    unsigned unknown;
};

static void drive_pin(struct board_host *host, enum ht1621_pin pin, char level)
{
    host->unknown = level == 'x' ? host->unknown | pin : host->unknown & ~(unsigned)pin;
    ht1621_board_set_unknown(host->board, host->unknown);
    if (level == 'z')
        ht1621_board_release_data(host->board);
    else if (level != 'x')
        ht1621_board_set_pin(host->board, pin, level == '1');
}

static void act_on_board(void *context, uint64_t time_ns, const char *name, const char *value)
{
    static const char *const pins[] = {"cs", "wr", "rd", "data"};
    struct board_host *host = context;
    struct ht1621_board *board = host->board;
    ht1621_board_advance(board, host->start_ns + time_ns);
    for (unsigned i = 0; i < HT1621_COUNT(pins); i++) {
        if (strcmp(name, pins[i]) == 0) {
            drive_pin(host, 1U << i, *value);
            return;
        }
    }
    if (strcmp(name, "power-cycle") == 0)
        ht1621_board_power_cycle(board);
    else if (strcmp(name, "finish") == 0)
        ht1621_board_finish(board);
    else if (strcmp(name, "require-traffic") == 0)
        ht1621_board_require_traffic(board, NULL);
    else if (strcmp(name, "look") == 0)
        ht1621_board_sample_data(board, ht1621_board_now(board));
    else if (strcmp(name, "resolution") == 0)
        ht1621_board_set_recorded(board, duration_ns(value), false);
    else
        cr_assert(strcmp(name, "glass") == 0 && ht1621_board_load_glass(board, value, NULL),
                  "cannot play '%s'", name);
}

void board_script(struct ht1621_board *board, const char *script)
{
    struct board_host host = {board, ht1621_board_now(board), 0};
    ht1621_board_advance(board, host.start_ns + play_script(script, act_on_board, &host));
}
