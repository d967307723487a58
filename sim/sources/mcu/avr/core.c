#include "sources/mcu/avr/core.h"

#include <avr_eeprom.h>
#include <avr_usb.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/units.h"
#include "sources/mcu/avr/adc.h"
#include "sources/mcu/avr/divider.h"
#include "sources/mcu/avr/execute.h"
#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/registers.h"
#include "sources/mcu/avr/spi.h"
#include "sources/mcu/avr/timer_registers.h"
#include "sources/mcu/avr/uart.h"
#include "sources/mcu/avr/unsimulated.h"
#include "sources/mcu/avr/usart.h"
#include "sources/mcu/avr/usi.h"
#include "sources/mcu/avr/watchdog.h"

/* simavr reports a stray access and then makes it all the same, and does not check ELPM or SPM.
 * So both memories span every address that an instruction can form. Untouched pages cost nothing.
 */
#define DATA_SPACE 0x10000
#define PROGRAM_SPACE (0x1000000 + 0x1000)

#define USB_REGISTERS 0x20
#define MEGA8_UNUSED_IO 0x39 /* and the next two */

static void note_crash(struct mcu *mcu, const char *report)
{
    avr_t *avr = mcu->avr;
    const char *address = strstr(report, " Address ");
    unsigned long target = address ? strtoul(address + strlen(" Address "), NULL, 16) : 0;
    unsigned stack = avr->data[R_SPL] | avr->data[R_SPH] << 8;
    mcu->cpu.crash_address = avr->pc;
    if (strstr(report, "Invalid Opcode"))
        snprintf(mcu->crash, sizeof mcu->crash, "0x%04x at PC 0x%04x is no instruction of the %s",
                 cpu_opcode(avr), avr->pc, mcu->cpu.name);
    else if (target > avr->ramend && (stack <= avr->ioend || stack >= DATA_SPACE - 8))
        snprintf(mcu->crash, sizeof mcu->crash, "the stack overflowed at PC 0x%04x", avr->pc);
    else if (target > avr->ramend)
        snprintf(mcu->crash, sizeof mcu->crash,
                 "at PC 0x%04x it %s address 0x%04lx, and the %s's RAM ends at 0x%04x", avr->pc,
                 strstr(report, "write") ? "wrote to" : "read", target, mcu->cpu.name, avr->ramend);
    else if (address)
        snprintf(mcu->crash, sizeof mcu->crash,
                 "at PC 0x%04x it used a register that simavr's %s cannot handle", avr->pc,
                 mcu->cpu.name);
    else if (strstr(report, "avr_sadly_crashed"))
        snprintf(mcu->crash, sizeof mcu->crash,
                 "it jumped or ran to 0x%04x, and the %s's flash ends at 0x%04x", avr->pc,
                 mcu->cpu.name, avr->flashend);
    if (*mcu->crash)
        avr->state = cpu_Crashed;
}

/* simavr has one logger for the process. It is also the only word of why a CPU crashed. */
HT1621_PRINTF(3, 0)
static void take_log(avr_t *avr, const int level, const char *format, va_list arguments)
{
    struct mcu *mcu = avr ? avr->custom.data : NULL;
    if (level != LOG_ERROR || !mcu || *mcu->crash)
        return;
    char report[256];
    vsnprintf(report, sizeof report, format, arguments);
    note_crash(mcu, report);
}

void core_start(void)
{
    avr_global_logger_set(take_log);
}

/* avr_terminate() leaves the names and hooks of signals, their pool, and the core itself. */
static void free_core(avr_t *avr)
{
    avr_watchdog_t *watchdog = (avr_watchdog_t *)find_module(avr->io_port, "watchdog");
    avr_free_irq(watchdog->watchdog.irq, AVR_INT_IRQ_COUNT);
    for (size_t i = 0; i < avr->interrupts.vector_count; i++)
        avr_free_irq(avr->interrupts.vector[i]->irq, AVR_INT_IRQ_COUNT);
    avr_free_irq(avr->interrupts.irq, AVR_INT_IRQ_COUNT);
    for (size_t i = 0; i < MAX_IOs; i++)
        avr_free_irq(avr->io[i].irq, AVR_IOMEM_IRQ_ALL + 1);
    avr_terminate(avr);
    free(avr->irq_pool.irq);
    free(avr);
}

/* simavr's ATmega8 shares its structure with the ATmega16, and prints a line on standard output
 * when it finds port A blank. A nameless port at unused addresses keeps it quiet. */
static void fill_blank_port(avr_t *mega8)
{
    avr_t *mega16 = avr_make_mcu_by_name("atmega16");
    avr_init(mega16);
    for (avr_io_t *io = mega16->io_port; (io = find_module(io, "port")); io = io->next) {
        if (((avr_ioport_t *)io)->name == 'A')
            *(avr_ioport_t *)((char *)mega8 + ((char *)io - (char *)mega16)) =
                (avr_ioport_t){.r_pin = MEGA8_UNUSED_IO,
                               .r_ddr = MEGA8_UNUSED_IO + 1,
                               .r_port = MEGA8_UNUSED_IO + 2};
    }
    free_core(mega16);
}

static avr_t *make_core(const struct device *device)
{
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(device->names, " "), device->names);
    avr_t *avr = avr_make_mcu_by_name(name);
    if (!avr)
        return NULL;
    if (strcmp(name, "atmega8") == 0)
        fill_blank_port(avr);
    avr_init(avr);
    return avr;
}

static bool widen(uint8_t **memory, size_t size, size_t space)
{
    uint8_t *wider = calloc(space, 1);
    if (!wider)
        return false;
    memcpy(wider, *memory, size);
    free(*memory);
    *memory = wider;
    return true;
}

/* There is no USB host, and simavr's controller aborts on what it does not expect. */
static void unplug_usb(avr_t *avr)
{
    avr_usb_t *usb = (avr_usb_t *)find_module(avr->io_port, "usb");
    for (unsigned i = 0; usb && i < USB_REGISTERS; i++) {
        take_writes(avr, usb->r_usbcon + i, NULL, NULL);
        take_reads(avr, usb->r_usbcon + i, NULL, NULL);
    }
}

static bool start_core(struct mcu *mcu, const struct cpu_setup *setup, struct ht1621_error *error)
{
    avr_t *avr = mcu->avr = make_core(mcu->device);
    if (!avr)
        return ht1621_fail(error, NULL, 0, "this simavr lacks the %s; give another --mcu",
                           mcu->cpu.name);
    if (!widen(&avr->data, avr->ramend + 1U, DATA_SPACE) ||
        !widen(&avr->flash, avr->flashend + 1, PROGRAM_SPACE))
        return ht1621_fail_memory(error);
    avr->custom.data = mcu;
    mcu->cpu.flash_size = avr->flashend + 1;
    mcu->cpu.eeprom_size = avr->e2end + 1;
    mcu->clock.hz = setup->hz;
    avr->vcc = avr->avcc = avr->aref = setup->supply_mv;
    unplug_usb(avr);
    ports_attach(mcu);
    interrupts_attach(mcu);
    spi_attach(mcu);
    uart_attach(mcu);
    usarts_attach(mcu);
    timers_attach(mcu);
    usi_attach(mcu);
    watchdog_attach(mcu);
    divider_attach(mcu, setup);
    adc_attach(mcu);
    unsimulated_attach(mcu);
    mcu_reset(mcu);
    avr_regbit_set(avr, avr->reset_flags.porf);
    return true;
}

struct cpu *core_create(const struct cpu_setup *setup, struct ht1621_error *error)
{
    if (setup->hz < SLOWEST_HZ || setup->hz > FASTEST_HZ) {
        ht1621_fail(error, NULL, 0, "an MCU cannot run at %s; give --mcu-clock from %s to %s",
                    ht1621_label(setup->hz, HT1621_FREQUENCY).text,
                    ht1621_label(SLOWEST_HZ, HT1621_FREQUENCY).text,
                    ht1621_label(FASTEST_HZ, HT1621_FREQUENCY).text);
        return NULL;
    }
    struct mcu *mcu = calloc(1, sizeof *mcu);
    if (!mcu) {
        ht1621_fail_memory(error);
        return NULL;
    }
    snprintf(mcu->cpu.name, sizeof mcu->cpu.name, "%s", setup->mcu);
    mcu->cpu.crash = "";
    mcu->device = device_named(setup->mcu, error);
    if (mcu->device && start_core(mcu, setup, error))
        return &mcu->cpu;
    core_destroy(&mcu->cpu);
    return NULL;
}

void core_destroy(struct cpu *cpu)
{
    struct mcu *mcu = (struct mcu *)cpu;
    avr_free_irq(mcu->external_lines, EXTINT_COUNT);
    if (mcu->avr)
        free_core(mcu->avr);
    free(mcu->follower);
    free(mcu);
}

void core_program(struct cpu *cpu, const struct cpu_memories *memories)
{
    avr_t *avr = ((struct mcu *)cpu)->avr;
    memcpy(avr->flash, memories->flash, memories->flash_size);
    avr_eeprom_t *eeprom = (avr_eeprom_t *)find_module(avr->io_port, "eeprom");
    if (eeprom && memories->eeprom_size <= eeprom->size)
        memcpy(eeprom->eeprom, memories->eeprom, memories->eeprom_size);
}
