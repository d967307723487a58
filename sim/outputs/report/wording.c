#include "outputs/report/wording.h"

#include <string.h>

#define COLUMNS 80

const char *const tone_names[] = {
    [HT1621_TONE_OFF] = "off", [HT1621_TONE_2K] = "2k", [HT1621_TONE_4K] = "4k", NULL};

const char *display_in_words(const struct ht1621_chip *chip)
{
    if (ht1621_chip_display_on(chip))
        return "on";
    if (!ht1621_chip_is_active(chip))
        return chip->control.lcd_on ? "off (needs SYS EN)" : "off (needs SYS EN and LCD ON)";
    return chip->control.lcd_on ? "off (no clock)" : "off (needs LCD ON)";
}

const char *source_name(const struct ht1621_chip *chip)
{
    if (chip->control.source == HT1621_SOURCE_RC)
        return "rc";
    /* The larger parts have one setting for OSCI, so what is there gives the name. */
    bool one_setting = chip->part->traits & HT1621_COMMANDS_OF_HT1622;
    bool external = one_setting ? chip->config.osci != HT1621_OSCI_CRYSTAL
                                : chip->control.source == HT1621_SOURCE_EXT;
    return external ? "ext" : "xtal";
}

const char *irq_source_name(const struct ht1621_chip *chip)
{
    static const char *const names[] = {[HT1621_IRQ_NONE] = "none",
                                        [HT1621_IRQ_TIMER] = "timer",
                                        [HT1621_IRQ_WATCHDOG] = "watchdog"};
    return names[chip->control.irq_source];
}

/* A scenario with no glass may be about anything, so its display counts only if RAM has something
 * to show. */
static bool ends_blank(const struct run *run)
{
    const struct ht1621_glass *glass = ht1621_board_glass(run->board);
    struct ht1621_view view;
    const struct ht1621_chip *chip = ht1621_board_chip(run->board);
    bool has_content = false;
    ht1621_chip_view(chip, &view);
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++) {
        if (view.lit[com] & (glass ? ht1621_glass_wiring(glass, com) : UINT64_MAX))
            return false;
        has_content |= (chip->ram.bits[com] & chip->ram.known[com]) != 0;
    }
    return glass || run->source || has_content;
}

struct verdict_details verdict_details(const struct run *run)
{
    struct verdict_details details = {""};
    size_t errors = run_finding_count(run, HT1621_ERROR);
    size_t warnings = run_finding_count(run, HT1621_WARNING);
    bool passed = run_passed(run);
    if (errors && (warnings || passed))
        ht1621_append(details.text, sizeof details.text, " with %zu %serror%s", errors,
                      passed ? "allowed " : "", ht1621_plural(errors));
    if (warnings)
        ht1621_append(details.text, sizeof details.text, " %s %zu warning%s",
                      errors ? "and" : "with", warnings, ht1621_plural(warnings));
    if (passed && !*details.text && ends_blank(run))
        ht1621_append(details.text, sizeof details.text, " with a blank display");
    return details;
}

void print_wrapped(FILE *file, const char *lead, const char *text)
{
    size_t indent = strlen(lead);
    size_t column = indent;
    fputs(lead, file);
    for (; *text; text += strspn(text, " ")) {
        size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length > COLUMNS) {
            fprintf(file, "\n%*s", (int)indent, "");
            column = indent;
        }
        column += (size_t)fprintf(file, "%s%.*s", column > indent ? " " : "", (int)length, text);
        text += length;
    }
    fputc('\n', file);
}
