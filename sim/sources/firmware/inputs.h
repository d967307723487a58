/* Gives an MCU its inputs, and keeps a diary of them, from which the run can be made again. */
#ifndef HT1621_FIRMWARE_INPUTS_H
#define HT1621_FIRMWARE_INPUTS_H

#include "sources/firmware/wiring.h"

#define MAX_WAITING_BYTES 65536
#define MAX_DIARY_ENTRIES 1000000

struct diary_entry {
    uint64_t time_ns;
    enum mcu_input_kind kind;
    int pin;
    uint32_t value; /* millivolts, or one byte */
    bool is_power_cycle;
};

struct diary {
    struct diary_entry *entries;
    size_t count, capacity;
    uint64_t whole_until_ns; /* HT1621_NEVER unless it has run out of room */
};

struct inputs {
    const struct cpu_engine *engine;
    const struct wiring *wiring;
    unsigned supply_mv;
    struct diary diary;
    bool has_uart; /* one has taken a byte */
    unsigned uart;
    uint64_t next_try_ns;
    size_t first_waiting, waiting_count;
    uint8_t waiting[MAX_WAITING_BYTES]; /* a ring of what no UART has taken yet */
};

void inputs_start(struct inputs *inputs, const struct cpu_engine *engine,
                  const struct wiring *wiring, unsigned supply_mv);
void inputs_free(struct inputs *inputs);

/* Errors have no place yet: the caller adds it. */
bool inputs_give(struct inputs *inputs, const struct mcu_input *input, uint64_t now_ns,
                 struct ht1621_error *error);

/* False if it is volts, for a pin that no ADC has. */
bool inputs_apply(struct inputs *inputs, const struct diary_entry *entry);

/* Offers the waiting bytes to the UARTs. Returns when to call again, or HT1621_NEVER. */
uint64_t inputs_send_bytes(struct inputs *inputs, uint64_t now_ns);

void diary_add(struct diary *diary, struct diary_entry entry);

#endif
