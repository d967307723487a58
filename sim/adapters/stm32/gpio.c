/* The STM32's ports, by HAL call or by register, and its EXTI lines. */
#include "adapters/stm32/stm32.h"

#define PORTS HT1621_COUNT(ht1621_stm32_ports)
#define PORT_WIDTH 16u

struct port {
    struct ht1621_gpio_registers registers;
    uint16_t output;    /* as the host has it */
    uint16_t alternate; /* the pins that a peripheral has, which a write does not reach */
};

struct exti_line {
    unsigned pin;
    uint32_t mode; /* GPIO_MODE_IT_..., or 0 if the line is unused */
    bool pending, rose;
};

static _Thread_local struct gpio {
    struct port ports[PORTS];
    struct exti_line lines[PORT_WIDTH];
    unsigned enabled_lines;
    bool registers_used;
} gpio;

void ht1621_stm32_reset_gpio(void)
{
    gpio = (struct gpio){0};
}

static void write_port(size_t index, uint16_t pins, uint16_t levels)
{
    struct port *port = &gpio.ports[index];
    unsigned lost = pins & port->alternate & (levels ^ port->output);
    for (unsigned bit = 0; lost >> bit; bit++) {
        char text[100];
        snprintf(text, sizeof text,
                 "a write did not reach P%c%u, because its Mode is GPIO_MODE_AF_...",
                 (int)('A' + index), bit);
        if (lost >> bit & 1)
            ht1621_platform_remark(text);
    }
    port->output = (port->output & ~pins) | (levels & pins);
    port->registers.output = port->output;
    ht1621_host_write_port(ht1621_platform.host, index * PORT_WIDTH, pins & ~port->alternate,
                           levels);
}

void ht1621_stm32_catch_up(void)
{
    for (size_t index = 0; gpio.registers_used && index < PORTS; index++) {
        struct port *port = &gpio.ports[index];
        uint16_t set = port->registers.set_reset;
        uint16_t reset = port->registers.set_reset >> PORT_WIDTH | port->registers.reset;
        uint16_t output = port->registers.output;
        uint16_t pins = set | reset | (output ^ port->output);
        if (!pins)
            continue;
        port->registers.set_reset = port->registers.reset = 0;
        write_port(index, pins, (output & ~reset) | set);
    }
}

static struct ht1621_gpio_registers *use_registers(size_t index, bool reading_input)
{
    struct ht1621_host *host = ht1621_platform_host();
    struct ht1621_gpio_registers *registers = &gpio.ports[index].registers;
    gpio.registers_used = true;
    if (host && reading_input)
        registers->input = ht1621_host_read_port(host, index * PORT_WIDTH, GPIO_PIN_All);
    else
        __NOP();
    return registers;
}

#define EACH_PORT(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10)
#define DEFINE_ACCESS(index)                                                                       \
    static struct ht1621_gpio_registers *registers_##index(int reading_input)                      \
    {                                                                                              \
        return use_registers(index, reading_input);                                                \
    }
#define NAME_ACCESS(index) {registers_##index},

EACH_PORT(DEFINE_ACCESS)
GPIO_TypeDef ht1621_stm32_ports[] = {EACH_PORT(NAME_ACCESS)};

static bool find_port(const GPIO_TypeDef *port, size_t *index)
{
    if (!ht1621_platform_host())
        return false;
    for (*index = 0; *index < PORTS; ++*index) {
        if (port == &ht1621_stm32_ports[*index])
            return true;
    }
    ht1621_stm32_refuse("a HAL_GPIO call was given a port that is none of GPIOA to GPIOK");
    return false;
}

void HAL_GPIO_WritePin(const GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state)
{
    size_t index;
    if (find_port(port, &index))
        write_port(index, pins, state == GPIO_PIN_RESET ? 0 : pins);
}

void HAL_GPIO_TogglePin(const GPIO_TypeDef *port, uint16_t pins)
{
    size_t index;
    if (find_port(port, &index))
        write_port(index, pins, ~gpio.ports[index].output);
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins)
{
    size_t index;
    if (find_port(port, &index) &&
        ht1621_host_read_port(ht1621_platform.host, index * PORT_WIDTH, pins))
        return GPIO_PIN_SET;
    return GPIO_PIN_RESET;
}

static void serve_lines(void)
{
    for (unsigned bit = 0; bit < PORT_WIDTH; bit++) {
        struct exti_line *line = &gpio.lines[bit];
        uint16_t pin = 1u << bit;
        if (!line->pending || !(gpio.enabled_lines & pin))
            continue;
        line->pending = false;
        ht1621_stm32_handlers_running++;
        HAL_GPIO_EXTI_Callback(pin);
        (line->rose ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback)(pin);
        ht1621_stm32_handlers_running--;
        ht1621_stm32_catch_up();
    }
}

static void take_edge(struct ht1621_host *host, void *context)
{
    struct exti_line *line = context;
    line->pending = true;
    line->rose = line->mode == GPIO_MODE_IT_RISING_FALLING ? ht1621_host_read(host, line->pin)
                                                           : line->mode == GPIO_MODE_IT_RISING;
    serve_lines();
}

static unsigned exti_lines(IRQn_Type interrupt)
{
    return interrupt < HT1621_NO_EXTI_IRQn ? interrupt : 0;
}

void HAL_NVIC_EnableIRQ(IRQn_Type lines)
{
    gpio.enabled_lines |= exti_lines(lines);
    if (ht1621_platform_host())
        serve_lines();
}

void HAL_NVIC_DisableIRQ(IRQn_Type lines)
{
    gpio.enabled_lines &= ~exti_lines(lines);
}

/* Pin n of every port shares line n, and the last to ask has it. */
static void connect_line(unsigned pin, uint32_t mode)
{
    static const enum ht1621_trigger triggers[] = {[GPIO_MODE_IT_FALLING] = HT1621_ON_FALLING,
                                                   [GPIO_MODE_IT_RISING] = HT1621_ON_RISING,
                                                   [GPIO_MODE_IT_RISING_FALLING] =
                                                       HT1621_ON_CHANGE};
    struct exti_line *line = &gpio.lines[pin % PORT_WIDTH];
    bool wanted = mode >= GPIO_MODE_IT_FALLING;
    if (line->mode && (wanted || line->pin == pin)) {
        ht1621_host_on_edge(ht1621_platform.host, line->pin, HT1621_ON_CHANGE, NULL, NULL);
        *line = (struct exti_line){0};
    }
    if (wanted) {
        *line = (struct exti_line){.pin = pin, .mode = mode};
        ht1621_host_on_edge(ht1621_platform.host, pin, triggers[mode], take_edge, line);
    }
}

static void init_pin(unsigned pin, const GPIO_InitTypeDef *init)
{
    enum ht1621_pin_mode mode = init->Pull == GPIO_PULLUP ? HT1621_MODE_PULL_UP : HT1621_MODE_INPUT;
    if (init->Mode == GPIO_MODE_OUTPUT_PP)
        mode = HT1621_MODE_OUTPUT;
    else if (init->Mode == GPIO_MODE_OUTPUT_OD)
        mode = HT1621_MODE_OPEN_DRAIN;
    /* SPI takes its own pins, and leaves them at a level that need not be the port's. */
    struct port *port = &gpio.ports[pin / PORT_WIDTH];
    uint16_t mask = 1u << pin % PORT_WIDTH;
    if (init->Mode == GPIO_MODE_AF_PP || init->Mode == GPIO_MODE_AF_OD) {
        port->alternate |= mask;
    } else {
        if (port->alternate & mask)
            ht1621_host_write(ht1621_platform.host, pin, port->output & mask);
        port->alternate &= ~mask;
        ht1621_host_set_mode(ht1621_platform.host, pin, mode);
    }
    connect_line(pin, init->Mode);
}

void HAL_GPIO_Init(const GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    size_t index;
    if (!find_port(port, &index))
        return;
    if (!init || init->Mode > GPIO_MODE_IT_RISING_FALLING) {
        ht1621_stm32_refuse("HAL_GPIO_Init() needs a Mode that is one of GPIO_MODE_...");
        return;
    }
    for (unsigned bit = 0; bit < PORT_WIDTH; bit++) {
        if (init->Pin >> bit & 1)
            init_pin(index * PORT_WIDTH + bit, init);
    }
}

void HAL_GPIO_DeInit(const GPIO_TypeDef *port, uint32_t pins)
{
    HAL_GPIO_Init(port, &(GPIO_InitTypeDef){.Pin = pins, .Mode = GPIO_MODE_INPUT});
}
