/* The table of parts and packages. docs/parts.md says where each figure comes from. */
#include <ht1621/part.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define IN(package) (UINT32_C(1) << HT1621_PACKAGE_##package)

#define PULSES_3V .wr_pulse_ns = 3340, .rd_pulse_ns = 6670, .wr_pulse_max_ns = 125000
#define PULSES_5V .wr_pulse_ns = 1670, .rd_pulse_ns = 3340, .wr_pulse_max_ns = 125000
/* 300 kHz, rounded up to a whole nanosecond, and 500 kHz. */
#define RATES_3V .wr_period_ns = 3334, .rd_period_ns = 3334, .rd_access_ns = 2000
#define RATES_5V .wr_period_ns = 2000, .rd_period_ns = 2000, .rd_access_ns = 1000
#define EDGES_HT1621                                                                               \
    .cs_pulse_ns = 250, .cs_setup_ns = 100, .cs_hold_ns = 100, .data_setup_ns = 120,               \
    .data_hold_ns = 120
#define EDGES_HT1621B                                                                              \
    .cs_pulse_ns = 250, .cs_setup_ns = 500, .cs_hold_ns = 250, .data_setup_ns = 60,                \
    .data_hold_ns = 250, .power_on_ns = 1000000
#define EDGES_GN1621_256 .cs_pulse_ns = 4000
#define EDGES_HT1622                                                                               \
    .cs_pulse_ns = 500, .cs_setup_ns = 500, .cs_hold_ns = 700, .data_setup_ns = 60,                \
    .data_hold_ns = 500, .power_on_ns = 1000000
#define NANOAMPS(rc, crystal, external, standby)                                                   \
    .rc_na = (rc), .crystal_na = (crystal), .external_na = (external), .standby_na = (standby)
#define CURRENTS_3V NANOAMPS(150000, 60000, 100000, 100)
#define CURRENTS_5V NANOAMPS(300000, 120000, 200000, 300)

/* At 3 V, then at 5 V. */
static const struct ht1621_ratings ht1621_ratings[] = {
    {PULSES_3V, EDGES_HT1621, CURRENTS_3V},
    {PULSES_5V, EDGES_HT1621, CURRENTS_5V},
};
static const struct ht1621_ratings ht1621b_ratings[] = {
    {PULSES_3V, EDGES_HT1621B, CURRENTS_3V},
    {PULSES_5V, EDGES_HT1621B, CURRENTS_5V},
};
static const struct ht1621_ratings gn1621_256_ratings[] = {
    {RATES_3V, EDGES_GN1621_256, NANOAMPS(170000, 60000, 70000, 100)},
    {RATES_5V, EDGES_GN1621_256, NANOAMPS(220000, 100000, 140000, 300)},
};
static const struct ht1621_ratings tm1621_ratings[] = {
    {RATES_3V, EDGES_GN1621_256, CURRENTS_3V},
    {RATES_5V, EDGES_GN1621_256, CURRENTS_5V},
};
static const struct ht1621_ratings tm1621d_ratings[] = {
    {.wr_period_ns = 3334, CURRENTS_3V},
    {.wr_period_ns = 2000, CURRENTS_5V},
};
static const struct ht1621_ratings ht1622_ratings[] = {
    {PULSES_3V, EDGES_HT1622, NANOAMPS(80000, 80000, 80000, 1000), .display_off_na = 8000},
    {PULSES_5V, EDGES_HT1622, NANOAMPS(135000, 135000, 135000, 2000), .display_off_na = 20000},
};
/* The HT1620 does not run at 5 V. */
static const struct ht1621_ratings ht1620_ratings = {PULSES_3V, EDGES_HT1621,
                                                     NANOAMPS(0, 3000, 3000, 100)};

#define RATINGS(pair) .at_3v = &(pair)[0], .at_5v = &(pair)[1]
#define SIZE(segs, coms, bits)                                                                     \
    .segments = (segs), .commons = (coms), .nibbles = (segs) * (coms) / 4, .address_bits = (bits)
#define RC_OF_HOLTEK .rc_min_hz = 192000, .rc_hz = 256000, .rc_max_hz = 320000
#define RC_OF_GN .rc_min_hz = 197000, .rc_hz = 256000, .rc_max_hz = 315000
#define RC_32K .rc_min_hz = 24000, .rc_hz = 32000, .rc_max_hz = 40000

#define LIKE_HT1621(more_traits)                                                                   \
    .traits = HT1621_COMMANDS_OF_HT1621 | HT1621_HAS_RC | HT1621_HAS_CRYSTAL |                     \
              HT1621_REPLACES_HT1621 | HT1621_CLR_WDT_CLEARS_TIME_BASE | (more_traits),            \
    .evidence = HT1621_EVIDENCE_DATASHEET, SIZE(32, 4, 6), .bias = 2, .vdd_min_mv = 2400
#define LIKE_HT1622(more_traits)                                                                   \
    .traits = HT1621_COMMANDS_OF_HT1622 | (more_traits), .vdd_min_mv = 2700, .vdd_max_mv = 5200,   \
    RATINGS(ht1622_ratings)

static const struct ht1621_part parts[] = {
    {.name = "ht1621",
     .id = HT1621_PART_HT1621,
     LIKE_HT1621(HT1621_WDT_DIS_STOPS_TIMER),
     .packages = IN(SSOP48) | IN(LQFP48) | IN(SKDIP28) | IN(LQFP44_OF_HT1621) | IN(DIE),
     RC_OF_HOLTEK,
     .slot_ticks = 128,
     .vdd_max_mv = 5200,
     RATINGS(ht1621_ratings)},
    {.name = "gn1621",
     .id = HT1621_PART_GN1621,
     LIKE_HT1621(HT1621_CLR_TIMER_AT_0A | HT1621_RAM_STARTS_ZERO),
     .packages =
         IN(SSOP48) | IN(LQFP48) | IN(QFP44) | IN(SOP28) | IN(SOP24) | IN(SSOP24) | IN(SOP16),
     RC_OF_GN,
     .slot_ticks = 96,
     .vdd_max_mv = 5500,
     RATINGS(ht1621_ratings)},
    {.name = "gn1621-256",
     .id = HT1621_PART_GN1621_256,
     LIKE_HT1621(HT1621_WDT_DIS_STOPS_TIMER),
     .packages = IN(SSOP48) | IN(LQFP44) | IN(SOP28) | IN(SSOP24),
     RC_OF_GN,
     .slot_ticks = 128,
     .vdd_max_mv = 5500,
     RATINGS(gn1621_256_ratings)},
    {.name = "tm1621",
     .id = HT1621_PART_TM1621,
     LIKE_HT1621(HT1621_WDT_DIS_STOPS_TIMER),
     .packages = IN(SSOP48) | IN(SOP24) | IN(SOP28_OF_TM1621) | IN(SOP28C) | IN(DIE),
     RC_OF_GN,
     .slot_ticks = 128,
     .vdd_max_mv = 5200,
     RATINGS(tm1621_ratings)},
    {.name = "ht1620",
     .id = HT1621_PART_HT1620,
     .evidence = HT1621_EVIDENCE_EXCERPTS,
     .traits = HT1621_COMMANDS_OF_HT1621 | HT1621_HAS_CRYSTAL | HT1621_HAS_CHARGE_PUMP,
     .packages = IN(DIE),
     SIZE(32, 4, 6),
     .bias = 2,
     .slot_ticks = 128,
     .vdd_min_mv = 2400,
     .vdd_max_mv = 3300,
     .at_3v = &ht1620_ratings,
     .at_5v = &ht1620_ratings},
    {.name = "ht1622",
     .id = HT1621_PART_HT1622,
     .evidence = HT1621_EVIDENCE_DATASHEET,
     LIKE_HT1622(HT1621_HAS_RC),
     .packages = IN(DIE) | IN(LQFP44_OF_HT1622) | IN(LQFP52) | IN(LQFP64),
     SIZE(32, 8, 6),
     .bias = 4,
     .slot_ticks = 64,
     RC_32K},
    {.name = "ht16220",
     .id = HT1621_PART_HT16220,
     .evidence = HT1621_EVIDENCE_DRIVERS,
     LIKE_HT1622(HT1621_HAS_CRYSTAL),
     .packages = IN(DIE),
     SIZE(32, 8, 6),
     .bias = 4,
     .slot_ticks = 64},
    {.name = "ht1623",
     .id = HT1621_PART_HT1623,
     .evidence = HT1621_EVIDENCE_DRIVERS,
     LIKE_HT1622(HT1621_HAS_RC | HT1621_HAS_CRYSTAL),
     .packages = IN(DIE),
     SIZE(48, 8, 7),
     .bias = 4,
     .slot_ticks = 64,
     RC_32K},
    {.name = "ht1625",
     .id = HT1621_PART_HT1625,
     .evidence = HT1621_EVIDENCE_DRIVERS,
     LIKE_HT1622(HT1621_HAS_RC | HT1621_HAS_CRYSTAL),
     .packages = IN(DIE),
     SIZE(64, 8, 7),
     .bias = 4,
     .slot_ticks = 64,
     RC_32K},
    {.name = "ht1626",
     .id = HT1621_PART_HT1626,
     .evidence = HT1621_EVIDENCE_INFERRED,
     LIKE_HT1622(HT1621_HAS_RC | HT1621_HAS_CRYSTAL),
     .packages = IN(DIE),
     SIZE(48, 16, 8),
     .bias = 5,
     .slot_ticks = 32,
     RC_32K},
    {.name = "ht1621b",
     .id = HT1621_PART_HT1621B,
     LIKE_HT1621(HT1621_WDT_DIS_STOPS_TIMER),
     .packages = IN(SSOP48) | IN(LQFP48) | IN(LQFP44_OF_HT1621) | IN(DIE),
     RC_OF_HOLTEK,
     .slot_ticks = 128,
     .vdd_max_mv = 5200,
     RATINGS(ht1621b_ratings)},
    {.name = "tm1621d",
     .id = HT1621_PART_TM1621D,
     .evidence = HT1621_EVIDENCE_DATASHEET,
     .traits = HT1621_COMMANDS_OF_HT1621 | HT1621_HAS_RC | HT1621_DISPLAY_ONLY,
     .packages = IN(SOP24),
     SIZE(23, 4, 6),
     .bias = 2,
     .slot_ticks = 128,
     RC_OF_GN,
     .vdd_min_mv = 2400,
     .vdd_max_mv = 5200,
     RATINGS(tm1621d_ratings)},
};

#define SEGS(first, last) ((UINT64_C(2) << (last)) - (UINT64_C(1) << (first)))
#define ODD_SEGS UINT64_C(0xaaaaaaaa)
#define THREE_RUNS (SEGS(0, 5) | SEGS(13, 19) | SEGS(26, 30))
#define THREE_WIRE (HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_DATA)
#define FIVE_WIRE (THREE_WIRE | HT1621_PIN_RD | HT1621_PIN_IRQ)
#define BUZZER (HT1621_PIN_BZ | HT1621_PIN_BZ_N)
#define EVERY_PIN (FIVE_WIRE | BUZZER | HT1621_PIN_OSCI)

static const struct ht1621_package packages[] = {
    {"ssop48", HT1621_PACKAGE_SSOP48, EVERY_PIN, 0xf, SEGS(0, 31)},
    {"lqfp48", HT1621_PACKAGE_LQFP48, EVERY_PIN, 0xf, SEGS(0, 31)},
    {"qfp44", HT1621_PACKAGE_QFP44, FIVE_WIRE, 0xf, SEGS(0, 31)},
    {"lqfp44", HT1621_PACKAGE_LQFP44, THREE_WIRE | BUZZER, 0xf, SEGS(0, 31)},
    {"sop28", HT1621_PACKAGE_SOP28, THREE_WIRE, 0xf, THREE_RUNS},
    {"sop24", HT1621_PACKAGE_SOP24, THREE_WIRE, 0xf, SEGS(9, 22)},
    {"ssop24", HT1621_PACKAGE_SSOP24, THREE_WIRE, 0xf, SEGS(9, 22)},
    {"sop16", HT1621_PACKAGE_SOP16, THREE_WIRE, 0xf, SEGS(9, 19) & ODD_SEGS},
    {"skdip28", HT1621_PACKAGE_SKDIP28, FIVE_WIRE | HT1621_PIN_BZ, 0x7, ODD_SEGS},
    {"die", HT1621_PACKAGE_DIE, EVERY_PIN, UINT16_MAX, UINT64_MAX},
    {"lqfp52", HT1621_PACKAGE_LQFP52, FIVE_WIRE | HT1621_PIN_OSCI, 0xff, SEGS(0, 31)},
    {"lqfp64", HT1621_PACKAGE_LQFP64, EVERY_PIN, 0xff, SEGS(0, 31)},
    {"sop28c", HT1621_PACKAGE_SOP28C, THREE_WIRE, 0xf, THREE_RUNS},
    {"lqfp44", HT1621_PACKAGE_LQFP44_OF_HT1621, THREE_WIRE | HT1621_PIN_RD | HT1621_PIN_BZ, 0xf,
     SEGS(0, 31)},
    {"lqfp44", HT1621_PACKAGE_LQFP44_OF_HT1622, FIVE_WIRE | HT1621_PIN_OSCI, 0xff, SEGS(0, 23)},
    {"sop28", HT1621_PACKAGE_SOP28_OF_TM1621, FIVE_WIRE | HT1621_PIN_BZ, 0x7, ODD_SEGS},
};

const struct ht1621_part *ht1621_part(enum ht1621_part_id id)
{
    return (size_t)id < COUNT(parts) ? &parts[id] : NULL;
}

const struct ht1621_package *ht1621_package(enum ht1621_package_id id)
{
    size_t index = (size_t)id - HT1621_PACKAGE_SSOP48;
    return index < COUNT(packages) ? &packages[index] : NULL;
}

/* The model has no C library to call. */
static bool same_text(const char *a, const char *b)
{
    for (; *a && *a == *b; a++)
        b++;
    return *a == *b;
}

const struct ht1621_package *ht1621_part_package(const struct ht1621_part *part,
                                                 enum ht1621_package_id id)
{
    /* In the table's order, a part's first package is its default. */
    const struct ht1621_package *named = ht1621_package(id);
    for (const struct ht1621_package *own = packages; own < packages + COUNT(packages); own++) {
        bool wanted = named ? same_text(own->name, named->name) : id == HT1621_PACKAGE_DEFAULT;
        if (wanted && (part->packages >> own->id & 1))
            return own;
    }
    return NULL;
}

const struct ht1621_ratings *ht1621_part_ratings(const struct ht1621_part *part, uint32_t vdd_mv)
{
    return vdd_mv >= 4500 ? part->at_5v : part->at_3v;
}
