#include "sources/mcu/avr/uart.h"

#include "sources/mcu/avr/registers.h"

static void take_byte(avr_irq_t *output, uint32_t byte, void *context)
{
    (void)output;
    const struct uart *uart = context;
    const struct cpu_listener *listener = &uart->mcu->cpu.listener;
    if (listener->uart_sent)
        listener->uart_sent(listener->context, (unsigned)(uart - uart->mcu->uarts), (uint8_t)byte);
}

void uart_attach(struct mcu *mcu)
{
    for (avr_io_t *io = mcu->avr->io_port; (io = find_module(io, "uart")); io = io->next) {
        avr_uart_t *registers = (avr_uart_t *)io;
        registers->flags = 0; /* or simavr prints too, and sleeps while it is polled */
        struct uart *uart = &mcu->uarts[(unsigned)(registers->name - '0') % CPU_UARTS];
        *uart = (struct uart){mcu, registers};
        avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, take_byte, uart);
    }
}

bool uart_receive(struct cpu *cpu, unsigned number, uint8_t byte)
{
    struct mcu *mcu = (struct mcu *)cpu;
    avr_uart_t *uart = number < CPU_UARTS ? mcu->uarts[number].registers : NULL;
    if (!uart || !avr_regbit_get(mcu->avr, uart->rxen) ||
        (uart->input.write + 1) % uart_fifo_fifo_size == uart->input.read)
        return false;
    avr_raise_irq(uart->io.irq + UART_IRQ_INPUT, byte);
    return true;
}
