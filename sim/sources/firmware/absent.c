/* Stands in for source.c in a build without simavr. */
#include "sources/firmware/image.h"
#include "sources/firmware/source.h"

static struct source *refuse(struct ht1621_input *input, struct source_context *context,
                             struct ht1621_error *error)
{
    (void)context;
    ht1621_fail(error, input->name, 0,
                "it is a firmware image, and this program was built without simavr; install "
                "libsimavr-dev and libelf-dev, and build it again with -DHT1621_WITH_SIMAVR=ON");
    return NULL;
}

const struct source_kind firmware_source = {"firmware", true, image_recognised, refuse};
