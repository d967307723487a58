/* The manual against the product. */
#include <stdlib.h>

#include "support/shell.h"

#define PAGES "\"$SOURCE\"/README.md \"$SOURCE\"/docs/*.md"

Test(docs, the_examples_on_every_page_do_what_they_show)
{
    struct outcome outcome = shell("\"$SOURCE/tb/docs/examples.sh\" " PAGES);
    expect_status(outcome, 0);
    cr_expect_geq(strtol(outcome.out, NULL, 10), 10, "%s", outcome.out);

    write_file("wrong.md", "```console\n$ ht1621sim --version\nsomething else\n```\n");
    expect_status(shell("\"$SOURCE/tb/docs/examples.sh\" wrong.md"), 1);
}

Test(docs, every_example_scenario_passes)
{
    expect_status(
        shell("cp -r \"$SOURCE/docs/examples\" . && ht1621sim run examples/*.scn --strict"), 0);
}

Test(docs, the_page_of_findings_is_the_table_in_the_code)
{
    struct outcome outcome = shell("diff <(sed '1,/^## Every finding$/d' "
                                   "\"$SOURCE/docs/findings.md\") <(ht1621sim explain --markdown)");
    cr_expect_eq(outcome.status, 0, "renew it from 'ht1621sim explain --markdown':\n%s",
                 outcome.out);
}

Test(docs, every_option_is_on_its_page_and_in_the_man_page)
{
    struct outcome outcome =
        shell("ht1621sim --help | grep -oP '^  --\\K[a-z-]+' | while read -r name; do "
              "grep -qE \"\\`(--)?$name[\\` ]\" \"$SOURCE/docs/command-line.md\" && "
              "tr -d '\\\\' < \"$SOURCE/docs/ht1621sim.1\" | grep -q -- \"--$name\" && echo ok || "
              "echo $name; done | sort -u");
    cr_expect_str_eq(outcome.out, "ok\n", "%s", outcome.out);
}

Test(docs, every_link_leads_somewhere_and_the_readme_lists_every_page)
{
    struct outcome outcome = shell(
        "for page in " PAGES
        "; do cd \"$(dirname \"$page\")\"; grep -oP '\\]\\(\\K[^)]+' \"$page\" | grep -v '^http' | "
        "while IFS='#' read -r file anchor; do file=${file:-$page}; test -e \"$file\" || echo "
        "\"$page: $file\";"
        "test -z \"$anchor\" || grep '^#' \"$file\" | tr -d '`,.:#' | tr 'A-Z ' 'a-z-' | grep -qx "
        "-- \"-$anchor\" || echo \"$page: #$anchor\"; done; done;"
        "cd \"$SOURCE\"; for page in docs/*.md; do grep -q \"($page)\" README.md || echo \"README "
        "lacks $page\"; done");
    cr_expect_str_empty(outcome.out, "%s", outcome.out);
}
