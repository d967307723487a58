#include "bench/bare_simavr.h"

#include <sim_avr.h>
#include <sim_elf.h>
#include <stdlib.h>

#define GPIOR0 0x3e
#define GPIOR1 0x4a
#define GPIOR2 0x4b

/* By default avr_run() returns after each instruction, which is much slower. */
#define BATCH_CYCLES 1000000

/* simavr never frees some 6 KB of each core. Only LeakSanitizer calls this. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr";
}

/* simavr would print among the results. */
static void say_nothing(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

/* With no timer pending, simavr would end a batch every 1000 cycles. */
static avr_cycle_count_t next_batch(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)avr;
    (void)context;
    return when + BATCH_CYCLES;
}

bool run_bare_simavr(const char *path, uint32_t *result)
{
    elf_firmware_t image = {0};
    avr_global_logger_set(say_nothing);
    avr_t *avr = elf_read_firmware(path, &image) == 0 ? avr_make_mcu_by_name("atmega328p") : NULL;
    if (!avr)
        return false;
    avr_init(avr);
    avr_load_firmware(avr, &image);
    avr->run_cycle_limit = BATCH_CYCLES;
    avr_cycle_timer_register(avr, BATCH_CYCLES, next_batch, NULL);

    int state = cpu_Running;
    while (state != cpu_Done && state != cpu_Crashed)
        state = avr_run(avr);
    *result = (uint32_t)avr->data[GPIOR0] << 16 | avr->data[GPIOR1] << 8 | avr->data[GPIOR2];
    avr_terminate(avr);
    free(avr);
    free(image.flash);
    return state == cpu_Done;
}
