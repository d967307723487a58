/* The command line, with one argument a line. */
#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "program/cli/cli.h"

#define MAX_ARGUMENTS 64

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    char *argv[MAX_ARGUMENTS];
    char *rest = NULL;
    int argc = 0;
    while (argc < MAX_ARGUMENTS && (argv[argc] = strtok_r(argc ? NULL : text, "\n", &rest)) != NULL)
        argc++;

    struct options options;
    struct ht1621_error error = {""};
    if (!options_parse(&options, size % 2 ? FOR_RUN : FOR_SWEEP, argc, argv, &error) ||
        !settings_check(&options.settings, &error))
        fuzz_check_error(&error);
    else
        fuzz_require(ht1621_chip_init(&(struct ht1621_chip){0}, &options.settings.chip) ==
                     HT1621_OK);
    options_free(&options);
    free(text);
    return 0;
}
