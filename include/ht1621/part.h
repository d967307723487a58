/* The parts and their packages, as data.
 *
 *     const struct ht1621_part *part = ht1621_part(HT1621_PART_GN1621);
 *     printf("%s: %u x %u\n", part->name, part->segments, part->commons);
 *
 * The library owns these structs, and later releases may add fields at their ends.
 */
#ifndef HT1621_PART_H
#define HT1621_PART_H

#include <ht1621/api.h>

HT1621_API_BEGIN

#define HT1621_MAX_SEGMENTS 64
#define HT1621_MAX_COMMONS 16
#define HT1621_MAX_NIBBLES 256

/* Pins are bits of one mask, and a set bit is a high level. */
enum ht1621_pin {
    HT1621_PIN_CS = 1 << 0,
    HT1621_PIN_WR = 1 << 1,
    HT1621_PIN_RD = 1 << 2,
    HT1621_PIN_DATA = 1 << 3,
    HT1621_PIN_IRQ = 1 << 4,
    HT1621_PIN_BZ = 1 << 5,
    HT1621_PIN_BZ_N = 1 << 6,
    HT1621_PIN_OSCI = 1 << 7, /* only in a package's pins */
    HT1621_CHIP_DRIVES_DATA = 1 << 8,
    HT1621_HOST_DRIVES_DATA = 1 << 9,
    /* The four inputs, which is also the idle bus: all have pull-ups. */
    HT1621_BUS_PINS = HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD | HT1621_PIN_DATA,
};

enum ht1621_part_id {
    HT1621_PART_HT1621,
    HT1621_PART_GN1621,
    HT1621_PART_GN1621_256,
    HT1621_PART_TM1621,
    HT1621_PART_HT1620,
    HT1621_PART_HT1622,
    HT1621_PART_HT16220,
    HT1621_PART_HT1623,
    HT1621_PART_HT1625,
    HT1621_PART_HT1626,
    HT1621_PART_HT1621B,
    HT1621_PART_TM1621D,
};

enum ht1621_package_id {
    HT1621_PACKAGE_DEFAULT, /* the part's package with the most pins */
    HT1621_PACKAGE_SSOP48,
    HT1621_PACKAGE_LQFP48,
    HT1621_PACKAGE_QFP44,
    HT1621_PACKAGE_LQFP44,
    HT1621_PACKAGE_SOP28,
    HT1621_PACKAGE_SOP24,
    HT1621_PACKAGE_SSOP24,
    HT1621_PACKAGE_SOP16,
    HT1621_PACKAGE_SKDIP28,
    HT1621_PACKAGE_DIE, /* every pad */
    HT1621_PACKAGE_LQFP52,
    HT1621_PACKAGE_LQFP64,
    HT1621_PACKAGE_SOP28C,
    /* Vendors bond one outline in different ways. These share their names with packages above. */
    HT1621_PACKAGE_LQFP44_OF_HT1621,
    HT1621_PACKAGE_LQFP44_OF_HT1622,
    HT1621_PACKAGE_SOP28_OF_TM1621,
};

/* Where the parts differ in behaviour. */
enum ht1621_trait {
    HT1621_HAS_RC = 1 << 0,
    HT1621_HAS_CRYSTAL = 1 << 1,
    HT1621_HAS_CHARGE_PUMP = 1 << 2,
    HT1621_COMMANDS_OF_HT1621 = 1 << 3, /* with the prescaler, and a choice of bias and duty */
    HT1621_COMMANDS_OF_HT1622 = 1 << 4,
    HT1621_WDT_DIS_STOPS_TIMER = 1 << 5,
    HT1621_CLR_TIMER_AT_0A = 1 << 6,
    HT1621_RAM_STARTS_ZERO = 1 << 7,
    HT1621_REPLACES_HT1621 = 1 << 8,
    HT1621_CLR_WDT_CLEARS_TIME_BASE = 1 << 9,
    HT1621_DISPLAY_ONLY = 1 << 10, /* no commands for the timer, watchdog, IRQ, tone or EXT */
};

/* What a part's row rests on, strongest first. */
enum ht1621_evidence {
    HT1621_EVIDENCE_DATASHEET,
    HT1621_EVIDENCE_EXCERPTS,
    HT1621_EVIDENCE_DRIVERS,
    HT1621_EVIDENCE_INFERRED,
};

/* A datasheet's figures at one supply voltage. Zero means that it gives none. */
struct ht1621_ratings {
    uint32_t wr_pulse_ns, rd_pulse_ns;   /* shortest high or low */
    uint32_t wr_period_ns, rd_period_ns; /* shortest, from the fastest clock */
    uint32_t wr_pulse_max_ns;
    uint32_t rd_access_ns; /* RD falling to valid DATA */
    uint32_t cs_pulse_ns, cs_setup_ns, cs_hold_ns;
    uint32_t data_setup_ns, data_hold_ns;
    uint32_t power_on_ns; /* to the first frame */
    /* Typical supply current. */
    uint32_t rc_na, crystal_na, external_na, display_off_na, standby_na;
};

struct ht1621_part {
    const char *name;
    enum ht1621_part_id id;
    enum ht1621_evidence evidence;
    uint32_t traits;   /* of enum ht1621_trait */
    uint32_t packages; /* bit n: it comes in package n */
    uint8_t segments, commons;
    uint8_t bias; /* b of 1/b at power-on */
    uint8_t address_bits;
    uint16_t nibbles;
    uint8_t slot_ticks;
    uint32_t rc_min_hz, rc_hz, rc_max_hz;
    uint16_t vdd_min_mv, vdd_max_mv;
    const struct ht1621_ratings *at_3v, *at_5v;
};

struct ht1621_package {
    const char *name;
    enum ht1621_package_id id;
    uint16_t pins;     /* of enum ht1621_pin */
    uint16_t commons;  /* bit m: COM m has a pin, if the part has COM m */
    uint64_t segments; /* likewise */
};

/* NULL past the last part, so count up from 0 to list them. */
const struct ht1621_part *ht1621_part(enum ht1621_part_id id);

/* NULL past the last package, and for HT1621_PACKAGE_DEFAULT. */
const struct ht1621_package *ht1621_package(enum ht1621_package_id id);

/* The part's package of that name, whose id may be another, or its default one. NULL if the part
 * does not come in it. */
const struct ht1621_package *ht1621_part_package(const struct ht1621_part *part,
                                                 enum ht1621_package_id id);

/* The 5 V figures from 4.5 V up, and the 3 V figures below. */
const struct ht1621_ratings *ht1621_part_ratings(const struct ht1621_part *part, uint32_t vdd_mv);

HT1621_API_END

#endif
