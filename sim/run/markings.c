/* docs/parts.md has the sources of the evidence. */
#include "run/markings.h"

#include <stdio.h>

#include "library/support/text.h"
#include "run/choices.h"

#define RUNS_AS(part, package) HT1621_PART_##part, HT1621_PACKAGE_##package
#define NO_SHEET "we have no datasheet, so its limits are assumed; "
#define IN_ITS_SHEET "that part's datasheet gives the name"

static const struct marking markings[] = {
    {"TM1621B", RUNS_AS(TM1621, SOP28_OF_TM1621),
     "Titan's TM1621 datasheet draws it with 28 pins; if yours has 48, choose the package ssop48"},
    {"TM1621C", RUNS_AS(TM1621, SOP28C), NO_SHEET "a public driver gives its SEG pins"},
    {"TM1622", RUNS_AS(HT1622, DEFAULT), NO_SHEET "a public driver has the same RAM map"},
    {"VK1621", RUNS_AS(HT1621, DEFAULT), NO_SHEET "public drivers use the same frames and codes"},
    {"CS1621", RUNS_AS(HT1621, DEFAULT),
     NO_SHEET "one public driver writes to it in the same way, and shares three commands"},
    {"HT1621D", RUNS_AS(HT1621, SKDIP28), IN_ITS_SHEET},
    {"HT1621G", RUNS_AS(HT1621B, DIE), IN_ITS_SHEET},
    {"HT1622G", RUNS_AS(HT1622, DIE), IN_ITS_SHEET},
    {"GN1621B", RUNS_AS(GN1621, QFP44), IN_ITS_SHEET},
    {"GN1621C", RUNS_AS(GN1621, SOP28), IN_ITS_SHEET},
    {"GN1621A", RUNS_AS(GN1621_256, LQFP44), IN_ITS_SHEET},
    {"GN1621S28", RUNS_AS(GN1621_256, SOP28), IN_ITS_SHEET},
};

const struct marking *marking_at(size_t index)
{
    return index < HT1621_COUNT(markings) ? &markings[index] : NULL;
}

static size_t part_count(void)
{
    size_t count = 0;
    while (ht1621_part((enum ht1621_part_id)count))
        count++;
    return count;
}

/* The parts, and after them the markings. */
static const char *name_at(const void *list, size_t index)
{
    (void)list;
    if (index < part_count())
        return ht1621_part((enum ht1621_part_id)index)->name;
    const struct marking *marking = marking_at(index - part_count());
    return marking ? marking->name : NULL;
}

const struct ht1621_part *parse_part(const char *word, const struct marking **marking,
                                     struct ht1621_error *error)
{
    int index = parse_listed_name(word, "chip", name_at, NULL, error);
    if (index < 0)
        return NULL;
    *marking = (size_t)index < part_count() ? NULL : marking_at((size_t)index - part_count());
    return ht1621_part(*marking ? (*marking)->part : (enum ht1621_part_id)index);
}

struct stand_in marking_stand_in(const struct marking *marking)
{
    struct stand_in sentence;
    snprintf(sentence.text, sizeof sentence.text, "The %s stands in for the %s: %s.",
             ht1621_part(marking->part)->name, marking->name, marking->evidence);
    return sentence;
}
