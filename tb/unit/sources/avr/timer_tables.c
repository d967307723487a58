/* Every timer of every kind of MCU. The image knows the registers only by avr-libc's names, and the
 * periods and pins are the datasheets'. */
#include <stdlib.h>

#include "programs/any_timer.h"
#include "rig.h"
#include "sources/firmware/load.h"

#define HZ (HT1621_S / CYCLE_NS)
#define MARKER pin_of_port(1, 3)
#define EDGES 7 /* the last three are steady */

/* Each timer is its number, its kind, and the pins OCnA, OCnB, OCnC, Tn and ICPn. The kinds: c only
 * counts, e is early, n narrow and w wide; a capital can take a crystal; t and u are high-speed. */
#define MEGA644 "0nB3B4--B0--", "1wD5D4--B1D6", "2ND7D6------"
#define MEGA16 "0eB3----B0--", "1wD5D4--B1D6", "2ED7--------"
#define MEGA1281 "0nB7G5--D7--", "1wB5B6B7D6D4", "3wE3E4E5E6E7"
#define TINY2313 "0nB2D5--D4--", "1wB3B4--D5D6"

static const struct part {
    const char *mcu;
    bool has_prr;
    const char *timers[6];
} parts[] = {
    {"atmega328p", true, {"0nD6D5--D4--", "1wB1B2--D5B0", "2NB3D3------"}},
    {"atmega48", true, {"0nD6D5--D4--", "1wB1B2--D5B0", "2NB3D3------"}},
    {"atmega644p", true, {MEGA644}},
    {"atmega1284p", true, {MEGA644, "3wB6B7--D0B5"}},
    {"atmega2560", true, {MEGA1281, "2NB4H6------", "4wH3H4H5H7L0", "5wL3L4L5L2L1"}},
    {"atmega1281", true, {MEGA1281, "2NB4--------"}},
    {"atmega128rfa1", true, {MEGA1281, "2NB4--------", "4w----------", "5w----------"}},
    {"atmega32u4", true, {"0nB7D0--D7--", "1wB5B6B7D6D4", "3wC6------C7", "4uC7B6D7----"}},
    {"at90usb162", true, {"0nB7D0--D7--", "1wC6C5B7B4C7"}},
    {"atmega8", false, {"0c------D4--", "1wB1B2--D5B0", "2EB3--------"}},
    {"atmega16", false, {MEGA16}},
    {"atmega32", false, {MEGA16}},
    {"atmega128", false, {"0EB4--------", "1wB5B6B7D6D4", "2eB7----D7--", "3wE3E4E5E6E7"}},
    {"attiny13a", true, {"0nB0B1--B2--"}},
    {"attiny85", true, {"0nB0B1--B2--", "1tB1B4------"}},
    {"attiny84", true, {"0nB2A7--A3--", "1wA6A5--A4A7"}},
    {"attiny2313", false, {TINY2313}},
    {"attiny4313", true, {TINY2313}},
};

static struct image *image;
static struct cpu *cpu;
static const char *timer;

static int timer_pin(size_t index)
{
    const char *name = timer + 2 + 2 * index;
    return *name == '-' ? NO_PIN
                        : pin_of_port((unsigned)(name[0] - 'A'), (unsigned)(name[1] - '0'));
}

static bool is_kind(const char *kinds)
{
    return strchr(kinds, timer[1]);
}

static void start(struct timer_order order, int pin)
{
    if (cpu)
        image->engine->destroy(cpu);
    cpu = image->engine->create(&(struct cpu_setup){image->hints.mcu, HZ, 5000}, NULL);
    cr_assert(cpu && image_program(image, cpu, "app.elf", NULL));
    order.timer = (uint8_t)(timer[0] - '0');
    image->engine->program(
        cpu, &(struct cpu_memories){(const uint8_t *)"", (const uint8_t *)&order, 0, sizeof order});
    cpu->ports[port_of(pin)].watched = pin_mask(pin);
}

static bool is_low(int pin)
{
    return cpu->ports[port_of(pin)].low & pin_mask(pin);
}

/* Returns the cycle of the pin's next edge, or 0 if none comes by the limit. */
static uint64_t next_edge(int pin, uint64_t limit)
{
    bool was_low = is_low(pin);
    for (uint64_t cycle = 0; cycle < limit && !cpu->halted;) {
        cycle = image->engine->run(cpu, limit * CYCLE_NS) / CYCLE_NS;
        image->engine->commit(cpu);
        if (is_low(pin) != was_low)
            return cycle;
    }
    return 0;
}

/* The pin falls as it becomes an output, so the last whole pulse is high and then low. */
static void expect_pulse(struct timer_order order, int pin, uint64_t high, uint64_t low)
{
    uint64_t edges[EDGES + 1];
    start(order, pin);
    for (size_t i = 0; i <= EDGES; i++)
        edges[i] = next_edge(pin, 2000 + EDGES * (high + low));
    cr_expect(edges[EDGES - 1] - edges[EDGES - 2] == high && edges[EDGES] - edges[EDGES - 1] == low,
              "%s timer %s, mode %d, clock %d, event %d, pin %d: %d and %d cycles, not %d and %d",
              cpu->name, timer, order.wgm, order.clock, order.event, pin,
              (int)(edges[EDGES - 1] - edges[EDGES - 2]), (int)(edges[EDGES] - edges[EDGES - 1]),
              (int)high, (int)low);
}

static void expect_period(struct timer_order order, uint64_t cycles)
{
    expect_pulse(order, MARKER, cycles, cycles);
}

static void check_modes(void)
{
    /* In ticks, by WGM. A negative one is of compare A, or of the capture flag under ICRn, for a
     * mode that never overflows; 0 is reserved. */
    enum {
        A = COMPARE_A,
        I = CAPTURE_TOP
    };
    static const int narrow[] = {256, 510, -A - 1, 256, 0, 2 * A, 0, A + 1};
    static const int wide[] = {65536, 510,   1022,  2046,  -A - 1, 256, 512,   1024,
                               2 * I, 2 * A, 2 * I, 2 * A, -I - 1, 0,   I + 1, A + 1};
    static const int tiny[] = {256, NARROW_TOP + 1, -NARROW_TOP - 1, NARROW_TOP + 1};
    static const int usb[] = {I + 1, I + 1, I + 1, 2 * I};
    const int *periods = is_kind("w") ? wide : is_kind("t") ? tiny : is_kind("u") ? usb : narrow;
    uint8_t count = is_kind("w") ? 16 : is_kind("nN") ? 8 : is_kind("c") ? 1 : 4;
    for (uint8_t wgm = 0; wgm < count; wgm++) {
        uint8_t event = periods[wgm] > 0 ? ON_OVERFLOW : wgm == 12 ? ON_CAPTURE : ON_A;
        if (periods[wgm])
            expect_period((struct timer_order){0, wgm, 1, event}, (uint64_t)abs(periods[wgm]));
    }
}

static uint64_t normal_period(void)
{
    return is_kind("w") ? 65536 : is_kind("u") ? CAPTURE_TOP + 1 : 256;
}

static void check_clocks(void)
{
    static const unsigned with_pin[] = {1, 8, 64, 256, 1024};
    static const unsigned with_crystal[] = {1, 8, 32, 64, 128, 256, 1024};
    uint8_t count = is_kind("tu") ? 15 : is_kind("EN") ? 7 : 5;
    for (uint8_t i = 0; i < count; i++) {
        unsigned divider = is_kind("tu") ? 1U << i : is_kind("EN") ? with_crystal[i] : with_pin[i];
        expect_period((struct timer_order){.clock = i + 1}, divider * normal_period());
    }
    if (is_kind("EN"))
        expect_period((struct timer_order){.clock = 5, .crystal = 1}, HZ);
    /* The PLL gives the ATtiny85 64 or 32 MHz, and the ATmega32U4 48 MHz over 1, 1.5 or 2. */
    static const unsigned pll_mhz[2][3] = {{64, 32}, {48, 32, 24}};
    for (uint8_t i = 0; is_kind("tu") && i < 3 && pll_mhz[is_kind("u")][i]; i++) {
        uint64_t cycles = normal_period() * 8 * 1024, mhz = pll_mhz[is_kind("u")][i];
        start((struct timer_order){.clock = 11, .pll = i + 1}, MARKER);
        next_edge(MARKER, HZ);
        uint64_t first = next_edge(MARKER, HZ);
        expect_within(next_edge(MARKER, HZ) - first, cycles / mhz, (cycles + mhz - 1) / mhz);
    }
}

static void check_channels(void)
{
    static const uint64_t compares[] = {COMPARE_A, COMPARE_B, COMPARE_C};
    for (uint8_t channel = 0; channel < 3; channel++) {
        int pin = timer_pin(channel);
        if (pin == NO_PIN)
            continue;
        expect_period((struct timer_order){0, 0, 1, ON_A + channel}, normal_period());
        expect_pulse((struct timer_order){0, 0, 1, ON_NOTHING, 1}, pin, normal_period(),
                     normal_period());
        uint64_t top = is_kind("t") ? NARROW_TOP : is_kind("u") ? CAPTURE_TOP : 255;
        uint64_t compare = compares[channel], high = compare + !is_kind("t");
        uint8_t fast = is_kind("w") ? 5 : is_kind("tu") ? 1 : 3, dual = is_kind("u") ? 3 : 1;
        expect_pulse((struct timer_order){0, fast, 1, ON_NOTHING, 2}, pin, high, top + 1 - high);
        expect_pulse((struct timer_order){0, fast, 1, ON_NOTHING, 3}, pin, top + 1 - high, high);
        if (!is_kind("t"))
            expect_pulse((struct timer_order){0, dual, 1, ON_NOTHING, 2}, pin, 2 * compare,
                         2 * (top - compare));
        /* A high-speed timer's inverted output is the pin below. */
        if (is_kind("tu"))
            expect_pulse((struct timer_order){0, fast, 1, ON_NOTHING, 1}, pin - 1, top + 1 - high,
                         high);
    }
}

/* Gives the pin edges, the first of them rising, and returns how many the handler's first run took.
 */
static unsigned edges_to_interrupt(struct timer_order order, int pin)
{
    start(order, MARKER);
    next_edge(MARKER, 1000);
    next_edge(MARKER, 1000);
    struct cpu_port *port = &cpu->ports[port_of(pin)];
    port->held = pin_mask(pin);
    for (unsigned edges = 1; edges < 1000; edges++) {
        port->held_high ^= pin_mask(pin);
        image->engine->sense(cpu, port_of(pin));
        if (next_edge(MARKER, 1000 + 100 * edges))
            return edges;
    }
    return 0;
}

static void check_inputs(void)
{
    unsigned ticks = is_kind("c") ? 256 : COMPARE_A + 1;
    uint8_t event = is_kind("c") ? ON_OVERFLOW : ON_A;
    if (timer_pin(3) != NO_PIN) {
        expect_equal(edges_to_interrupt((struct timer_order){0, 0, 6, event}, timer_pin(3)),
                     2 * ticks);
        expect_equal(edges_to_interrupt((struct timer_order){0, 0, 7, event}, timer_pin(3)),
                     2 * ticks - 1);
    }
    if (timer_pin(4) != NO_PIN)
        expect_equal(edges_to_interrupt((struct timer_order){0, 0, 1, ON_CAPTURE}, timer_pin(4)),
                     2);
}

static void expect_stopped(uint8_t hindrance, bool stopped)
{
    /* Each of these divides by 64, which is longer than the loop that resets a prescaler. */
    uint8_t clock = is_kind("tu") ? 7 : is_kind("EN") ? 4 : 3;
    start((struct timer_order){0, is_kind("w") ? 5 : 0, clock, .hindrance = hindrance}, MARKER);
    next_edge(MARKER, 1000);
    cr_expect((next_edge(MARKER, 25000) == 0) == stopped, "%s timer %s, hindrance %d", cpu->name,
              timer, hindrance);
}

static void check_part(const struct part *part)
{
    struct outcome built = shell("avr-gcc -mmcu=%s -Os -Werror "
                                 "\"$SOURCE/tb/unit/sources/avr/programs/any_timer.c\" -o app.elf",
                                 part->mcu);
    cr_assert(built.status == 0, "%s: %s", part->mcu, built.err);
    struct ht1621_input *input = ht1621_input_open("app.elf", NULL);
    image = input ? image_load(input, "", NULL) : NULL;
    ht1621_input_close(input);
    if (!image)
        abort();
    for (size_t i = 0; i < HT1621_COUNT(part->timers) && (timer = part->timers[i]); i++) {
        check_modes();
        check_clocks();
        check_channels();
        check_inputs();
        expect_stopped(POWER_OFF, part->has_prr);
        expect_stopped(SHARED_RESET, !is_kind("ENtu"));
        expect_stopped(OWN_RESET, is_kind("ENtu"));
    }
    image->engine->destroy(cpu);
    cpu = NULL;
    image_free(image);
}

Test(timer_tables, every_timer_of_every_kind_of_mcu_follows_its_datasheet)
{
    for (size_t i = 0; i < HT1621_COUNT(parts); i++)
        check_part(&parts[i]);
}
