#include "run/source.h"

static bool recognises(const struct ht1621_input *input)
{
    (void)input;
    return false;
}

static struct source *open_source(struct ht1621_input *input, struct source_context *context,
                                  struct ht1621_error *error)
{
    (void)context;
    ht1621_fail(error, input->name, 0, "this build cannot read it");
    return NULL;
}

const struct source_kind firmware_source = {"firmware", true, recognises, open_source};
