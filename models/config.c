/* Checks a configuration and fills in its defaults. */
#include "blocks.h"

#define CRYSTAL_HZ UINT32_C(32768)
#define PRESCALED_CLOCK_HZ UINT32_C(256000)
#define DEFAULT_VDD_MV 3300
#define PUMP_MAX_MV 4900

static uint32_t default_vlcd_mv(const struct ht1621_part *part, uint32_t vdd_mv)
{
    if (!(part->traits & HT1621_HAS_CHARGE_PUMP))
        return vdd_mv;
    uint32_t pumped_mv = vdd_mv + vdd_mv / 2;
    return pumped_mv < PUMP_MAX_MV ? pumped_mv : PUMP_MAX_MV;
}

static uint32_t default_osci_hz(const struct ht1621_part *part, enum ht1621_osci osci)
{
    const uint32_t prescaled = HT1621_COMMANDS_OF_HT1621 | HT1621_HAS_RC;
    if (osci == HT1621_OSCI_CLOCK && (part->traits & prescaled) == prescaled)
        return PRESCALED_CLOCK_HZ;
    return CRYSTAL_HZ;
}

enum ht1621_status ht1621_config_resolve(struct ht1621_config *config)
{
    const struct ht1621_part *part = ht1621_part(config->part);
    if (!part)
        return HT1621_BAD_PART;
    const struct ht1621_package *package = ht1621_part_package(part, config->package);
    if (!package)
        return HT1621_BAD_PACKAGE;
    if (config->rc_hz > HT1621_MAX_CLOCK_HZ || config->osci_hz > HT1621_MAX_CLOCK_HZ)
        return HT1621_BAD_FREQUENCY;
    if ((unsigned)config->osci > HT1621_OSCI_CLOCK ||
        (unsigned)config->ram_fill > HT1621_FILL_RANDOM ||
        (unsigned)config->high_address > HT1621_HIGH_IGNORE)
        return HT1621_BAD_CHOICE;

    config->package = package->id;
    if (!config->vdd_mv)
        config->vdd_mv = DEFAULT_VDD_MV;
    if (!config->vlcd_mv)
        config->vlcd_mv = default_vlcd_mv(part, config->vdd_mv);
    if (!config->rc_hz)
        config->rc_hz = part->rc_hz;
    if (config->osci == HT1621_OSCI_DEFAULT)
        config->osci = part->traits & HT1621_HAS_RC ? HT1621_OSCI_NONE : HT1621_OSCI_CRYSTAL;
    if (!config->osci_hz)
        config->osci_hz = default_osci_hz(part, config->osci);
    return HT1621_OK;
}

const char *ht1621_status_text(enum ht1621_status status)
{
    static const char *const texts[] = {
        [HT1621_OK] = "no error",
        [HT1621_BAD_PART] = "there is no such part",
        [HT1621_BAD_PACKAGE] = "the part does not come in that package",
        [HT1621_BAD_FREQUENCY] = "a clock is faster than 100 MHz",
        [HT1621_BAD_CHOICE] = "osci, ram_fill or high_address is none of its choices",
    };
    return (size_t)status < sizeof texts / sizeof texts[0] ? texts[status] : "unknown status";
}
