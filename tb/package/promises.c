/* What a release promised must still be there. Add to promised.txt and released/; never take away.
 */
#include <ht1621/ht1621.h>

#include "support/shell.h"

#define HERE "\"$SOURCE/tb/package\""

/* Both ways, so that whatever is added gets promised too. */
static void expect_exactly_promised(const char *kind, const char *listing)
{
    struct outcome outcome = shell("set -o pipefail; (%s) | sort -u > now && "
                                   "sed -n 's/^%s //p' " HERE "/promised.txt | sort | diff - now",
                                   listing, kind);
    cr_expect_eq(outcome.status, 0, "%s: < has gone, > is new\n%s%s", kind, outcome.out,
                 outcome.err);
}

Test(promises, exported_symbols)
{
    expect_exactly_promised(
        "symbol",
        "nm -D --defined-only \"$BINARY/lib/libht1621.so\" | awk '$3 !~ /^_/ {print $3}'");
    cr_expect_str_empty(shell("while read -r name; do grep -qw $name -r \"$SOURCE/include\" || "
                              "echo $name; done < now")
                            .out,
                        "a symbol that no public header declares is exported");
}

Test(promises, options)
{
    expect_exactly_promised(
        "option", "(ht1621sim run --help; ht1621sim sweep --help) | grep -oP '^  \\K--[a-z-]+'");
}

Test(promises, finding_codes_and_their_severities)
{
    expect_exactly_promised("finding", "ht1621sim explain | awk '/^[a-z]/ {print $2, $1}'");
}

Test(promises, json_keys)
{
    expect_exactly_promised(
        "json",
        "cd " HERE "/released; (ht1621sim run 1.scn 1.scn --json; ht1621sim sweep 1.scn --json; "
        "printf 'bits 011\\nwrite 0 f' | ht1621sim run - --chip cs1621 --json; true) | "
        "jq -r 'paths | map(strings) | join(\".\")'");
}

/* Every stored value but the messages, whose wording is free. */
Test(promises, a_stored_scenario_and_glass_give_the_stored_report)
{
    struct outcome outcome =
        shell("cd " HERE "/released; ht1621sim run 1.scn --json | jq -c --slurpfile stored 1.json "
              "'. as $now | $stored[0] | "
              "[paths(type | . != \"object\" and . != \"array\") as $path | select(getpath($path) "
              "!= ($now | getpath($path))) | $path | select(last != \"message\")]'");
    cr_expect_str_eq(outcome.out, "[]\n", "these differ: %s%s", outcome.out, outcome.err);
}

/* Programs built against an earlier release hold these numbers. */
Test(promises, layouts_and_enum_values)
{
    cr_expect(sizeof(struct ht1621_config) == 76 && sizeof(struct ht1621_error) == 2048);
    cr_expect(sizeof(struct ht1621_view) == 256 && sizeof(struct ht1621_decoded) == 8);
    if (sizeof(void *) == 8)
        cr_expect(sizeof(struct ht1621_chip) == 568 && offsetof(struct ht1621_chip, config) == 360);
    cr_expect(HT1621_PART_HT1626 == 9 && HT1621_PACKAGE_DIE == 10 && HT1621_CMD_NORMAL == 36);
    cr_expect(HT1621_PART_TM1621D == 11 && HT1621_PACKAGE_SOP28_OF_TM1621 == 16);
    cr_expect(HT1621_FINDING_PADDING_NIBBLE == 37);
    cr_expect(HT1621_FINDING_STARTS_MID_FRAME == 32 && HT1621_EVENT_END == 1 << 13);
}
