/* Findings: what the host did wrong. A finding never changes what the chip does.
 *
 *     const struct ht1621_finding *found;
 *     for (size_t i = 0; (found = ht1621_board_finding_at(board, i)); i++)
 *         printf("%s: %s\n", found->kind->name, found->message);
 *
 * The library owns these structs, and later releases may add fields at their ends.
 */
#ifndef HT1621_FINDING_H
#define HT1621_FINDING_H

#include <ht1621/api.h>

HT1621_API_BEGIN

enum ht1621_severity {
    HT1621_NOTE,
    HT1621_WARNING,
    HT1621_ERROR,
};

enum ht1621_finding_code {
    HT1621_FINDING_BAD_ID,
    HT1621_FINDING_CUT_FRAME,
    HT1621_FINDING_READ_CLOCKED_BY_WR,
    HT1621_FINDING_BUS_CONFLICT,
    HT1621_FINDING_NO_CLOCK,
    HT1621_FINDING_TEST_MODE,
    HT1621_FINDING_MISSING_PIN,
    HT1621_FINDING_SUPPLY,
    HT1621_FINDING_CHIP_MISMATCH,
    HT1621_FINDING_WR_TOO_FAST,
    HT1621_FINDING_RD_TOO_FAST,
    HT1621_FINDING_DATA_SETUP,
    HT1621_FINDING_DATA_HOLD,
    HT1621_FINDING_CS_SETUP,
    HT1621_FINDING_CS_HOLD,
    HT1621_FINDING_CS_PULSE,
    HT1621_FINDING_TOO_EARLY,
    HT1621_FINDING_UNKNOWN_COMMAND,
    HT1621_FINDING_SHORT_COMMAND,
    HT1621_FINDING_ADDRESS_RANGE,
    HT1621_FINDING_DISPLAY_BLANK,
    HT1621_FINDING_BIAS_UNSET,
    HT1621_FINDING_GLASS_MISMATCH,
    HT1621_FINDING_UNKNOWN_RAM,
    HT1621_FINDING_WDT_TIMEOUT,
    HT1621_FINDING_TIMER_NOT_CLEARED,
    HT1621_FINDING_SYS_DIS_IGNORED,
    HT1621_FINDING_TRAILING_BITS,
    HT1621_FINDING_STRAY_CLOCKS,
    HT1621_FINDING_SLOW_CLOCK,
    HT1621_FINDING_HIDDEN_SEGMENT,
    HT1621_FINDING_DISPUTED_COMMAND,
    HT1621_FINDING_STARTS_MID_FRAME,
    HT1621_FINDING_NO_TRAFFIC,
    HT1621_FINDING_UNKNOWN_LEVEL,
    HT1621_FINDING_READ_TOO_SOON,
    HT1621_FINDING_GLITCH,
    HT1621_FINDING_PADDING_NIBBLE,
};

struct ht1621_finding_kind {
    const char *name; /* "wr-too-fast" */
    enum ht1621_finding_code code;
    enum ht1621_severity severity;
    const char *meaning;
    const char *limit; /* the rule behind it, and whose rule it is */
    const char *fix;
};

/* Every occurrence of one code. */
struct ht1621_finding {
    const struct ht1621_finding_kind *kind;
    uint64_t count;
    uint64_t first_ns;
    uint64_t frame; /* the first one's, counted from 1; 0 if it belongs to no frame */
    /* For a timing limit: the worst time measured, and the datasheet's figure. Else 0. */
    uint64_t worst_ns, limit_ns;
    const char *message; /* when, where, what, and the usual fix */
    /* Another finding that explains every occurrence of this one, or may do so; else NULL. */
    const struct ht1621_finding_kind *cause;
};

/* NULL past the last code. */
const struct ht1621_finding_kind *ht1621_finding_kind(enum ht1621_finding_code code);

const char *ht1621_severity_name(enum ht1621_severity severity);

HT1621_API_END

#endif
