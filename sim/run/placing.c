#include "run/placing.h"

#include <stdlib.h>

#include "library/board/recording.h"

static void add_to_failure(struct failure *failure, const struct question *question)
{
    static const char *const leads[TOPICS] = {
        [THE_CRASH] = "it happened",
        [LAST_WRITE] = "RAM was last written",
        [LAST_POWER_COMMAND] = "the last command for the display or its clock was sent",
        [LAST_TONE_COMMAND] = "the last command for the tone was sent",
        [LAST_IRQ_COMMAND] = "the last command for the timer or IRQ was sent",
    };
    char *text = failure->text.message;
    size_t size = sizeof failure->text.message;
    const struct place *place = failure->place = question->place;
    if (place && leads[failure->topic] && (place->count || failure->topic != THE_CRASH))
        ht1621_append(text, size, "; %s %s", leads[failure->topic], place_text(place).text);
    if (*question->polling)
        ht1621_append(text, size, "; %s", question->polling);
    ht1621_make_printable(text);
    failure->topic = NO_TOPIC;
}

void run_find_places(struct run *run)
{
    if (!run->source || !run->source->answer || run->options->silent ||
        (!run->failure_count && !ht1621_board_finding_at(run->board, 0)))
        return;
    struct question *questions = calloc(MAX_FINDINGS + MAX_FAILURES, sizeof *questions);
    if (!questions)
        return;
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(run->board, i)) != NULL; i++) {
        enum ht1621_finding_code code = finding->kind->code;
        uint64_t time_ns = ht1621_board_finding_moment(run->board, code);
        if (time_ns != HT1621_NEVER && time_ns > run->source_start_ns)
            questions[code] = (struct question){
                code == HT1621_FINDING_READ_TOO_SOON ? THE_READ : THE_EDGE, time_ns};
    }
    struct question *of_failures = questions + MAX_FINDINGS;
    for (size_t i = 0; i < run->failure_count && i < MAX_FAILURES; i++)
        of_failures[i] = (struct question){run->failures[i].topic, run->failures[i].time_ns};

    run->source->answer(run->source, questions, MAX_FINDINGS + MAX_FAILURES);
    for (size_t code = 0; code < MAX_FINDINGS; code++) {
        if (!questions[code].topic)
            continue;
        free(run->finding_places[code].place);
        run->finding_places[code].place = questions[code].place;
        run->finding_places[code].time_ns = questions[code].time_ns;
    }
    for (size_t i = 0; i < MAX_FAILURES; i++) {
        if (of_failures[i].topic)
            add_to_failure(&run->failures[i], &of_failures[i]);
    }
    free(questions);
}

/* Its message may since have moved on to a worse occurrence, which another source has made. */
const struct place *run_finding_place(const struct run *run, const struct ht1621_finding *finding)
{
    enum ht1621_finding_code code = finding->kind->code;
    return run->finding_places[code].time_ns == ht1621_board_finding_moment(run->board, code)
               ? run->finding_places[code].place
               : NULL;
}
