/* Stands in for json.c in a build without Jansson. */
#include "outputs/report/report.h"
#include "program/sweep/report.h"

bool report_sweep_json(FILE *file, const struct sweep *sweep, struct ht1621_error *error)
{
    (void)file, (void)sweep;
    return report_json_available(error);
}
