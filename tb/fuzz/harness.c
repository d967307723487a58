#include "harness.h"

#include <stdlib.h>
#include <string.h>

#define FIRMWARE_NS (200 * HT1621_US)

void fuzz_require(bool holds)
{
    if (!holds)
        abort();
}

void fuzz_check_error(const struct ht1621_error *error)
{
    struct ht1621_error printable = *error;
    ht1621_make_printable(printable.message);
    fuzz_require(*error->message && strcmp(printable.message, error->message) == 0);
}

static bool play(struct source *source, const struct ht1621_board *board, uint64_t end_ns,
                 struct ht1621_error *error)
{
    while (!source->ended && ht1621_board_now(board) < end_ns) {
        if (!source->step(source, end_ns, error))
            return false;
    }
    return source->finish(source, error);
}

void fuzz_source(const struct source_kind *kind, const uint8_t *data, size_t size)
{
    static const struct settings defaults;
    struct ht1621_error error = {""};
    struct source_context context = {ht1621_board_create(NULL, NULL), &defaults};
    struct ht1621_input *input = ht1621_input_from_memory("fuzz", data, size, NULL);
    struct source *source = NULL;
    if (ht1621_input_fill(input, HT1621_MAX_LINE, &error)) {
        kind->recognises(input);
        source = kind->open(input, &context, &error);
    }
    if (!source ||
        !play(source, context.board, kind->endless ? FIRMWARE_NS : HT1621_TIME_MAX, &error))
        fuzz_check_error(&error);
    if (source)
        source->close(source);
    ht1621_board_finish(context.board);
    ht1621_board_destroy(context.board);
    ht1621_input_close(input);
}
