/* ht1621sim chips */
#include <string.h>

#include "outputs/report/wording.h"
#include "program/cli/cli.h"
#include "run/markings.h"
#include "sources/firmware/architectures.h"

static unsigned seg_pins_of(const struct ht1621_part *part)
{
    uint64_t bonded = ht1621_part_package(part, HT1621_PACKAGE_DEFAULT)->segments;
    unsigned count = 0;
    for (unsigned seg = 0; seg < part->segments; seg++)
        count += bonded >> seg & 1;
    return count;
}

static void print_part(const struct ht1621_part *part)
{
    static const char *const evidence[] = {
        [HT1621_EVIDENCE_DATASHEET] = "datasheet",
        [HT1621_EVIDENCE_EXCERPTS] = "datasheet excerpts",
        [HT1621_EVIDENCE_DRIVERS] = "public drivers",
        [HT1621_EVIDENCE_INFERRED] = "none: inferred",
    };
    char size[16];
    char bias[16] = "1/2, 1/3";
    char clocks[32] = "";
    snprintf(size, sizeof size, "%u x %u", seg_pins_of(part), part->commons);
    if (!(part->traits & HT1621_COMMANDS_OF_HT1621))
        snprintf(bias, sizeof bias, "1/%u", part->bias);
    if (part->traits & HT1621_HAS_RC)
        ht1621_append_item(clocks, sizeof clocks, "rc");
    if (part->traits & HT1621_HAS_CRYSTAL)
        ht1621_append_item(clocks, sizeof clocks, "xtal");
    if (ht1621_command_encode(part, HT1621_CMD_EXT) >= 0)
        ht1621_append_item(clocks, sizeof clocks, "ext");
    printf("%-11s %-10s %-9s %-14s %.1f-%.1f V  %s\n", part->name, size, bias, clocks,
           part->vdd_min_mv / 1000.0, part->vdd_max_mv / 1000.0, evidence[part->evidence]);
}

static void list_segments(uint64_t segments, char *text, size_t size)
{
    for (unsigned first = 0; first < HT1621_MAX_SEGMENTS; first++) {
        if (!(segments >> first & 1))
            continue;
        unsigned last = first;
        while (last + 1 < HT1621_MAX_SEGMENTS && (segments >> (last + 1) & 1))
            last++;
        ht1621_append(text, size, " %u", first);
        if (last > first)
            ht1621_append(text, size, "-%u", last);
        first = last;
    }
}

static void print_package(const struct ht1621_package *package)
{
    static const struct {
        enum ht1621_pin pin;
        const char *name;
    } optional[] = {{HT1621_PIN_RD, "RD"},
                    {HT1621_PIN_IRQ, "IRQ"},
                    {HT1621_PIN_BZ, "BZ"},
                    {HT1621_PIN_BZ_N, "/BZ"},
                    {HT1621_PIN_OSCI, "OSCI"}};
    char text[512] = "";
    char lacking[64] = "";
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++) {
        if (ht1621_part(id)->packages >> package->id & 1)
            ht1621_append_item(text, sizeof text, ht1621_part(id)->name);
    }
    for (size_t i = 0; i < HT1621_COUNT(optional); i++) {
        if (!(package->pins & optional[i].pin))
            ht1621_append_item(lacking, sizeof lacking, optional[i].name);
    }
    if (!(package->commons >> 3 & 1))
        ht1621_append_item(lacking, sizeof lacking, "COM3");

    if (*lacking) {
        ht1621_append(text, sizeof text, ": SEG");
        list_segments(package->segments, text, sizeof text);
        ht1621_append(text, sizeof text, "; no %s", lacking);
    } else {
        ht1621_append(text, sizeof text, ": every pin");
    }
    char lead[16];
    snprintf(lead, sizeof lead, "%-12s", package->name);
    print_wrapped(stdout, lead, text);
}

static void print_marking(const struct marking *marking)
{
    const struct ht1621_package *package = ht1621_package(marking->package);
    char lead[16];
    char text[256];
    snprintf(lead, sizeof lead, "%-12s", marking->name);
    snprintf(text, sizeof text, "%s%s%s: %s", ht1621_part(marking->part)->name, package ? ", " : "",
             package ? package->name : "", marking->evidence);
    print_wrapped(stdout, lead, text);
}

static void print_mcus(const struct cpu_family *family)
{
    char lead[16];
    char text[2048] = "";
    snprintf(lead, sizeof lead, "%-12s", family->name);
    for (size_t i = 0; family->part_at(i); i++)
        ht1621_append_item(text, sizeof text, family->part_at(i));
    print_wrapped(stdout, lead, text);
}

static bool print_glass(const char *name, struct ht1621_error *error)
{
    struct ht1621_glass *glass = ht1621_glass_load(name, error);
    if (!glass)
        return false;
    char fields[256] = "";
    char icons[512] = "";
    for (size_t i = 0; ht1621_glass_field_name(glass, i); i++)
        ht1621_append_item(fields, sizeof fields, ht1621_glass_field_name(glass, i));
    for (size_t i = 0; ht1621_glass_icon_name(glass, i); i++)
        ht1621_append_item(icons, sizeof icons, ht1621_glass_icon_name(glass, i));
    char lead[32];
    char text[1024];
    snprintf(lead, sizeof lead, "%-14s", name);
    snprintf(text, sizeof text, "%s. 1/%u bias, %u commons. Fields: %s. Icons: %s.",
             ht1621_glass_description(glass), ht1621_glass_bias(glass), ht1621_glass_commons(glass),
             fields, *icons ? icons : "none");
    print_wrapped(stdout, lead, text);
    ht1621_glass_free(glass);
    return true;
}

int chips_command(int argc, char **argv)
{
    struct ht1621_error error;
    if (argc && strcmp(argv[0], "--help") != 0) {
        ht1621_fail(&error, NULL, 0, "it takes no arguments; remove '%.60s'", argv[0]);
        return refuse("ht1621sim chips", &error);
    }
    printf("%-11s %-10s %-9s %-14s %-10s %s\n", "PART", "SEG x COM", "BIAS", "CLOCKS", "VDD",
           "EVIDENCE");
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++)
        print_part(ht1621_part(id));
    print_wrapped(stdout, "",
                  "The ht1621 follows HTCSEMI's datasheet, and the ht1621b Holtek's. Evidence is "
                  "what a part rests on beyond its size, bias and clocks. The rest "
                  "is assumed, and no part has been checked against silicon.");

    puts("\nOTHER NAME  STAND-IN AND EVIDENCE");
    for (size_t i = 0; marking_at(i); i++)
        print_marking(marking_at(i));

    puts("\nPACKAGE");
    for (enum ht1621_package_id id = HT1621_PACKAGE_SSOP48; ht1621_package(id); id++)
        print_package(ht1621_package(id));

    puts("\nMCU FAMILY  FOR --mcu, ALSO AS PRINTED ON THE PACKAGE");
    for (size_t i = 0; architecture_at(i); i++) {
        if (architecture_at(i)->family)
            print_mcus(architecture_at(i)->family);
    }

    puts("\nGLASS");
    for (size_t i = 0; ht1621_glass_builtin(i); i++) {
        if (!print_glass(ht1621_glass_builtin(i), &error))
            return refuse(NULL, &error);
    }
    return flush_and_return(EXIT_PASSED);
}
