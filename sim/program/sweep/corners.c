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

/* Whether the part could take the chip's place on the same board, pin for pin. */
static bool replaces(const struct ht1621_part *part, const struct ht1621_config *base)
{
    return (part->traits & ht1621_part(base->part)->traits & HT1621_REPLACES_HT1621) &&
           (part->packages >> base->package & 1);
}

static void add_kilohertz(struct axis *axis, uint32_t hz)
{
    char value[24];
    snprintf(value, sizeof value, "%" PRIu32 "kHz", hz / 1000);
    add_value(axis, value);
}

/* The RC corners are the slowest and the fastest of all the parts that run. */
static void list_parts_and_rc(struct axis *axes, const struct ht1621_config *base, bool keep_part)
{
    uint32_t slowest_hz = ht1621_part(base->part)->rc_min_hz;
    uint32_t fastest_hz = ht1621_part(base->part)->rc_max_hz;
    for (enum ht1621_part_id id = 0; !keep_part && ht1621_part(id); id++) {
        const struct ht1621_part *part = ht1621_part(id);
        if (!replaces(part, base))
            continue;
        add_value(&axes[AXIS_CHIP], part->name);
        slowest_hz = part->rc_min_hz < slowest_hz ? part->rc_min_hz : slowest_hz;
        fastest_hz = part->rc_max_hz > fastest_hz ? part->rc_max_hz : fastest_hz;
    }
    if (fastest_hz) {
        add_kilohertz(&axes[AXIS_RC], slowest_hz);
        add_kilohertz(&axes[AXIS_RC], fastest_hz);
    }
}

static void list_values(struct axis *axes, const struct ht1621_config *base, bool keep_part)
{
    const struct ht1621_part *part = ht1621_part(base->part);
    list_parts_and_rc(axes, base, keep_part);
    add_value(&axes[AXIS_VDD], "3.3");
    if (part->vdd_max_mv >= 5000)
        add_value(&axes[AXIS_VDD], "5");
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
    bool kept[AXES] = {false};
    for (; keep && *keep; keep += strspn(keep, ", ")) {
        char name[64];
        size_t length = strcspn(keep, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, keep);
        int axis = parse_choice(name, "setting", axis_names, error);
        if (axis < 0)
            return ht1621_fail(error, "--keep", 0, "%s", error->message);
        kept[axis] = true;
        keep += length;
    }
    list_values(corners->axes, base, kept[AXIS_CHIP]);
    if (corners->axes[AXIS_CHIP].count > MAX_AXIS_VALUES)
        return ht1621_fail(error, NULL, 0,
                           "a sweep has room for %d parts; raise MAX_AXIS_VALUES and build again",
                           MAX_AXIS_VALUES);
    for (size_t i = 0; i < AXES; i++) {
        if (kept[i])
            corners->axes[i].count = 0;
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

/* No part is blamed for a frequency that its own oscillator never has. */
static void keep_rc_in_range(struct ht1621_config *config)
{
    const struct ht1621_part *part = ht1621_part(config->part);
    if (config->rc_hz < part->rc_min_hz)
        config->rc_hz = part->rc_min_hz;
    if (config->rc_hz > part->rc_max_hz)
        config->rc_hz = part->rc_max_hz;
}

void corners_apply(const struct corners *corners, size_t corner, const struct run *as_given,
                   struct settings *settings)
{
    const struct ht1621_config *base = &ht1621_board_chip(as_given->board)->config;
    /* Pins that have been found once need not be found at every corner. */
    if (as_given->sources_opened == 1 && as_given->source->found_pins) {
        settings->pins = *as_given->source->found_pins;
        settings->given |= 1U << setting_index(setting_named("pins"));
    }
    /* The package may have come from a name such as TM1621B, which the corner's part replaces. */
    settings->chip.package = base->package;
    settings->given |= 1U << setting_index(setting_named("package"));
    for (enum axis_id id = 0; id < AXES; id++) {
        const struct axis *axis = &corners->axes[id];
        if (axis->count)
            settings_set(settings, setting_named(axis->name),
                         axis->values[value_on(corners, corner, id)], NULL);
    }
    if (corners->axes[AXIS_CHIP].count && corners->axes[AXIS_RC].count)
        keep_rc_in_range(&settings->chip);
    /* An input for a part with no wait after power-on had no cause to spell one out, unless it
     * has, by saying when its MCU starts. */
    if (!ht1621_part_ratings(ht1621_part(base->part), base->vdd_mv)->power_on_ns &&
        !settings_has(&as_given->settings, setting_named("mcu-start")))
        settings->allowed |= UINT64_C(1) << HT1621_FINDING_TOO_EARLY;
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
