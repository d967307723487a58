/* Stands in for json.c in a build without Jansson. */
#include "outputs/report/report.h"

bool report_json_available(struct ht1621_error *error)
{
    return ht1621_fail(error, NULL, 0,
                       "--json: this build has no JSON; install libjansson-dev and build again");
}

bool report_json(FILE *file, const struct run *run, struct ht1621_error *error)
{
    (void)file, (void)run;
    return report_json_available(error);
}
