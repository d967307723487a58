#include "program/sweep/corners.h"

#include <inttypes.h>
#include <string.h>

#include "run/choices.h"

static const char *const axis_names[] = {"chip", "vdd", "rc", "ram-fill", "high-address", NULL};

/* Counts a value that there is no room for, so that corners_plan() can refuse. */
static void add_value(struct axis *axis, const char *value)
{
    if (axis->count < MAX_AXIS_VALUES)
        snprintf(axis->values[axis->count], sizeof *axis->values, "%s", value);
    axis->count++;
}

/* Parts that could take its place on the same board. */
static void list_parts(struct axis *axis, const struct ht1621_config *base)
{
    uint32_t family = ht1621_part(base->part)->traits & HT1621_REPLACES_HT1621;
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++) {
        const struct ht1621_part *part = ht1621_part(id);
        if ((part->traits & family) && ht1621_part_package(part, base->package))
            add_value(axis, part->name);
    }
}

static void list_values(struct axis *axes, const struct ht1621_config *base)
{
    const struct ht1621_part *part = ht1621_part(base->part);
    list_parts(&axes[AXIS_CHIP], base);
    add_value(&axes[AXIS_VDD], "3.3");
    if (part->vdd_max_mv >= 5000)
        add_value(&axes[AXIS_VDD], "5");
    for (int fast = 0; fast < 2 && (part->traits & HT1621_HAS_RC); fast++) {
        char value[24];
        snprintf(value, sizeof value, "%" PRIu32 "kHz",
                 (fast ? part->rc_max_hz : part->rc_min_hz) / 1000);
        add_value(&axes[AXIS_RC], value);
    }
    add_value(&axes[AXIS_RAM_FILL], "zeros");
    add_value(&axes[AXIS_RAM_FILL], "ones");
    add_value(&axes[AXIS_RAM_FILL], "random:1");
    if (part->traits & HT1621_COMMANDS_OF_HT1621) {
        add_value(&axes[AXIS_HIGH_ADDRESS], "alias");
        add_value(&axes[AXIS_HIGH_ADDRESS], "ignore");
    }
}

static size_t choices_on(const struct axis *axis)
{
    return axis->count ? axis->count : 1;
}

bool corners_plan(struct corners *corners, const struct ht1621_config *base, const char *keep,
                  struct ht1621_error *error)
{
    *corners = (struct corners){.count = 1};
    list_values(corners->axes, base);
    if (corners->axes[AXIS_CHIP].count > MAX_AXIS_VALUES)
        return ht1621_fail(error, NULL, 0,
                           "a sweep has room for %d parts; raise MAX_AXIS_VALUES and build again",
                           MAX_AXIS_VALUES);
    for (; keep && *keep; keep += strspn(keep, ", ")) {
        char name[64];
        size_t length = strcspn(keep, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, keep);
        int axis = parse_choice(name, "setting", axis_names, error);
        if (axis < 0)
            return ht1621_fail(error, "--keep", 0, "%s", error->message);
        corners->axes[axis].count = 0;
        keep += length;
    }
    for (size_t i = 0; i < AXES; i++) {
        corners->axes[i].name = axis_names[i];
        corners->count *= choices_on(&corners->axes[i]);
    }
    return true;
}

static size_t value_on(const struct corners *corners, size_t corner, enum axis_id axis)
{
    for (size_t later = AXES - 1; later > axis; later--)
        corner /= choices_on(&corners->axes[later]);
    return corner % choices_on(&corners->axes[axis]);
}

void corners_apply(const struct corners *corners, size_t corner, const struct ht1621_config *base,
                   struct settings *settings)
{
    for (enum axis_id id = 0; id < AXES; id++) {
        const struct axis *axis = &corners->axes[id];
        if (axis->count)
            settings_set(settings, setting_named(axis->name),
                         axis->values[value_on(corners, corner, id)], NULL);
    }
    /* On a board VLCD comes from VDD through a resistor, so it follows the supply. */
    if (corners->axes[AXIS_VDD].count) {
        uint64_t vlcd_mv = (uint64_t)base->vlcd_mv * settings->chip.vdd_mv / base->vdd_mv;
        settings->chip.vlcd_mv = (uint32_t)vlcd_mv;
        settings->given |= 1U << setting_index(setting_named("vlcd"));
    }
}

static bool contains(const struct corners *corners, const struct region *region, size_t corner)
{
    for (enum axis_id id = 0; id < AXES; id++) {
        if (!(region->values[id] >> value_on(corners, corner, id) & 1))
            return false;
    }
    return true;
}

static bool has_only(const struct corners *corners, const struct region *region,
                     const bool *members)
{
    for (size_t corner = 0; corner < corners->count; corner++) {
        if (!members[corner] && contains(corners, region, corner))
            return false;
    }
    return true;
}

/* What still cannot grow is what causes the outcome. */
static struct region grow_from(const struct corners *corners, size_t corner, const bool *members)
{
    struct region region;
    for (enum axis_id id = 0; id < AXES; id++)
        region.values[id] = 1U << value_on(corners, corner, id);
    for (enum axis_id id = 0; id < AXES; id++) {
        for (size_t value = 0; value < corners->axes[id].count; value++) {
            struct region larger = region;
            larger.values[id] |= 1U << value;
            if (has_only(corners, &larger, members))
                region = larger;
        }
    }
    return region;
}

size_t corners_cover(const struct corners *corners, const bool *members,
                     struct region regions[MAX_CORNERS])
{
    size_t count = 0;
    for (size_t corner = 0; corner < corners->count; corner++) {
        bool covered = !members[corner];
        for (size_t i = 0; i < count && !covered; i++)
            covered = contains(corners, &regions[i], corner);
        if (!covered)
            regions[count++] = grow_from(corners, corner, members);
    }
    return count;
}

bool region_restricts(const struct corners *corners, const struct region *region, enum axis_id axis)
{
    return region->values[axis] != (1U << choices_on(&corners->axes[axis])) - 1;
}
