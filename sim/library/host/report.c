/* What a failing test prints. */
#include <inttypes.h>
#include <stdlib.h>

#include "library/host/private.h"
#include "library/support/units.h"

/* If memory runs out, the piece is left off. */
HT1621_PRINTF(2, 3) static void say(struct ht1621_host *host, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *report = size ? realloc(host->report, host->report_length + size) : NULL;
    if (!report)
        return;
    host->report = report;
    va_start(arguments, format);
    vsnprintf(report + host->report_length, size, format, arguments);
    va_end(arguments);
    host->report_length += size - 1;
}

static void say_pin(struct ht1621_host *host, const struct host_chip *chip, unsigned pin)
{
    if (chip->named_by_port)
        say(host, "P%c%u", 'A' + pin / 16, pin % 16);
    else
        say(host, "%u", pin);
}

static void say_glass(struct ht1621_host *host, const struct ht1621_board *board)
{
    const struct ht1621_glass *glass = ht1621_board_glass(board);
    const char *name;
    char text[HT1621_TEXT_SIZE];
    for (size_t i = 0; glass && (name = ht1621_glass_field_name(glass, i)); i++)
        say(host, "  %s: \"%s\"\n", name, ht1621_board_text(board, name, text));
    for (size_t i = 0; glass && (name = ht1621_glass_icon_name(glass, i)); i++) {
        if (ht1621_board_icon(board, name) > 0)
            say(host, "  icon: %s\n", name);
    }
}

/* With no frame at all, the test's wiring is more likely wrong than the driver. */
static void explain_silence(struct ht1621_host *host, const struct host_chip *chip)
{
    for (size_t i = 0; i < NEEDED_ROLES; i++) {
        enum pin_role wire = ht1621_needed_roles[i];
        const struct host_pin *pin = &host->pins[chip->pins[wire]];
        if (pin->ever_output)
            continue;
        say(host, "  %s: pin ", ht1621_role_names[wire]);
        say_pin(host, chip, chip->pins[wire]);
        say(host, " was %snever made an output\n", pin->written ? "written, but " : "");
    }
    size_t listed = 0;
    for (unsigned pin = 0; pin < HT1621_HOST_PINS; pin++) {
        if (!host->pins[pin].ever_output || host->pins[pin].wired)
            continue;
        say(host, "%s", listed++ ? ", " : "  outputs that go to no chip: ");
        say_pin(host, chip, pin);
    }
    if (listed)
        say(host, "\n");
}

/* Whether a finding may be due to no more than the time that a call on a pin is taken to last. */
static bool hangs_on_gpio_time(const struct ht1621_host *host, const struct host_chip *chip)
{
    static const enum ht1621_finding_code codes[] = {
        HT1621_FINDING_WR_TOO_FAST, HT1621_FINDING_RD_TOO_FAST,  HT1621_FINDING_DATA_SETUP,
        HT1621_FINDING_DATA_HOLD,   HT1621_FINDING_CS_SETUP,     HT1621_FINDING_CS_HOLD,
        HT1621_FINDING_CS_PULSE,    HT1621_FINDING_READ_TOO_SOON};
    for (size_t i = 0; i < HT1621_COUNT(codes); i++) {
        bool set_by_spi =
            host->pins[chip->pins[ROLE_WR]].spi_clock &&
            (codes[i] == HT1621_FINDING_WR_TOO_FAST || codes[i] == HT1621_FINDING_DATA_SETUP ||
             codes[i] == HT1621_FINDING_DATA_HOLD);
        if (!set_by_spi && ht1621_board_finding(chip->board, codes[i]))
            return true;
    }
    return false;
}

static void say_chip(struct ht1621_host *host, const struct host_chip *chip)
{
    const struct ht1621_board *board = chip->board;
    uint64_t frames = ht1621_board_frame_count(board);
    say(host, "%s on cs=", ht1621_board_chip(board)->part->name);
    say_pin(host, chip, chip->pins[ROLE_CS]);
    say(host, " at %s: %" PRIu64 " frame%s, display %s\n", HT1621_TIME_TEXT(host->now_ns), frames,
        ht1621_plural(frames), ht1621_chip_display_on(ht1621_board_chip(board)) ? "on" : "off");
    if (!frames)
        explain_silence(host, chip);
    say_glass(host, board);
    char ram[HT1621_MAX_NIBBLES + 1];
    say(host, "  ram: %s\n", ht1621_board_ram(board, ram));

    const struct ht1621_finding *found;
    for (size_t i = 0; (found = ht1621_board_finding_at(board, i)); i++) {
        say(host, "  %s %s (%" PRIu64 " time%s%s): %s\n",
            ht1621_severity_name(found->kind->severity), found->kind->name, found->count,
            ht1621_plural(found->count),
            ht1621_board_allows(board, found->kind->code) ? ", allowed" : "", found->message);
    }
    if (ht1621_board_remark(board))
        say(host, "  remark: %s\n", ht1621_board_remark(board));
    if (!host->gpio_time_given && hangs_on_gpio_time(host, chip))
        say(host,
            "  remark: these times assume that each call on a pin takes %s, and an Uno's "
            "digitalWrite() takes over ten times that. Give your MCU's time with "
            "ht1621_host_set_gpio_time(), or run the real image.\n",
            HT1621_TIME_TEXT(host->gpio_ns));
}

const char *ht1621_host_report(struct ht1621_host *host)
{
    host->report_length = 0;
    if (host->failure.message[0])
        say(host, "failed: %s\n", host->failure.message);
    for (size_t i = 0; i < host->chip_count; i++)
        say_chip(host, &host->chips[i]);
    say(host, "%s", host->remarks);
    return host->report_length ? host->report : "";
}
