/* A sweep, for --json. */
#include "outputs/report/json.h"

#include "program/sweep/report.h"

static json_t *region_json(const struct corners *corners, const struct region *region)
{
    json_t *object = json_object();
    for (enum axis_id id = 0; id < AXES; id++) {
        const struct axis *axis = &corners->axes[id];
        if (!region_restricts(corners, region, id))
            continue;
        json_t *values = json_array();
        for (size_t value = 0; value < axis->count; value++) {
            if (region->values[id] >> value & 1)
                json_array_append_new(values, json_string(axis->values[value]));
        }
        json_object_set_new(object, axis->name, values);
    }
    return object;
}

static json_t *difference_json(const struct corners *corners, const struct difference *difference)
{
    static const char *const kinds[] = {[DIFFERENCE_FAILURE] = "failure",
                                        [DIFFERENCE_DISPLAY] = "display",
                                        [DIFFERENCE_FINDING] = "finding"};
    struct region regions[MAX_CORNERS];
    size_t count = corners_cover(corners, difference->members, regions);
    json_t *where = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(where, region_json(corners, &regions[i]));
    return json_pack("{ss sb so sI so}", "kind", kinds[difference->kind], "fails",
                     difference->fails, "message", user_text(difference->text), "corners",
                     (json_int_t)difference->member_count, "where", where);
}

bool report_sweep_json(FILE *file, const struct sweep *sweep, struct ht1621_error *error)
{
    json_t *differences = json_array();
    for (size_t i = 0; i < sweep->difference_count; i++)
        json_array_append_new(differences,
                              difference_json(&sweep->corners, &sweep->differences[i]));
    json_t *report = json_pack("{si ss sb sI sI sI so}", "format", FORMAT_VERSION, "chip",
                               ht1621_board_chip(sweep->base.board)->part->name, "passed",
                               sweep_passed(sweep), "corners", (json_int_t)sweep->corners.count,
                               "failed", (json_int_t)sweep->failed_count, "changed",
                               (json_int_t)sweep->changed_count, "differences", differences);
    return print_json_line(file, report, error);
}
