/* ht1621sim sweep */
#include "library/system/process.h"
#include "program/cli/cli.h"
#include "program/sweep/report.h"

static int sweep_and_report(const struct options *options)
{
    struct ht1621_error error;
    os_catch_interrupts(run_interrupt);
    struct sweep *sweep = sweep_run(options, &error);
    const struct source *source = sweep ? sweep->base.source : NULL;
    if (source && source->found_pins) {
        ht1621_fail(&error, sweep->base.name, 0, "going by the traffic, took --pins %s",
                    pin_names_text(source->found_pins).text);
        fprintf(stderr, "%s\n", error.message);
    }
    bool reported = sweep && (!options->json || report_sweep_json(stdout, sweep, &error));
    if (sweep && !options->json)
        report_sweep(stdout, sweep);
    int status = !reported ? refuse(NULL, &error) : sweep_passed(sweep) ? EXIT_PASSED : EXIT_FAILED;
    sweep_free(sweep);
    return status;
}

int sweep_command(int argc, char **argv)
{
    struct options options;
    struct ht1621_error error;
    int status = EXIT_PASSED;
    if (!options_parse(&options, FOR_SWEEP, argc, argv, &error)) {
        status = refuse("ht1621sim sweep", &error);
    } else if (options.help) {
        fputs("Usage: ht1621sim sweep FILE [options]\n\n"
              "Runs a scenario, a capture or firmware on each part that could replace the chosen\n"
              "one, at 3.3 V and 5 V, on the slowest and fastest RC, with each RAM fill and each\n"
              "high-address choice. It fails if any corner fails or ends with another display.\n",
              stdout);
        options_print_help(stdout, FOR_SWEEP);
    } else {
        status = sweep_and_report(&options);
    }
    options_free(&options);
    return flush_and_return(status);
}
